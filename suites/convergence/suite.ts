import { closedForm } from "../../references/closed-forms.ts";
import { hasReferenceRate } from "../../studies/reference-rate.ts";
import { mixtureConvergenceJobs } from "../mixtures/convergence.ts";
import { BKW, MIXTURE } from "../standard-problems.ts";
import { subjectsOf } from "../subjects.ts";
import type { Job, Scope, Suite } from "../suite.ts";
import { sweepJobs } from "../sweep/job.ts";
import { agreementJobs, twinJobs } from "./agreement.ts";
import { onBeams } from "./beams.ts";
import { momentJobs } from "./moments.ts";
import { quadratureJobs } from "./quadrature.ts";
import { samplingJobs } from "./sampling.ts";
import { secondJudgeJobs } from "./second-judge.ts";
import { snapshotJobs } from "./snapshot.ts";
import { timeJobs } from "./time.ts";
import { transportJobs } from "./transport-coefficients.ts";
import { velocityJob } from "./velocity.ts";

function velocityJobs(scope: Scope): Job[] {
  const exact = subjectsOf(scope, BKW).filter(({ problem }) => closedForm(problem) !== undefined);
  const judged = subjectsOf(scope, MIXTURE).filter(({ problem }) => hasReferenceRate(problem));
  const beams = judged.filter(({ treatment }) => treatment.hasFixedBox).map(onBeams);
  return [...beams, ...exact, ...judged].filter(({ promises }) => promises.sampling === undefined).map(velocityJob);
}

export const suite: Suite = {
  plan(scope) {
    const mixtures = subjectsOf(scope, MIXTURE);
    return [
      ...velocityJobs(scope),
      ...mixtures.flatMap(momentJobs),
      ...mixtures.flatMap(samplingJobs),
      ...mixtures.filter(({ problem }) => hasReferenceRate(problem)).flatMap(quadratureJobs),
      ...mixtures.flatMap(twinJobs),
      ...mixtures.flatMap(agreementJobs),
      ...mixtures.flatMap(secondJudgeJobs),
      ...mixtureConvergenceJobs(scope),
      ...snapshotJobs(scope),
      ...timeJobs(scope),
      ...transportJobs(scope),
      ...sweepJobs(scope),
    ];
  },
  planPeers: velocityJobs,
};
