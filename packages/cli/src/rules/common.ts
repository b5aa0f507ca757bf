import type { Arithmetic } from "@x/extprec";
import { type Decimal, decimal } from "@x/extprec/decimal";
import { describe, type MeasureSource } from "../measures/flags.js";
import type { Figure, Series } from "../plot/figure.js";
import type { Request } from "./request.js";

export function arithmeticOf({ digits }: { digits?: number }): Arithmetic<Decimal> | undefined {
  return digits === undefined ? undefined : decimal(digits);
}

export function titleOf({ family, size }: Pick<Request, "family" | "size">, ...sources: MeasureSource[]): string {
  return `${family} rule for ${sources.map(describe).join(", ")}, n = ${size}`;
}

export function stemFigure(title: string, series: Series[]): Figure {
  return { kind: "stems", title, xLabel: "node", yLabel: "weight", series };
}
