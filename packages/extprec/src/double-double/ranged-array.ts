import { exponentOf } from "../exact/binary.js";
import type { Ranged } from "./ranged.js";

/** Ranged numbers, all 0 at first, in a quarter of the memory that objects take and out of the collector's way. */
export class RangedArray {
  private readonly words: Float64Array;

  constructor(readonly length: number) {
    this.words = new Float64Array(3 * length);
  }

  get(j: number): Ranged {
    return { hi: this.words[3 * j], lo: this.words[3 * j + 1], exponent: this.words[3 * j + 2] };
  }

  set(j: number, x: Ranged): void {
    this.words[3 * j] = x.hi;
    this.words[3 * j + 1] = x.lo;
    this.words[3 * j + 2] = x.exponent;
  }

  /** The least and the greatest ⌊log₂|x|⌋ of those that are not 0. */
  octaves(): [lowest: number, highest: number] {
    let [lowest, highest] = [Infinity, -Infinity];
    for (let at = 0; at < this.words.length; at += 3) {
      if (this.words[at] === 0) continue;
      const octave = this.words[at + 2] + exponentOf(this.words[at]);
      lowest = Math.min(lowest, octave);
      highest = Math.max(highest, octave);
    }
    return [lowest, highest];
  }
}
