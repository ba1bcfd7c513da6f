import type { ErrorObject } from "ajv";
import { isTypo, suggest } from "../errors.ts";
import { DECIMAL_POINT } from "./numbers.ts";

const TYPE_NAMES: Record<string, string> = {
  object: "a mapping of keys to values",
  array: "a list",
  string: "text",
  number: "a finite number",
  integer: "a whole number",
  boolean: "true or false",
};

const BOUNDS: Record<string, string> = { ">": "above", ">=": "at least", "<": "below", "<=": "at most" };

/** One sentence or two on the error that is most likely the cause: a misspelt key also makes a key go missing. */
export function explain(errors: readonly ErrorObject[], prefix: string): string {
  const error = errors.find(({ keyword }) => keyword === "additionalProperties") ?? errors[0];
  const path = `${prefix}${error.instancePath.replace(/\/(\d+)/g, "[$1]").replaceAll("/", ".")}`.replace(/^\./, "");
  const inner = (key: string): string => (path === "" ? key : `${path}.${key}`);
  const { params, parentSchema } = error;
  switch (error.keyword) {
    case "additionalProperties": {
      const key = params.additionalProperty;
      // In braces, YAML ends a value at a comma, and takes what follows for a key with no value.
      if ((error.data as Record<string, unknown>)[key] === null && /^\d/.test(key)) {
        return `${path}: a comma cuts a value in two, before "${key}". ${DECIMAL_POINT}`;
      }
      return `${inner(key)}: this key is not known. ${suggest(key, Object.keys(parentSchema?.properties))}`;
    }
    case "required": {
      const key = params.missingProperty;
      const typo = Object.keys(error.data as object).find((other) => isTypo(other, key));
      return typo === undefined
        ? `${inner(key)}: it is missing, and has no default.`
        : `${inner(typo)}: this key is not known. Did you mean "${key}"?`;
    }
    case "discriminator": {
      const kinds = parentSchema?.oneOf.map((branch: typeof params) => branch.properties[params.tag].const);
      return `${inner(params.tag)}: ${show(params.tagValue)} is not known. ${suggest(String(params.tagValue), kinds)}`;
    }
    default:
      return `${path || "the top level"}: ${show(error.data)} ${complaint(error)}`;
  }
}

function complaint({ keyword, params, data, message }: ErrorObject): string {
  if (keyword === "enum" || keyword === "const") {
    const allowed: unknown[] = params.allowedValues ?? [params.allowedValue];
    const isNumeric = typeof allowed[0] === "number";
    return `is not allowed. ${isNumeric ? `Use ${allowed.join(" or ")}.` : suggest(String(data), allowed.map(String))}`;
  }
  if (keyword === "type") {
    const types: string[] = [params.type].flat();
    const hint = typeof data === "string" && /^[+-]?\d+,\d+$/.test(data) ? ` ${DECIMAL_POINT}` : "";
    return `is not allowed. It must be ${types.map((type) => TYPE_NAMES[type] ?? type).join(", or ")}.${hint}`;
  }
  if (keyword === "minItems") {
    return `is too short. It must have at least ${params.limit} item(s).`;
  }
  if (params.comparison !== undefined) {
    return `is out of range. It must be ${BOUNDS[params.comparison]} ${params.limit}.`;
  }
  return `${message}.`;
}

function show(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
