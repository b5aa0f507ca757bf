/** A double, or a string such as "1/3". */
export type Exact = number | string;

export type Interval = readonly [Exact, Exact];

/** A measure as plain data, which a failing test can print and a file can hold. */
export type MeasureDescription =
  | { family: "legendre" | "chebyshev1" | "chebyshev2" | "chebyshev3" | "chebyshev4"; interval?: Interval }
  | { family: "jacobi"; a: Exact; b: Exact; interval?: Interval }
  | { family: "gegenbauer"; lambda: Exact; interval?: Interval }
  | { family: "laguerre" | "hermite"; a?: Exact }
  | { family: "recurrence"; alpha: readonly Exact[]; beta: readonly Exact[] }
  | { family: "threeTerm"; A: readonly Exact[]; B: readonly Exact[]; C: readonly Exact[]; mass: Exact }
  | { family: "discrete"; points: readonly Exact[]; masses: readonly Exact[] };

/** The functions that make measures. The module `@x/orthopoly` is such an object, and so is `@x/quadrature`. */
export interface MeasureConstructors<Measure> {
  legendre(options: { interval?: Interval }): Measure;
  chebyshev(kind: 1 | 2 | 3 | 4, options: { interval?: Interval }): Measure;
  jacobi(a: Exact, b: Exact, options: { interval?: Interval }): Measure;
  gegenbauer(lambda: Exact, options: { interval?: Interval }): Measure;
  laguerre(a?: Exact): Measure;
  hermite(a?: Exact): Measure;
  fromRecurrence(alpha: readonly Exact[], beta: readonly Exact[]): Measure;
  fromThreeTerm(A: readonly Exact[], B: readonly Exact[], C: readonly Exact[], mass: Exact): Measure;
  discrete(points: readonly Exact[], masses: readonly Exact[]): Measure;
}

export const CHEBYSHEV_KINDS = { chebyshev1: 1, chebyshev2: 2, chebyshev3: 3, chebyshev4: 4 } as const;
