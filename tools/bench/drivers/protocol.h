// The loop that every compiled driver shares. A request is one line: a task, how often to repeat it, how many
// arguments follow, and the arguments. The reply is one line: the seconds that one repetition took, then the results.
#include <chrono>
#include <cstdio>
#include <functional>
#include <map>
#include <string>
#include <vector>

using Numbers = std::vector<double>;
using Task = std::function<void(const Numbers& arguments, Numbers& results)>;

inline int serve(const std::string& version, const std::map<std::string, Task>& tasks) {
  std::printf("%s\n", version.c_str());
  std::fflush(stdout);
  char name[64];
  for (size_t repetitions, count; std::scanf("%63s %zu %zu", name, &repetitions, &count) == 3;) {
    Numbers arguments(count), results;
    for (double& argument : arguments) {
      if (std::scanf("%lf", &argument) != 1) return 1;
    }
    const Task& task = tasks.at(name);
    const auto start = std::chrono::steady_clock::now();
    for (size_t k = 0; k < repetitions; k++) task(arguments, results);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::printf("%.17g", elapsed.count() / repetitions);
    for (double result : results) std::printf(" %.17g", result);
    std::printf("\n");
    std::fflush(stdout);
  }
  return 0;
}
