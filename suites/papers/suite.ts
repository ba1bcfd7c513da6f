import type { Measurement } from "../../core/formats/types.generated.ts";
import { judge } from "../expectations.ts";
import { type Job, notRun, reaches, type Scope, type Suite } from "../suite.ts";
import { classicalSpectral } from "./classical-spectral.ts";
import type { Experiment, Paper, Quantity } from "./experiment.ts";

const PAPERS: readonly Paper[] = [classicalSpectral];

export const suite: Suite = {
  plan(scope) {
    const isSelected = ({ method }: Experiment): boolean =>
      method === undefined
        ? scope.methods.length === scope.registry.methods.length
        : scope.methods.some(({ id }) => id === method);
    return PAPERS.flatMap((paper) =>
      paper.experiments.filter(isSelected).map((experiment) => jobOf(scope, paper, experiment)),
    );
  },
};

function jobOf(scope: Scope, paper: Paper, experiment: Experiment): Job {
  const about = {
    id: `papers/${paper.id}/${experiment.id}`,
    subject: experiment.method ?? paper.id,
    setting: experiment.title,
  };
  if (!reaches(scope.tier, experiment.tier)) {
    return notRun(about, experiment.seconds);
  }
  return {
    ...about,
    seconds: experiment.seconds,
    run: async () => ({ measurements: (await experiment.run(scope)).map(compare) }),
  };
}

function compare({ mayDiffer, ...check }: Quantity): Measurement {
  const measurement = judge(check);
  const isExcused = measurement.status === "fail" && mayDiffer !== undefined && Number.isFinite(check.value);
  return isExcused ? { ...measurement, status: "differs", reason: mayDiffer } : measurement;
}
