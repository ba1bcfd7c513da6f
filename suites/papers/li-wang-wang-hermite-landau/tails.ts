/** The two tails, (4.10) and (4.11). The paper defines the second, and runs only the first. */
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import { check, type Experiment, experiment, is, problemOf, type Tier } from "../vocabulary.ts";
import { BI_GAUSSIAN, caseOf, KNOWN, SHELL } from "./cases.ts";
import { coefficient, historyOf } from "./runs.ts";

const TAILS = ["fokker-planck", "linearised"] as const;
const { sixthCoefficient } = KNOWN.biGaussian;

const sixthDegree = experiment("tails", {
  title: "Both tails on the bi-Gaussian, gamma = -3, M = 12, M0 = 5",
  runs: TAILS.map((tail) => historyOf(caseOf(-3, BI_GAUSSIAN, { degree: 12, quadraticDegree: 5, tail }), 1)),
  checks(histories) {
    const [first, second] = histories.map(({ at }) => 2 * coefficient(at(1), "200"));
    const sixth = (i: number, time: number): number => coefficient(histories[i].at(time), "600");
    const known = TAILS.map((tail) => is.toItsDigits(1e-4, sixthCoefficient[tail], KNOWN));
    return [
      check.value("initial", "f_600(0)", sixth(0, 0), is.near(1e-12, 1 / 480, "the closed form")),
      TAILS.map((tail, i) => check.value(tail, `f_600(1) with the ${tail} tail`, sixth(i, 1), known[i])),
      check.noise("stress", "Difference of their sigma_11(1)", first - second, 1e-14),
    ];
  },
});

const noTail = experiment("no-tail", {
  title: "The bi-Gaussian in the full system, gamma = -3, M = 14",
  runs: historyOf(caseOf(-3, BI_GAUSSIAN, { degree: 14 }), 1, 0.1).map(({ at }) => coefficient(at(1), "600")),
  checks: (sixth) => check.value("sixth", "f_600(1)", sixth, is.within(5e-6, sixthCoefficient.full, KNOWN)),
});

/** The Fokker-Planck tail has the rates of Maxwell molecules, which are far too fast for the Coulomb kernel. */
function againstRadial(degree: number, tier?: Tier): Experiment {
  const inputs = TAILS.map((tail) => caseOf(-3, SHELL, { degree, quadraticDegree: 10, tail }));
  return experiment(`tails-shell-${degree}`, {
    title: `Both tails on the Rosenbluth shell, gamma = -3, M = ${degree}, M0 = 10`,
    tier,
    runs: inputs.map((input) => historyOf(input, 1, 0.025)),
    checks(histories) {
      const { initial } = problemOf(inputs[0]);
      const radial = { constant: 1, initial: (speed: number) => initial.valueAt([speed, 0, 0]), largestSpeed: 8 };
      const [{ centre }] = radialSolution(radial, [1]);
      const errors = histories.map(({ expansion, at }) => Math.abs(expansion.valueAt(at(1), [0, 0, 0]) / centre - 1));
      const title = "Relative error of f(1, 0) with the linearised tail, against the radial equation";
      return check.error("centre", title, errors[1], is.atMost(errors[0], "the error with the Fokker-Planck tail"));
    },
  });
}

export const tailExperiments = [sixthDegree, noTail, againstRadial(20), againstRadial(40, "full")];
