// Double-double functions by QD. Arguments and results are pairs of words.
#include <qd/dd_real.h>

#include "protocol.h"

static Task mapping(dd_real (*f)(const dd_real&)) {
  return [f](const Numbers& arguments, Numbers& results) {
    results.resize(arguments.size());
    for (size_t k = 0; k < arguments.size(); k += 2) {
      const dd_real value = f(dd_real(arguments[k], arguments[k + 1]));
      results[k] = value.x[0];
      results[k + 1] = value.x[1];
    }
  };
}

// QD's headers do not state its version.
int main() { return serve("", {{"exp", mapping(exp)}, {"log", mapping(log)}, {"sin", mapping(sin)}}); }
