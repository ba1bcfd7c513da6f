/** Figures 6 and 13: how well the initial data are represented. */
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import { check, experiment, is, published, type Quantity, range, relativeDifference } from "../vocabulary.ts";
import { BI_GAUSSIAN, caseOf, figure, hybrid, KNOWN, LINE_WIDTH, PAPER, SHELL, VELOCITIES } from "./cases.ts";
import { hermite } from "./runs.ts";

function marginalError(computed: Float64Array, exact: readonly number[]): Quantity {
  const expected = is.atMost(LINE_WIDTH, "the width of a line in the paper's figure");
  return check.error("marginal", "Relative error of g", relativeDifference(computed, exact), expected);
}

const biGaussian = experiment("bi-gaussian-projection", {
  title: "Projection of the bi-Gaussian, M = 20",
  runs: hermite(caseOf(-3, BI_GAUSSIAN, hybrid(20, 0))),
  checks({ expansion, state, problem: { initial } }) {
    const line = range(121).map((j) => (j - 60) / 10);
    const plane = expansion.marginal(state, [line, line, [0]]);
    const exact = line.flatMap((x) => line.map((y) => initial.valueAt([x, y, 0])));
    const [error, known] = [relativeDifference(plane, exact), KNOWN.biGaussian.projection];
    const exactMarginal = VELOCITIES.map((x) => Math.PI * initial.valueAt([x, 0, 0]));
    return [
      check.value("error", "Relative error in the plane v3 = 0", error, is.within(5e-5, known.error, KNOWN)),
      check.value("minimum", "Least value there", Math.min(...plane), is.within(5e-8, known.minimum, KNOWN)),
      marginalError(expansion.marginal(state, [VELOCITIES]), exactMarginal),
    ];
  },
});

const MASS = is.within(1e-3, KNOWN.shell.mass, "its closed form");
const PRINTED = is.within(0.005, PAPER.shellMass, PAPER);
const BRACKET = is.excused(
  "misprint",
  "A bracket of (5.4) is misplaced: the term 2/e is not multiplied by 3 sqrt(pi).",
  MASS,
);

const shell = experiment("shell-projection", {
  title: "Projection of the Rosenbluth shell, M = 40",
  tables: [PAPER.tables.shellMass],
  runs: hermite(caseOf(-3, SHELL, hybrid(40, 0))),
  checks({ expansion, state, problem: { initial } }) {
    const { density, energy, fourthMoment } = moments(expansion, state, 3);
    const computed = expansion.marginal(state, [VELOCITIES]);
    const onRing = (v: number): number => 2 * Math.PI * v * initial.valueAt([v, 0, 0]);
    const exact = VELOCITIES.map((x) => integrate(onRing, Math.abs(x), 12));
    // With A and B, the density is a A / B^3.
    const mass = (density * KNOWN.shell.slope ** 3) / KNOWN.shell.amplitude;
    return [
      check.value("mass", "a of (5.4)", mass, MASS),
      published(check.value("printed-mass", "a of (5.4), against its printed form", mass, PRINTED, BRACKET)),
      check.value("temperature", "Temperature", (2 * energy) / (3 * density), is.within(1e-4, 1, "(5.4)")),
      check.value("fourth-moment", "M4", fourthMoment, is.within(1e-4, KNOWN.shell.initialFourthMoment, KNOWN)),
      marginalError(computed, exact),
      figure("initial marginal of the Rosenbluth shell", "v1", "g").lines(VELOCITIES, { exact, "M = 40": computed }),
    ];
  },
});

export const projectionExperiments = [biGaussian, shell];
