// A QR step with the shifts z and conj z, in real arithmetic, on an orthogonal block that has no real eigenvalue.
// Such a block has even order and ends in γ = 1. It is the product of the plane rotations [[cₖ, -σₖ], [σₖ, cₖ]], where
// cₖ is -γₖ and γₖ in turns, and the step chases a bulge of three more rotations through them.
import type { Complex, Matrix } from "@x/core";
import { conj, mul } from "@x/core/complex";
import { column } from "@x/core/internal";
import { rotateColumns } from "../columns.js";
import { modulus, phase } from "../complex.js";
import type { Factors } from "../parameters.js";
import type { Window } from "./steps.js";

/** The cosine and the sine of a rotation, which compose as complex numbers do. */
type Rotation = Complex;

/** The trailing 2 × 2 block, made orthogonal, is a rotation or a reflection. The shift is its nearer eigenvalue. */
export function conjugateShift({ gamma: { re }, sigma }: Factors, { last }: Window): Complex {
  const corner = -re[last - 1];
  return re[last - 2] >= 0 ? { re: corner, im: sigma[last - 1] } : { re: corner < 0 ? -1 : 1, im: 0 };
}

/** The step on a block of order 4 or more. It multiplies `rows` by Q. */
export function doubleShiftStep(factors: Factors, window: Window, z: Complex, rows: Matrix): void {
  const { first, last } = window;
  const chain: Rotation[] = [];
  for (let k = first; k < last; k++) {
    chain.push({ re: alternate(k - first) * factors.gamma.re[k], im: factors.sigma[k] });
  }
  const accumulate = (k: number, { re, im }: Rotation): void => rotateColumns(rows, first + k, first + k + 1, re, im);
  /** Moves a rotation of the plane k from the right of the chain to its left, where it is one of the plane k + 1. */
  const pass = (k: number, rotation: Rotation): Rotation => {
    const [out, upper, lower] = turnOver(chain[k], chain[k + 1], rotation);
    chain[k] = upper;
    chain[k + 1] = lower;
    return out;
  };

  // The bulge is outer·inner·trailing, in the planes k + 1, k and k + 1, to the right of the chain.
  let [outer, inner] = bulge(chain, z);
  const turned = turnOver(conj(inner), conj(outer), chain[0]);
  let trailing = turned[0];
  chain[0] = turned[1];
  chain[1] = phase(mul(turned[2], chain[1]));
  const end = chain.length - 1;
  for (let k = 0; ; k++) {
    accumulate(k + 1, outer);
    accumulate(k, inner);
    accumulate(k + 1, trailing);
    if (k + 1 === end) break;
    outer = pass(k + 1, outer);
    inner = pass(k, inner);
    trailing = pass(k + 1, trailing);
  }
  chain[end] = phase(mul(chain[end], outer));
  inner = pass(end - 1, inner);
  accumulate(end, inner);
  chain[end] = phase(mul(mul(chain[end], trailing), inner));
  store(chain, factors, first, rows);
}

function alternate(k: number): number {
  return k % 2 === 0 ? -1 : 1;
}

/** The rotations of the planes 1 and 0 whose product has the first column of (H - z)(H - conj z), normalised. */
function bulge([a, b]: Rotation[], z: Complex): [Rotation, Rotation] {
  const top = (a.re - z.re) ** 2 + z.im ** 2 - a.im * a.im * b.re;
  const rest = { re: a.im * (a.re - z.re + (a.re * b.re - z.re)), im: a.im * b.im };
  return [phase(rest), phase({ re: top, im: modulus(rest) })];
}

/** Rewrites a product of rotations in the planes 0, 1, 0 as one in the planes 1, 0, 1. */
function turnOver(a: Rotation, b: Rotation, c: Rotation): [Rotation, Rotation, Rotation] {
  const below = { re: a.im * c.re + a.re * b.re * c.im, im: b.im * c.im };
  const left = phase(below);
  const middle = phase({ re: a.re * c.re - a.im * b.re * c.im, im: modulus(below) });
  const third = mul(conj(left), { re: -a.re * b.im, im: b.re });
  return [left, middle, phase({ re: third.im, im: middle.im * a.im * b.im - middle.re * third.re })];
}

/** Writes the chain back as parameters. A similarity by signs makes every σ positive again. */
function store(chain: Rotation[], { gamma, sigma }: Factors, first: number, rows: Matrix): void {
  let isFlipped = false;
  chain.forEach(({ re, im }, k) => {
    gamma.re[first + k] = alternate(k) * re;
    sigma[first + k] = Math.abs(im);
    if (im < 0) isFlipped = !isFlipped;
    if (!isFlipped) return;
    const flipped = column(rows, first + k + 1);
    for (let i = 0; i < flipped.length; i++) flipped[i] = -flipped[i];
  });
}
