// When the exponent at an end is near -1, the last zero lies very near that end: its gap is proportional to the power a + 1.
// A walk would find it as the small difference of large terms. The series about the end has it outright.
import { type Equation, eigenvalues, type Jet, type Place, type Zero, zeroAt } from "./equation.js";

/** Below this power the last zero comes from the series. Above it, a walk loses two bits at most. */
export const STEEP_END_POWER = 1 / 4;

/** From gap 0 Newton's method rises to the zero and doubles its digits each time. */
const MOST_NEWTON_STEPS = 20;

/** The last zero, on the scale of a stepper that stands at `known`, no further from the end than the zero before. */
export function endZero<T>(equation: Equation<T>, power: T, known: Place<T> & Jet<T>): Zero<T> {
  const { from, sub, mul, div, neg, abs, compare, digits } = equation.arithmetic;
  const settled = from(`1e-${Math.ceil(digits / 2) + 1}`);
  let gap = div(from(1), eigenvalues(equation)(0));
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const { value, slope } = seriesAtEnd(equation, power, gap);
    const change = div(value, slope);
    gap = sub(gap, change);
    if (compare(abs(change), mul(settled, gap)) < 0) break;
  }
  // Match the two solutions by the value or by the slope, whichever is further from a zero of its own.
  const link = seriesAtEnd(equation, power, known.gap);
  const byValue = compare(abs(link.value), abs(mul(link.slope, known.gap))) > 0;
  const slopeScale = byValue ? neg(mul(equation.ahead, div(known.value, link.value))) : div(known.slope, link.slope);
  const t = div(sub(from(1), gap), equation.ahead);
  return zeroAt(equation, { t, gap }, mul(slopeScale, seriesAtEnd(equation, power, gap).slope));
}

/** The polynomial that is 1 at the end, and its derivative in the gap: a hypergeometric series. */
function seriesAtEnd<T>(equation: Equation<T>, power: T, gap: T): Jet<T> {
  const { from, add, mul, div, neg, abs, compare, digits } = equation.arithmetic;
  const eigenvalue = eigenvalues(equation);
  let term = neg(mul(eigenvalue(0), gap));
  let [value, weighted] = [add(from(1), term), term];
  const negligible = mul(abs(term), from(`1e-${digits + 2}`));
  for (let k = 1; k < equation.degree && compare(abs(term), negligible) > 0; k++) {
    term = div(mul(mul(term, gap), mul(eigenvalue(k), power)), mul(from(-k - 1), add(from(k), power)));
    value = add(value, term);
    weighted = add(weighted, mul(from(k + 1), term));
  }
  return { value, slope: div(weighted, gap) };
}
