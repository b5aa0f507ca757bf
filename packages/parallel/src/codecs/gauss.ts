// The refinement of a rule is divided by nodes. Its first guesses, and the walk of a classical rule, go to one worker.
import type { ProgressListener } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import type { Measure } from "@x/orthopoly";
import { deflateRows, restoredFamily, solveBrackets, takePasses } from "@x/orthopoly/internal";
import { gauss, type Rule } from "@x/quadrature";
import type { AnyGaussOptions } from "@x/quadrature/internal";
import { codec, plainCodec, shared } from "./codec.js";
import { convertFields, packArithmetic, packerOf, unpackArithmetic, unpackerOf } from "./numbers.js";

type Passes = Parameters<typeof takePasses>[0];
type Brackets = Parameters<typeof solveBrackets<unknown>>[0];

/** Nanoseconds for each node and row, but for `classical`, which is for each node. */
const COSTS = { qr: 12, pass: 12, bracket: 5000, classical: 300 };

/** How many times dearer than double-double the arithmetic is. */
function slowness(arithmetic?: Arithmetic<unknown>): number {
  return arithmetic?.name === "decimal" ? arithmetic.digits : 1;
}

const passes = codec({
  carries: takePasses,
  cost: ({ table, starts }: Passes) => COSTS.pass * table.size * starts.length,
  pack: ({ table, twists, starts }) => {
    const tables = { table: { ...table, image: shared(table.image) }, twists: shared(twists) };
    return (span) => ({ ...tables, starts: starts.slice(...span) });
  },
  work: ({ table, twists, starts }, onProgress) => {
    const found: Passes["passes"] = [];
    takePasses({ table, twists, starts, passes: found }, [0, starts.length], onProgress);
    return found;
  },
  deliver: (state, found, [from]) => {
    for (const [k, pass] of found.entries()) state.passes[from + k] = pass;
  },
});

const MATRIX_FIELDS = ["alpha", "beta", "norm", "floor", "roundoff"] as const;
const BRACKET_FIELDS = ["lo", "hi", "guess"] as const;
const PAIR_FIELDS = ["node", "weight", "scale"] as const;

const brackets = codec({
  carries: solveBrackets<unknown>,
  cost: ({ matrix, brackets }: Brackets) =>
    COSTS.bracket * slowness(matrix.arithmetic) * matrix.alpha.length * brackets.length,
  pack: ({ caller, matrix: { arithmetic, ...entries }, brackets }) => {
    const pack = packerOf(arithmetic);
    const common = { caller, packed: packArithmetic(arithmetic), entries: convertFields(entries, MATRIX_FIELDS, pack) };
    return (span) => ({
      ...common,
      chosen: brackets.slice(...span).map((bracket) => convertFields(bracket, BRACKET_FIELDS, pack)),
    });
  },
  work: ({ caller, packed, entries, chosen }, onProgress) => {
    const arithmetic = unpackArithmetic(packed);
    const [pack, unpack] = [packerOf(arithmetic), unpackerOf(arithmetic)];
    const matrix = { ...convertFields(entries, MATRIX_FIELDS, unpack), arithmetic };
    const brackets = chosen.map((bracket) => convertFields(bracket, BRACKET_FIELDS, unpack));
    const pairs: Brackets["pairs"] = [];
    solveBrackets({ caller, matrix, brackets, pairs }, [0, brackets.length], onProgress);
    // The list has holes where other pieces have their nodes, and flatMap skips those.
    return pairs.flatMap((pair, index) => [{ index, pair: convertFields(pair, PAIR_FIELDS, pack) }]);
  },
  deliver: ({ matrix, pairs }, found) => {
    const unpack = unpackerOf(matrix.arithmetic);
    for (const { index, pair } of found) pairs[index] = convertFields(pair, PAIR_FIELDS, unpack);
  },
});

/** A call of `gauss` that has been checked, with the logarithm of the mass in its working arithmetic. */
export interface ClassicalCall {
  readonly measure: Measure;
  readonly n: number;
  readonly options: Omit<AnyGaussOptions, "onProgress">;
  readonly working: Arithmetic<unknown>;
  readonly logMass: unknown;
}

export function classicalGauss(
  { measure, n, options }: Pick<ClassicalCall, "measure" | "n" | "options">,
  onProgress?: ProgressListener,
): Rule<Values> {
  return gauss(measure, n, { ...options, onProgress } as AnyGaussOptions & { arithmetic: Arithmetic<unknown> });
}

const RULE_FIELDS = ["nodes", "weights", "logWeights", "scaledWeights"] as const;

/** A measure's functions cannot travel. But a classical rule needs only the measure's data and its mass. */
const classical = codec({
  carries: classicalGauss,
  cost: ({ n, options }: ClassicalCall) => COSTS.classical * slowness(options.arithmetic) ** 2 * n,
  pack: ({ measure, n, options: { arithmetic, ...flags }, working, logMass }) => {
    const { family, support, exactSupport, symmetric } = measure;
    const data = { family, support, exactSupport, symmetric };
    return () => ({
      data,
      n,
      flags,
      packed: arithmetic && packArithmetic(arithmetic),
      logMass: packerOf(working)(logMass),
    });
  },
  work: ({ data, n, flags, packed, logMass }, onProgress) => {
    const absent = (): never => {
      throw new Error("gauss: a classical rule asked its measure for more than its family and its mass.");
    };
    const measure: Measure = {
      ...data,
      family: restoredFamily(data),
      logMass: <T>(working: Arithmetic<T>) => unpackerOf(working)(logMass) as T,
      coefficients: absent,
      logWeight: absent,
    };
    const arithmetic = packed === undefined ? undefined : unpackArithmetic(packed);
    const rule = classicalGauss({ measure, n, options: { ...flags, arithmetic } }, onProgress);
    return arithmetic ? convertFields(rule, RULE_FIELDS, packerOf(arithmetic)) : rule;
  },
  deliver: ({ options: { arithmetic } }, rule) =>
    arithmetic ? convertFields(rule, RULE_FIELDS, unpackerOf(arithmetic)) : rule,
});

export const CODECS = {
  guesses: plainCodec(deflateRows, ({ rows: [from, to] }) => (COSTS.qr * (to ** 2 - from ** 2)) / 2),
  passes,
  brackets,
  classical,
};
