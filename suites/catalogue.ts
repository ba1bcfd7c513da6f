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
