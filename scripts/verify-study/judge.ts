/** A solver before the suites of `verify`, in this process. Only the times are left out. */

import type { Method } from "../../core/contract/method.ts";
import type { Measurement, Results } from "../../core/formats/types.generated.ts";
import { remember } from "../../core/lazy.ts";
import { type FunctionSolver, functionSolver } from "../../solvers/external/function.ts";
import { builtIn } from "../../solvers/registry.ts";
import { suite as convergence } from "../../suites/convergence/suite.ts";
import { suite as properties } from "../../suites/properties/suite.ts";
import type { Scope } from "../../suites/suite.ts";
import type { Rate, Scheme } from "./schemes.ts";

export type Declared = Omit<FunctionSolver, "rate" | "name">;

export function methodOf(declared: Declared, scheme: Scheme): Method {
  const rates = new Map<unknown, Rate>();
  const rate: FunctionSolver["rate"] = (f, request) => remember(rates, request.grid.points, () => scheme(request))(f);
  return functionSolver({ name: "solver", ...declared, rate });
}

export function scopeOf(method: Method): Scope {
  return {
    tier: "quick",
    engine: "wasm",
    seed: 1,
    threads: 1,
    registry: builtIn,
    methods: [method],
    steppers: [],
    corrections: [],
  };
}

/** `only` keeps the jobs whose id matches. */
export async function resultsOf(method: Method, only = /./): Promise<Results> {
  const jobs = [convergence, properties].flatMap((suite) => suite.plan(scopeOf(method)));
  const measurements: Measurement[] = [];
  for (const { id, subject, setting, run } of jobs.filter((job) => only.test(job.id))) {
    measurements.push(
      ...(await run()).measurements.map((row) => ({ ...row, id: `${id}/${row.id}`, subject, setting })),
    );
  }
  return { format: 1, measurements };
}
