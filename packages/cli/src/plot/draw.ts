// A figure as SVG.
import { x } from "xastscript";
import { type Axis, extentOf, linearAxis, logarithmicAxis, type Range } from "./axes.js";
import type { Figure, Series } from "./figure.js";
import { type Box, COLOURS, type Frame, framed, INK, MARGIN, pixel, type Shape } from "./frame.js";

interface Points {
  label: string;
  x: Float64Array;
  y: Float64Array;
  sizes?: Float64Array;
}

interface Dot {
  cx: number;
  cy: number;
  r: number;
}

const CHART = { width: 620, height: 250 };

/** How far the plane reaches from 0, and the pixels in a unit. */
const REACH = 1.15;
const UNIT = { circle: 180, semicircle: 260 };

/** Values that differ by more than this factor, and mostly lie flat on a linear axis, get a logarithmic one. */
const WIDE_SPAN = 1e4;
const FLAT = 0.01;

export function draw(figure: Figure): string {
  const series = figure.series.map(pointsOf);
  return figure.kind === "stems" || figure.kind === "dots"
    ? chart(figure, series)
    : plane(figure, figure.kind, series[0]);
}

function pointsOf({ label, x, y, sizes }: Series): Points {
  const across = x ? Float64Array.from(x, Number) : Float64Array.from(y, (_, k) => k);
  return { label, x: across, y: Float64Array.from(y, Number), sizes: sizes && Float64Array.from(sizes, Number) };
}

function boxOf(width: number, height: number): Box {
  return {
    left: MARGIN.left,
    top: MARGIN.top,
    right: MARGIN.left + Math.round(width),
    bottom: MARGIN.top + Math.round(height),
  };
}

function chart({ kind, title, xLabel, yLabel }: Figure, given: Points[]): string {
  const box = boxOf(CHART.width, CHART.height);
  const extent = extentOf(given.flatMap((points) => extentOf(points.x)));
  const across = linearAxis(xLabel, extent, [box.left, box.right], kind === "stems" ? "round" : "whole");
  const up = verticalAxis(yLabel, given, [box.bottom, box.top], kind === "stems");
  const series = up.isLogarithmic ? given.flatMap(bySign) : given;
  const ground = up.isLogarithmic ? box.bottom : pixel(up.place(0));
  const marks = series.flatMap((points, k) => {
    const colour = COLOURS[k % COLOURS.length];
    const dots = dotsOf(points, { across, up }, () => (points.x.length > 100 ? 1.5 : 3.5));
    const stems = dots.map(({ cx, cy }) => `M${cx} ${ground}V${cy}`).join("");
    const lines =
      kind === "stems" ? [x("path", { d: stems, stroke: colour, "stroke-opacity": 0.55, "stroke-width": 1.5 })] : [];
    return [...lines, circles(dots, colour)];
  });
  const named = series.map(({ label }, k) => ({ text: label, colour: COLOURS[k % COLOURS.length] }));
  const unplaced = given.reduce((sum, points) => sum + countUnplaced(points, across, up), 0);
  const remark = unplaced > 0 ? [{ text: `not shown: ${unplaced} at 0 or out of range` }] : [];
  const legend = [...(series.length > 1 || series[0]?.label !== given[0].label ? named : []), ...remark];
  return framed({ title, legend, box, across, up }, marks);
}

function verticalAxis(label: string, series: Points[], range: Range, fromZero: boolean): Axis {
  const sizes = series.map(({ y }) => y.map(Math.abs).filter((size) => size > 0 && size < Infinity));
  const [least, most] = extentOf(sizes.flatMap(extentOf).filter((size) => size > 0));
  const count = (holds: (size: number) => boolean): number =>
    sizes.reduce((sum, list) => sum + list.filter(holds).length, 0);
  if (most / least > WIDE_SPAN && 2 * count((size) => size < FLAT * most) >= count(() => true)) {
    return logarithmicAxis(
      series.some(({ y }) => y.some((value) => value < 0)) ? `|${label}|` : label,
      [least, most],
      range,
    );
  }
  const ends = series.flatMap(({ y }) => extentOf(y));
  return linearAxis(label, extentOf(fromZero ? [0, ...ends] : ends), range, "round");
}

/** A logarithmic axis shows signs by colour. */
function bySign(points: Points): Points[] {
  if (!points.y.some((value) => value < 0)) return [points];
  const parts = [1, -1].map((sign) => ({
    label: `${points.label} ${sign > 0 ? ">" : "<"} 0`,
    x: points.x.filter((_, k) => sign * points.y[k] > 0),
    y: points.y.filter((value) => sign * value > 0),
  }));
  return parts.filter(({ y }) => y.length > 0);
}

function countUnplaced(points: Points, across: Axis, up: Axis): number {
  return points.y.filter((value, k) => !Number.isFinite(across.place(points.x[k]) + up.place(value))).length;
}

function plane({ title, xLabel, yLabel }: Figure, kind: keyof typeof UNIT, points: Points): string {
  const [unit, lowest] = [UNIT[kind], kind === "circle" ? -REACH : 1 - REACH];
  const box = boxOf(2 * REACH * unit, (REACH - lowest) * unit);
  const across = linearAxis(xLabel, [-REACH, REACH], [box.left, box.right], "exact");
  const up = linearAxis(yLabel, [lowest, REACH], [box.bottom, box.top], "exact");
  const [right, left, level] = [across.place(1), across.place(-1), up.place(0)].map(pixel);
  const halfTurn = (to: number): string => `A${unit} ${unit} 0 0 0 ${to} ${level}`;
  const outline = `M${right} ${level}${halfTurn(left)}${kind === "circle" ? halfTurn(right) : "Z"}`;

  const { sizes, label } = points;
  const [, largest] = extentOf(sizes ?? []);
  const widest = Math.max(3, Math.min(12, (2 * unit) / points.x.length));
  const dots = dotsOf(points, { across, up }, (k) =>
    sizes ? Math.max(2, widest * Math.sqrt(sizes[k] / largest) || 0) : 3.5,
  );
  const legend = [{ text: label, colour: COLOURS[0] }];
  return framed({ title, legend, box, across, up }, [
    x("path", { d: outline, fill: "none", stroke: INK }),
    circles(dots, COLOURS[0]),
  ]);
}

/** Of the dots that fall on one pixel only the largest is kept, so that a million nodes make a small file. */
function dotsOf(points: Points, { across, up }: Pick<Frame, "across" | "up">, radius: (k: number) => number): Dot[] {
  const rowLength = 4096;
  const kept = new Map<number, Dot>();
  for (let k = 0; k < points.x.length; k++) {
    const [cx, cy, r] = [across.place(points.x[k]), up.place(points.y[k]), pixel(radius(k))];
    const key = Math.round(cy) * rowLength + Math.round(cx);
    if (Number.isFinite(key) && r > (kept.get(key)?.r ?? 0)) kept.set(key, { cx: pixel(cx), cy: pixel(cy), r });
  }
  return [...kept.values()];
}

function circles(dots: Dot[], colour: string): Shape {
  return x(
    "g",
    { fill: colour },
    dots.map((dot) => x("circle", { ...dot })),
  );
}
