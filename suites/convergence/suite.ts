import { closedForm } from "../../references/closed-forms.ts";
import { BKW, MIXTURE } from "../standard-problems.ts";
import { hasReferenceRate } from "../studies/reference-rate.ts";
import { subjectsOf } from "../subjects.ts";
import type { Suite } from "../suite.ts";
import { agreementJobs, twinJobs } from "./agreement.ts";
import { momentJobs } from "./moments.ts";
import { quadratureJobs } from "./quadrature.ts";
import { timeJobs } from "./time.ts";
import { velocityJob } from "./velocity.ts";

export const suite: Suite = {
  plan(scope) {
    const exact = subjectsOf(scope, BKW).filter(({ problem }) => closedForm(problem) !== undefined);
    const mixtures = subjectsOf(scope, MIXTURE);
    const judged = mixtures.filter(({ problem }) => hasReferenceRate(problem));
    return [
      ...[...exact, ...judged].map(velocityJob),
      ...mixtures.flatMap(momentJobs),
      ...judged.flatMap(quadratureJobs),
      ...mixtures.flatMap(twinJobs),
      ...mixtures.flatMap(agreementJobs),
      ...timeJobs(scope),
    ];
  },
};
