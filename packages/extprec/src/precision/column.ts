import type { Arithmetic } from "../arithmetic.js";
import { RangedArray } from "../double-double/ranged-array.js";
import { isRanged } from "./working.js";

/** Up to this length, a typed array costs more to allocate than it saves. */
const LONGEST_PLAIN_COLUMN = 256;

/** Storage for many numbers of an arithmetic. */
export interface Column<T> {
  get(i: number): T;
  set(i: number, value: T): void;
}

/** Double-doubles go into a typed array: as millions of objects they would take thrice the memory, and stall the collector. */
export function column<T>(arithmetic: Arithmetic<T>, length: number): Column<T> {
  if (isRanged(arithmetic) && length > LONGEST_PLAIN_COLUMN)
    return new RangedArray(length) as Column<unknown> as Column<T>;
  const values = new Array<T>(length);
  return {
    get: (i) => values[i],
    set: (i, value) => {
      values[i] = value;
    },
  };
}
