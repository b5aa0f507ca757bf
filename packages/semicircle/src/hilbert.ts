// The Hilbert transform of a Jacobi weight. Its closed form is singular at integer exponents, and quadrature is not.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Exact, jacobi, type Measure } from "@x/orthopoly";
import { gauss } from "@x/quadrature";

/** The panels need a node for every two units of the exponents. */
const LARGEST_EXPONENT_SUM = 1000;

/** The panel at the far end starts here, a quarter of the interval from that end. */
const LAST_PANEL = 3 / 2;

export interface Exponents {
  a: Exact;
  b: Exact;
}

/** The exponents of a multiple of (1 - x)ᵃ(1 + x)ᵇ, if the measure is known to be one. */
export function jacobiExponents({ family }: Measure): Exponents | undefined {
  if (family?.name !== "jacobi") return undefined;
  const { a, b, scale = 1 } = family as unknown as Exponents & { scale?: Exact };
  return String(scale).startsWith("-") ? { a: b, b: a } : { a, b };
}

/**
 * The principal value of ∫ (1 - t)ᵃ(1 + t)ᵇ/(t - ξ) dt over (-1, 1).
 *
 * In u = 1 - t, no panel is longer than twice its distance from a singularity that its rule does not absorb. The ends
 * have Jacobi rules, and the pole is the centre of a symmetric rule of even size, which takes the principal value.
 */
export function jacobiHilbert<T>(caller: string, { a, b }: Exponents, xi: number, real: Arithmetic<T>): T {
  const { from, add, sub, mul, div, neg, pow, toNumber } = real;
  if (xi < 0) return neg(jacobiHilbert(caller, { a: b, b: a }, -xi, real));
  const [near, far, two] = [from(a), from(b), from(2)];
  const exponentSum = Math.abs(toNumber(near)) + Math.abs(toNumber(far));
  if (exponentSum > LARGEST_EXPONENT_SUM) {
    const complaint = `the weight's exponents add up to ${exponentSum}, past the limit of ${LARGEST_EXPONENT_SUM}.`;
    throw new NumericError("limit-exceeded", `${caller}: ${complaint}`);
  }
  const n = 2 * Math.ceil((real.digits + exponentSum / 2) / 2);
  const ruleFor = (exponent: Exact) => gauss(jacobi(0, exponent, { interval: [0, 1] }), n, { arithmetic: real });
  const pole = sub(from(1), from(xi));
  const panel = (rule: ReturnType<typeof ruleFor>, start: T, length: T, weight: (u: T) => T): T =>
    rule.nodes.reduce((sum, node, k) => {
      const u = add(start, mul(length, node));
      return add(sum, div(mul(rule.weights[k], weight(u)), sub(pole, u)));
    }, from(0));
  const farFactor = (u: T): T => pow(sub(two, u), far);

  const half = div(pole, two);
  const rest = from(2 - LAST_PANEL);
  let sum = add(
    mul(mul(half, pow(half, near)), panel(ruleFor(a), from(0), half, farFactor)),
    mul(
      mul(rest, pow(rest, far)),
      panel(ruleFor(b), two, neg(rest), (u) => pow(u, near)),
    ),
  );
  const plain = ruleFor(0);
  const inner = (start: T, length: T): T =>
    mul(
      length,
      panel(plain, start, length, (u) => mul(pow(u, near), farFactor(u))),
    );
  sum = add(sum, inner(half, pole));
  for (let reach = half; toNumber(add(pole, reach)) < LAST_PANEL; reach = add(reach, reach)) {
    const start = add(pole, reach);
    const room = sub(from(LAST_PANEL), start);
    sum = add(sum, inner(start, real.compare(reach, room) < 0 ? reach : room));
  }
  return sum;
}
