import type { Context } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import { angularIntegral } from "../../../core/physics/angular.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { ExactMomentModes, lowModeRelaxation, momentsAbout } from "./low-modes.ts";
import { type Face, FourierModes } from "./modes.ts";
import { sphereSum } from "./sphere-sum.ts";

export interface Scheme {
  /** The modes 0 and +-e_j follow (40)-(41), (38)-(39), or the sum like all others. */
  readonly moments: "numerical" | "exact" | "none";
  readonly face: Face;
}

export function differenceOperator(
  problem: Problem,
  grid: Grid,
  { moments, face }: Scheme,
  { engine, work }: Context,
): Operator<Float64Array> {
  const { model } = problem;
  const modes = new (moments === "exact" ? ExactMomentModes : FourierModes)(grid, face, engine);
  const { classes, products, frequencies, gain } = sphereSum(model, modes);
  const relax = moments === "none" ? undefined : lowModeRelaxation(modes);
  const stressDecay = relax === undefined ? 0 : decayPerUnitMode(problem, modes);
  const collisionRate = model.constant * angularIntegral(model.angular, 3, () => 1);
  const next = modes.create();
  return {
    representation: modes,
    rate(state, out) {
      const density = state[modes.origin];
      gain(state, out);
      for (let j = 0; j < out.length; j++) {
        out[j] -= density * frequencies[j] * state[j];
      }
      relax?.(state, 0, stressDecay * density, out);
      work.operations += products;
    },
    /** (21), with nu_k in place of the printed 4 pi, which is right only for a g whose mean is 1. */
    step(state, timeStep) {
      const density = state[modes.origin];
      gain(state, next);
      for (let j = 0; j < next.length; j++) {
        next[j] = (state[j] + timeStep * next[j]) / (1 + timeStep * density * frequencies[j]);
      }
      relax?.(state, 1, -Math.expm1(-stressDecay * density * timeStep), next);
      state.set(next);
      work.operations += products;
    },
    // Q has two digits at best, so a default step need not give more.
    meanFrequency: (state) => collisionRate * state[modes.origin],
    diagnostics: () => ({ classes, meanClassSize: grid.points[0] ** 3 / classes }),
  };
}

/** a / phi_0, where a = (3 rho / 4) int g sin^2(theta) de, (35), has the true density of the data and not the grid's. */
function decayPerUnitMode({ model, initial }: Problem, modes: FourierModes): number {
  const perDensity = 0.75 * model.constant * angularIntegral(model.angular, 3, (theta) => Math.sin(theta) ** 2);
  const onGrid = modes.project(initial)[modes.origin];
  return onGrid > 0 ? (perDensity * momentsAbout(initial, modes.grid.centre)(0, 0)) / onGrid : perDensity;
}
