// The parts of the QR iteration that are of use alone, with their input checked.
import type { Complex, ComplexArray, ComplexMatrix, ProgressListener } from "@x/core";
import { invalidArgument, readComplex, refuseSurplus, requireOptions, throttleProgress } from "@x/core/internal";
import { angleAt } from "@x/secular/internal/circle";
import { complexIdentity, complexZeros, phase } from "../complex.js";
import { DENSE_ORDERS, ORDERS, PARAMETER_TOLERANCE } from "../limits.js";
import { type Factors, readGiven, readParameters, type SchurParameters, toFactors } from "../parameters.js";
import { squareRootFreeQr } from "./driver.js";
import { ALL_DEVICES, type Devices, generalStep, squareRootFreeStep, unimodularStep, type Window } from "./steps.js";
import { wideStep } from "./wide-step.js";

/**
 * Only "double-double" and "uhqr1" take a shift off the circle. The rest are in doubles: the two steps that the
 * eigensolvers use, and Stewart's five by his names.
 *
 * - "double-double", the default: UHQR2 on the circle and UHQR1 off it, in twice the precision.
 * - "stable": UHQR2 with the safeguard of UHQRR3, and with |f| kept at 1.
 * - "square-root-free": UHQRR3 with |f| kept at 1.
 * - "uhqrr3" is proved stable, and "uhqr2" and "uhqrr2" are so in practice, with errors that grow faster with n.
 * - "uhqr1" and "uhqrr1" are unstable: with a small σ they can lose every digit.
 */
export type QrVariant =
  "double-double" | "stable" | "square-root-free" | "uhqr1" | "uhqr2" | "uhqrr1" | "uhqrr2" | "uhqrr3";

/** The parameters of QᴴHQ. */
export interface QrStep {
  gamma: ComplexArray;
  sigma: Float64Array;
  /** Q, if it was asked for. */
  basis?: ComplexMatrix;
}

type Step = (factors: Factors, window: Window, shift: Complex, rows: ComplexMatrix) => void;

const GRAGG: Devices = { graggFormula: true, safeguard: false, renormalize: false };

const STEPS: Record<Exclude<QrVariant, "double-double">, Step> = {
  stable: unimodularStep,
  "square-root-free": (...step) => stepOnSquares(...step, ALL_DEVICES),
  uhqr1: generalStep,
  uhqr2: (...step) => unimodularStep(...step, GRAGG),
  uhqrr1: (...step) => stepOnSquares(...step, { ...GRAGG, graggFormula: false }),
  uhqrr2: (...step) => stepOnSquares(...step, GRAGG),
  uhqrr3: (...step) => stepOnSquares(...step, { ...GRAGG, safeguard: true }),
};

/** The steps form σ⁴, which must not underflow. */
const LEAST_SIGMA = 1e-70;

/** The steps form (σ/shift)², likewise. Long before this, a step changes nothing. */
const LARGEST_SHIFT = 1e70;

/**
 * One step of the QR iteration on Schur parameters: H - shift·I = QR with a positive diagonal in R, and the result is
 * QᴴHQ. Every σ must be at least 1e-70, for otherwise the matrix has split, and |shift| at most 1e70.
 *
 * **It is stable only for a shift on the unit circle.** One within 64 eps of it is moved there. For any other shift no
 * stable step is known, and the default variant relies on its sixteen spare digits.
 *
 * Accuracy: by default an eps, absolutely in γ and relatively in σ, unless the step magnifies an error in its data by more
 * than 1e15. The stable variants in doubles have a small backward error only: where the step is ill-conditioned, as for a
 * shift next to an eigenvalue of a leading block, their γ and σ err by that much more.
 * Cost: O(n), for n up to a million. With `basis` it is O(n²), for n up to 8192.
 * Source: Stewart, "An error analysis of a unitary Hessenberg QR algorithm" (1998), section 1.
 */
export function qrStep(
  parameters: SchurParameters,
  shift: Complex | number,
  options: { variant?: QrVariant; basis?: boolean } = {},
): QrStep {
  refuseSurplus("qrStep", arguments, 3);
  const caller = "qrStep";
  requireOptions(caller, options, { variant: ["double-double", ...Object.keys(STEPS)], basis: "boolean" });
  const { variant = "double-double" } = options;
  const given = readGiven(caller, parameters, options.basis ? DENSE_ORDERS : ORDERS);
  let factors = toFactors({ ...given, gamma: { re: given.gamma.re.slice(), im: given.gamma.im.slice() } });
  requireUnreduced(caller, factors);
  const { z, isUnimodular } = readShift(caller, shift, variant);

  const n = factors.sigma.length;
  const basis = options.basis ? complexIdentity(n) : complexZeros(0, n);
  if (variant === "double-double") factors = wideStep(given, z, isUnimodular, basis);
  else STEPS[variant](factors, { first: 0, last: n - 1 }, isUnimodular ? phase(z) : z, basis);
  return { gamma: factors.gamma, sigma: factors.sigma.slice(0, -1), ...(options.basis && { basis }) };
}

function requireUnreduced(caller: string, { sigma }: Factors): void {
  const k = sigma.subarray(0, -1).findIndex((entry) => entry < LEAST_SIGMA);
  if (k < 0) return;
  throw invalidArgument(caller, `sigma[${k}] is ${sigma[k]}, so the matrix splits there. Step on each part.`);
}

function readShift(caller: string, shift: Complex | number, variant: QrVariant): { z: Complex; isUnimodular: boolean } {
  const z = readComplex(caller, "shift", shift);
  const size = Math.hypot(z.re, z.im);
  if (size > LARGEST_SHIFT) {
    throw invalidArgument(caller, `|shift| must be at most ${LARGEST_SHIFT}, but is ${size}. Take one nearer 1.`);
  }
  const isUnimodular = Math.abs(size - 1) <= PARAMETER_TOLERANCE;
  if (isUnimodular || variant === "double-double" || variant === "uhqr1") return { z, isUnimodular };
  throw invalidArgument(caller, `the variant "${variant}" needs a shift of modulus 1, not ${size}. Use the default.`);
}

function stepOnSquares(
  { gamma, sigma }: Factors,
  window: Window,
  shift: Complex,
  rows: ComplexMatrix,
  devices: Devices,
): void {
  const squares = sigma.map((entry) => entry * entry);
  squareRootFreeStep({ gamma, sigma: squares }, window, shift, rows, devices);
  sigma.set(squares.map(Math.sqrt));
}

/**
 * The arguments of the eigenvalues, ascending in (-π, π], by the QR iteration whose steps take no square root.
 *
 * Accuracy: absolute, within max(20, n) eps. So an eigenvalue -1 may come first or last, for real parameters too.
 * Cost: O(n²) time and O(n) memory, for n up to a million.
 * Source: Stewart (1998), UHQRR3.
 */
export function squareRootFreeAngles(
  parameters: SchurParameters,
  options: { onProgress?: ProgressListener } = {},
): Float64Array {
  refuseSurplus("squareRootFreeAngles", arguments, 2);
  const caller = "squareRootFreeAngles";
  requireOptions(caller, options, { onProgress: "function" });
  const onProgress = throttleProgress(options.onProgress);
  const points = squareRootFreeQr(readParameters(caller, parameters), { caller, onProgress });
  onProgress(1);
  return points.tangents.map((_, k) => angleAt(points, k)).sort();
}
