/** Arithmetic in case files. mathjs parses it; only the names listed here have a meaning, so it can do nothing else. */
import type * as MathJs from "mathjs";
import { InputError, messageOf, nearest } from "../errors.ts";
import { lazyModule } from "../lazy.ts";
import { LIMITS } from "./limits.ts";
import { DECIMAL_POINT } from "./numbers.ts";

/** The single-file build loads four times as fast as the package's entry point. */
export const mathjs = lazyModule<typeof MathJs>("mathjs/lib/browser/math.js");

/** A compiled expression. It takes the values of its variables, in the order in which they were named. */
export type Expression = (values: ArrayLike<number>) => number;

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

const UNARY = new Map<string, (x: number) => number>([
  ...(["abs", "sqrt", "cbrt", "exp", "log", "log10", "sign"] as const).map((name) => [name, Math[name]] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan"] as const).map((name) => [name, Math[name]] as const),
  ...(["sinh", "cosh", "tanh"] as const).map((name) => [name, Math[name]] as const),
  ["ln", Math.log],
  ["erf", (x) => mathjs().erf(x)],
  ["gamma", (x) => mathjs().gamma(x)],
  ["-", (x) => -x],
  ["+", (x) => x],
  ["not", (x) => Number(!x)],
]);

const BINARY = new Map<string, (x: number, y: number) => number>([
  ...(["min", "max", "pow", "atan2"] as const).map((name) => [name, Math[name]] as const),
  ["+", (x, y) => x + y],
  ["-", (x, y) => x - y],
  ["*", (x, y) => x * y],
  ["/", (x, y) => x / y],
  ["^", (x, y) => (y === 2 ? x * x : x ** y)],
  ["<", (x, y) => Number(x < y)],
  ["<=", (x, y) => Number(x <= y)],
  [">", (x, y) => Number(x > y)],
  [">=", (x, y) => Number(x >= y)],
  ["and", (x, y) => Number(Boolean(x && y))],
  ["or", (x, y) => Number(Boolean(x || y))],
]);

/** A number with an exponent, which may have been typed with spaces. */
const EXPONENT = /(?<![\w.])(?:\d+(?:\.\d*)?|\.\d+) ?[ed] ?[+-]? ?\d+(?![\d.])/gi;

/** What other languages allow, and what to say when an expression that has it cannot be read. */
const HABITS: readonly [habit: RegExp, hint: string][] = [
  [/\*\*/, "Write powers with ^."],
  [/\([^)]*$/, "A bracket is not closed. In YAML's braces, quote an expression that has a comma."],
  [/^[^(]*\d,\d/, DECIMAL_POINT],
];

/** `field` names the expression's place in error messages. */
export function compileExpression(field: string, text: string, variables: readonly string[]): Expression {
  requireBounded(field, text);
  try {
    return compileNode(mathjs().parse(spelledPlainly(text)), variables);
  } catch (cause) {
    const reason = cause instanceof RangeError ? "It has too many operators in a row." : messageOf(cause);
    const line = oneLine(text);
    const [, hint = reason] = HABITS.find(([habit]) => habit.test(line)) ?? [];
    const shown = line.length > 200 ? `${line.slice(0, 200)}...` : line;
    throw new InputError(`${field}: cannot read "${shown}". ${hint}`, { cause });
  }
}

/** To mathjs a line end starts a new statement, and a YAML block ends with one. */
function oneLine(text: string): string {
  return text.replace(/#.*/g, "").replace(/\s+/g, " ").trim();
}

/** With Fortran's numbers, such as 1.0D-3 and 0.5_dp, and a typeset minus sign, as mathjs spells them. */
function spelledPlainly(text: string): string {
  const line = oneLine(text).replaceAll("\u2212", "-");
  const broken = line.match(EXPONENT)?.find((number) => number.includes(" ") && !/ e [+-] /.test(number));
  if (broken !== undefined) {
    const remedy = `Write ${broken.replaceAll(" ", "")} for a power of ten, or put * before Euler's number e.`;
    throw new Error(`The number "${broken}" has a space in it. ${remedy}`);
  }
  return line.replace(EXPONENT, (number) => number.replace(/d/i, "e")).replace(/(?<=[\d.])_(?:[dsw]p|real64|8)\b/g, "");
}

/** The names of variables, constants and functions in an expression. */
export function namesIn(text: string): string[] {
  return oneLine(text).match(/[A-Za-z_]\w*/g) ?? [];
}

function requireBounded(field: string, text: string): void {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`${field}: it has ${text.length} characters, and the limit is ${LIMITS.expressionLength}.`);
  }
  let depth = 0;
  for (const character of text) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth > LIMITS.expressionDepth) {
      throw new InputError(`${field}: its brackets are nested more than ${LIMITS.expressionDepth} deep, the limit.`);
    }
  }
}

