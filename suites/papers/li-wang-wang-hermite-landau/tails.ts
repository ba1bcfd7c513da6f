/** The two tails, (4.10) and (4.11). The paper defines the second, and runs only the first. */
import type { Tier } from "../../../core/formats/types.generated.ts";
import { problemOf } from "../../../driver/setup.ts";
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import { LI_WANG_WANG_INDEPENDENT as KNOWN } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { noiseBelow, toItsDigits, valueHeld, withinShare } from "../quantities.ts";
import { BI_GAUSSIAN, caseOf, coefficient, historyOf, METHOD, SHELL, STEP } from "./runs.ts";

const TAILS = ["fokker-planck", "linearised"] as const;

const { sixthCoefficient } = KNOWN.biGaussian;

const sixthDegree: Experiment = {
  id: "tails",
  title: "Both tails on the bi-Gaussian, gamma = -3, M = 12, M0 = 5",
  method: METHOD,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const histories = TAILS.map((tail) =>
      historyOf(caseOf(-3, BI_GAUSSIAN, { degree: 12, quadraticDegree: 5, tail }), 1, STEP, options),
    );
    const [first, second] = histories.map(({ at }) => 2 * coefficient(at(1), "200"));
    return [
      valueHeld(
        "initial",
        "f_600(0)",
        coefficient(histories[0].at(0), "600"),
        withinShare(1e-12, 1 / 480, "the closed form"),
      ),
      ...TAILS.map((tail, i) => {
        const expected = toItsDigits(1e-4, sixthCoefficient[tail], KNOWN.source);
        return valueHeld(tail, `f_600(1) with the ${tail} tail`, coefficient(histories[i].at(1), "600"), expected);
      }),
      noiseBelow("stress", "Difference of their sigma_11(1)", first - second, 1e-14),
    ];
  },
};

const noTail: Experiment = {
  id: "no-tail",
  title: "The bi-Gaussian in the full system, gamma = -3, M = 14",
  method: METHOD,
  tier: "standard",
  seconds: 5,
  async run(options) {
    const { at } = historyOf(caseOf(-3, BI_GAUSSIAN, { degree: 14 }), 1, 0.1, options);
    return [
      valueHeld("sixth", "f_600(1)", coefficient(at(1), "600"), within(5e-6, sixthCoefficient.full, KNOWN.source)),
    ];
  },
};

/** The Fokker-Planck tail has the rates of Maxwell molecules, which are far too fast for the Coulomb kernel. */
function againstRadial(degree: number, tier: Tier, seconds: number): Experiment {
  return {
    id: `tails-shell-${degree}`,
    title: `Both tails on the Rosenbluth shell, gamma = -3, M = ${degree}, M0 = 10`,
    method: METHOD,
    tier,
    seconds,
    async run(options) {
      const inputs = TAILS.map((tail) => caseOf(-3, SHELL, { degree, quadraticDegree: 10, tail }));
      const { initial } = problemOf(inputs[0]);
      const radial = { constant: 1, initial: (speed: number) => initial.valueAt([speed, 0, 0]), largestSpeed: 8 };
      const [{ centre }] = radialSolution(radial, [1]);
      const [fokkerPlanck, linearised] = inputs.map((input) => {
        const { expansion, at } = historyOf(input, 1, 0.025, options);
        return Math.abs(expansion.valueAt(at(1), [0, 0, 0]) / centre - 1);
      });
      const title = "Relative error of f(1, 0) with the linearised tail, against the radial equation";
      const expected = atMost(fokkerPlanck, "the error with the Fokker-Planck tail");
      return [{ id: "centre", kind: "error", title, value: linearised, expected }];
    },
  };
}

export const tailExperiments: readonly Experiment[] = [
  sixthDegree,
  noTail,
  againstRadial(20, "standard", 4),
  againstRadial(40, "full", 30),
];
