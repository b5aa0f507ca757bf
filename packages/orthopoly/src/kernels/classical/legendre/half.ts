import type { Column } from "@x/extprec/internal/precision";

/** The zeros x ≥ 0 of Legendre's polynomial of degree `size`, counted from the end at 1. */
export interface Half<T> {
  readonly size: number;
  readonly count: number;
  /** 1 - x. */
  readonly gaps: Column<T>;
  /** The weights, for mass 1. */
  readonly weights: Column<T>;
}
