// Markdown tables, printed a row at a time.

/** Prints the head of a table with the given columns and their widths, and gives the function that prints a row. */
export function table(widths: Record<string, number>): (...cells: string[]) => void {
  const sizes = Object.values(widths);
  const row = (...cells: string[]): void =>
    console.log(`| ${cells.map((cell, k) => cell.padEnd(sizes[k])).join(" | ")} |`);
  console.log();
  row(...Object.keys(widths));
  row(...sizes.map((size) => "-".repeat(size)));
  return row;
}

export function figure(value: number, digits = 3): string {
  return value < 1e5 ? String(Number(value.toPrecision(digits))) : value.toExponential(1).replace("+", "");
}

const TIME_UNITS = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9 };

export function duration(seconds: number): string {
  const [unit, size] = Object.entries(TIME_UNITS).find(([, size]) => seconds >= size) ?? ["ns", TIME_UNITS.ns];
  return `${figure(seconds / size)} ${unit}`;
}

export function verdict(target: string, met: boolean): string {
  return `${target}: ${met ? "met" : "MISSED"}`;
}
