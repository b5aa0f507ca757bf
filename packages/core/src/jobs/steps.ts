// An algorithm that can use several threads is a generator, which yields the work that another thread could do.
// `runSteps` does all of it in place, and @x/parallel hands it to workers. Both run one text, so they give the same bits.
import type { Span } from "../dense/matrix.js";
import type { ProgressListener } from "../types.js";

export type Steps<Result> = Generator<Step, Result, unknown>;

/** Does the items of a span, each independent of the others, and writes their results into the state. */
export type LoopBody<State> = (state: State, span: Span, onProgress?: ProgressListener) => void;

export type Task<Input, Output> = (input: Input, onProgress?: ProgressListener) => Output;

interface Work<Kind, Run> {
  readonly kind: Kind;
  readonly run: Run;
  readonly input: never;
  readonly onProgress?: ProgressListener;
}

export type Step =
  | (Work<"loop", LoopBody<never>> & { readonly count: number })
  | Work<"call", Task<never, unknown>>
  | Work<"subproblem", Task<never, Steps<unknown>>>
  | { readonly kind: "together"; readonly branches: readonly Steps<unknown>[] };

/** The items from 0 up to `count`, in any spans and in any order. */
export function loop<State>(run: LoopBody<State>, state: State, count: number, onProgress?: ProgressListener): Step {
  return { kind: "loop", run, input: state as never, count, onProgress };
}

/** Work that cannot be divided. It may use up its input. */
export function* call<Input, Output>(
  run: Task<Input, Output>,
  input: Input,
  onProgress?: ProgressListener,
): Steps<Output> {
  return (yield { kind: "call", run, input: input as never, onProgress }) as Output;
}

/** Work that one thread may take whole, or several step by step. */
export function* subproblem<Input, Output>(
  run: Task<Input, Steps<Output>>,
  input: Input,
  onProgress?: ProgressListener,
): Steps<Output> {
  return (yield { kind: "subproblem", run, input: input as never, onProgress }) as Output;
}

/** Two branches that do not depend on each other. */
export function* together<A, B>(first: Steps<A>, second: Steps<B>): Steps<[A, B]> {
  return (yield { kind: "together", branches: [first, second] }) as [A, B];
}

/** Listeners for two branches that may run at once. The first has the given share of the work. */
export function progressOfBoth(listener: ProgressListener, share = 1 / 2): ProgressListener[] {
  const done = [0, 0];
  return done.map((_, branch) => (fraction) => {
    done[branch] = fraction;
    listener(share * done[0] + (1 - share) * done[1]);
  });
}

export function runSteps<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) next = steps.next(runStep(next.value));
  return next.value;
}

export function runStep(step: Step): unknown {
  if (step.kind === "together") return step.branches.map(runSteps);
  if (step.kind === "loop") return step.run(step.input, [0, step.count], step.onProgress);
  if (step.kind === "call") return step.run(step.input, step.onProgress);
  return runSteps(step.run(step.input, step.onProgress));
}
