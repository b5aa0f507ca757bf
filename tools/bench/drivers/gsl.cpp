// Gauss rules by GSL. The results are the nodes, then the weights.
#include <gsl/gsl_integration.h>
#include <gsl/gsl_version.h>

#include <cmath>

#include "protocol.h"

static void fixedRule(const gsl_integration_fixed_type* type, size_t n, double a, double b, Numbers& results) {
  gsl_integration_fixed_workspace* rule = gsl_integration_fixed_alloc(type, n, -1, 1, a, b);
  results.assign(rule->x, rule->x + n);
  results.insert(results.end(), rule->weights, rule->weights + n);
  gsl_integration_fixed_free(rule);
}

// Arguments: n, a, b.
static void jacobi(const Numbers& arguments, Numbers& results) {
  fixedRule(gsl_integration_fixed_jacobi, arguments[0], arguments[1], arguments[2], results);
}

// Arguments: n.
static void legendre(const Numbers& arguments, Numbers& results) {
  const size_t n = arguments[0];
  gsl_integration_glfixed_table* table = gsl_integration_glfixed_table_alloc(n);
  results.resize(2 * n);
  for (size_t i = 0; i < n; i++) gsl_integration_glfixed_point(-1, 1, i, &results[i], &results[n + i], table);
  gsl_integration_glfixed_table_free(table);
}

// Arguments: every alpha, then every beta. GSL reaches its Golub-Welsch only through a rule type, whose callbacks
// carry no data of the caller's.
static void recurrence(const Numbers& arguments, Numbers& results) {
  static const double* coefficients;
  coefficients = arguments.data();
  const gsl_integration_fixed_type given = {
      [](size_t, const gsl_integration_fixed_params*) { return 0; },
      [](size_t n, double* diagonal, double* couplings, gsl_integration_fixed_params* parameters) {
        const double* beta = coefficients + n;
        for (size_t k = 0; k < n; k++) {
          diagonal[k] = coefficients[k];
          couplings[k] = k + 1 < n ? std::sqrt(beta[k + 1]) : 0;
        }
        parameters->zemu = beta[0];
        parameters->slp = 1;
        parameters->shft = parameters->al = parameters->be = 0;
        return 0;
      }};
  fixedRule(&given, arguments.size() / 2, 0, 0, results);
}

int main() { return serve(gsl_version, {{"jacobi", jacobi}, {"legendre", legendre}, {"recurrence", recurrence}}); }
