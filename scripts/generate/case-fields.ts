/** The fields of a case, as the manual lists them, from their schema. */
import { readFileSync } from "node:fs";

interface Node {
  readonly $ref?: string;
  readonly description?: string;
  readonly const?: string;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Node>>;
  readonly items?: Node;
  readonly oneOf?: readonly Node[];
}

export interface Field {
  readonly path: string;
  readonly choices: readonly unknown[];
  readonly description?: string;
}

export interface Part {
  readonly title: string;
  readonly description?: string;
  readonly fields: readonly Field[];
}

const schema: Node & { definitions: Record<string, Node> } = JSON.parse(
  readFileSync("schemas/case.schema.json", "utf8"),
);

/** A field that refers to a definition takes its description, and leaves its members to that part of the page. */
function fieldsOf(node: Node, prefix = ""): Field[] {
  return Object.entries((node.items ?? node).properties ?? {}).flatMap(([name, field]) => {
    const { description } = field.$ref ? schema.definitions[field.$ref.replace("#/definitions/", "")] : field;
    const own = { path: prefix + name, choices: field.enum ?? [], description };
    return name === "kind" ? [] : [own, ...fieldsOf(field, `${own.path}.`)];
  });
}

function partOf(title: string, node: Node): Part {
  const kind = node.properties?.kind?.const;
  return { title: kind ? `${title} of kind ${kind}` : title, description: node.description, fields: fieldsOf(node) };
}

const { ModelCase, InitialCase, GridCase, TimeCase, SlabCase, MeshCase, FieldLineCase, BoundaryCase } =
  schema.definitions;

export const CASE_PARTS: readonly Part[] = [
  partOf("The top level", schema),
  partOf("model", ModelCase),
  ...(InitialCase.oneOf ?? []).map((kind) => partOf("initial", kind)),
  partOf("grid", GridCase),
  partOf("time", TimeCase),
  ...[SlabCase, MeshCase, FieldLineCase].map((kind) => partOf("space", kind)),
  partOf("A boundary", BoundaryCase),
];
