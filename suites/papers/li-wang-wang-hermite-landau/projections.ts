/** Figures 6 and 13: how well the initial data are represented. */
import { range } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import { problemOf } from "../../../driver/setup.ts";
import {
  LI_WANG_WANG_INDEPENDENT as KNOWN,
  LI_WANG_WANG as PAPER,
} from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { linear, valueHeld } from "../quantities.ts";
import { BI_GAUSSIAN, caseOf, hybrid, LINE_WIDTH, METHOD, SHELL, setUpHermite, VELOCITIES } from "./runs.ts";

function marginalError(computed: Float64Array, exact: readonly number[]): Quantity {
  const expected = atMost(LINE_WIDTH, "the width of a line in the paper's figure");
  return {
    id: "marginal",
    kind: "error",
    title: "Relative error of g",
    value: relativeDifference(computed, exact),
    expected,
  };
}

const biGaussian: Experiment = {
  id: "bi-gaussian-projection",
  title: "Projection of the bi-Gaussian, M = 20",
  method: METHOD,
  tier: "standard",
  seconds: 0.3,
  async run(options) {
    const input = caseOf(-3, BI_GAUSSIAN, hybrid(20, 0));
    const { expansion, state } = setUpHermite(input, options);
    const { initial } = problemOf(input);
    const line = range(121).map((j) => (j - 60) / 10);
    const plane = expansion.marginal(state, [line, line, [0]]);
    const exact = line.flatMap((x) => line.map((y) => initial.valueAt([x, y, 0])));
    const { error, minimum } = KNOWN.biGaussian.projection;
    const exactMarginal = VELOCITIES.map((x) => Math.PI * initial.valueAt([x, 0, 0]));
    return [
      valueHeld(
        "error",
        "Relative error in the plane v3 = 0",
        relativeDifference(plane, exact),
        within(5e-5, error, KNOWN.source),
      ),
      valueHeld("minimum", "Least value there", Math.min(...plane), within(5e-8, minimum, KNOWN.source)),
      marginalError(expansion.marginal(state, [VELOCITIES]), exactMarginal),
    ];
  },
};

const shell: Experiment = {
  id: "shell-projection",
  title: "Projection of the Rosenbluth shell, M = 40",
  method: METHOD,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const input = caseOf(-3, SHELL, hybrid(40, 0));
    const { expansion, state } = setUpHermite(input, options);
    const { initial } = problemOf(input);
    const { density, energy, fourthMoment } = moments(expansion, state, 3);
    const computed = expansion.marginal(state, [VELOCITIES]);
    const exact = VELOCITIES.map((x) =>
      integrate((v) => 2 * Math.PI * v * initial.valueAt([v, 0, 0]), Math.abs(x), 12),
    );
    // With A and B, the density is a A / B^3.
    const mass = (density * KNOWN.shell.slope ** 3) / KNOWN.shell.amplitude;
    const printed = valueHeld(
      "printed-mass",
      "a of (5.4), against its printed form",
      mass,
      within(0.005, PAPER.shellMass, PAPER.source),
    );
    return {
      quantities: [
        valueHeld("mass", "a of (5.4)", mass, within(1e-3, KNOWN.shell.mass, "its closed form")),
        {
          ...printed,
          mayDiffer: {
            reason: "A bracket of (5.4) is misplaced: the term 2/e is not multiplied by 3 sqrt(pi).",
            heldTo: within(1e-3, KNOWN.shell.mass, "its closed form"),
          },
        },
        valueHeld("temperature", "Temperature", (2 * energy) / (3 * density), within(1e-4, 1, "(5.4)")),
        valueHeld("fourth-moment", "M4", fourthMoment, within(1e-4, KNOWN.shell.initialFourthMoment, KNOWN.source)),
        marginalError(computed, exact),
      ],
      curves: Object.entries({ exact, "M = 40": [...computed] }).map(([label, values], i) => ({
        id: `marginal-${i}`,
        figure: "Li, Wang and Wang: initial marginal of the Rosenbluth shell",
        label,
        x: linear("v1", VELOCITIES),
        y: linear("g", values),
      })),
    };
  },
};

export const projectionExperiments: readonly Experiment[] = [biGaussian, shell];
