// The ways to spoil a valid call, one part of one argument at a time.
import type { Arithmetic } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { legendre, type Measure } from "@x/orthopoly";
import { type CircleMeasure, lebesgue } from "@x/orthopoly/circle";
import type { Parameter } from "./surface.js";
import { type Fields, isCircleMeasure, isList, isMeasure, isObject, isOpaque } from "./values.js";

/**
 * What may come of a spoilt call, besides a NumericError.
 *
 * - `nothing`: it is certainly wrong, and must be refused.
 * - `same`: the answer of the valid call, since the part may be unused, or may mean the same.
 * - `ignored`: that answer alone, and no error either.
 * - `finite`: any answer free of NaN and of new infinities, since the call may well be valid.
 */
export type Allowed = "nothing" | "same" | "ignored" | "finite";

export interface Spoilt<Value = unknown> {
  /** Such as `matrix.diagonal[0]`. */
  place: string;
  /** Such as `NaN`. */
  change: string;
  value: Value;
  allowed: Allowed;
}

type Change = [change: string, value: unknown, allowed: Allowed];

/** The arguments and fields that count something. */
const COUNT =
  /(^|\.)(n|m|degree|count|order|index|tipIndex|variables|trials|digits|rows|cols|threads|leafSize|max(Evaluations|Steps|Sweeps|Lag)|range\[\d\])$/;

const HUGE = 1e12;

const WRONG_TYPES: [string, unknown][] = [
  ["NaN", Number.NaN],
  ["null", null],
  ["a word", "nonsense"],
  ["a symbol", Symbol("nonsense")],
  ["a strange object", { nonsense: 1 }],
];

function numberChanges(value: number, place: string): Change[] {
  const outOfRange = COUNT.test(place) ? "nothing" : "finite";
  return [
    ...[-1, value + 0.5, -Infinity].map((x): Change => [`${x}`, x, outOfRange]),
    ...[0, HUGE, 1e300, -1e300, 5e-324, Infinity].map((x): Change => [`${x}`, x, "finite"]),
    ["its string", `${value}`, "same"],
    ["its Decimal", decimal(60).from(value), "same"],
    ["its double-double", { hi: value, lo: 0 }, "same"],
    ...(Number.isInteger(value) ? [["its bigint", BigInt(value), "same"] as Change] : []),
    ["true", true, "same"],
    ["an empty string", "", "same"],
    ["an empty array", [], "same"],
  ];
}

function listChanges(list: unknown[], isParallel: boolean): Change[] {
  const entries = Array.from(list);
  const mismatched = isParallel ? "same" : "finite";
  return [
    ["empty", [], mismatched],
    ["shorter", entries.slice(0, -1), mismatched],
    ["longer", [...entries, entries.at(-1)], isParallel ? "nothing" : "finite"],
    ["of length 1e12", { length: HUGE }, "same"],
    ["all holes", Array(entries.length), "same"],
    ["a number", 3, "finite"],
    ["a string of digits", "1".repeat(entries.length), "finite"],
  ];
}

function functionChanges(): Change[] {
  return [
    ["a number", 3, "same"],
    ["giving Infinity", () => Infinity, "finite"],
    ["giving an empty array", () => [], "same"],
    ["giving a complex NaN", () => ({ re: Number.NaN, im: 0 }), "same"],
    ["giving undefined", () => undefined, "same"],
    ...WRONG_TYPES.map(([change, value]): Change => [`giving ${change}`, () => value, "same"]),
  ];
}

/** Anyone may implement a measure, and get it wrong. */
function measureChanges(): Change[] {
  const giving = (alpha: number, beta: number, length?: number): Measure => ({
    support: [-1, 1],
    logMass: ({ from }) => from(0),
    coefficients: <T>(n: number, { from }: Arithmetic<T>) => ({
      alpha: Array<T>(length ?? n).fill(from(alpha)),
      beta: Array<T>(length ?? n).fill(from(beta)),
    }),
  });
  return [
    ["a measure on the circle", lebesgue(), "finite"],
    ["a measure not called", legendre, "nothing"],
    ["a measure with NaN coefficients", giving(Number.NaN, 1), "nothing"],
    ["a measure with no coefficients", giving(0, 1, 0), "nothing"],
    ["a measure with negative beta", giving(0, -1), "finite"],
  ];
}

