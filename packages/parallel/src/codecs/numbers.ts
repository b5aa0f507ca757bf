// Arithmetics and their numbers in messages. Double-doubles are plain data, and a Decimal travels as all of its digits.
import { type Arithmetic, doubleDouble } from "@x/extprec";
import { type Decimal, decimal, MAX_DIGITS } from "@x/extprec/decimal";
import { rangedDoubleDouble } from "@x/extprec/internal";

/** The digits of a decimal arithmetic, or the name of another. */
export type PackedArithmetic = number | "doubleDouble" | "ranged";

export function packArithmetic(arithmetic: Arithmetic<unknown>): PackedArithmetic {
  if (arithmetic.name === "decimal") return arithmetic.digits;
  return arithmetic === rangedDoubleDouble() ? "ranged" : "doubleDouble";
}

export function unpackArithmetic(packed: PackedArithmetic): Arithmetic<unknown> {
  if (typeof packed !== "number") return packed === "ranged" ? rangedDoubleDouble() : doubleDouble;
  return decimal(Math.min(packed, MAX_DIGITS)).widen(Math.max(packed - MAX_DIGITS, 0));
}

export type Conversion = (value: unknown) => unknown;

export function packerOf({ name }: Arithmetic<unknown>): Conversion {
  return name === "decimal" ? (value) => (value as Decimal).valueOf() : (value) => value;
}

/** Unlike `from`, the constructor does not round. */
export function unpackerOf({ name, from }: Arithmetic<unknown>): Conversion {
  if (name !== "decimal") return (value) => value;
  const Exact = (from(0) as Decimal).constructor as Decimal.Constructor;
  return (text) => new Exact(text as string);
}

/** Converts the named fields, each a number, a list of them, or absent. */
export function convertFields<Fields extends object>(
  fields: Fields,
  names: readonly (keyof Fields)[],
  convert: Conversion,
): Fields {
  const converted = { ...fields };
  for (const name of names) {
    const value = fields[name];
    if (value !== undefined) converted[name] = (Array.isArray(value) ? value.map(convert) : convert(value)) as never;
  }
  return converted;
}
