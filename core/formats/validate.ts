import type { Ajv, ValidateFunction } from "ajv";
import { InputError, messageOf } from "../errors.ts";
import { lazy, lazyModule, remember } from "../lazy.ts";
import { evaluateConstant } from "./expression.ts";
import { LIMITS } from "./limits.ts";
import { explain } from "./schema-errors.ts";
import { withSubstances } from "./substances.ts";
import type { Case, Results, SolverDeclaration } from "./types.generated.ts";
import { hasUnit, inSi } from "./units.ts";

/** A JSON Schema. A field whose `type` has both "number" and "string" is real-valued, and takes an expression. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly items?: Schema;
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly { readonly if: Schema; readonly then: Schema }[];
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly [keyword: string]: unknown;
}

/** Fields whose expression may be a function of something, and not only a constant. */
const VARIABLES: readonly [field: RegExp, names: readonly string[]][] = [
  [/^model\.angular$/, ["theta"]],
  [/^model\.restitution$/, ["impactSpeed"]],
  [/^model\.frequency$/, ["density", "temperature"]],
  [/^space\.field$/, ["s"]],
  [
    /^space\.(knudsen|boundaries\.(?!\w+\.accommodation))|^initial\.(species\.[^.]+\.)?(components|density|velocity|temperature)/,
    ["x", "y", "z"],
  ],
];

const ajvModule = lazyModule<{ Ajv: typeof Ajv }>("ajv");
const ajv = lazy(() => {
  const { Ajv } = ajvModule();
  // A command checks few inputs, so compiling a schema costs more than using it.
  const hasty = { validateSchema: false, meta: false, inlineRefs: false, code: { optimize: false } };
  return new Ajv({ ...hasty, allErrors: true, verbose: true, discriminator: true, strictTypes: false });
});
const validators = new Map<object, ValidateFunction>();
const caseSchema = lazyModule<Schema>("kinbench/schemas/case.schema.json");
const solverSchema = lazyModule<Schema>("kinbench/schemas/solver.schema.json");
const resultsSchema = lazyModule<Schema>("kinbench/schemas/results.schema.json");

/** No field can be assigned, at any depth. Arrays keep their methods, so that the whole is still a `Case`. */
type Fixed<T> = T extends readonly unknown[]
  ? { [Index in keyof T]: Fixed<T[Index]> }
  : { readonly [Key in keyof T]: Fixed<T[Key]> };

declare const CHECKED: unique symbol;

/** What only `checkCase` makes. It stays inside the library: a user is given copies, which may be changed. */
export type CheckedCase = Fixed<Case> & { readonly [CHECKED]: true };

const checkedCases = new WeakSet<object>();

/** A copy of a valid case, with its constant expressions replaced by their values. Such a copy is not checked again. */
export function checkCase(input: unknown): CheckedCase {
  if (checkedCases.has(input as object)) {
    return input as CheckedCase;
  }
  requireBounded(input);
  const checked = Object.freeze(check(withSubstances(input), caseSchema(), caseSchema(), "")) as CheckedCase;
  checkedCases.add(checked);
  return checked;
}

/** The solver's schema with the case's definition of a model in place of the reference to it. */
const wholeSolverSchema = lazy((): Schema => {
  const { properties, ...rest } = solverSchema();
  return { ...rest, properties: { ...properties, model: caseSchema().definitions?.ModelCase ?? {} } };
});

/** The same for the declaration of an outside solver. */
export function checkSolver(input: unknown): SolverDeclaration {
  requireBounded(input);
  return check(input, wholeSolverSchema(), solverSchema(), "") as SolverDeclaration;
}

/** Aliases and objects may share their parts, or hold themselves, and so stand for far more than they take. */
function requireBounded(input: unknown): void {
  let count = 0;
  const visit = (value: unknown, depth: number): void => {
    if (depth > LIMITS.caseDepth) {
      throw new InputError(`The input is nested more than ${LIMITS.caseDepth} levels deep, which is the limit.`);
    }
    if (++count > LIMITS.caseValues) {
      throw new InputError(`The input has more than ${LIMITS.caseValues} values, which is the limit.`);
    }
    for (const item of typeof value === "object" && value !== null ? Object.values(value) : []) {
      visit(item, depth + 1);
    }
  };
  visit(input, 0);
}

export function checkResults(input: unknown): Results {
  return check(input, resultsSchema(), resultsSchema(), "") as Results;
}

/** The same for the options of a method, stepper or correction, which stand under `field` in the case. */
export function checkOptions(field: string, options: object, properties: Schema["properties"] = {}): object {
  return check(options, { type: "object", additionalProperties: false, properties }, properties, field) as object;
}

function check(input: unknown, schema: Schema, cacheKey: object, field: string): unknown {
  const isSi = schema.properties?.units !== undefined && (input as Case | null)?.units === "si";
  const value = evaluateExpressions(input, schema, { root: schema, isSi }, field);
  const validate = remember(validators, cacheKey, () => ajv().compile(schema));
  if (!validate(value)) {
    throw new InputError(explain(validate.errors ?? [], field));
  }
  return value;
}

function evaluateReal(field: string, text: string, isSi: boolean): number | string {
  const variables = VARIABLES.find(([pattern]) => pattern.test(field))?.[1];
  const plain = isSi ? inSi(field, text, variables) : text;
  try {
    return typeof plain === "number" ? plain : (evaluateConstant(field, plain, variables) ?? plain);
  } catch (cause) {
    if (!isSi && hasUnit(text, variables)) {
      throw new InputError(`${messageOf(cause)} For a value with a unit, add "units: si" to the case.`, { cause });
    }
    throw cause;
  }
}

interface Reading {
  readonly root: Schema;
  readonly isSi: boolean;
}

function evaluateExpressions(value: unknown, given: Schema | undefined, reading: Reading, field: string): unknown {
  const { root, isSi } = reading;
  const schema = dereferenced(given, root);
  if (typeof value === "string" && schema?.type?.includes("number") && schema.type.includes("string")) {
    return evaluateReal(field, value, isSi);
  }
  if (Array.isArray(value)) {
    return value.map((item, i) => evaluateExpressions(item, schema?.items, reading, `${field}[${i}]`));
  }
  if (schema === undefined || typeof value !== "object" || value === null) {
    return value;
  }
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  const isOwn = (branch: Schema): boolean => branch.properties?.kind?.const === (value as { kind?: unknown }).kind;
  const conditional = dereferenced(schema.allOf?.find((clause) => isOwn(clause.if))?.then, root);
  const branches = [schema, schema.oneOf?.find(isOwn), ...(schema.oneOf ?? []), conditional];
  const entries = present.map(([key, item]) => {
    const ofAny = typeof schema.additionalProperties === "object" ? (schema.additionalProperties as Schema) : undefined;
    const inner = branches.find((branch) => branch?.properties?.[key])?.properties?.[key] ?? ofAny;
    return [key, evaluateExpressions(item, inner, reading, field === "" ? key : `${field}.${key}`)];
  });
  return Object.fromEntries(entries);
}

function dereferenced(schema: Schema | undefined, root: Schema): Schema | undefined {
  return schema?.$ref === undefined ? schema : root.definitions?.[schema.$ref.replace("#/definitions/", "")];
}
