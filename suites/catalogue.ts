import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../core/errors.ts";
import { engines } from "../core/fft/engines.ts";
import type { Entry, ListDocument } from "../core/formats/types.generated.ts";
import type { Declaration, Registry } from "../core/method.ts";
import { builtIn } from "../solvers/registry.ts";
import type { Suite } from "./suite.ts";

/** Each suite's code is loaded when it is run, so that listing them is quick. */
export const SUITES: readonly (Entry & { load(): Promise<{ suite: Suite }> })[] = [
  { id: "properties", title: "Each promise, on random states", load: () => import("./properties/suite.ts") },
  { id: "convergence", title: "Errors and orders under refinement", load: () => import("./convergence/suite.ts") },
  { id: "papers", title: "Published and independently computed numbers", load: () => import("./papers/suite.ts") },
  { id: "cost", title: "Time, memory and counted work against size", load: () => import("./cost/suite.ts") },
];

export function entryOf({ id, title, citation }: Omit<Entry, "options">): Entry {
  return { id, title, citation };
}

/** Everything that a case or a command can name. */
export function list(registry: Registry = builtIn): ListDocument {
  const withOptions = (item: Declaration): Entry => ({ ...entryOf(item), options: Object.keys(item.options ?? {}) });
  return {
    format: 1,
    methods: registry.methods.map(withOptions),
    steppers: registry.steppers.map(withOptions),
    corrections: registry.corrections.map(withOptions),
    suites: SUITES.map(entryOf),
    engines: engines.map(entryOf),
    warnings: [],
  };
}

/** The built-in registry, with what these JavaScript modules export as `methods`, `steppers` and `corrections`. */
export async function loadRegistry(plugins: readonly string[] = []): Promise<Registry> {
  const parts = [builtIn, ...(await Promise.all(plugins.map(loadPlugin)))];
  const registry: Registry = {
    methods: parts.flatMap((part) => part.methods ?? []),
    steppers: parts.flatMap((part) => part.steppers ?? []),
    corrections: parts.flatMap((part) => part.corrections ?? []),
  };
  const ids = Object.values(registry).flatMap((items: readonly Declaration[]) => items.map(({ id }) => id));
  const repeated = ids.find((id, i) => ids.indexOf(id) !== i);
  if (repeated !== undefined) {
    throw new InputError(`plugin: the id "${repeated}" is taken. Give it another.`);
  }
  return registry;
}

const REQUIRED_MEMBERS: Record<keyof Registry, readonly string[]> = {
  methods: ["id", "title", "sizes", "supports", "discretise", "promises", "estimate", "prepare"],
  steppers: ["id", "title", "order", "needs", "stabilityLimit", "prepare"],
  corrections: ["id", "title", "needs", "wrap"],
};

async function loadPlugin(path: string): Promise<Partial<Registry>> {
  const plugin = await import(pathToFileURL(path).href).catch((cause) => {
    throw new InputError(`plugin: cannot load ${path}: ${messageOf(cause)}`, { cause });
  });
  const kinds = Object.entries(REQUIRED_MEMBERS).filter(([kind]) => Array.isArray(plugin[kind]));
  if (kinds.length === 0) {
    throw new InputError(`plugin: ${path} exports no list named methods, steppers or corrections.`);
  }
  for (const [kind, members] of kinds) {
    const missing = members.find((member) => plugin[kind].some((item: object) => !(member in Object(item))));
    if (missing !== undefined) {
      throw new InputError(`plugin: one of the ${kind} in ${path} has no "${missing}".`);
    }
  }
  return plugin;
}
