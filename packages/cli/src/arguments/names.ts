// Names that the user picks from a list.
import { NumericError } from "@x/core";
import { show } from "@x/core/internal";
import { suggestion } from "../suggestion.js";

/** The key of `table` that was typed, in any letter case. */
export function pick<Name extends string>(what: string, typed: string, table: Record<Name, unknown>): Name {
  const [name, names] = [typed.trim().toLowerCase(), Object.keys(table)];
  if (names.includes(name)) return name as Name;
  const help = suggestion(name, names) || ` The choices are ${names.join(", ")}.`;
  throw new NumericError("invalid-argument", `unknown ${what} ${show(typed)}.${help}`);
}
