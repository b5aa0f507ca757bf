import type { Complex } from "@x/core";
import * as circle from "@x/orthopoly/circle";
import { GAMMA } from "../eig/problem.js";
import { badInput } from "../failure.js";
import { complexes, type Role, selectComplex, sheetOf } from "../input/columns.js";
import { readDataFile } from "../input/file.js";
import { complexMatrix, gridOf } from "../input/matrix.js";
import { asWritten } from "../input/numbers.js";
import type { Terminal } from "../terminal.js";
import { exactOf, MOMENTS, readAtoms } from "./data.js";
import type { MeasureFile, MeasureFlags, MeasureSource } from "./flags.js";
import { refuseShapes } from "./named.js";

const ANGLES: Role = ["angles", "angle", "theta", "θ", "t", "point", "points"];

export async function circleMeasureIn(
  file: MeasureFile,
  flags: MeasureFlags,
  terminal: Terminal,
): Promise<circle.CircleMeasure> {
  const { kind, path } = file;
  refuseShapes(`--${kind}`, flags);
  if (kind === "samples" || kind === "points") {
    const { points, masses } = await readAtoms(file, ANGLES, flags, terminal);
    return circle.discrete(points, masses ?? points.map(() => `1/${points.length}`));
  }
  const role = kind === "moments" ? MOMENTS : GAMMA;
  const sheet = sheetOf(await readDataFile(path, [role], flags, terminal));
  const values = complexes(sheet, selectComplex(sheet, role, flags.columns));
  if (kind === "moments")
    return circle.fromMoments(values.map(({ re, im }) => ({ re: asWritten(re), im: asWritten(im) })));
  return circle.fromSchur(values.map(({ re, im }) => ({ re: exactOf(re, flags), im: exactOf(im, flags) })));
}

/** From square blocks, one below the other. */
export async function matrixMeasureIn(
  source: MeasureSource,
  flags: MeasureFlags,
  terminal: Terminal,
): Promise<circle.MatrixMeasure> {
  if (typeof source === "string" || source.kind === "samples" || source.kind === "points") {
    throw badInput(
      "a matrix-valued measure comes from --moments or --coefficients, in square blocks one below the other.",
    );
  }
  const grid = gridOf(await readDataFile(source.path, [], flags, terminal), flags.columns);
  const [{ rows, cols }, { re, im }] = [grid, complexMatrix(grid)];
  if (rows % cols !== 0)
    throw badInput(`${grid.source.name} has ${rows} rows, which make no blocks of ${cols} × ${cols}.`);
  const rowAt = (i: number): Complex[] =>
    Array.from({ length: cols }, (_, j) => ({ re: re.data[j * rows + i], im: im.data[j * rows + i] }));
  const blocks = Array.from({ length: rows / cols }, (_, k) =>
    Array.from({ length: cols }, (_, i) => rowAt(k * cols + i)),
  );
  return source.kind === "moments" ? circle.fromMatrixMoments(blocks) : { gamma: blocks };
}
