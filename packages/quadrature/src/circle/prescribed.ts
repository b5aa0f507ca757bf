// Szegő rules with one or two nodes of the caller's choice. With a(z) = zΦₘ(z)/Φ*ₘ(z), which has modulus 1 on the
// circle, the nodes of the rule that τ closes after m parameters are the points where a = -τ.
import { type Complex, NumericError } from "@x/core";
import { invalidArgument, isArrayLike, refuseSurplus, show } from "@x/core/internal";
import type { ArithmeticOf, ExactLike, IfUnset } from "@x/extprec";
import { principalAngle, readExact } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import type { CircleMeasure, SchurSequence, ValueOf, ValuesOf } from "@x/orthopoly/circle";
import { RuleBuilder, type Wide } from "./builder.js";
import type { CircleRule, CircleRuleOptions } from "./rule.js";

/** Angles nearer than this are the same but for their rounding to doubles, as -π and π are. */
export const SAME_ANGLE = 4 * Number.EPSILON;

/**
 * The n-point Szegő-Radau rule: the Szegő rule that has a node at the given angle, with the `tau` that picks it.
 * An angle in (-π, π] is returned exactly as given.
 *
 * Accuracy and cost: as for `szego`.
 *
 * @example
 * radau(rogersSzego(0.5), 8, 1).angles.includes(1); // true
 */
export function radau<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  angle: ExactLike,
  options: CircleRuleOptions<T> & ArithmeticOf<Given> = {},
):
  | (CircleRule<ValuesOf<T>> & { tau: Complex<ValueOf<T>> })
  | IfUnset<Given, CircleRule<ValuesOf<never>> & { tau: Complex<ValueOf<never>> }> {
  refuseSurplus("radau", arguments, 4);
  const builder = new RuleBuilder("radau", measure, options);
  builder.requireSize(n);
  const fixed = readAngle(builder, "angle", angle);
  const sequence = builder.parameters(n - 1);
  const tau = builder.plane.neg(phaseAt(builder, sequence, fixed).value);
  const rule = builder.finish<ValuesOf<T>>(builder.solve({ ...sequence, tau }), n - 1, [fixed]);
  return { ...rule, tau: builder.roundComplex(tau) as never };
}

/**
 * The n-point Szegő-Lobatto rule, which has nodes at two given angles and is exact for zᵏ with |k| ≤ n - 2. It takes
 * n - 2 parameters of the measure. The next, `gamma`, is the least in modulus that allows both nodes, and `tau` closes
 * the rule. If the Radau rule of n - 1 nodes has both already, there is `no-such-rule`.
 *
 * Accuracy and cost: as for `szego`.
 *
 * @example
 * lobatto(rogersSzego(0.5), 8, [-1, 2]);
 */
export function lobatto<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  angles: ArrayLike<ExactLike>,
  options: CircleRuleOptions<T> & ArithmeticOf<Given> = {},
):
  | (CircleRule<ValuesOf<T>> & { gamma: Complex<ValueOf<T>>; tau: Complex<ValueOf<T>> })
  | IfUnset<Given, CircleRule<ValuesOf<never>> & { gamma: Complex<ValueOf<never>>; tau: Complex<ValueOf<never>> }> {
  refuseSurplus("lobatto", arguments, 4);
  const builder = new RuleBuilder("lobatto", measure, options);
  builder.requireSize(n, 2);
  if (!isArrayLike(angles) || angles.length !== 2) {
    throw invalidArgument(builder.caller, `angles must be an array of two angles, got ${show(angles)}.`);
  }
  const { working, plane } = builder;
  const fixed = [0, 1].map((k) => readAngle(builder, `angles[${k}]`, angles[k]));
  if (Math.abs(working.toNumber(principalAngle(working.sub(fixed[1], fixed[0]), working))) <= SAME_ANGLE) {
    throw invalidArgument(
      builder.caller,
      `the two nodes must differ, got ${show(angles[0])} and ${show(angles[1])}. For one, use radau.`,
    );
  }
  const head = builder.parameters(n - 2);
  const extra = extraParameter(builder, head, fixed);
  const sequence = { gamma: [...head.gamma, extra.gamma], sigma: [...head.sigma, extra.sigma] };
  // Either node gives τ, and the one at which a turns more slowly gives it better.
  const [steadier] = fixed
    .map((angle) => phaseAt(builder, sequence, angle))
    .sort((a, b) => working.compare(a.slope, b.slope));
  const tau = plane.neg(steadier.value);
  const rule = builder.finish<ValuesOf<T>>(builder.solve({ ...sequence, tau }), n - 2, fixed);
  return { ...rule, gamma: builder.roundComplex(extra.gamma) as never, tau: builder.roundComplex(tau) as never };
}

export function readAngle({ caller, working, resolution }: RuleBuilder, name: string, value: unknown): Working {
  const angle = working.from(readExact(caller, name, value));
  const { sub, abs, sin, cos, atan2, compare, pi } = working;
  const principal = compare(abs(angle), pi()) < 0 ? angle : atan2(sin(angle), cos(angle));
  return compare(sub(pi(), abs(principal)), resolution) < 0 ? pi() : principal;
}

/** a(z), and the derivative of its argument. */
function phaseAt({ working, plane }: RuleBuilder, { gamma, sigma }: SchurSequence<Working>, angle: Working) {
  const { add, mul } = working;
  const z = plane.cis(angle);
  let [value, slope] = [z, plane.one.re];
  gamma.forEach((parameter, k) => {
    const step = plane.mobius(value, parameter, mul(sigma[k], sigma[k]));
    [value, slope] = [plane.mul(z, step.image), add(plane.one.re, mul(slope, step.slope))];
  });
  return { value, slope };
}

/** The parameters that allow both nodes form a circular arc. This is its point nearest to 0. */
function extraParameter(
  builder: RuleBuilder,
  head: SchurSequence<Working>,
  fixed: Working[],
): { gamma: Wide; sigma: Working } {
  const { working, plane } = builder;
  const { from, add, sub, mul, div, sin, sqrt, sign, pi, toNumber } = working;
  const [first, second] = fixed.map((angle) => phaseAt(builder, head, angle));
  const mismatch = plane.arg(plane.mul(first.value, plane.conj(second.value)));
  if (Math.abs(toNumber(mismatch)) <= SAME_ANGLE * Math.min(toNumber(first.slope), toNumber(second.slope))) {
    const n = head.gamma.length + 2;
    const message = `${builder.caller}: no rule of ${n} nodes has both angles, because the Radau rule of ${n - 1} nodes has them already. Use that, or change n.`;
    throw new NumericError("no-such-rule", message, { reason: "degenerate" });
  }
  const halve = (x: Working): Working => mul(x, from(1 / 2));
  const halfArc = (angle: Working): Working => (sign(angle) > 0 ? halve(angle) : add(halve(angle), pi()));
  const [f, s] = [halfArc(mismatch), halfArc(sub(fixed[1], fixed[0]))];
  const divisor = sin(halve(add(f, s)));
  return {
    gamma: plane.scale(plane.mul(second.value, plane.cis(f)), div(sin(halve(sub(f, s))), divisor)),
    sigma: div(sqrt(mul(sin(f), sin(s))), divisor),
  };
}