function circleMeasureChanges(): Change[] {
  const giving = (re: number, length?: number): CircleMeasure => ({
    mass: ({ from }) => from(1),
    schur: (count, { from }) => ({
      gamma: Array(length ?? count).fill({ re: from(re), im: from(0) }),
      sigma: Array(length ?? count).fill(from(Math.sqrt(1 - re * re))),
    }),
  });
  return [
    ["a measure on the line", legendre(), "finite"],
    ["a measure with NaN parameters", giving(Number.NaN), "nothing"],
    ["a measure with no parameters", giving(0, 0), "nothing"],
  ];
}

function changesOf(value: unknown, place: string, siblings: unknown[]): Change[] {
  if (typeof value === "number") return numberChanges(value, place);
  if (typeof value === "function") return functionChanges();
  if (isMeasure(value)) return measureChanges();
  if (isCircleMeasure(value)) return circleMeasureChanges();
  if (isList(value)) {
    return listChanges(value, siblings.filter((other) => isList(other) && other.length === value.length).length > 1);
  }
  return isObject(value) ? [["an empty array", [], "finite"]] : [];
}

/** Of a list, the first and the last entry. */
function partsOf(value: unknown, place: string): Spoilt[] {
  if (!isObject(value) || isOpaque(value)) return [];
  const list = isList(value) ? Array.from(value) : undefined;
  const keys = list ? [...new Set([0, list.length - 1])].filter((k) => k in list) : Object.keys(value);
  return keys.flatMap((key) => {
    const inner = list ? `${place}[${key}]` : `${place}.${key}`;
    const spoilt = [
      ...spoilValue(value[key], inner, Object.values(value)),
      { place: inner, change: "missing", value: undefined, allowed: "finite" as const },
    ];
    return spoilt.map((part) => ({
      ...part,
      value: Object.assign(list ? [...list] : { ...value }, { [key]: part.value }),
      // A field may be unused, as the degree of a rule is by applyRule.
      allowed: part.allowed === "nothing" && !place.startsWith("options") ? "same" : part.allowed,
    }));
  });
}

function spoilValue(value: unknown, place: string, siblings: unknown[]): Spoilt[] {
  const changes = [...WRONG_TYPES.map((wrong): Change => [...wrong, "nothing"]), ...changesOf(value, place, siblings)];
  return [...changes.map(([change, value, allowed]) => ({ place, change, value, allowed })), ...partsOf(value, place)];
}

/** An unknown option, and bad values for the options that the sample leaves out. */
function spoilOptions(given: Fields, names: string[]): Spoilt[] {
  const absent = names.filter((name) => given[name] === undefined);
  return [
    { place: "options", change: "an unknown option", value: { ...given, nonsense: 1 }, allowed: "nothing" },
    ...absent.flatMap((name) =>
      spoilValue(1, `options.${name}`, []).map(
        (spoilt): Spoilt => ({
          ...spoilt,
          value: { ...given, [name]: spoilt.value },
          // There is no telling here what type the option has, so only what no option takes must be refused.
          allowed: spoilt.allowed === "nothing" ? "nothing" : "finite",
        }),
      ),
    ),
  ];
}

/** Arguments past the last parameter. What `map` adds must change nothing, and anything else must be refused. */
export function surplusCalls(args: unknown[], count: number): Spoilt<unknown[]>[] {
  const changes: Change[] = [
    ["an index and an array", [1, [0, 1]], "ignored"],
    ["a fraction", [0.5], "nothing"],
    ["options", [{ interval: [-1, 2] }], "nothing"],
  ];
  const padded = Array.from({ length: count }, (_, k) => args[k]);
  return changes.map(([change, surplus, allowed]) => ({
    place: "surplus",
    change,
    value: padded.concat(surplus),
    allowed,
  }));
}

export function spoilCall(args: unknown[], parameters: Parameter[]): Spoilt<unknown[]>[] {
  return parameters.flatMap(({ name, optional, options }, k) => {
    const spoilt = spoilValue(args[k], name, args);
    if (!optional) spoilt.push({ place: name, change: "missing", value: undefined, allowed: "nothing" });
    if (options) spoilt.push(...spoilOptions((args[k] ?? {}) as Fields, options));
    return spoilt.map((one) => ({ ...one, value: Object.assign([...args], { [k]: one.value }) }));
  });
}
