/** The two Coulomb relaxations that several papers, and the comparison of all methods, solve. */
import type { Case, ModelCase } from "../core/formats/types.generated.ts";
import { lazy } from "../core/lazy.ts";
import { problemOf } from "../driver/problem.ts";
import type { RadialProblem } from "../references/landau/radial-solver.ts";

export const COULOMB: ModelCase = { equation: "landau", dimension: 3, constant: 1, gamma: -3 };

/** The shell of Rosenbluth, MacDonald and Judd. It is not normalised: its density sets the time scale. */
export const SHELL: Case = { model: COULOMB, initial: { kind: "expression", f: "0.01 exp(-10 (v / 0.3 - 1)^2)" } };

export const radialShell = lazy((): RadialProblem => {
  const { initial } = problemOf(SHELL);
  return { constant: 1, initial: (speed) => initial.valueAt([speed, 0, 0]), largestSpeed: 1.3 };
});

/** Lemou's two Maxwellians, in their rest frame. */
export const TWO_BEAMS: Case = {
  model: COULOMB,
  initial: {
    kind: "maxwellians",
    components: [1, -1].map((speed) => ({ density: 2.5, velocity: [0, 0, speed], temperature: 0.2025 })),
  },
};
