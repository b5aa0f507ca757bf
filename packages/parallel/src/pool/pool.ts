import { invalidArgument, refuseSurplus, requireCount, requireOptions, show } from "@x/core/internal";
import { coreCount, defaultScript, type Script } from "./platform.js";
import { WorkerSet } from "./workers.js";

const THREADS = { min: 1, limit: 1024, advice: "More threads than cores gain nothing." };

export interface PoolOptions {
  /** The most workers. By default one for each core. */
  threads?: number;
  /** A module that calls `serve` of `@x/parallel/worker`. Only a bundler that does not find workers needs one. */
  script?: URL | string;
}

export interface Pool {
  readonly threads: number;
  /** Refuses new calls, waits for those that run, and ends the workers. */
  close(): Promise<void>;
}

/**
 * Workers for the option `pool`. They start when they are first needed, and any number of calls may share them.
 * An idle pool does not keep the process alive, so closing it only frees its memory.
 *
 * @example
 * await eigArrowhead({ diagonal: [0], shaft: [2], tip: 3 }, { pool: createPool({ threads: 4 }) });
 */
export function createPool(options: PoolOptions = {}): Pool {
  refuseSurplus("createPool", arguments, 1);
  const caller = "createPool";
  requireOptions(caller, options, { threads: "checked-later", script: "checked-later" });
  const { threads = Math.min(coreCount(), THREADS.limit), script } = options;
  requireCount(caller, "threads", threads, THREADS);
  return new WorkerPool(new WorkerSet(threads, script === undefined ? defaultScript() : readScript(caller, script)));
}

function readScript(caller: string, script: unknown): Script {
  if (script instanceof URL || (typeof script === "string" && script !== "")) {
    return { address: String(script).startsWith("file:") ? new URL(script) : script, options: { type: "module" } };
  }
  throw invalidArgument(caller, `script must be a URL or a path, got ${show(script)}.`);
}

class WorkerPool implements Pool {
  readonly threads: number;
  private readonly jobs = new Set<Promise<unknown>>();
  private closing?: Promise<void>;

  constructor(private readonly workers: WorkerSet) {
    this.threads = workers.size;
  }

  async lend<Result>(caller: string, work: (workers: WorkerSet) => Promise<Result>): Promise<Result> {
    if (this.closing) throw invalidArgument(caller, "the pool is closed. Make another with createPool.");
    const job = work(this.workers);
    this.jobs.add(job);
    return job.finally(() => this.jobs.delete(job));
  }

  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.jobs).then(() => this.workers.dismiss());
    return this.closing;
  }
}

let sharedPool: Pool | undefined;

export function readPool(caller: string, given: unknown): WorkerPool {
  if (given === undefined) sharedPool ??= createPool();
  const pool = given === undefined ? sharedPool : given;
  if (pool instanceof WorkerPool) return pool;
  throw invalidArgument(caller, `the option pool must come from createPool, got ${show(pool)}.`);
}
