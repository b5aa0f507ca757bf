import type { ProgressListener } from "@x/core";
import { throttleProgress } from "@x/core/internal";
import type { AnyCodec } from "../codecs/codec.js";
import { workerpool } from "../pool/library.js";

type Loader = () => Promise<{ CODECS: Record<string, AnyCodec> }>;

/** Loading all the solvers takes a worker longer than many a job. */
const GROUPS: Record<string, Loader> = {
  arrowhead: () => import("../codecs/arrowhead.js"),
  gauss: () => import("../codecs/gauss.js"),
  unitary: () => import("../codecs/unitary.js"),
};

/** Each report wakes the calling thread, which takes a core from the workers. */
const MILLISECONDS_BETWEEN_REPORTS = 20;

/**
 * Makes this worker take work from its pool. Call it once, in the module that is the `script` of `createPool`.
 *
 * The whole script is `import { serve } from "@x/parallel/worker"; serve();`.
 */
export function serve(): void {
  workerpool.worker(Object.fromEntries(Object.entries(GROUPS).map(([group, load]) => [group, methodOf(load)])));
}

function methodOf(load: Loader): (message: { name: string; contents: never }, isWatched: boolean) => Promise<unknown> {
  return async ({ name, contents }, isWatched) => {
    const reply = (await load()).CODECS[name].work(contents, isWatched ? reporter() : () => {});
    return new workerpool.Transfer(reply as object, [...new Set(buffersOf(reply))]);
  };
}

function reporter(): ProgressListener {
  let last = -Infinity;
  return throttleProgress((fraction) => {
    if (performance.now() < last + MILLISECONDS_BETWEEN_REPORTS) return;
    last = performance.now();
    workerpool.workerEmit(fraction);
  });
}

/** The memory of the typed arrays among the fields, which is moved and not copied. Lists hold none that is large. */
function buffersOf(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [];
  return Object.values(value).flatMap(buffersOf);
}