/** The value of a constant expression; or undefined, if it uses one of `variables`. */
export function evaluateConstant(field: string, text: string, variables: readonly string[] = []): number | undefined {
  const expression = compileExpression(field, text, variables);
  if (namesIn(text).some((name) => variables.includes(name))) {
    return undefined;
  }
  const value = expression([]);
  if (!Number.isFinite(value)) {
    throw new InputError(`${field}: "${text}" is ${value}. It must be a finite number.`);
  }
  return value;
}

function compileNode(node: MathJs.MathNode, variables: readonly string[]): Expression {
  const math = mathjs();
  const compile = (child: MathJs.MathNode): Expression => compileNode(child, variables);
  if (math.isConstantNode(node) && typeof node.value === "number") {
    const value = node.value;
    return () => value;
  }
  if (math.isSymbolNode(node)) {
    return compileName(node.name, variables);
  }
  if (math.isParenthesisNode(node)) {
    return compile(node.content);
  }
  if (math.isOperatorNode(node)) {
    requireClearDivisor(node.op, node.args[1]);
    return compileCall(node.op, node.args.map(compile), variables);
  }
  if (math.isFunctionNode(node) && math.isSymbolNode(node.fn)) {
    return compileCall(node.fn.name, node.args.map(compile), variables);
  }
  if (math.isConditionalNode(node)) {
    const [condition, ifTrue, ifFalse] = [node.condition, node.trueExpr, node.falseExpr].map(compile);
    return (values) => (condition(values) ? ifTrue(values) : ifFalse(values));
  }
  throw new Error("Only numbers, names, arithmetic, comparisons and `a ? b : c` are allowed.");
}

/** mathjs divides by all of a juxtaposition, which suits `x / 2T` but would turn `1 / (2 pi) exp(x)` upside down. */
function requireClearDivisor(op: string, divisor?: MathJs.MathNode): void {
  const math = mathjs();
  if (op !== "/" || !math.isOperatorNode(divisor) || !divisor.implicit) {
    return;
  }
  const [first, last] = divisor.args;
  if (!(math.isConstantNode(first) && math.isSymbolNode(last))) {
    throw new Error(`Is "${last}" part of the divisor? Put the whole divisor in brackets, or write * before it.`);
  }
}

function compileName(name: string, variables: readonly string[]): Expression {
  const index = variables.indexOf(name);
  if (index >= 0) {
    return (values) => values[index];
  }
  const value = CONSTANTS.get(name);
  if (value === undefined) {
    const names = [...variables, ...CONSTANTS.keys()];
    throw new Error(`"${name}" is not known. Did you mean "${nearest(name, names)}"? Names: ${names.join(", ")}.`);
  }
  return () => value;
}

function compileCall(name: string, operands: readonly Expression[], variables: readonly string[]): Expression {
  const [x, y] = operands;
  const unary = operands.length === 1 && UNARY.get(name);
  const binary = operands.length === 2 && BINARY.get(name);
  if (unary) {
    return (values) => unary(x(values));
  }
  if (binary) {
    return (values) => binary(x(values), y(values));
  }
  if (operands.length > 2 && (name === "min" || name === "max")) {
    return compileCall(name, [x, compileCall(name, operands.slice(1), variables)], variables);
  }
  if (variables.includes(name) || CONSTANTS.has(name)) {
    throw new Error(`"${name}" is not a function. To multiply, write "${name} * (...)".`);
  }
  const closest = nearest(name, [...UNARY.keys(), ...BINARY.keys()]);
  if (closest === name) {
    throw new Error(`"${name}" does not take ${operands.length} argument(s).`);
  }
  throw new Error(`"${name}" is not a known function or operator. Did you mean "${closest}"?`);
}
