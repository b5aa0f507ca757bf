import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";

/** Where a run prints. Data goes to `stdout`, and everything else to `stderr`. */
export interface Terminal {
  /** How the user called the program, for the examples. */
  readonly command: string;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** A write costs a system call, so pieces are gathered to about this many characters. */
const CHUNK_LENGTH = 65_536;

/** Prints as fast as the reader reads, so that no output is ever held whole. A reader that leaves early is no error. */
export async function print({ stdout }: Terminal, pieces: Iterable<string>): Promise<void> {
  try {
    await pipeline(gather(pieces), stdout);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

function* gather(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
