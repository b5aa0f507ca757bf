// Replace this rule with yours. A family on the line is a short edit of the recurrence: `defineFamily` does the rest.
import { defineFamily, type RuleFamily } from "@x/quadrature/family";

/**
 * The n-point rule whose nodes are the zeros of pₙ - shift·pₙ₋₁, for the monic orthogonal polynomials of the measure.
 * It is exact up to degree 2n - 2 and has positive weights. The shift 0 gives the Gauss rule.
 *
 * Accuracy: that of `gauss`. Cost: O(n²).
 *
 * @example
 * familyName(legendre(), 2, "2/3").nodes; // [-1/3, 1]: Radau's rule
 */
export const familyName: RuleFamily<[shift: number | string]> = /* @__PURE__ */ defineFamily({
  name: "familyName",
  parameters: ["shift"],
  rule({ exact, edited, working }, n, given: number | string) {
    const shift = exact("shift", given);
    const isGauss = working.sign(working.from(shift)) === 0;
    return edited({
      terms: n,
      constants: [shift],
      degree: isGauss ? 2 * n - 1 : 2 * n - 2,
      // Compute with the arithmetic that is passed in, and the edit has every precision.
      edit({ alpha, beta }, { add }, [amount]) {
        alpha[n - 1] = add(alpha[n - 1], amount);
        return { alpha, beta };
      },
    });
  },
});
