/** The field's benchmarks in a slab, for every method that can solve one. docs/steady-flows.md describes them. */
import { type Job, notRun, type Suite } from "../suite.ts";
import { Entrant } from "./entrant.ts";
import { linearJobs } from "./linear.ts";
import { shockJobs, strongCouetteJobs } from "./nonlinear.ts";
import { orderJobs } from "./order.ts";

/** Of one job, by its estimate. */
const LONGEST_SECONDS = 600;

function jobsOf(entrant: Entrant): Job[] {
  const { isAdvised, isModel, claims, model } = entrant;
  // Small drivers drown in the noise of a sampled method.
  const isSampled = claims.sampling !== undefined;
  const isFirst = isAdvised && (!isModel || model.equation === "bgk");
  return [
    ...(isSampled ? [] : linearJobs(entrant)),
    ...(isFirst ? orderJobs(entrant) : []),
    ...(!isModel && (isAdvised || isSampled) ? strongCouetteJobs(entrant, "full") : []),
    ...(isAdvised ? shockJobs(entrant, isFirst && isModel ? "standard" : "full") : []),
  ];
}

export const suite: Suite = {
  plan: (scope) =>
    Entrant.allOf(scope)
      .flatMap(jobsOf)
      .map((job) => (job.seconds > LONGEST_SECONDS ? notRun(job, job.seconds) : job)),
};
