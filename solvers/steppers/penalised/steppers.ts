/**
 * Asymptotic-preserving steppers for the Landau equation, classical or quantum. The step need not shrink with the Knudsen
 * number, and as that vanishes f stays within O(step^order) of its equilibrium. The second order drifts in long stiff runs.
 */

import type { Stepper } from "../../../core/contract/method.ts";
import { cellOf } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { HU_JIN_YAN } from "../../quantum/landau.ts";
import { FokkerPlanck } from "./fokker-planck.ts";
import { penalisedAdvance } from "./scheme.ts";

export const penalisedSteppers: readonly Stepper<{ beta: number }>[] = [1, 2].map((order) => ({
  id: order === 1 ? "penalised-1st" : "penalised-2nd",
  title: `A Fokker-Planck penalty, ${order === 1 ? "with Euler's step (3.4)" : "with backward differences (3.16)"}`,
  equation: String.raw`$\partial_t f = (Q(f) - \lambda P f) + \lambda P f$, where only the last term, a linear Fokker-Planck penalty, is implicit`,
  citation: HU_JIN_YAN,
  options: {
    beta: {
      type: "number",
      exclusiveMinimum: 0,
      description:
        "The factor on the strength of the Fokker-Planck penalty. Below 0.75 the scheme is unstable. Default: 1.",
    },
  },
  order,
  needs: ["diffusiveRate"],
  inFlow: "whole",
  stabilityLimit: Number.POSITIVE_INFINITY,
  prepare(operator, { beta = 1 }) {
    const { representation } = cellOf(operator);
    if (!(representation instanceof PeriodicGrid)) {
      throw new InputError("time.stepper: a penalised stepper needs a method with values on a Cartesian grid.");
    }
    return penalisedAdvance(operator, new FokkerPlanck(representation), order, beta);
  },
}));
