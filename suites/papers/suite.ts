import { type Findings, type Job, notRun, reaches, type Scope, type Suite, selected } from "../suite.ts";
import { fourierDifference } from "./bobylev-rjasanow-fft-maxwell/paper.ts";
import { entropicFourier } from "./cai-fan-ying-entropic-fourier/paper.ts";
import { positiveProjection } from "./cai-lin-lin-positive-projection/paper.ts";
import { classicalSpectral } from "./classical-spectral.ts";
import { compare } from "./compare.ts";
import { exactLaws } from "./exact-laws.ts";
import type { Experiment, Outcome, Paper } from "./experiment.ts";
import { landauCollocation } from "./filbet-landau-collocation/paper.ts";
import { flows } from "./flows/paper.ts";
import { nonCutoff } from "./glangetas-jrad-non-cutoff/paper.ts";
import { quantumLandau } from "./hu-jin-yan-quantum-landau/paper.ts";
import { inelastic } from "./hu-ma-inelastic/paper.ts";
import { quantumBoltzmann } from "./hu-ying-quantum-boltzmann/paper.ts";
import { threeWay } from "./ibragimov-rjasanow-three-way/paper.ts";
import { coulombCollocation } from "./khabibrakhmanov-khazanov-coulomb-collocation/paper.ts";
import { axisymmetricLandau } from "./lemou-axisymmetric-landau/paper.ts";
import { implicitLandau } from "./lemou-mieussens-implicit-landau/paper.ts";
import { hermiteLandau } from "./li-wang-wang-hermite-landau/paper.ts";
import { mixtures } from "./mixtures-and-plasmas/paper.ts";
import { interpolatedMonteCarlo } from "./morris-dv-monte-carlo/paper.ts";
import { fastDvm } from "./mouhot-pareschi-rey-fast-dvm/paper.ts";
import { nordheim } from "./mouton-rey-boltzmann-nordheim/paper.ts";
import { mixtureShock } from "./raines-mixture-shock/paper.ts";
import { slowFlows } from "./rogozin-slow-flows/paper.ts";
import { deltaEpsilon } from "./tan-varghese-delta-epsilon/paper.ts";
import { sav } from "./zhang-shen-hu-sav/paper.ts";

export const PAPERS: readonly Paper[] = [
  classicalSpectral,
  entropicFourier,
  positiveProjection,
  fastDvm,
  inelastic,
  threeWay,
  sav,
  landauCollocation,
  hermiteLandau,
  axisymmetricLandau,
  implicitLandau,
  coulombCollocation,
  deltaEpsilon,
  interpolatedMonteCarlo,
  mixtureShock,
  mixtures,
  flows,
  slowFlows,
  quantumBoltzmann,
  nordheim,
  quantumLandau,
  fourierDifference,
  nonCutoff,
];

/** An experiment that is longer runs only if `--only` names it. */
const LONGEST_SECONDS = 4 * 3600;

export const suite: Suite = {
  plan(scope) {
    const isSelected = ({ method }: Experiment): boolean =>
      method === undefined
        ? scope.methods.length === scope.registry.methods.length
        : selected(scope).some(({ id }) => id === method);
    return [...PAPERS, exactLaws(scope)].flatMap((paper) =>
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
  // Every worker makes this plan, so a cost is worked out only when it is read.
  const { tier, cost } = experiment;
  const isTooLong = (): boolean =>
    tier === "full" && cost().seconds > LONGEST_SECONDS && !scope.only?.startsWith(about.id);
  if (!reaches(scope.tier, tier) || isTooLong()) {
    return { ...about, seconds: 0, run: () => notRun(about, cost().seconds).run() };
  }
  return {
    ...about,
    get seconds() {
      return cost().seconds;
    },
    bytes: experiment.cases.length === 0 ? undefined : () => cost().bytes,
    exclusive: experiment.isTimed,
    run: async () => findingsOf(await experiment.run(scope)),
  };
}

function findingsOf({ quantities, curves }: Outcome): Findings {
  return { measurements: quantities.map(compare), series: curves.map((curve) => ({ ...curve, topic: "papers" })) };
}
