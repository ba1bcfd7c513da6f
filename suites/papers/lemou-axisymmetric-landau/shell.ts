/** Figure 12: the shell of Rosenbluth, MacDonald and Judd on 65 x 32, with the sub-lattices of sizes 7 and 8. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { SHELL_SOLUTION as TRUE } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import { atLeast } from "../../expectations.ts";
import { SHELL } from "../../landau-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import { distanceFromEquilibrium, equilibriumTable, profile, sublattices } from "./settings.ts";

const { method } = sublattices(7, 8);
const FIGURE = "the shell, f beside the axis";

/** The midpoint rule in r errs by h^2 / 24 T = 1.1e-3 on the Maxwellian. */
const QUADRATURE = 2e-3;

/** The sub-lattices have a spacing of 0.25 and the shell a width of 0.07, so its history has one digit. */
function againstSolution(samples: readonly Sample[]): Quantity[] {
  const miss = (id: string, name: string, value: (sample: Sample) => number, known: readonly number[]): Quantity => {
    // A run that goes on beyond the table is at the equilibrium.
    const largest = maxAbs(samples.map((sample, i) => value(sample) - known[i]));
    const change = known[known.length - 1] - known[0];
    return errorBelow(id, `Largest error of ${name}, over its whole change`, largest / change, 0.1);
  };
  return [
    miss("fourth-moment", "the mean of |v|^4", (sample) => sample.fourthMoment / sample.density, TRUE.fourthMoment),
    miss("entropy", "the entropy", ({ entropy }) => entropy, TRUE.entropy),
    miss("centre", "f(0)", ({ values }) => values[0], TRUE.centre),
  ];
}

function shell(end: number, tier: Tier): Experiment {
  // The paper gives no domain.
  const input: Case = {
    ...SHELL,
    grid: { points: 65, halfWidth: 1 },
    method,
    time: { step: 0.01, end, samples: TRUE.times.filter((time) => time < end) },
    observe: { points: [[0, 0, 0]] },
  };
  return {
    id: `shell-to-${end}`,
    title: `The Rosenbluth shell to t = ${end}`,
    method: method.id,
    tier,
    seconds: 2 + 0.15 * end,
    async run(options) {
      const curves: Curve[] = [];
      const { document, setup } = solveToState(input, {
        ...options,
        onSample: ({ time }, table) => curves.push(profile(FIGURE, `t = ${time}`, table)),
      });
      const { samples } = completed(document);
      const [first, last] = [samples[0], samples[samples.length - 1]];
      const quantities = [
        ...againstSolution(samples),
        valueHeld("density", "Density", last.density, withinShare(QUADRATURE, TRUE.density, TRUE.source)),
        valueHeld("temperature", "T", last.temperature, withinShare(QUADRATURE, TRUE.temperature, TRUE.source)),
        noiseBelow("drift", "Relative drift of T", last.temperature / first.temperature - 1, 1e-12),
        { ...valueHeld("minimum", "Least f", last.minimum, atLeast(Number.MIN_VALUE, "positive")), boundOnly: true },
      ];
      if (tier !== "full") {
        return { quantities, curves: [...curves, profile(FIGURE, "Maxwellian", equilibriumTable(setup))] };
      }
      return [
        ...quantities,
        errorBelow("equilibrium", "Distance from the Maxwellian", distanceFromEquilibrium(setup), 1e-3),
        valueHeld("final-centre", "f(0)", last.values[0], withinShare(QUADRATURE, TRUE.centre[6], "the Maxwellian")),
      ];
    },
  };
}

export const shellExperiments: readonly Experiment[] = [shell(30, "standard"), shell(300, "full")];
