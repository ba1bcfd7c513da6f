/** Finds the states that a run will ask of its outside solvers, by running their jobs on stand-in answers. */
import { remember } from "../../core/lazy.ts";
import { type Batch, recordingEvaluator } from "../../solvers/external/batches.ts";
import type { OutsideSolver } from "../../solvers/external/declaration.ts";
import { type Order, plan } from "../runner/plan.ts";
import type { Job } from "../suite.ts";

export interface Wanted {
  readonly solver: OutsideSolver;
  readonly batches: readonly Batch[];
}

/** `jobs` are those of the run. */
export async function rehearse(order: Order, jobs: readonly Job[]): Promise<Wanted[]> {
  const recorded = new Map<OutsideSolver, Map<number, Batch>>();
  const rehearsal = await plan(order, (solver) =>
    recordingEvaluator(
      solver,
      remember(recorded, solver, () => new Map()),
    ),
  );
  const names = [...recorded.keys()].map(({ name }) => name);
  const ids = new Set(jobs.map(({ id }) => id));
  for (const job of rehearsal.jobs.filter(({ id, subject }) => names.includes(subject) && ids.has(id))) {
    await job.run();
  }
  const wanted = [...recorded].map(([solver, batches]) => ({ solver, batches: [...batches.values()] }));
  return wanted.filter(({ batches }) => batches.length > 0);
}
