import { helpTable, type Subcommand } from "../arguments/command.js";
import { addOutputFlags, flagName, OUTPUT_FLAGS, refuseOthers } from "../arguments/flags.js";
import { pick } from "../arguments/names.js";
import { listOf, parseComplex, parseExact, parseIndex } from "../arguments/values.js";
import { badInput } from "../failure.js";
import { CIRCLE_MEASURES } from "../measures/circle.js";
import { addMeasureFlags } from "../measures/flags.js";
import { LINE_MEASURES } from "../measures/line.js";
import { catalogHelp } from "../measures/named.js";
import { SYSTEMS } from "../measures/systems.js";
import { deliver } from "../output/deliver.js";
import { GROUPS } from "../rules/groups.js";
import type { RuleFlags } from "../rules/request.js";
import type { Terminal } from "../terminal.js";
import { addThreadsFlag, noteOneThread } from "../threads.js";

const FAMILIES = Object.fromEntries(
  GROUPS.flatMap(({ families, load }) => Object.entries(families).map(([name, family]) => [name, { ...family, load }])),
);

const EXAMPLES = [
  "gauss jacobi:0.3,-0.6 1000 --format csv",
  "kronrod legendre 10 --interval 0,1 --digits 50",
  "gauss 'weight:-log(x)' 8 --interval 0,1 --plot rule.svg",
  "gauss --samples samples.csv 5",
  "szego rogers-szego:0.5 12 --format json",
  "simultaneous laguerre:0 laguerre:0.5 10",
  "lanczos --matrix matrix.csv 2",
];

export function define(command: Subcommand, terminal: Terminal): void {
  command.usage("[options] <family> [measure...] <n>").argument("<family>").argument("[operands...]");
  addFamilyFlags(command);
  addThreadsFlag(command, "gauss");
  addMeasureFlags(command);
  addOutputFlags(command, "any", "the nodes and weights");
  const measures = {
    "Measures on the line (parameters such as 0.1 and 1/3 are exact)": catalogHelp(LINE_MEASURES),
    "Measures on the circle": catalogHelp(CIRCLE_MEASURES),
    "Systems of several measures": catalogHelp(SYSTEMS),
  };
  command.explain(terminal, { ...familyHelp(), ...measures }, EXAMPLES);
  command.action((typed: string, operands: string[], flags: RuleFlags) => {
    const family = pick("family", typed, FAMILIES);
    const { takes, needs, load } = FAMILIES[family];
    refuseOthers(family, flags, [...OUTPUT_FLAGS, "threads", ...takes, ...(needs ? [needs] : [])]);
    if (!takes.includes("threads")) noteOneThread(family, flags, terminal);
    if (needs && flags[needs] === undefined) throw badInput(`${family} needs ${flagName(needs)}.`);
    const [names, size] = [operands.slice(0, -1), operands.at(-1)];
    if (size === undefined || /^[a-z]/i.test(size))
      throw badInput("n is missing. It comes last, as in: rule gauss legendre 5");
    return deliver(terminal, flags, async (onProgress) =>
      (await load()).build({ family, names, size, flags, terminal, onProgress }),
    );
  });
}

function addFamilyFlags(command: Subcommand): void {
  const parseStep = (text: string) => (text === "x" ? null : parseComplex(text));
  command
    .optionsGroup("For some families:")
    .option("--log-weights", "add the logarithms of the weights, which never underflow")
    .option("--scaled-weights", "add each weight over the weight function at its node")
    .choice("--end <end>", "an end of the support", ["left", "right"])
    .value("--fixed <list>", "prescribed nodes, such as -1,1/3", listOf(parseExact))
    .value("--gamma <gamma>", "the parameter of a weighted rule, above -1", parseExact)
    .value("--rows <count>", "how many rows of the mirrored block a truncated rule drops", parseIndex)
    .choice("--drop <which>", "which of them", ["last", "first"])
    .choice("--base <rule>", "the rule that is truncated", ["generalized-averaged", "averaged"])
    .value(
      "--poles <list>",
      "make the rule rational, such as 1.1,0.2i,-0.2i; on the circle, n - 1 points inside it",
      listOf(parseComplex),
    )
    .value("--basis <list>", "the order of powers and poles, such as x,1.5,x,0.5+0.5i", listOf(parseStep))
    .option("--signed", "accept negative and zero weights")
    .option("--map <formula>", "transplant the rule by this rising function of x")
    .option("--map-derivative <formula>", "its derivative")
    .value("--tau <z>", "the point of the circle that closes the rule: -1, 0.6+0.8i, or @pi/3", parseComplex)
    .value("--angles <list>", "of prescribed nodes on the circle, such as 0.5,-pi/2", listOf(parseExact))
    .choice("--variant <name>", "of a generalized averaged Szego rule", ["I", "II", "nested"])
    .option("--matrix <file>", "the symmetric A of a Lanczos rule")
    .option("--vector <file>", "its v (default: all ones)");
}

function familyHelp(): Record<string, string> {
  const rowsUnder = (heading: string): [string, string][] =>
    GROUPS.filter(({ title }) => title === heading)
      .flatMap(({ families }) => Object.entries(families))
      .map(([name, { description }]) => [name, description]);
  return Object.fromEntries(GROUPS.map(({ title }) => [title, helpTable(rowsUnder(title))]));
}
