// The hot loop of the classical rules. This is AssemblyScript. The two lanes hold the two halves of one term: what it
// takes from each of the two before, and then what it gives to each of the two sums.
// src/kernels/classical/series.ts describes the memory, and holds the twin.
import { add, differenceError, mul, productError, sub, sumError, upperHalf } from "./shared/error-free";

const TERMS = 0;
const COEFFICIENTS = 32;
const BEND = 64;
const TABLE = 96;
const TO_ERROR = 16;
const ROW_BYTES = 32;
const MOST_TERMS = 128;

/** 2⁻⁴⁶ and 2⁻⁹⁸. */
const NARROW: f64 = 1.4210854715202004e-14;
const NEGLIGIBLE: f64 = 3.1554436208840472e-30;

function firstLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function secondLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

function sizeOf(pair: v128): f64 {
  const sizes = f64x2.abs(pair);
  return f64x2.extract_lane(sizes, 0) + f64x2.extract_lane(sizes, 1);
}

export function sumSeries(): void {
  const coefficients = v128.load(COEFFICIENTS);
  const bend = v128.load(BEND);
  let terms = v128.load(TERMS);
  let termErrors = v128.load(TERMS, TO_ERROR);
  const size = sizeOf(terms);
  const zero = f64x2.splat(0);
  const older = secondLanes(terms, zero);
  let sums = add(firstLanes(terms, terms), older);
  let sumErrors = add(
    sumError(firstLanes(terms, terms), older, sums),
    add(firstLanes(termErrors, termErrors), secondLanes(termErrors, zero)),
  );
  let multipliers = f64x2(1, 2);

  let k = 2;
  for (; k < MOST_TERMS && sizeOf(terms) > NARROW * size; k++) {
    const row = v128.load(TABLE + ROW_BYTES * k);
    const products = mul(coefficients, row);
    const productErrors = add(
      productError(coefficients, row, products),
      add(mul(coefficients, v128.load(TABLE + ROW_BYTES * k, TO_ERROR)), mul(v128.load(COEFFICIENTS, TO_ERROR), row)),
    );
    const factors = sub(products, bend);
    const factorErrors = add(productErrors, sub(differenceError(products, bend, factors), v128.load(BEND, TO_ERROR)));

    const parts = mul(factors, terms);
    const partErrors = add(
      add(productError(factors, terms, parts), mul(factorErrors, terms)),
      mul(factors, termErrors),
    );
    const gain = firstLanes(parts, parts);
    const loss = secondLanes(parts, parts);
    const next = sub(gain, loss);
    const nextError = add(
      differenceError(gain, loss, next),
      sub(firstLanes(partErrors, partErrors), secondLanes(partErrors, partErrors)),
    );
    terms = firstLanes(next, terms);
    termErrors = firstLanes(nextError, termErrors);

    const upper = upperHalf(next);
    const multiples = mul(multipliers, next);
    const multipleErrors = add(sub(mul(multipliers, upper), multiples), mul(multipliers, sub(next, upper)));
    const newSums = add(sums, multiples);
    sumErrors = add(
      sumErrors,
      add(add(multipleErrors, sumError(sums, multiples, newSums)), mul(multipliers, nextError)),
    );
    sums = newSums;
    multipliers = add(multipliers, f64x2(0, 1));
  }

  terms = add(terms, termErrors);
  let tails = zero;
  for (; k < MOST_TERMS && sizeOf(terms) > NEGLIGIBLE * size; k++) {
    const parts = mul(sub(mul(coefficients, v128.load(TABLE + ROW_BYTES * k)), bend), terms);
    const next = sub(firstLanes(parts, parts), secondLanes(parts, parts));
    terms = firstLanes(next, terms);
    tails = add(tails, mul(multipliers, next));
    multipliers = add(multipliers, f64x2(0, 1));
  }
  const rest = add(sumErrors, tails);
  const totals = add(sums, rest);
  v128.store(TERMS, totals);
  v128.store(TERMS, sumError(sums, rest, totals), TO_ERROR);
}
