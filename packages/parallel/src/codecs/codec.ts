import type { ProgressListener } from "@x/core";
import type { Span, Task } from "@x/core/internal";

/** How one kind of step gets to a worker and back. Messages and replies must survive `structuredClone`. */
export interface TaskCodec<Input, Message, Reply> {
  /** The function that the step runs. */
  readonly carries: (input: Input, ...rest: never[]) => unknown;
  /** Roughly how many nanoseconds the whole step takes. It decides where the work is done, and never its result. */
  cost(input: Input): number;
  /** The cost that a piece of a loop must have to repay what every piece does again. */
  setup?(input: Input): number;
  /** Gives the message for each piece. */
  pack(input: Input): (span: Span) => Message;
  /** Runs in the worker. */
  work(message: Message, onProgress: ProgressListener): Reply;
  /** Writes the reply into the state of a loop, or gives the result of any other step. */
  deliver(input: Input, reply: Reply, span: Span): unknown;
}

export interface AnyCodec extends Omit<TaskCodec<never, never, never>, "pack" | "work"> {
  pack(input: never): (span: Span) => unknown;
  work(message: never, onProgress: ProgressListener): unknown;
}

/** Infers the types from the functions. */
export function codec<Input, Message, Reply>(parts: TaskCodec<Input, Message, Reply>): AnyCodec {
  return parts;
}

/** The codec of a call whose input and output are plain data. */
export function plainCodec<Input, Output>(task: Task<Input, Output>, cost: (input: Input) => number): AnyCodec {
  return codec<Input, Input, Output>({
    carries: task,
    cost,
    pack: (input) => () => input,
    work: task,
    deliver: (_, output) => output,
  });
}

const sharedCopies = /* @__PURE__ */ new WeakMap<Float64Array, Float64Array>();

/**
 * A copy that all the workers read, where they can share memory. Otherwise each message copies the array.
 * The array must not change afterwards.
 */
export function shared(array: Float64Array): Float64Array {
  if (typeof SharedArrayBuffer !== "function") return array;
  let copy = sharedCopies.get(array);
  if (copy === undefined) {
    copy = new Float64Array(new SharedArrayBuffer(array.byteLength));
    copy.set(array);
    sharedCopies.set(array, copy);
  }
  return copy;
}
