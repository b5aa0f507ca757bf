// Runs the steps of one call: decides which go to workers, and in how many pieces.
import type { ProgressListener } from "@x/core";
import { runStep, type Span, type Step, type Steps } from "@x/core/internal";
import type { AnyCodec } from "./codecs/codec.js";
import { CODECS } from "./codecs/index.js";
import type { WorkerSet } from "./pool/workers.js";

/** In nanoseconds. Less work than this is done sooner than it is sent. */
const LEAST_TO_SEND = 5e5;

/** Several pieces for each thread even out their loads, as long as each is worth this many nanoseconds. */
const PIECES = { mostPerThread: 8, leastCost: 2e7 };

type Work = Exclude<Step, { kind: "together" }>;

export class Schedule {
  /** One for each piece that is out. Node would take many listeners on one signal for a leak. */
  private readonly orders = new Set<AbortController>();
  /** The first failure, which is the call's. */
  private failure?: { reason: unknown };

  constructor(
    private readonly caller: string,
    private readonly workers: WorkerSet,
    /** Whether the caller listens to the progress. */
    private readonly isWatched: boolean,
  ) {}

  stop(reason: unknown): void {
    this.failure ??= { reason };
    for (const order of this.orders) order.abort();
  }

  /** These steps are to be divided into so many `parts`. With two for each thread, one slow part holds up less. */
  async run<Result>(steps: Steps<Result>, parts = this.workers.size > 1 ? 2 * this.workers.size : 1): Promise<Result> {
    try {
      for (let result: unknown; ; ) {
        const next = steps.next(result);
        this.throwIfStopped();
        if (next.done) return next.value;
        result = await this.take(next.value, parts);
        this.throwIfStopped();
      }
    } catch (error) {
      this.stop(error);
      throw this.failure?.reason;
    }
  }

  private throwIfStopped(): void {
    if (this.failure) throw this.failure.reason;
  }

  private take(step: Step, parts: number): unknown {
    if (step.kind === "together") {
      return Promise.all(step.branches.map((branch) => this.run(branch, parts / step.branches.length)));
    }
    const found = CODECS.find(({ codec }) => codec.carries === step.run);
    if (found === undefined) throw new Error(`${this.caller}: no codec carries ${step.run.name}.`);
    const { codec } = found;
    const cost = codec.cost(step.input);
    if (cost < LEAST_TO_SEND) return runStep(step);
    if (step.kind === "subproblem" && parts > 1) return this.run(step.run(step.input, step.onProgress), parts);
    return this.send(found, step, step.kind === "loop" ? this.spansOf(step, codec) : [[0, 1]]);
  }

  private spansOf({ input, count }: Work & { count: number }, codec: AnyCodec): Span[] {
    const { size } = this.workers;
    const affordable = Math.floor(codec.cost(input) / (size * (PIECES.leastCost + (codec.setup?.(input) ?? 0))));
    const pieces = Math.min(count, size * Math.max(1, Math.min(affordable, PIECES.mostPerThread)));
    const cut = (k: number): number => Math.floor((k * count) / pieces);
    return Array.from({ length: pieces }, (_, k) => [cut(k), cut(k + 1)]);
  }

  /** Gives the result of the step, which a loop has not. */
  private async send(
    { group, name, codec }: (typeof CODECS)[number],
    { input, onProgress }: Work,
    spans: Span[],
  ): Promise<unknown> {
    const messageFor = codec.pack(input);
    const listeners = this.isWatched && onProgress ? this.listenersFor(spans.length, onProgress) : undefined;
    const pieces = spans.map(async (span, k) => {
      const order = new AbortController();
      this.orders.add(order);
      try {
        const { caller } = this;
        const reply = await this.workers.run({
          caller,
          method: group,
          message: { name, contents: messageFor(span) },
          onProgress: listeners?.[k],
          signal: order.signal,
        });
        listeners?.[k](1);
        return codec.deliver(input, reply as never, span);
      } finally {
        this.orders.delete(order);
      }
    });
    return (await Promise.all(pieces))[0];
  }

  /** The listeners are called from the workers' events, where nobody would catch what the caller's listener throws. */
  private listenersFor(count: number, onProgress: ProgressListener): ProgressListener[] {
    const fractions = new Array<number>(count).fill(0);
    return fractions.map((_, k) => (fraction) => {
      fractions[k] = fraction;
      try {
        if (!this.failure) onProgress(fractions.reduce((sum, part) => sum + part) / count);
      } catch (error) {
        this.stop(error);
      }
    });
  }
}
