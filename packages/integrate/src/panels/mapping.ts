// A change of variable maps t in [-1, 1] to a stretch [lo, hi] of the caller's x. Everything outside a panel's own
// samples is kept in x, so a message never quotes an inner variable.

export interface Mapping {
  readonly lo: number;
  readonly hi: number;
  /** The point from which a nonlinear mapping measures distances. */
  readonly origin: number;
  point(t: number): number;
  coordinate(x: number): number;
  /** dx/dt */
  jacobian(x: number): number;
  /** A mapping of the same kind for a part of this one. */
  part(lo: number, hi: number): Mapping;
}

/** Where distances vary by less than this factor, a nonlinear mapping gains nothing and would lose digits. */
const NEARLY_STRAIGHT = 1.5;

export class LinearMapping implements Mapping {
  readonly origin = 0;
  readonly half: number;

  constructor(
    readonly lo: number,
    readonly hi: number,
  ) {
    this.half = hi - lo < Infinity ? (hi - lo) / 2 : hi / 2 - lo / 2;
  }

  /** Measured from the nearer end, since a rounded midpoint would shift all nodes alike. */
  point(t: number): number {
    return t < 0 ? this.lo + this.half * (1 + t) : this.hi - this.half * (1 - t);
  }

  coordinate(x: number): number {
    return x - this.lo < this.hi - x ? (x - this.lo) / this.half - 1 : 1 - (this.hi - x) / this.half;
  }

  jacobian(): number {
    return this.half;
  }

  part(lo: number, hi: number): Mapping {
    return new LinearMapping(lo, hi);
  }
}

/** Uniform in log |x - origin|, which turns a power of the distance into an exponential. */
export class LogMapping implements Mapping {
  private readonly half: number;

  constructor(
    readonly lo: number,
    readonly hi: number,
    readonly origin: number,
  ) {
    this.half = Math.log((hi - origin) / (lo - origin)) / 2;
  }

  point(t: number): number {
    return this.origin + (this.lo - this.origin) * Math.exp(this.half * (1 + t));
  }

  coordinate(x: number): number {
    return Math.log((x - this.origin) / (this.lo - this.origin)) / this.half - 1;
  }

  jacobian(x: number): number {
    return this.half * (x - this.origin);
  }

  part(lo: number, hi: number): Mapping {
    return isNearlyStraight(lo, hi, this.origin) ? new LinearMapping(lo, hi) : new LogMapping(lo, hi, this.origin);
  }
}

/** Uniform in 1/(x - origin), which brings an infinite end in. */
export class ReciprocalMapping implements Mapping {
  private readonly half: number;

  constructor(
    readonly lo: number,
    readonly hi: number,
    readonly origin: number,
  ) {
    this.half = (1 / (lo - origin) - 1 / (hi - origin)) / 2;
  }

  point(t: number): number {
    const { lo, hi, origin, half } = this;
    const x = origin + 1 / (t < 0 ? 1 / (lo - origin) - half * (1 + t) : 1 / (hi - origin) + half * (1 - t));
    return Math.max(-Number.MAX_VALUE, Math.min(x, Number.MAX_VALUE));
  }

  coordinate(x: number): number {
    return (1 / (this.lo - this.origin) - 1 / (x - this.origin)) / this.half - 1;
  }

  jacobian(x: number): number {
    return this.half * (x - this.origin) * (x - this.origin);
  }

  part(lo: number, hi: number): Mapping {
    return isNearlyStraight(lo, hi, this.origin)
      ? new LinearMapping(lo, hi)
      : new ReciprocalMapping(lo, hi, this.origin);
  }
}

function isNearlyStraight(lo: number, hi: number, origin: number): boolean {
  const ratio = (hi - origin) / (lo - origin);
  return ratio < NEARLY_STRAIGHT && ratio > 1 / NEARLY_STRAIGHT;
}

/** -1 for the low end of a mapping and 1 for the high end: the coordinate there. */
export type Side = -1 | 1;

export const SIDES: readonly Side[] = [-1, 1];

export function endOf(mapping: Mapping, side: Side): number {
  return side < 0 ? mapping.lo : mapping.hi;
}
