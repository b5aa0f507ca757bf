// npm run check:sweep [-- WORD...]. Calls every public function with bad input, or those whose names hold a word.
import { isExempt, RIGHT_ANSWERS } from "./exceptions.js";
import { answerOf, faultOf } from "./judge.js";
import { type Call, callsOf, recordExamples, strayCallees } from "./record.js";
import { recordSamples } from "./samples/index.js";
import { spoilCall, surplusCalls } from "./spoil.js";
import { type PublicFunction, readSurface } from "./surface.js";

const words = process.argv.slice(2);
const { functions, modules } = await readSurface();
const titleOf = ({ specifier, name }: PublicFunction): string => `${specifier} ${name}`;
const chosen = functions.filter(
  (subject) => !isExempt(subject) && (words.length === 0 || words.some((word) => titleOf(subject).includes(word))),
);
const usedExceptions = new Set<RegExp>();
let callCount = 0;

async function faultsOfCall(subject: PublicFunction, { callee, args }: Call): Promise<string[]> {
  const valid = await answerOf(callee, args);
  if (valid.some(Number.isNaN)) return ["its sample call answers NaN"];
  const { parameters } = subject;
  const faults: string[] = [];
  for (const spoilt of [...spoilCall(args, parameters), ...surplusCalls(args, parameters.length)]) {
    callCount++;
    const fault = await faultOf(callee, spoilt, valid);
    if (fault === undefined) continue;
    const finding = `${spoilt.place} = ${spoilt.change} ${fault}`;
    const exception = RIGHT_ANSWERS.find((pattern) => pattern.test(`${titleOf(subject)}: ${finding}`));
    if (exception) usedExceptions.add(exception);
    else faults.push(finding);
  }
  return faults;
}

async function faultsOf(subject: PublicFunction): Promise<string[]> {
  try {
    if (callsOf(subject).length === 0) await recordExamples(subject, modules);
    const calls = callsOf(subject);
    if (calls.length === 0) return ["has no sample call. Call it in an @example of its doc comment."];
    const faults: string[] = [];
    for (const call of calls) faults.push(...(await faultsOfCall(subject, call)));
    return [...new Set(faults)];
  } catch (error) {
    return [`its sample call is not valid: ${error}`];
  }
}

function fail(message: string): void {
  console.log(`FAILED  ${message}`);
  process.exitCode = 1;
}

await recordSamples();
for (const name of strayCallees(functions)) fail(`a sample calls ${name}, which is not a public function`);
for (const subject of chosen) {
  for (const fault of await faultsOf(subject)) fail(`${titleOf(subject)}: ${fault}`);
}
if (chosen.length === 0) fail(`No public function matches ${words.join(" or ")}.`);
if (words.length === 0) {
  for (const pattern of RIGHT_ANSWERS) if (!usedExceptions.has(pattern)) fail(`the exception ${pattern} is not needed`);
}
if (!process.exitCode) console.log(`ok  ${chosen.length} public functions, in ${callCount} spoilt calls`);
