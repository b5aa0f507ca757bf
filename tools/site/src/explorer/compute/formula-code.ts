// A formula as a TypeScript function, for the user to copy. It is only ever shown.
import { type FormulaTree, parseFormula } from "@x/cli/internal";

export type Import = [module: string, name: string];

/** A piece of code, and how tightly its outermost operator binds. */
interface Piece {
  code: string;
  binding: number;
  isBoolean?: boolean;
}

/** From the loosest to the tightest. A sign shares the place of a power, so each brackets the other. */
const LEVELS = [["?"], ["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"], ["^"]];
const bindingOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));
const ATOM = LEVELS.length;

const SPELLINGS: Record<string, string> = { "^": "**", "==": "===", "!=": "!==" };
const CONSTANTS: Record<string, string> = { pi: "Math.PI", π: "Math.PI", e: "Math.E" };

const atom = (code: string): Piece => ({ code, binding: ATOM });

/** In a formula a comparison is 1 or 0. */
const numeric = (piece: Piece): Piece => (piece.isBoolean ? atom(`Number(${piece.code})`) : piece);

const bracketed = ({ code, binding }: Piece, least: number): string => (binding < least ? `(${code})` : code);

function binary(operator: string, left: Piece, right: Piece): Piece {
  const binding = bindingOf(operator);
  const isLogical = binding <= bindingOf("&&");
  const isBoolean = isLogical ? left.isBoolean && right.isBoolean : binding <= bindingOf("<");
  const [first, second] = isLogical && isBoolean ? [left, right] : [numeric(left), numeric(right)];
  const operands = [bracketed(first, operator === "^" ? ATOM : binding), bracketed(second, binding + 1)];
  return { code: operands.join(` ${SPELLINGS[operator] ?? operator} `), binding, isBoolean };
}

/** The formula must have compiled, so that every name in it is known. */
export function formulaCode(text: string, variables: string[]): { code: string; imports: Import[] } {
  const imports: Import[] = [];

  function application(name: string, operands: string): Piece {
    if (!name.endsWith("gamma")) return atom(`Math.${name === "ln" ? "log" : name}(${operands})`);
    imports.push(...["from", name, "toNumber"].map((needed): Import => ["@x/extprec", needed]));
    return atom(`toNumber(${name}(from(${operands})))`);
  }

  function print(tree: unknown): Piece {
    const node = tree as FormulaTree;
    switch (node.type) {
      case "Literal":
        return atom(String(node.value));
      case "Identifier":
        return atom(variables.includes(node.name) ? variables[0] : (CONSTANTS[node.name.toLowerCase()] ?? "Infinity"));
      case "UnaryExpression":
        return { code: node.operator + bracketed(numeric(print(node.argument)), ATOM), binding: bindingOf("^") };
      case "BinaryExpression":
        return binary(node.operator, print(node.left), print(node.right));
      case "ConditionalExpression": {
        const [then, otherwise] = [node.consequent, node.alternate].map((branch) => numeric(print(branch)).code);
        return { code: `${bracketed(print(node.test), 1)} ? ${then} : ${otherwise}`, binding: 0 };
      }
      case "CallExpression":
        return application(
          node.callee.name as string,
          node.arguments.map((operand) => numeric(print(operand)).code).join(", "),
        );
      default:
        throw new Error(`The compiler accepted a ${node.type}, which has no TypeScript here.`);
    }
  }

  return { code: `(${variables[0]}) => ${numeric(print(parseFormula(text))).code}`, imports };
}
