// One call, from its options to its result.
import { invalidArgument, isArrayLike, type Steps, show } from "@x/core/internal";
import { type Pool, readPool } from "./pool/pool.js";
import { Schedule } from "./schedule.js";

/** What every call takes besides the options of its serial namesake. */
export interface ParallelOptions {
  /** By default one that all calls share, with a thread for each core. */
  pool?: Pool;
  /** Stops the workers of this call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** `start` gets the serial options. Its steps begin before this returns, so the caller may then reuse its arrays. */
export async function runJob<Options extends { onProgress?: unknown }, Result>(
  caller: string,
  options: Options & ParallelOptions,
  start: (serialOptions: Options) => Steps<Result>,
): Promise<Result> {
  if (typeof options !== "object" || options === null || isArrayLike(options)) {
    throw invalidArgument(caller, `options must be an object, got ${show(options)}.`);
  }
  const { pool, signal, ...serialOptions } = options;
  if (
    signal !== undefined &&
    !(typeof signal?.aborted === "boolean" && typeof signal.addEventListener === "function")
  ) {
    throw invalidArgument(caller, `the option signal must be an AbortSignal, got ${show(signal)}.`);
  }
  if (signal?.aborted) throw signal.reason;
  return readPool(caller, pool).lend(caller, async (workers) => {
    const schedule = new Schedule(caller, workers, options.onProgress !== undefined);
    const abort = (): void => schedule.stop(signal?.reason);
    signal?.addEventListener("abort", abort);
    try {
      return await schedule.run(start(serialOptions as Options));
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  });
}
