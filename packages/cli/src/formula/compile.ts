// Formulas as people write them, such as exp(-x^2). The tree becomes closures over the tables of an algebra, so a formula
// can reach nothing else. This folder uses no Node API.
import { NumericError } from "@x/core";
import { show } from "@x/core/internal";
import { suggestion } from "../suggestion.js";
import { type FormulaTree, parseFormula } from "./parse.js";

export type Operation<T> = (...operands: T[]) => T;

/** A kind of number, and what a formula may do with it. */
export interface Algebra<T> {
  /** Ends a sentence about something that only this algebra lacks. */
  where: string;
  number(literal: string): T;
  negate(x: T): T;
  /** `undefined` for a NaN. Numbers without an order have no conditions. */
  truth?(x: T): boolean | undefined;
  constants: Record<string, () => T>;
  operators: Record<string, Operation<T>>;
  /** A function's `length` is the number of its arguments. */
  functions: Record<string, Operation<T>>;
}

type Compiled<T> = (x: T) => T;

interface Scope<T> extends Algebra<T> {
  /** The names that the one variable may go by. */
  variables: string[];
}

/** Keeps the depth of the recursion well within the stack. */
const LONGEST = 2000;

const VARIADIC = ["hypot", "min", "max"];

const SYNONYMS: Record<string, string> = { π: "pi", infinity: "inf", "∞": "inf", ln: "log" };

/** The function that a formula describes. A formula that is malformed is an `invalid-argument`. */
export function compileFormula<T>(text: string, algebra: Algebra<T>, variables: string[]): Compiled<T> {
  if (text.length > LONGEST) {
    const message = `the formula has ${text.length} characters, past the limit of ${LONGEST}.`;
    throw new NumericError("limit-exceeded", message);
  }
  try {
    return compile(parseFormula(text), { ...algebra, variables });
  } catch (error) {
    const complaint = (error as Error).message.replace(
      /^Variable names cannot start with a number/,
      "A product needs its *",
    );
    throw new NumericError(
      "invalid-argument",
      `cannot read ${show(text)}: ${complaint}${complaint.endsWith("?") ? "" : "."}`,
    );
  }
}

function compile<T>(node: FormulaTree, scope: Scope<T>): Compiled<T> {
  const part = (child: FormulaTree): Compiled<T> => compile(child, scope);
  switch (node.type) {
    case "Literal":
      return typeof node.value === "number" ? always(scope.number(node.raw)) : refuse(`${node.raw} is not a number`);
    case "Identifier":
      return scope.variables.includes(node.name) ? (x) => x : constant(node.name, scope);
    case "UnaryExpression": {
      const [operand, { negate }] = [part(node.argument), scope];
      if (node.operator === "-") return (x) => negate(operand(x));
      return node.operator === "+" ? operand : refuse(`there is no operator ${node.operator}`);
    }
    case "BinaryExpression": {
      const operation =
        lookUp(scope.operators, node.operator) ?? refuse(`there is no operator ${node.operator}${scope.where}`);
      if (isOrdering(node) && isOrdering(node.left)) refuse("write a < x < b as a < x && x < b");
      const [left, right] = [part(node.left), part(node.right)];
      return (x) => operation(left(x), right(x));
    }
    case "ConditionalExpression": {
      const truth = scope.truth ?? refuse(`there are no conditions${scope.where}`);
      const [test, then, otherwise] = [node.test, node.consequent, node.alternate].map(part);
      return (x) => {
        const condition = test(x);
        const holds = truth(condition);
        if (holds === undefined) return condition;
        return holds ? then(x) : otherwise(x);
      };
    }
    case "CallExpression":
      return call(node.callee, node.arguments.map(part), scope);
    default:
      return refuse("it must be one formula, and a product needs its *");
  }
}

function lookUp<Value>(table: Record<string, Value>, name: string): Value | undefined {
  const key = Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name;
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

function always<T>(value: T): Compiled<T> {
  return () => value;
}

function constant<T>(name: string, { constants, functions, variables }: Scope<T>): Compiled<T> {
  const value = lookUp(constants, name.toLowerCase());
  if (value !== undefined) return always(value());
  if (lookUp(functions, name)) refuse(`${name} needs its argument in parentheses`);
  return refuse(
    `${name} is unknown. The names are ${[...variables.slice(0, 1), ...Object.keys(constants)].join(", ")}`,
  );
}

function call<T>(
  callee: { type: string; name?: string },
  operands: Compiled<T>[],
  { functions, where }: Scope<T>,
): Compiled<T> {
  if (callee.type !== "Identifier") refuse("only a function's name can stand before (, and a product needs its *");
  const [name, known] = [callee.name as string, Object.keys(functions)];
  const operation =
    lookUp(functions, name) ??
    refuse(`${name} is no function${where}.${suggestion(name, known) || ` The functions are ${known.join(", ")}`}`);
  const variadic = VARIADIC.includes(name);
  const least = variadic ? 2 : operation.length;
  if (variadic ? operands.length < least : operands.length !== least) {
    refuse(
      `${name} takes ${variadic ? "at least " : ""}${least} argument${least === 1 ? "" : "s"}, got ${operands.length}`,
    );
  }
  const [first] = operands;
  if (operands.length === 1) return (x) => operation(first(x));
  return (x) => operands.map((operand) => operand(x)).reduce((a, b) => operation(a, b));
}

function isOrdering(node: FormulaTree): boolean {
  return node.type === "BinaryExpression" && /^[<>]/.test(node.operator);
}

function refuse(complaint: string): never {
  throw new Error(complaint);
}

/** Comparisons give 1 or 0. One with a NaN gives NaN, so that a fault in a condition is not hidden. */
export function logic<T>(from: (value: number) => T, compare: (a: T, b: T) => number): Record<string, Operation<T>> {
  const zero = from(0);
  const comparison =
    (holds: (order: number) => boolean): Operation<T> =>
    (a, b) => {
      const order = compare(a, b);
      return from(Number.isNaN(order) ? order : Number(holds(order)));
    };
  return {
    "<": comparison((order) => order < 0),
    "<=": comparison((order) => order <= 0),
    ">": comparison((order) => order > 0),
    ">=": comparison((order) => order >= 0),
    "==": comparison((order) => order === 0),
    "!=": comparison((order) => order !== 0),
    "&&": (a, b) => (compare(a, zero) ? b : a),
    "||": (a, b) => (compare(a, zero) === 0 ? b : a),
  };
}
