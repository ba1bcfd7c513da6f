/** The field's benchmarks in a slab, for every method that can solve one. docs/steady-flows.md describes them. */
import { type Job, notRun, reaches, type Suite } from "../suite.ts";
import { Entrant } from "./entrant.ts";
import { linearJobs } from "./linear.ts";
import { shockJobs, strongCouetteJobs } from "./nonlinear.ts";
import { orderJobs } from "./order.ts";

/** Of one job of a method that is not advised, by its estimate. */
const LONGEST_SECONDS = 7200;

function jobsOf(entrant: Entrant): Job[] {
  const { isAdvised, isModel, claims, model } = entrant;
  // Small drivers drown in the noise of a sampled method.
  const isSampled = claims.sampling !== undefined;
  const isFirst = isAdvised && (!isModel || model.equation === "bgk");
  const jobs = [
    ...(isSampled ? [] : linearJobs(entrant)),
    ...(isFirst ? orderJobs(entrant) : []),
    ...(!isModel && (isAdvised || isSampled) ? strongCouetteJobs(entrant, "full") : []),
    ...shockJobs(entrant, isFirst && isModel ? "standard" : "full"),
  ];
  return jobs.map((job) => (isAdvised || job.seconds <= LONGEST_SECONDS ? job : notRun(job, job.seconds)));
}

export const suite: Suite = {
  plan: (scope) =>
    Entrant.allOf(scope)
      .filter((entrant) => entrant.isAdvised || (reaches(scope.tier, "full") && entrant.canMove()))
      .flatMap(jobsOf),
};
