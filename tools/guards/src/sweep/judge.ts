// Makes one call, and says what is wrong with its outcome.
import { isDeepStrictEqual } from "node:util";
import { createContext, Script } from "node:vm";
import { isNumericError } from "@x/core";
import type { Spoilt } from "./spoil.js";
import type { Callable } from "./surface.js";
import { agree, leaves, snapshot } from "./values.js";

/** A sample takes milliseconds. Processor time is counted, so that a busy machine fails nothing. */
const MOST_SECONDS = 5;

/** By the clock, against a call that never ends. */
const TIMEOUT_MS = 60_000;

/** A script, unlike a function, can be stopped in the middle of a loop. */
const RUN = new Script("work()");
const context = createContext({ work: (): unknown => undefined });

function promptly(work: () => unknown): unknown {
  context.work = work;
  return RUN.runInContext(context, { timeout: TIMEOUT_MS });
}

async function settled(result: unknown): Promise<unknown> {
  if (!(result instanceof Promise)) return result;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error("the promise never settles")), TIMEOUT_MS);
  });
  return Promise.race([result, late]).finally(() => clearTimeout(timer));
}

export async function answerOf(callee: Callable, args: unknown[]): Promise<unknown[]> {
  const result = await settled(promptly(() => callee(...args)));
  return promptly(() => leaves(result)) as unknown[];
}

const infinities = (answer: unknown[]): number => answer.filter((x) => x === Infinity || x === -Infinity).length;

function faultOfAnswer(answer: unknown[], valid: unknown[], { allowed }: Spoilt<unknown[]>): string | undefined {
  if (answer.some(Number.isNaN)) return "answers NaN";
  if (allowed === "nothing") return "is accepted";
  if (allowed !== "finite" && !agree(answer, valid)) return "is accepted, and changes the answer";
  return infinities(answer) > infinities(valid) ? "answers Infinity" : undefined;
}

/** `valid` is the answer of the call before it was spoilt. */
export async function faultOf(
  callee: Callable,
  spoilt: Spoilt<unknown[]>,
  valid: unknown[],
): Promise<string | undefined> {
  const before = snapshot(spoilt.value);
  const start = process.cpuUsage();
  const fault = await answerOf(callee, spoilt.value).then(
    (answer) => faultOfAnswer(answer, valid, spoilt),
    (error) => (isNumericError(error) && spoilt.allowed !== "ignored" ? undefined : `throws ${error}`),
  );
  const seconds = process.cpuUsage(start).user / 1e6;
  if (seconds > MOST_SECONDS) return fault ?? `takes ${seconds.toFixed(0)} s`;
  return isDeepStrictEqual(snapshot(spoilt.value), before) ? fault : "has its arguments changed";
}
