// Output files are written beside their targets and renamed once all are complete, so that a failure leaves the old
// ones whole.
import { randomUUID } from "node:crypto";
import { constants, createWriteStream, rmSync } from "node:fs";
import { access, open, readlink, realpath, rename, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { systemComplaint, WriteFailure } from "../failure.js";
import { gather, print } from "./print.js";

interface Target {
  /** As it was typed. */
  name: string;
  /** Past any symbolic links, which stay as they are. */
  path: string;
  /** The permissions of the file that is there. */
  mode?: number;
  /** A pipe or a device, which cannot be replaced. */
  isStream?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function blaming<T>(name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new WriteFailure(`cannot write ${name}: ${systemComplaint(error)}.`);
  }
}

/** Finds out before a long job whether its result can be written. */
export function checkTarget(name: string, folder: string): Promise<Target> {
  const locate = async (path: string): Promise<Target> => {
    const existing = await stat(path).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    if (existing?.isDirectory()) throw new WriteFailure(`cannot write ${name}: it is a folder.`);
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return { name, path, isStream: true };
    const parent = await realpath(dirname(path));
    const link = await readlink(path).catch(() => undefined);
    if (link !== undefined) return locate(resolve(parent, link));
    await access(parent, constants.W_OK);
    return { name, path: join(parent, basename(path)), mode: existing?.mode };
  };
  return blaming(name, () => locate(resolve(folder, name)));
}

export async function writeTogether(files: { target: Target; pieces: Iterable<string> }[]): Promise<void> {
  const temporaries = new Map<Target, string>();
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    for (const temporary of temporaries.values()) rmSync(temporary, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    for (const { target, pieces } of files) {
      if (target.isStream) await print(createWriteStream(target.path), pieces);
      else {
        const temporary = join(dirname(target.path), `.xquad-${randomUUID()}.tmp`);
        temporaries.set(target, temporary);
        await blaming(target.name, () => writeTemporary(temporary, pieces, target.mode));
      }
    }
    for (const [{ name, path }, temporary] of temporaries) await blaming(name, () => rename(temporary, path));
  } finally {
    cleanUp();
  }
}

async function writeTemporary(path: string, pieces: Iterable<string>, mode: number | undefined): Promise<void> {
  const file = await open(path, "wx", mode);
  try {
    if (mode !== undefined) await file.chmod(mode);
    await writeFile(file, gather(pieces));
    await file.sync();
  } finally {
    await file.close();
  }
}
