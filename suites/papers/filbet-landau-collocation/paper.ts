/** The paper's method and its Galerkin baseline. Here: what one evaluation costs, as ratios from one run. */
import { engineNamed } from "../../../core/fft/engines.ts";
import { timeAction } from "../../../studies/timing.ts";
import { COULOMB } from "../../landau-problems.ts";
import { type Case, check, experiment, is, paper, run } from "../vocabulary.ts";
import { COLLOCATION, GALERKIN, PAPER } from "./cases.ts";
import { exactRateExperiments } from "./exact-rates.ts";
import { maxwellianExperiments } from "./maxwellian.ts";
import { shellExperiments } from "./shell.ts";
import { twoGaussianExperiments } from "./two-gaussians.ts";

const SECONDS = 0.6;
const ADVANTAGE = is.atLeast(1, "Filbet 2020 claims an advantage, and prints no times");

function bkw(method: string, points: number, halfWidth: number): Case {
  return { model: COULOMB, initial: { kind: "bkw" }, grid: { points, halfWidth }, method };
}

const inTransforms = experiment("time-in-transforms", {
  title: "One evaluation on 32^3 points",
  runs: run.seconds(bkw(COLLOCATION, 32, 7), SECONDS),
  checks(seconds, { engine }) {
    const space = engineNamed(engine).open([64, 64, 64]);
    const lattice = space.lattice([64, 64, 64]);
    const [field, spectrum] = [lattice.field(), space.spectrum()];
    const transforms = [(): void => lattice.forward(field, spectrum), (): void => lattice.inverse(spectrum, field)];
    const cheaper = Math.min(...transforms.map((transform) => timeAction(transform, SECONDS / 2).best));
    const target = is.atMost(8, "the target; unpaired and unpruned, there are 11");
    return check.time("ratio", "Its time in transforms of 64^3 points", seconds / cheaper, target);
  },
});

/** Section 3.2: for data in a ball of radius R, Galerkin needs the half width 2R, and so twice the points. */
const againstGalerkin = [24, 48].map((points) =>
  experiment(`time-against-galerkin-${points}`, {
    title: `Collocation on ${points}^3 points against Galerkin on ${2 * points}^3, at equal spacing`,
    method: COLLOCATION,
    tier: points === 24 ? "standard" : "full",
    runs: run.timeRatio(bkw(GALERKIN, 2 * points, 14), bkw(COLLOCATION, points, 7), SECONDS),
    checks: (ratio) => check.time("ratio", "Galerkin's time over collocation's", ratio, ADVANTAGE),
  }),
);

export const landauCollocation = paper("filbet-landau-collocation", PAPER, [
  [exactRateExperiments, maxwellianExperiments, shellExperiments, twoGaussianExperiments],
  [inTransforms, againstGalerkin],
]);
