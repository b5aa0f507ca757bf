/** One batch of repetitions of a piece of work. */
export interface Trial {
  /** The time of one repetition. */
  seconds: number;
  /** What the last repetition gave, as a flat list. */
  results(): number[];
}

/** Does a piece of work so many times, from scratch each time. */
export type Contender = (repetitions: number) => Promise<Trial>;

/** A contender in this process. Flattening its result is not timed. */
export function inProcess<Result>(work: () => Result, flatten: (result: Result) => number[]): Contender {
  return async (repetitions) => {
    const start = performance.now();
    let result = work();
    for (let k = 1; k < repetitions; k++) result = work();
    return { seconds: (performance.now() - start) / 1000 / repetitions, results: () => flatten(result) };
  };
}
