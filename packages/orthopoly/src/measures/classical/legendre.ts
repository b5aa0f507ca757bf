// Jacobi's weight with both exponents 0. It stands apart so that a bundle with it needs nothing of the others.
import type { Exact } from "@x/extprec";
import { exactInterval, rational } from "@x/extprec/internal";
import { legendreRule } from "../../kernels/classical/legendre/index.js";
import { withKernel } from "../../measure/kernel.js";
import type { Measure } from "../../measure/measure.js";

export function legendreMeasure(caller: string, interval: readonly [Exact, Exact]): Measure {
  const [left, right] = exactInterval(caller, interval);
  const [lo, hi] = [interval[0], interval[1]];
  const [length, sum] = [rational.sub(right, left), rational.add(left, right)];
  return {
    family: withKernel({ name: "jacobi", a: 0, b: 0, interval: [lo, hi] }, (n, job) =>
      legendreRule(left, right, n, job),
    ),
    support: [rational.toNumber(left), rational.toNumber(right)],
    exactSupport: [lo, hi],
    symmetric: rational.sign(sum) === 0,
    coefficients: (n, arithmetic) => {
      const { from, mul, div } = arithmetic;
      const [centre, radius] = [sum, length].map((x) => rational.roundTo(rational.scale(x, -1), arithmetic));
      const square = mul(radius, radius);
      return {
        alpha: Array.from({ length: n }, () => centre),
        beta: Array.from({ length: n }, (_, k) =>
          k === 0 ? from(1) : div(mul(square, from(k * k)), from(4 * k * k - 1)),
        ),
      };
    },
    logMass: (arithmetic) => arithmetic.log(rational.roundTo(length, arithmetic)),
    logWeight: (x, { from, compare }) => from(compare(x, from(lo)) < 0 || compare(x, from(hi)) > 0 ? -Infinity : 0),
  };
}
