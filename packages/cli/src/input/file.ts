// The one way in for every file. Its content tells its format, never its name.
import { show } from "@x/core/internal";
import type { Terminal } from "../terminal.js";
import { PART_NAMES, type Role } from "./columns.js";
import { DELIMITERS, type Hints, type InputFlags, MARKS } from "./dialect.js";
import { requireReadableSize } from "./limits.js";
import { parseMatrixMarket } from "./matrix-market.js";
import { type DataFile, plainName, type Source } from "./sheet.js";
import { decode, readBytes, STANDARD_INPUT } from "./text.js";

/** A title in brackets is not JSON. */
const JSON_START = /^(?:\{|\[\s*(?:[[{"\]]|-?\d|NaN|-?Infinity|null|\/\/))/;

/** `roles` are the columns that will be asked for. A matrix has none. */
export async function readDataFile(
  path: string,
  roles: Role[],
  flags: InputFlags,
  terminal: Terminal,
): Promise<DataFile> {
  const name = path === STANDARD_INPUT ? "standard input" : /\p{Cc}/u.test(path) ? show(path) : path;
  const source: Source = { name, note: (message) => terminal.stderr.write(`note: ${name}: ${message}\n`) };
  const { columns, delimiter, decimal } = flags;
  return parseData(source, await decode(source, await readBytes(source, path, terminal)), {
    names: [...roles.flat(), ...(roles.length > 0 ? PART_NAMES : []), ...(columns ?? []).map(plainName)].filter(
      (known) => /\D/.test(known),
    ),
    list: roles.length === 1 && columns === undefined,
    delimiter: delimiter && DELIMITERS[delimiter],
    mark: decimal && MARKS[decimal],
  });
}

export async function parseData(source: Source, text: string, hints: Hints): Promise<DataFile> {
  requireReadableSize(source, text);
  // The fence of a block that was copied from Markdown.
  const bare = text.replace(/^```.*/gm, "");
  if (/^[ \t]*%%?matrixmarket/im.test(bare)) return parseMatrixMarket(source, bare);
  if (JSON_START.test(bare.replace(/^\/\/.*/gm, "").trimStart())) {
    return (await import("./json.js")).parseJson(source, bare, hints.mark);
  }
  return (await import("./delimited.js")).parseTable(source, bare, hints);
}
