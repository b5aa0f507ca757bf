// What is to be drawn.
import type { Decimal } from "@x/extprec/decimal";

type Values = ArrayLike<number | Decimal>;

export interface Series {
  label: string;
  /** By default the indices. */
  x?: Values;
  y: Values;
  /** In the plane: the areas of the dots are in proportion to these. */
  sizes?: Values;
}

export interface Figure {
  /** Stems stand on the line. The circle and the semicircle lie in the complex plane. */
  kind: "stems" | "dots" | "circle" | "semicircle";
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
}
