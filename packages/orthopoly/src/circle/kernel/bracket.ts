// Finds every node in an arc with no guess to start from: bisection on the Sturm count, hastened by Newton's method.
import type { ProgressListener } from "@x/core";
import type { Factorizer } from "./twisted.js";

/** An angle within the resolution of one node or more. */
export interface Site<T> {
  readonly angle: T;
  readonly multiplicity: number;
}

interface Bound<T> {
  readonly angle: T;
  readonly count: number;
}

interface Bracket<T> {
  readonly lower: Bound<T>;
  readonly upper: Bound<T>;
  /** Where Newton's method points, from one of the bounds, and the most that it may move from there. */
  readonly newton?: { readonly start: T; readonly target: T; readonly allowance?: T };
}

/**
 * The sites between two angles, ascending. If the arc is the whole circle, leave out `to`.
 * The search ends because Newton's steps must halve, and every other step halves a bracket.
 */
export function locate<T>(
  factorizer: Factorizer<T>,
  { from: start, to, resolution }: { from: T; to?: T; resolution: T },
  onProgress?: ProgressListener,
): Site<T>[] {
  const { arithmetic, size } = factorizer.chain;
  const { from, add, sub, mul, abs, compare, pi } = arithmetic;
  const halve = (x: T): T => mul(x, from(1 / 2));
  const boundAt = (angle: T): Bound<T> => ({ angle, count: factorizer.count(factorizer.sweep(angle), angle) });
  const first = boundAt(start);
  const last = to === undefined ? { angle: add(start, add(pi(), pi())), count: first.count + size } : boundAt(to);

  const sites: Site<T>[] = [];
  const pending: Bracket<T>[] = [{ lower: first, upper: last }];
  for (let bracket = pending.pop(); bracket !== undefined; bracket = pending.pop()) {
    const { lower, upper, newton } = bracket;
    if (upper.count <= lower.count) continue;
    const middle = halve(add(lower.angle, upper.angle));
    if (compare(sub(upper.angle, lower.angle), resolution) <= 0) {
      sites.push({ angle: middle, multiplicity: upper.count - lower.count });
      onProgress?.((upper.count - first.count) / (last.count - first.count));
      continue;
    }
    const proposal = newtonProposal(factorizer, bracket, halve(resolution));
    const angle = proposal ?? middle;
    const sweep = factorizer.sweep(angle);
    // Within rounding errors of a node the count need not rise with the angle.
    const cut = { angle, count: Math.min(Math.max(factorizer.count(sweep, angle), lower.count), upper.count) };
    const allowance = proposal && newton && halve(abs(sub(proposal, newton.start)));
    const next = { start: angle, target: add(angle, factorizer.estimate(sweep).step), allowance };
    pending.push({ lower: cut, upper, newton: next }, { lower, upper: cut, newton: next });
  }
  return sites;
}

/** Newton's target if it deserves a try. It keeps a margin from the bounds, so that a converged one closes the bracket. */
function newtonProposal<T>({ chain }: Factorizer<T>, { lower, upper, newton }: Bracket<T>, margin: T): T | undefined {
  if (newton === undefined) return undefined;
  const { add, sub, abs, compare } = chain.arithmetic;
  const { start, target, allowance } = newton;
  if (!(compare(target, sub(lower.angle, margin)) > 0 && compare(target, add(upper.angle, margin)) < 0))
    return undefined;
  const [least, most] = [add(lower.angle, margin), sub(upper.angle, margin)];
  const proposal = compare(target, least) < 0 ? least : compare(target, most) > 0 ? most : target;
  return allowance === undefined || compare(abs(sub(proposal, start)), allowance) <= 0 ? proposal : undefined;
}
