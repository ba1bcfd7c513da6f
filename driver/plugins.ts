/** What users add to the registry: JavaScript and TypeScript modules, and the files of outside solvers. */

import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { admitRegistry } from "../core/contract/door.ts";
import type { Declaration, Method, Registry } from "../core/contract/method.ts";
import { InputError, messageOf } from "../core/errors.ts";
import {
  isSolverFile,
  loadSolver,
  type MethodSolver,
  type OutsideSolver,
  requireMethod,
} from "../solvers/external/declaration.ts";
import { directEvaluator } from "../solvers/external/direct.ts";
import { type Evaluator, outsideMethod } from "../solvers/external/method.ts";
import { ownUnits, suiteUnits } from "../solvers/external/units.ts";
import { builtIn } from "../solvers/registry.ts";

const REQUIRED_MEMBERS: Record<keyof Registry, readonly string[]> = {
  methods: ["id", "title", "sizes", "supports", "discretise", "promises", "estimate", "prepare"],
  steppers: ["id", "title", "order", "needs", "stabilityLimit", "prepare"],
  corrections: ["id", "title", "needs", "wrap"],
};

/** The built-in registry, with what these files add. An outside solver in it is started for each evaluation. */
export function loadRegistry(plugins: readonly string[] = []): Promise<Registry> {
  return assemble(plugins, (solver) => outsideMethod(solver, ownUnits(solver), directEvaluator(solver)));
}

/** The same for the suites, which take each outside solver's Q from `evaluatorOf`. */
export function loadSuiteRegistry(
  plugins: readonly string[],
  evaluatorOf: (solver: OutsideSolver) => Evaluator,
): Promise<Registry> {
  return assemble(plugins, (solver) => outsideMethod(solver, suiteUnits(solver), evaluatorOf(solver)));
}

async function assemble(plugins: readonly string[], methodOf: (solver: MethodSolver) => Method): Promise<Registry> {
  const load = (path: string): Partial<Registry> | Promise<Partial<Registry>> =>
    isSolverFile(path) ? { methods: [methodOf(requireMethod(loadSolver(path)))] } : loadModule(path);
  const parts = [builtIn, ...(await Promise.all(plugins.map(load)))];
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

/** It exports lists by the names of the registry's, or else one method or a list of them as its default. */
async function loadModule(path: string): Promise<Partial<Registry>> {
  const exported = await importModule(resolve(path)).catch((cause) => {
    const remedy = /package 'kinbench'/.test(messageOf(cause)) ? ". Install kinbench in that file's project." : "";
    throw new InputError(`plugin: cannot load ${path}: ${messageOf(cause)}${remedy}`, { cause });
  });
  const hasLists = (value: unknown): value is Exports =>
    Object.keys(REQUIRED_MEMBERS).some((kind) => kind in Object(value));
  const single = exported.default ?? exported.method;
  const plugin: Exports = [exported, single].find(hasLists) ?? { methods: single && [single].flat() };
  const kinds = Object.entries(REQUIRED_MEMBERS).filter(([kind]) => Array.isArray(plugin[kind]));
  if (kinds.length === 0) {
    throw new InputError(
      `plugin: ${path} exports no list named methods, steppers or corrections, and no method as its default.`,
    );
  }
  for (const [kind, members] of kinds) {
    const missing = members.find((member) => (plugin[kind] as object[]).some((item) => !(member in Object(item))));
    if (missing !== undefined) {
      throw new InputError(`plugin: one of the ${kind} in ${path} has no "${missing}".`);
    }
  }
  return admitRegistry(plugin);
}

type Exports = Readonly<Record<string, unknown>>;

/** Node 20 cannot run TypeScript, so jiti strips the types. There, "kinbench" is this very copy. */
async function importModule(path: string): Promise<Exports> {
  if (!/\.[cm]?ts$/.test(path)) {
    return import(pathToFileURL(path).href);
  }
  const [{ createJiti }, kinbench] = await Promise.all([
    import("jiti"),
    import(new URL("../index.js", import.meta.url).href),
  ]);
  const options = { fsCache: false, interopDefault: false, virtualModules: { kinbench } };
  return createJiti(fileURLToPath(import.meta.url), options).import(path);
}
