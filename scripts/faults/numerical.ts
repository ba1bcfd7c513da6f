/**
 * The rule that says which code is numerical: all of core/, solvers/ and references/, less what is named here. It goes
 * by what the code is for, and never by whether a fault there would be caught.
 */
import type { AnyNode, Program } from "acorn";
import { nodesOf } from "./syntax.ts";

const FOLDERS = /^(core|solvers|references)\//;

/** File formats, the exchange with other programs, and tables of data. */
const OTHER_FILES = /\/(formats|external|published)\/|\.generated\.|^core\/(errors|fft\/compiler)\./;

/** Code is not numerical if its name has one of these words. */
const OTHER_WORDS = new Set(
  [
    "message warn warning warnings alarms assess assessment review",
    "check require refuse supports schema schemas",
    "estimate estimates estimated cost seconds bytes operations",
    "promises twin variants models",
  ].flatMap((line) => line.split(" ")),
);

function hasOtherWord(name: string): boolean {
  return name.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).some((word) => OTHER_WORDS.has(word.toLowerCase()));
}

/** `file` is relative to the build. */
export function isNumericalFile(file: string): boolean {
  return FOLDERS.test(file) && !OTHER_FILES.test(file) && !hasOtherWord(file);
}

/** What a node declares, assigns to or calls. */
function nameOf(node: AnyNode | null | undefined): string {
  switch (node?.type) {
    case "Identifier":
      return node.name;
    case "FunctionDeclaration":
    case "VariableDeclarator":
      return nameOf(node.id);
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      return nameOf(node.key);
    case "MemberExpression":
      return `${nameOf(node.object)}.${nameOf(node.property)}`;
    case "AssignmentExpression":
      return nameOf(node.left);
    case "CallExpression":
      return nameOf(node.callee);
    case "ExpressionStatement":
      return nameOf(node.expression);
    default:
      return "";
  }
}

function isOther(node: AnyNode): boolean {
  switch (node.type) {
    case "ThrowStatement":
    case "TemplateLiteral":
    case "ImportDeclaration":
      return true;
    case "IfStatement": {
      // An input check, or the condition of a warning.
      const last = node.consequent.type === "BlockStatement" ? node.consequent.body.at(-1) : node.consequent;
      return !node.alternate && last !== undefined && isOther(last);
    }
    case "ObjectExpression":
      // The schema of an option.
      return node.properties.some((property) => nameOf(property) === "description");
    case "Property":
      // The sizes that a method offers to the suites.
      return nameOf(node) === "sizes" || hasOtherWord(nameOf(node));
    case "VariableDeclarator":
      return nameOf(node).endsWith("SIZES") || hasOtherWord(nameOf(node));
    default:
      return hasOtherWord(nameOf(node));
  }
}

/** The nodes of a module that are numerical. A function or a constant that only serves the other code is not. */
export function numericalNodes(tree: Program): AnyNode[] {
  const exported = new Set<unknown>(
    tree.body
      .flatMap((node) => (node.type === "ExportNamedDeclaration" ? [node.declaration] : []))
      .flatMap((node): unknown[] => (node?.type === "VariableDeclaration" ? node.declarations : [node])),
  );
  const unused = new Set<AnyNode>();
  for (;;) {
    const nodes = nodesOf(tree, (node) => unused.has(node) || isOther(node));
    const mentions = new Map<string, number>();
    for (const name of nodes.filter(({ type }) => type === "Identifier").map(nameOf)) {
      mentions.set(name, (mentions.get(name) ?? 0) + 1);
    }
    const idle = nodes
      .filter(({ type }) => type === "FunctionDeclaration" || type === "VariableDeclarator")
      .filter((node) => !exported.has(node) && mentions.get(nameOf(node)) === 1);
    if (idle.length === 0) {
      return nodes;
    }
    for (const node of idle) {
      unused.add(node);
    }
  }
}
