import { closestMatch } from "leven";

/** A sentence, with a blank before it, that offers the nearest of the names. It is empty if none is near. */
export function suggestion(typed: string, names: string[]): string {
  const lower = typed.toLowerCase();
  const nearest =
    closestMatch(lower, names, { maxDistance: Math.min(Math.ceil(lower.length / 3), 3) }) ??
    names.find((name) => lower.length > 2 && name.includes(lower));
  return nearest === undefined ? "" : ` Did you mean ${nearest}?`;
}
