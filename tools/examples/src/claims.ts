// A comment claims a value for its statement if it opens with one, as in `zeta(2); // 1.6449…`, or ends with `= ` and one.
// A value is a number, such as 0.25, 1/3, -π/2 or √5, a string, a boolean, or an array or an object of values.
import ts from "typescript";

/** A whole number or a formula is meant as the exact answer, and the computed one may miss it by its tolerance. */
const EXACT_TOLERANCE = 1e-9;

type Claim = { number: number; tolerance: number } | { literal: unknown } | { parts: Record<string, Claim> };

const DECIMAL = /^(-?\d+(?:\.(\d+))?)…?(?:e([+-]?\d+))?/;
const FORMULA = /^(-?)(\d*)(π|√\d+|e\b)?(?:\/(\d+))?/;

/** Reads values off the front of a text. */
class Reader {
  rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  value(): Claim | undefined {
    if (this.take(/^\[/)) return this.parts(/^/, /^\]/);
    if (this.take(/^\{ /)) return this.parts(/^(\w+): /, /^ \}/);
    const literal = this.take(/^(?:true|false|"[^"]*")/);
    return literal ? { literal: JSON.parse(literal[0]) } : this.number();
  }

  private parts(label: RegExp, close: RegExp): Claim | undefined {
    const parts: Record<string, Claim> = {};
    let length = 0;
    do {
      const [name, part] = [this.take(label)?.[1] ?? length++, this.value()];
      if (part === undefined) return undefined;
      parts[name] = part;
    } while (this.take(/^, /));
    if (length > 0) parts.length = { literal: length };
    return this.take(close) ? { parts } : undefined;
  }

  /** The last digit of a decimal may be rounded or cut. */
  private number(): Claim | undefined {
    const [, digits, decimals, exponent] = DECIMAL.exec(this.rest) ?? [];
    if (decimals !== undefined || exponent !== undefined) {
      this.take(DECIMAL);
      const tolerance = Number(`1e${Number(exponent ?? 0) - (decimals?.length ?? 0)}`);
      return { number: Number(`${digits}e${exponent ?? 0}`), tolerance };
    }
    const [, sign, factor, constant, divisor = 1] = this.take(FORMULA) as RegExpExecArray;
    if (!factor && !constant) return undefined;
    const unit = constant ? ({ π: Math.PI, e: Math.E }[constant] ?? Math.sqrt(Number(constant.slice(1)))) : 1;
    const number = (Number(`${sign}${factor || 1}`) * unit) / Number(divisor);
    return { number, tolerance: EXACT_TOLERANCE * Math.max(1, Math.abs(number)) };
  }
}

export function claimIn(comment: string): Claim | undefined {
  const read = (text: string, end: RegExp): Claim | undefined => {
    const reader = new Reader(text);
    const claim = reader.value();
    return reader.take(end) ? claim : undefined;
  };
  return read(comment, /^(?:$|[,:;]|\.(?!\d))/) ?? read(comment.split(" = ").at(-1) as string, /^$/);
}

/** Runs inside the example. An object may have more fields than are claimed. */
const CHECK = `function checkClaim(value, claim, place) {
  if (claim.parts) return Object.entries(claim.parts).forEach(([name, part]) => checkClaim(value?.[name], part, place));
  const holds = "literal" in claim ? value === claim.literal : Math.abs(Number(value?.hi ?? value) - claim.number) <= claim.tolerance;
  if (!holds) throw new Error(place + ": the comment says " + (claim.literal ?? claim.number) + ", and the value is " + value);
}`;

/** The code with a check around each statement that has a claim. */
export function withClaimsChecked(code: string, placeOf: (line: number) => string): string {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest);
  const checked = source.statements.map((statement) => {
    const claim = claimIn(/^[ \t]*\/\/ (.*)/.exec(code.slice(statement.end))?.[1] ?? "");
    if (!claim || !ts.isExpressionStatement(statement)) return statement.getFullText(source);
    const place = placeOf(source.getLineAndCharacterOfPosition(statement.end).line);
    return `\ncheckClaim((${statement.expression.getText(source)}), ...${JSON.stringify([claim, place])});`;
  });
  return `${checked.join("")}\n${CHECK}\n`;
}
