import { type AnyNode, type Program, parse } from "acorn";

export function treeOf(code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" });
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

/** The node and all below it, parents first. A node that `isLeftOut` is passed over with all below it. */
export function nodesOf(root: AnyNode, isLeftOut: (node: AnyNode) => boolean = () => false): AnyNode[] {
  const nodes: AnyNode[] = [];
  const visit = (node: unknown): void => {
    if (Array.isArray(node)) {
      node.forEach(visit);
    } else if (isNode(node) && !isLeftOut(node)) {
      nodes.push(node);
      Object.values(node).forEach(visit);
    }
  };
  visit(root);
  return nodes;
}

/** Puts `text` in place of the characters from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits must not overlap. Insertions at one position keep their order, and come before a replacement there. */
export function edited(code: string, edits: readonly Edit[]): string {
  let position = 0;
  let result = "";
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}
