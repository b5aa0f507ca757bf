// An engine allocates every { hi, lo } that a function returns, and its two words besides. In a hot loop that costs
// several times the arithmetic. A register is overwritten in place instead.
//
// A double that is passed to a function or returned from one is allocated too, unless the call is inlined, and only the
// very shortest functions always are. That is why the error-free transforms are written out here.
import { upperHalf } from "./error-free.js";
import type { DoubleDouble } from "./type.js";

/**
 * A double-double that changes in place, for kernels that keep their numbers of ordinary size: nothing here guards
 * against overflow. A sum errs by a few 2⁻¹⁰⁶ of its larger term, and a product or quotient by a few 2⁻¹⁰⁶ of itself.
 *
 * Calls chain: `result.set(a).mul(x).add(b)` is ax + b.
 */
export class Register implements DoubleDouble {
  hi = 0;
  lo = 0;

  static of({ hi, lo }: DoubleDouble): Register {
    return new Register().setWords(hi, lo);
  }

  set(x: Register): this {
    this.hi = x.hi;
    this.lo = x.lo;
    return this;
  }

  /** Unless `hi` is the double nearest the sum, follow this with `normalize`. */
  setWords(hi: number, lo: number): this {
    this.hi = hi;
    this.lo = lo;
    return this;
  }

  add(x: Register): this {
    const sum = this.hi + x.hi;
    const added = sum - this.hi;
    this.lo += x.lo + (this.hi - (sum - added) + (x.hi - added));
    this.hi = sum;
    return this.normalize();
  }

  sub(x: Register): this {
    const difference = this.hi - x.hi;
    const taken = this.hi - difference;
    this.lo += this.hi - (difference + taken) + (taken - x.hi) - x.lo;
    this.hi = difference;
    return this.normalize();
  }

  mul(x: Register): this {
    const a = this.hi;
    const b = x.hi;
    const aUpper = upperHalf(a);
    const bUpper = upperHalf(b);
    const aLower = a - aUpper;
    const bLower = b - bUpper;
    const product = a * b;
    const error = aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
    this.lo = error + (a * x.lo + this.lo * b);
    this.hi = product;
    return this.normalize();
  }

  /** `x` must be another register. */
  div(x: Register): this {
    const { hi, lo } = this;
    const quotient = hi / x.hi;
    this.hi = quotient;
    this.lo = 0;
    this.mul(x);
    this.lo = (hi - this.hi + (lo - this.lo)) / x.hi;
    this.hi = quotient;
    return this.normalize();
  }

  /** Multiplies it by ±2ᵏ, exactly. */
  scale(powerOfTwo: number): this {
    this.hi *= powerOfTwo;
    this.lo *= powerOfTwo;
    return this;
  }

  normalize(): this {
    const hi = this.hi + this.lo;
    this.lo -= hi - this.hi;
    this.hi = hi;
    return this;
  }
}
