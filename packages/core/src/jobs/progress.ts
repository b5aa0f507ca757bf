import type { ProgressListener } from "../types.js";

const MOST_REPORTS = 100;

/**
 * Wraps a caller's listener so that inner loops may report as often and as roughly as they like:
 * it hears at most about a hundred fractions, strictly rising.
 */
export function throttleProgress(listener: ProgressListener | undefined): ProgressListener {
  let last = 0;
  return (fraction) => {
    if (listener === undefined || last === 1 || (fraction < 1 && fraction < last + 1 / MOST_REPORTS)) return;
    last = Math.min(fraction, 1);
    listener(last);
  };
}

/** The listener for one stage of a job, which spans the fractions `from` to `to` of the whole. */
export function progressStage(listener: ProgressListener, from: number, to: number): ProgressListener {
  return (fraction) => listener(from + fraction * (to - from));
}

/** The job, for such a stage of it. */
export function stageOf<Job extends { onProgress: ProgressListener }>(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: progressStage(job.onProgress, from, to) };
}
