import { NumericError } from "@x/core";
import { requireCount } from "@x/core/internal";
import { Decimal } from "decimal.js";
import type { Elementary } from "../arithmetic.js";
import { rationalPi, reduceExactly } from "../exact/quadrant.js";
import type { Rational } from "../exact/rational.js";
import * as rational from "../exact/rational.js";
import { isPlainLiteral, PRINTED_DIGITS, parseRational, placePoint, requireStringOrBigint } from "../exact/text.js";

/** Guards a composite function against its own roundings. */
const GUARD_DIGITS = 8;

/** Below 10⁻⁴, expm1 and log1p sum their series; above, the guard digits absorb the cancellation with 1. */
const SERIES_EXPONENT = -4;

/** The reduction of an angle needs π to as many digits as the angle has before its point. */
const LARGEST_ANGLE_EXPONENT = 10_000;

const BITS_PER_DIGIT = Math.LOG2E * Math.LN10;

const constructors = /* @__PURE__ */ new Map<number, Decimal.Constructor>();

/** A private copy of decimal.js's constructor, which the user's global settings neither affect nor notice. */
function withPrecision(precision: number): Decimal.Constructor {
  let type = constructors.get(precision);
  if (type === undefined) {
    type = Decimal.clone({ defaults: true, precision, rounding: Decimal.ROUND_HALF_EVEN });
    constructors.set(precision, type);
  }
  return type;
}

function fromRational(D: Decimal.Constructor, { numerator, denominator }: Rational): Decimal {
  return D.div(numerator.toString(), denominator.toString());
}

function convert(D: Decimal.Constructor, value: number | string | bigint): Decimal {
  if (typeof value === "number") {
    // decimal.js would read 0.1 as one tenth. A double stands for its exact binary value.
    const isLiteral = Number.isSafeInteger(value) || !Number.isFinite(value);
    return isLiteral ? new D(value).toSignificantDigits() : fromRational(D, rational.fromNumber(value));
  }
  requireStringOrBigint(value);
  const text = value.toString().trim();
  if (isPlainLiteral(text)) return new D(text).toSignificantDigits();
  return fromRational(D, parseRational("from", "the value", text));
}

function format(x: Decimal, digits: number): string {
  requireCount("toString", "digits", digits, PRINTED_DIGITS);
  if (!x.isFinite() || x.isZero()) return x.valueOf();
  const [significand, exponent] = x.toExponential(digits - 1, Decimal.ROUND_HALF_EVEN).split("e");
  return (x.isNegative() ? "-" : "") + placePoint(significand.replace(/[-.]/g, ""), Number(exponent), digits);
}

/** x + x·r(2) + x·r(2)·r(3) + …, until the terms fall below the precision of x's constructor. */
function sumSeries(x: Decimal, precision: number, next: (term: Decimal, k: number) => Decimal): Decimal {
  let sum = x;
  for (let k = 2, term = next(x, k); !term.isZero() && term.e > x.e - precision; term = next(term, ++k)) {
    sum = sum.plus(term);
  }
  return sum;
}

function expm1(x: Decimal, precision: number): Decimal {
  if (x.isZero() || x.e < SERIES_EXPONENT) return sumSeries(x, precision, (term, k) => term.times(x).div(k));
  return x.exp().minus(1);
}

function log1p(x: Decimal, precision: number): Decimal {
  if (!x.isZero() && !(x.e < SERIES_EXPONENT)) return x.plus(1).ln();
  return sumSeries(x, precision, (term, k) =>
    term
      .times(x)
      .times(1 - k)
      .div(k),
  );
}

