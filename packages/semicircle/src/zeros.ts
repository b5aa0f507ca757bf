// The zeros of πₙ: the eigenvalues of the real Jacobi matrix with iθₙ₋₁ added to its last entry.
import { type Complex, type ComplexArray, isNumericError } from "@x/core";
import { complex } from "@x/extprec/complex";
import type { Working } from "@x/extprec/precision";
import { type Measure, zeros } from "@x/orthopoly";
import { findRoots, type Polynomial } from "@x/secular";
import type { Functional } from "./functional.js";
import { evaluate } from "./polynomials.js";

/** The iteration is cubic, so a step this short leaves all that doubles can give. */
const ROUGH = { relTol: 1e-9, maxSweeps: 100 };

/** In doubles the recurrence is rescaled by this power of two. One step changes its size by far less. */
const DRIFT = 2 ** 100;

/** The zeros, by ascending real part. Those of an even weight are exact mirror images. */
export function zerosOf(measure: Measure, functional: Functional, n: number): Complex<Working>[] {
  const { real } = functional;
  const { roots } = findRoots<Working>((z) => evaluate(functional, n, z, true), roughZeros(measure, functional, n), {
    arithmetic: real,
    relTol: Math.max(10 ** (-real.digits / 2.5), Number.MIN_VALUE),
  });
  roots.sort((a, b) => real.compare(a.re, b.re));
  if (!isEven(functional)) return roots;
  const { neg, conj } = complex(real);
  if (n % 2 === 1) roots[n >> 1] = { re: real.from(0), im: roots[n >> 1].im };
  return roots.map((root, k) => (2 * k < n - 1 ? neg(conj(roots[n - 1 - k])) : root));
}

export function isEven({ real, alpha, theta }: Functional): boolean {
  return [theta[0].im, ...alpha].every((value) => real.sign(value) === 0);
}

function roughZeros(measure: Measure, functional: Functional, n: number): ComplexArray {
  // Each zero lies above a real Gauss node, by a fraction of the gap between those that shrinks away from 0.
  const re = zeros(measure, n);
  const im = re.map((x, k) => {
    const gap = n === 1 ? 1 : Math.abs(x - re[k === 0 ? 1 : k - 1]);
    return (gap / (2 * Math.PI)) * Math.log((1 + Math.sqrt(1 - x * x) + gap) / (Math.abs(x) + gap / 2));
  });
  try {
    return findRoots(inDoubles(functional, n), { re, im }, ROUGH).roots;
  } catch (error) {
    // Where doubles are too few, the wider arithmetic takes over from the best that they reach.
    if (isNumericError(error, "no-convergence")) return error.best as ComplexArray;
    throw error;
  }
}

/** `evaluate` on scalars, since most sweeps are made here. */
function inDoubles(functional: Functional, n: number): Polynomial {
  const { real } = functional;
  const [alpha, beta] = [functional.alpha, functional.beta].map((values) => Float64Array.from(values, real.toNumber));
  const theta = complex(real).toNumber(functional.theta[n]);
  return (z) => {
    // p and q are the latest two polynomials, and dp and dq their derivatives.
    let [pRe, pIm, qRe, qIm, dpRe, dpIm, dqRe, dqIm] = [1, 0, 0, 0, 0, 0, 0, 0];
    for (let k = 0; k < n; k++) {
      const x = z.re - alpha[k] + (k === n - 1 ? theta.im : 0);
      const y = z.im - (k === n - 1 ? theta.re : 0);
      const size = Math.abs(pRe) + Math.abs(pIm) + Math.abs(qRe) + Math.abs(qIm);
      const scale = size < 1 / DRIFT ? DRIFT : size > DRIFT ? 1 / DRIFT : 1;
      const slopeRe = pRe + x * dpRe - y * dpIm - beta[k] * dqRe;
      const slopeIm = pIm + x * dpIm + y * dpRe - beta[k] * dqIm;
      const nextRe = x * pRe - y * pIm - beta[k] * qRe;
      const nextIm = x * pIm + y * pRe - beta[k] * qIm;
      qRe = scale * pRe;
      qIm = scale * pIm;
      dqRe = scale * dpRe;
      dqIm = scale * dpIm;
      pRe = scale * nextRe;
      pIm = scale * nextIm;
      dpRe = scale * slopeRe;
      dpIm = scale * slopeIm;
    }
    return { value: { re: pRe, im: pIm }, derivative: { re: dpRe, im: dpIm } };
  };
}
