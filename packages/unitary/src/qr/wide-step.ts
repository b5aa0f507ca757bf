// One QR step in double-double. The step can magnify a rounding of its data far more than the eigenvalues do, so whoever
// wants the new parameters for their own sake needs more than doubles. The letters are those of steps.ts.
import type { Complex, ComplexMatrix } from "@x/core";
import { mul as times } from "@x/core/complex";
import { type DoubleDouble, div, doubleDouble, from, hypot, ldexp, mul, neg, ONE, sqrt, ZERO } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { reflectColumns } from "../columns.js";
import { at, complexArray, phase, scaleColumn, setAt } from "../complex.js";
import { type Factors, type GivenParameters, wideSigmaSquared } from "../parameters.js";

type Wide = Complex<DoubleDouble>;

interface Row {
  readonly a: Wide;
  readonly b: DoubleDouble;
}

const field = /* @__PURE__ */ complex(doubleDouble);

/** UHQR1, or with `isUnimodular` UHQR2 for the shift's direction. It multiplies `rows` by Q. */
export function wideStep(given: GivenParameters, shift: Complex, isUnimodular: boolean, rows: ComplexMatrix): Factors {
  const n = given.gamma.re.length;
  const gamma = complexArray(n);
  const sigma = new Float64Array(n);
  const exact = field.from(shift.re, shift.im);
  const z = isUnimodular ? over(exact, field.abs(exact)) : exact;
  let [c, d, s] = [field.from(1), field.from(1), ZERO];
  let row = rowAt(given, 0);
  for (let k = 0; ; k++) {
    const shifted = field.mul(z, c);
    const [p, q] = (isUnimodular ? graggPair(shifted, d, row) : undefined) ?? plainPair(shifted, d, row);
    const r = hypot(field.abs(p), row.b);
    if (k > 0) sigma[k - 1] = mul(r, s).hi;
    if (k === n - 1) {
      setAt(gamma, k, field.toNumber(row.a));
      scaleColumn(rows, k, times(phase(field.toNumber(p)), -1));
      return { gamma, sigma };
    }
    [c, d, s] = [over(p, r), over(q, r), div(row.b, r)];
    row = rowAt(given, k + 1);
    const fromBelow = field.scale(field.mul(field.conj(z), row.a), mul(s, s));
    setAt(gamma, k, field.toNumber(field.sub(field.mul(c, field.conj(d)), fromBelow)));
    reflectColumns(rows, k, c.re.hi, c.im.hi, s.hi);
  }
}

/** p and q, from zc and d. Off the circle they cancel by no more than the shift's distance from it. */
function plainPair(shifted: Wide, d: Wide, { a }: Row): [Wide, Wide] {
  return [field.add(shifted, field.mul(a, d)), field.add(field.mul(field.conj(a), shifted), d)];
}

/** The same for a shift on the circle, by Gragg's formula (13) for g = p/d, if the plain sums could cancel. */
function graggPair(shifted: Wide, d: Wide, { a, b }: Row): [Wide, Wide] | undefined {
  if (d.re.hi === 0 && d.im.hi === 0) return undefined;
  const w = field.div(shifted, d);
  const t = field.mul(field.conj(a), w);
  if (t.re.hi >= 0) return undefined;
  const g = field.div({ re: mul(b, b), im: neg(ldexp(t.im, 1)) }, field.conj(field.sub(w, a)));
  return [field.mul(d, g), field.mul(shifted, field.conj(g))];
}

/** γₖ and σₖ, normalised without a rounding to doubles. */
function rowAt({ gamma, sigma }: GivenParameters, k: number): Row {
  const { re, im } = at(gamma, k);
  const a = field.from(re, im);
  const isLast = k === gamma.re.length - 1;
  if (sigma === undefined && !isLast) return { a, b: sqrt(wideSigmaSquared(doubleDouble, a)) };
  const b = from(sigma?.[k] ?? 0);
  const length = hypot(field.abs(a), b);
  return { a: over(a, length), b: div(b, length) };
}

function over(z: Wide, divisor: DoubleDouble): Wide {
  return field.scale(z, div(ONE, divisor));
}
