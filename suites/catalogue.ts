import { FAMILIES, type Family, familyOfEquation } from "../core/contract/families.ts";
import type { Declaration, Method, Registry } from "../core/contract/method.ts";
import { engines } from "../core/fft/engines.ts";
import type {
  Entry,
  ExperimentsDocument,
  ListDocument,
  ModelCase,
  PaperEntry,
} from "../core/formats/types.generated.ts";
import { LAWS } from "../core/physics/equations/table.generated.ts";
import { builtIn } from "../solvers/registry.ts";
import type { Job, Suite } from "./suite.ts";

/** Each suite's code is loaded when it is run, so that listing them is quick. */
export const SUITES: readonly (Entry & { load(): Promise<{ suite: Suite }> })[] = [
  { id: "properties", title: "Each promise, on random states", load: () => import("./properties/suite.ts") },
  { id: "convergence", title: "Errors and orders under refinement", load: () => import("./convergence/suite.ts") },
  { id: "relations", title: "Exact relations and small closed forms", load: () => import("./relations/suite.ts") },
  { id: "flows", title: "Steady flows against the benchmarks of the field", load: () => import("./flows/suite.ts") },
  { id: "papers", title: "Published and independently computed numbers", load: () => import("./papers/suite.ts") },
  { id: "cost", title: "Time, memory and counted work against size", load: () => import("./cost/suite.ts") },
];

function entryOf({ id, title, citation }: Pick<Entry, "id" | "title" | "citation">): Entry {
  return { id, title, citation };
}

/** All that a report or a manual says of a method, stepper or correction. */
export function fullEntryOf(item: Declaration & Partial<Pick<Method, "models" | "sizes">>): Entry {
  const usual = item.sizes === undefined ? FAMILIES.inTime : familyOf(item.models?.[0]);
  const options = Object.entries(item.options ?? {});
  return {
    ...entryOf(item),
    family: item.family ?? usual.family,
    equation: item.equation ?? usual.equation,
    options: options.map(([name]) => name),
    meanings: Object.fromEntries(options.map(([name, { description = "" }]) => [name, String(description)])),
  };
}

/** What a report says of the papers that these jobs are from. */
export async function paperEntries(jobs: readonly Job[]): Promise<PaperEntry[]> {
  const ids = new Set(jobs.flatMap(({ id }) => (id.startsWith("papers/") ? id.split("/")[1] : [])));
  const papers = ids.size === 0 ? [] : (await import("./papers/suite.ts")).PAPERS;
  return papers.flatMap(({ id, contents }) =>
    contents && ids.has(id) ? { id, citation: contents.citation, tables: Object.values(contents.tables) } : [],
  );
}

function familyOf(model: ModelCase | undefined): Family {
  if (model?.quantum) {
    return FAMILIES.quantum;
  }
  const { equation = "boltzmann", restitution = 1 } = model ?? {};
  return LAWS[equation].hasScattering && restitution !== 1 ? FAMILIES.granular : familyOfEquation(equation);
}

/** Everything that a case or a command can name. */
export function list(registry: Registry = builtIn): ListDocument {
  return {
    format: 1,
    methods: registry.methods.map(fullEntryOf),
    steppers: registry.steppers.map(fullEntryOf),
    corrections: registry.corrections.map(fullEntryOf),
    suites: SUITES.map(entryOf),
    engines: engines.map(entryOf),
    warnings: [],
  };
}

/** The papers' experiment with this id, or else all whose ids start with it. */
export async function listExperiments(start = "papers"): Promise<ExperimentsDocument> {
  return (await import("./papers/listing.ts")).experimentsFrom(start);
}