/** sin(x + quarterTurns·π/2). decimal.js reduces by a rounded π, which leaves no digits next to a zero. */
function shiftedSine(x: Decimal, precision: number, quarterTurns: number): Decimal {
  const D = withPrecision(precision);
  if (!x.isFinite()) return new D(Number.NaN);
  if (x.e > LARGEST_ANGLE_EXPONENT) {
    const message = `decimal: the angle ${x.toExponential(3)} is past the limit of 1e${LARGEST_ANGLE_EXPONENT}.`;
    throw new NumericError("limit-exceeded", message);
  }
  let turns = quarterTurns;
  let angle = x;
  if (x.abs().gt(0.75)) {
    const reduced = reduceExactly(parseRational("sin", "x", x.toString()), Math.ceil(precision * BITS_PER_DIGIT));
    turns += reduced.quadrant;
    angle = fromRational(D, reduced.remainder);
  }
  const minusSquare = angle.times(angle).neg();
  const odd = 1 - (turns % 2);
  const value = sumSeries(odd ? angle : new D(1), precision, (term, k) =>
    term.times(minusSquare).div((2 * k - 3 + odd) * (2 * k - 2 + odd)),
  );
  return turns & 2 ? value.neg() : value;
}

function sinh(x: Decimal, precision: number): Decimal {
  const growth = expm1(x.abs(), precision);
  const size = growth.isFinite() ? growth.plus(growth.div(growth.plus(1))).div(2) : growth;
  return x.isNegative() ? size.neg() : size;
}

function cosh(x: Decimal): Decimal {
  return x.exp().plus(x.neg().exp()).div(2);
}

function tanh(x: Decimal, precision: number): Decimal {
  const decay = expm1(x.abs().times(-2), precision);
  const size = decay.div(decay.plus(2)).abs();
  return x.isNegative() ? size.neg() : size;
}

/** decimal.js at `digits` significant digits, with the functions that it lacks or loses digits in. */
export function decimalElementary(digits: number): Elementary<Decimal> {
  const D = withPrecision(digits);
  const precision = digits + GUARD_DIGITS;
  /** A result takes the precision of the receiver, which may have come from another arithmetic. */
  const own = (x: Decimal): Decimal => (x.constructor === D ? x : new D(x));
  const wide = (x: Decimal): Decimal => new (withPrecision(precision))(x);
  const narrow = (x: Decimal): Decimal => new D(x).toSignificantDigits();
  const guarded = (f: (x: Decimal, precision: number) => Decimal) => (x: Decimal) => narrow(f(wide(x), precision));
  return {
    name: "decimal",
    digits,
    from: (value) => convert(D, value),
    toNumber: (x) => x.toNumber(),
    toString: (x, shown = digits) => format(x, shown),
    compare: (a, b) => a.comparedTo(b),
    sign: (x) => x.comparedTo(0),
    isFinite: (x) => x.isFinite(),
    pi: () => fromRational(D, rationalPi(Math.ceil(precision * BITS_PER_DIGIT))),
    neg: (x) => own(x).neg(),
    abs: (x) => own(x).abs(),
    floor: (x) => own(x).floor(),
    ceil: (x) => own(x).ceil(),
    trunc: (x) => own(x).trunc(),
    round: (x) => own(x).toDecimalPlaces(0, Decimal.ROUND_HALF_CEIL),
    add: (a, b) => own(a).plus(b),
    sub: (a, b) => own(a).minus(b),
    mul: (a, b) => own(a).times(b),
    div: (a, b) => own(a).div(b),
    sqrt: (x) => own(x).sqrt(),
    hypot: (a, b) => narrow(wide(a).times(a).plus(wide(b).times(b)).sqrt()),
    exp: (x) => own(x).exp(),
    expm1: guarded(expm1),
    log: (x) => own(x).ln(),
    log1p: guarded(log1p),
    pow: (base, exponent) => own(base).pow(exponent),
    sin: guarded((x) => shiftedSine(x, precision, 0)),
    cos: guarded((x) => shiftedSine(x, precision, 1)),
    tan: guarded((x) => shiftedSine(x, precision, 0).div(shiftedSine(x, precision, 1))),
    atan2: (y, x) => narrow(withPrecision(precision).atan2(y, x)),
    sinh: guarded(sinh),
    cosh: guarded(cosh),
    tanh: guarded(tanh),
  };
}
