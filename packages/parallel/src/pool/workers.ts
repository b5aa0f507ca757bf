// The workers of a pool. workerpool starts them and queues their work; this adds what it lacks.
import { isNumericError, NumericError, type ProgressListener } from "@x/core";
import { workerpool } from "./library.js";
import type { Script } from "./platform.js";

type Workers = ReturnType<typeof workerpool.pool>;

/** workerpool has no call for these, which Node's threads have and a browser's do not. */
interface Threads {
  workers: { worker: { ref?(): void; unref?(): void } | null }[];
}

/** A piece of work has no effect but its result, so after a worker's death it can be done again. */
const MOST_ATTEMPTS = 2;

/** A worker that computes hears no request to stop, and has nothing to tidy. */
const MILLISECONDS_TO_KILL = 1;

/** workerpool would wait for ever for the exit of a worker that is dead already. */
const MILLISECONDS_TO_EXIT = 1000;

export interface Order {
  /** The public function, for error messages. */
  readonly caller: string;
  readonly method: string;
  readonly message: unknown;
  readonly onProgress?: ProgressListener;
  readonly signal: AbortSignal;
}

export class WorkerSet {
  private workers?: Workers;
  private running = 0;

  constructor(
    readonly size: number,
    private readonly script: Script,
  ) {}

  async run(order: Order): Promise<unknown> {
    for (let crashes = 0; ; ) {
      order.signal.throwIfAborted();
      this.workers ??= this.start();
      const { workers } = this;
      try {
        return await this.attempt(workers, order);
      } catch (error) {
        order.signal.throwIfAborted();
        if (error instanceof workerpool.TerminateError) {
          // workerpool's queue stalls after a death. The work of the other workers fails too, and comes round again.
          if (this.workers === workers) void this.dismiss();
          if (++crashes === MOST_ATTEMPTS) throw workerDied(order.caller, error);
        } else if (this.workers === workers) throw asNumericError(error);
      }
    }
  }

  async dismiss(): Promise<void> {
    const { workers } = this;
    this.workers = undefined;
    await workers?.terminate(true, MILLISECONDS_TO_EXIT).catch(() => {});
  }

  private start(): Workers {
    // The types ask for a string, but Node takes a file's URL only as an object.
    const script = this.script.address as string;
    return workerpool.pool(String(script), {
      maxWorkers: this.size,
      onCreateWorker: () => {
        // A worker may be started for a piece that was cancelled in the queue, and so be idle from the first.
        queueMicrotask(() => this.countRunning(0));
        return { script };
      },
      workerOpts: this.script.options,
      // Flags such as --input-type are about the main script, and would stop a worker from starting.
      workerThreadOpts: { execArgv: [] },
      workerTerminateTimeout: MILLISECONDS_TO_KILL,
    });
  }

  private async attempt(workers: Workers, { method, message, onProgress, signal }: Order): Promise<unknown> {
    const task = workers.exec(method, [message, onProgress !== undefined], { on: onProgress });
    const cancel = (): void => void task.cancel();
    signal.addEventListener("abort", cancel);
    this.countRunning(1);
    try {
      return await task;
    } finally {
      signal.removeEventListener("abort", cancel);
      this.countRunning(-1);
    }
  }

  /** The workers keep the process alive only while there is work. */
  private countRunning(change: number): void {
    this.running += change;
    for (const { worker } of (this.workers as unknown as Threads | undefined)?.workers ?? []) {
      if (this.running > 0) worker?.ref?.();
      else worker?.unref?.();
    }
  }
}

/** An error arrives with its fields, but without its class. */
function asNumericError(error: unknown): unknown {
  if (!isNumericError(error)) return error;
  return Object.assign(new NumericError(error.code, error.message, error), { stack: error.stack });
}

function workerDied(caller: string, cause: Error): NumericError {
  const advice = "It may have run out of memory, or not found its script: see the options of createPool.";
  const message = `${caller}: a worker died, and so did the one that took over its work. ${advice}`;
  return Object.assign(new NumericError("limit-exceeded", message, { reason: "worker-died" }), { cause });
}
