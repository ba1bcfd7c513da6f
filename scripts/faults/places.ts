/** The places of a module at which one operator, sign or constant can be changed, and the change at each. */
import type { AnyNode } from "acorn";
import { numericalNodes } from "./numerical.ts";
import { type Edit, treeOf } from "./syntax.ts";

/** A function that can stand in for the expression at a place, and tell whether the change would alter its value. */
export interface Probe {
  /** The code that becomes its arguments. With two, the place's operator is between them. */
  readonly start: number;
  readonly end: number;
  readonly parameters: "a" | "a, b";
  /** Expressions in the parameters. */
  readonly value: string;
  readonly differs: string;
}

export interface Place extends Edit {
  readonly original: string;
  readonly probe: Probe;
}

const SWAPS: Readonly<Record<string, string>> = {
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
  "**": "*",
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "+=": "-=",
  "-=": "+=",
  "*=": "/=",
  "/=": "*=",
};

/** A whole number grows by one, and any other by a tenth. */
function changedConstant(value: number): number {
  return Number.isSafeInteger(value) ? value + 1 : Number((1.1 * value).toPrecision(15));
}

/** Between two operands there are only brackets, comments and the operator. */
function operatorStart(code: string, left: AnyNode, right: AnyNode): number {
  return left.end + Number(code.slice(left.end, right.start).match(/^(\s|\)|\/\/.*|\/\*[\s\S]*?\*\/)*/)?.[0].length);
}

function placeAt(code: string, node: AnyNode): Place | undefined {
  const watching = ({ start, end }: AnyNode, differs: string): Probe => ({
    start,
    end,
    parameters: "a",
    value: "a",
    differs,
  });
  const place = (start: number, original: string, text: string, probe: Probe): Place => ({
    start,
    end: start + original.length,
    original,
    text,
    probe,
  });
  if (node.type === "Literal" && typeof node.value === "number") {
    return place(node.start, String(node.raw), String(changedConstant(node.value)), watching(node, "true"));
  }
  if (node.type === "UnaryExpression" && node.operator === "-") {
    return place(node.start, "-", "+", watching(node, "a !== 0"));
  }
  if ((node.type !== "BinaryExpression" && node.type !== "AssignmentExpression") || !(node.operator in SWAPS)) {
    return undefined;
  }
  const { operator, left, right } = node;
  const start = operatorStart(code, left, right);
  if (node.type === "AssignmentExpression") {
    const neutral = operator === "+=" || operator === "-=" ? 0 : 1;
    return place(start, operator, SWAPS[operator], watching(right, `a !== ${neutral}`));
  }
  const value = `a ${operator} b`;
  // A power binds tighter than the product that replaces it, so more than this one value may change.
  const differs = operator === "**" ? "true" : `(${value}) !== (a ${SWAPS[operator]} b)`;
  return place(start, operator, SWAPS[operator], { ...watching(node, differs), parameters: "a, b", value });
}

/** Outer expressions come before those within them. */
export function placesIn(code: string): Place[] {
  const nodes = numericalNodes(treeOf(code));
  // In { 2: x }, the 2 is a name.
  const keys = new Set<unknown>(nodes.map((node) => node.type === "Property" && !node.computed && node.key));
  return nodes.filter((node) => !keys.has(node)).flatMap((node) => placeAt(code, node) ?? []);
}
