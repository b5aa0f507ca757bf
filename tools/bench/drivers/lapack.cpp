// Gauss rules from the eigenvectors of LAPACK's fastest tridiagonal solver. The results are the nodes, then the weights.
#include <lapacke.h>

#include <cmath>
#include <cstdlib>

#include "protocol.h"

// Arguments: every alpha, then every beta.
static void recurrence(const Numbers& arguments, Numbers& results) {
  const lapack_int n = arguments.size() / 2;
  const double* beta = arguments.data() + n;
  Numbers diagonal(arguments.begin(), arguments.begin() + n), couplings(n), vectors(size_t(n) * n);
  for (lapack_int k = 0; k + 1 < n; k++) couplings[k] = std::sqrt(beta[k + 1]);
  std::vector<lapack_int> supports(2 * n);
  lapack_int found;
  lapack_logical relativeAccuracy = 1;
  results.resize(2 * n);
  if (LAPACKE_dstemr(LAPACK_COL_MAJOR, 'V', 'A', n, diagonal.data(), couplings.data(), 0, 0, 0, 0, &found,
                     results.data(), vectors.data(), n, n, supports.data(), &relativeAccuracy) != 0) {
    std::exit(1);
  }
  for (size_t i = 0; i < size_t(n); i++) results[n + i] = beta[0] * vectors[i * n] * vectors[i * n];
}

int main() {
  lapack_int major, minor, patch;
  LAPACKE_ilaver(&major, &minor, &patch);
  return serve(std::to_string(major) + "." + std::to_string(minor), {{"recurrence", recurrence}});
}
