// xquad rule
import { decimal } from "@x/extprec/decimal";
import { gauss, type Measure, normalized, type RuleOptions } from "@x/quadrature";
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { COLUMNS, FORMATS, type Format, type PrintableRule } from "./formats.js";
import { MEASURE_HELP, parseMeasure } from "./measures.js";
import { print, type Terminal } from "./terminal.js";

const FAMILIES = { gauss };

type Family = keyof typeof FAMILIES;

interface Flags extends Pick<RuleOptions, "logWeights" | "scaledWeights"> {
  format: Format;
  digits?: number;
  interval?: [string, string];
  normalized?: boolean;
}

export function ruleExamples({ command }: Terminal): string {
  return [
    "rule gauss jacobi:0.3,-0.6 1000 --format csv",
    "rule gauss legendre 20 --interval 0,1 --digits 50",
    "rule gauss hermite 500 --log-weights --format json",
  ]
    .map((example) => `  ${command} ${example}`)
    .join("\n");
}

export function addRuleCommand(program: Command, terminal: Terminal): void {
  program
    .command("rule")
    .description("print the nodes and weights of a quadrature rule")
    .addArgument(new Argument("<family>", "the kind of rule").choices(Object.keys(FAMILIES)))
    .argument("<measure>", "the weight function, from the list below")
    .argument("<n>", "the number of nodes", parseCount)
    .addOption(new Option("--format <format>", "how to print it").choices(Object.keys(FORMATS)).default("table"))
    .option("--digits <count>", "this many correct digits, in place of the nearest doubles", parseCount)
    .option("--interval <lo,hi>", "move the support from [-1, 1] to [lo, hi]", parseInterval)
    .option("--normalized", "scale the weights to add up to 1")
    .option("--log-weights", "add the logarithms of the weights, which never underflow")
    .option("--scaled-weights", "add each weight over the weight function at its node")
    .addHelpText(
      "after",
      `\nMeasures (parameters such as 0.1 and 1/3 are exact):\n${MEASURE_HELP}\n\nExamples:\n${ruleExamples(terminal)}`,
    )
    .action((family: Family, written: string, n: number, flags: Flags) => {
      const measure = parseMeasure(written, { interval: flags.interval });
      const rule = compute(family, flags.normalized ? normalized(measure) : measure, n, flags);
      return print(terminal, FORMATS[flags.format](rule));
    });
}

function compute(family: Family, measure: Measure, n: number, flags: Flags): PrintableRule {
  const { digits, logWeights, scaledWeights } = flags;
  if (digits === undefined) return FAMILIES[family](measure, n, { logWeights, scaledWeights });
  const arithmetic = decimal(digits);
  const rule = FAMILIES[family](measure, n, { logWeights, scaledWeights, arithmetic });
  const columns = COLUMNS.map((field) => [field, rule[field]?.map((value) => arithmetic.toString(value))]);
  return { ...rule, ...Object.fromEntries(columns) };
}

function parseCount(text: string): number {
  const count = /^\s*\+?[\d.]+(e\+?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
  if (Number.isInteger(count) && count >= 1) return count;
  throw new InvalidArgumentError("It must be a positive integer, such as 20 or 1e6.");
}

function parseInterval(text: string): [string, string] {
  const ends = text.replace(/^\s*\[(.*)\]\s*$/, "$1").split(",");
  if (ends.length === 2) return [ends[0], ends[1]];
  throw new InvalidArgumentError("It must be two numbers with a comma between them, such as 0,1.");
}
