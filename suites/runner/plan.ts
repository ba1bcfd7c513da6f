import { choose } from "../../core/errors.ts";
import { engineNamed } from "../../core/fft/engines.ts";
import type { Selection } from "../../core/formats/types.generated.ts";
import { loadRegistry, SUITES } from "../catalogue.ts";
import { type Job, type Scope, selected, TIERS } from "../suite.ts";

/** All that decides a run's jobs, as plain data, so that each worker can plan the same ones for itself. */
export interface Order {
  readonly selection: Selection;
  readonly engine: string;
  readonly seed: number;
  readonly plugins: readonly string[];
}

export async function plan({ selection, engine, seed, plugins }: Order): Promise<{ scope: Scope; jobs: Job[] }> {
  const registry = await loadRegistry(plugins);
  const tiers = TIERS.map((id) => ({ id }));
  const named = selection.methods?.map((id) => choose("method", id, selected(registry)));
  const scope: Scope = {
    tier: choose("tier", selection.tier, tiers).id,
    engine: engineNamed(engine).id,
    seed,
    registry,
    methods: registry.methods.filter((method) => named?.includes(method) ?? true),
    steppers: registry.steppers.filter((stepper) => named?.includes(stepper) ?? true),
    corrections: registry.corrections.filter((correction) => named?.includes(correction) ?? true),
  };
  const modules = await Promise.all(selection.suites.map((id) => choose("suite", id, SUITES).load()));
  const jobs = modules.flatMap(({ suite }) => suite.plan(scope));
  return { scope, jobs: jobs.filter(({ id }) => id.startsWith(selection.only ?? "")) };
}
