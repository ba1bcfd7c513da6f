/** Figure 12: the shell of Rosenbluth, MacDonald and Judd on 65 x 32, with the sub-lattices of sizes 7 and 8. */
import { SHELL_SOLUTION as TRUE } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { SHELL } from "../../landau-problems.ts";
import type { Case, Experiment, Quantity, Reading, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, run } from "../vocabulary.ts";
import { distanceFromEquilibrium, equilibriumTable, positive, profile } from "./measures.ts";
import { sublattices } from "./settings.ts";

/** The midpoint rule in r errs by h^2 / 24 T = 1.1e-3 on the Maxwellian. */
const QUADRATURE = 2e-3;

/** The sub-lattices have a spacing of 0.25 and the shell a width of 0.07, so its history has one digit. */
function againstSolution({ history }: Solved): Quantity[] {
  const miss = (id: string, name: string, reading: Reading, known: readonly number[]): Quantity => {
    const share = maxDifference(history(reading), known) / (known[known.length - 1] - known[0]);
    return check.below(id, `Largest error of ${name}, over its whole change`, share, 0.1);
  };
  return [
    miss("fourth-moment", "the mean of |v|^4", (sample) => sample.fourthMoment / sample.density, TRUE.fourthMoment),
    miss("entropy", "the entropy", "entropy", TRUE.entropy),
    miss("centre", "f(0)", ({ values }) => values[0], TRUE.centre),
  ];
}

function shell(end: number, tier: Tier): Experiment {
  // The paper gives no domain.
  const input: Case = {
    ...SHELL,
    grid: { points: 65, halfWidth: 1 },
    method: sublattices(7, 8).method,
    time: { step: 0.01, end, samples: TRUE.times.filter((time) => time < end) },
    observe: { points: [[0, 0, 0]] },
  };
  return experiment(`shell-to-${end}`, {
    title: `The Rosenbluth shell to t = ${end}`,
    tier,
    runs: run.watch(run.solve(input), ({ time }, table) => profile("the shell", `t = ${time}`, table)),
    checks(solved) {
      const { first, last, setup, seen } = solved;
      const atEquilibrium = [
        check.below("equilibrium", "Distance from the Maxwellian", distanceFromEquilibrium(setup), 1e-3),
        check.value("final-centre", "f(0)", last.values[0], is.near(QUADRATURE, TRUE.centre[6], "the Maxwellian")),
      ];
      return [
        againstSolution(solved),
        check.value("density", "Density", last.density, is.near(QUADRATURE, TRUE.density, TRUE)),
        check.value("temperature", "T", last.temperature, is.near(QUADRATURE, TRUE.temperature, TRUE)),
        check.noise("drift", "Relative drift of T", last.temperature / first.temperature - 1, 1e-12),
        positive(last.minimum),
        tier === "full" ? atEquilibrium : [seen, profile("the shell", "Maxwellian", equilibriumTable(setup))],
      ];
    },
  });
}

export const shellExperiments = [shell(30, "standard"), shell(300, "full")];
