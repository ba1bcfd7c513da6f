/** An outside solver as a method: values on its grid go out, and Q comes back. */

import { isDeepStrictEqual } from "node:util";
import type { Method, Outside } from "../../core/contract/method.ts";
import type { Promises } from "../../core/contract/promises.ts";
import { product } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { buildModel, type Model } from "../../core/physics/model.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { type Grid, perAxis, spacing } from "../../core/states/grid.ts";
import { resolutionError } from "../../core/states/grid-assessment.ts";
import { boxAt, type MethodSolver } from "./declaration.ts";
import type { Units } from "./units.ts";
import { WeightedGrid, type Weights } from "./weights.ts";

/** Where Q comes from. Everything here is in the solver's units. */
export interface Evaluator extends Outside {
  rate(grid: Grid, values: Float64Array): ArrayLike<number>;
}

/** With a resolution error below this, Q has at least a digit. */
const ONE_DIGIT = 0.02;

/** `usualWeights` are for a solver that names none. */
export function outsideMethod(
  solver: MethodSolver,
  units: Units,
  evaluator: Evaluator,
  usualWeights: Weights = "uniform",
): Method<object, Float64Array> {
  const {
    name,
    sizes,
    levels: { time: _time, ...levels },
  } = solver;
  const model = buildModel(units.model);
  const { gridAt, speed } = units;
  const finest = sizes[sizes.length - 1];
  const mayBeTrapezoidal =
    usualWeights === "uniform" &&
    solver.grids.every(({ box }) => box.weights === undefined && box.centring === "closed");
  return {
    id: name,
    title: "An outside solver",
    sizes,
    models: [units.model],
    outside: {
      ...evaluator,
      speed,
      trapezoidal: mayBeTrapezoidal ? outsideMethod(solver, units, evaluator, "trapezoid") : undefined,
    },

    supports(problem) {
      const other = differenceOf(problem.model, model);
      if (other !== undefined) {
        return `its file declares another model.${other}`;
      }
      return problem.space === undefined && problem.initial.scales().finest > 0 ? true : "it takes values on one grid";
    },

    discretise({ initial }, { size, grid: given = {} }) {
      const own = initial.sampled?.grid ?? gridAt(size ?? [given.points ?? finest].flat()[0]);
      const axes = (field: "points" | "halfWidth" | "centre", value = given[field]): number[] =>
        value === undefined ? [...own[field]] : perAxis(`grid.${field}`, value, model.dimension);
      const points = axes("points", size ?? given.points);
      const grid = {
        points,
        halfWidth: axes("halfWidth"),
        centre: axes("centre"),
        centring: given.centring ?? own.centring,
      };
      return { size: Math.max(...points), grid, options: {} };
    },

    promises({ initial }): Promises {
      const scales = initial.scales();
      const from = sizes.find((size) => resolutionError(gridAt(size), scales) < ONE_DIGIT) ?? finest;
      return { ...levels, accuracy: { level: levels.accuracy, from, floor: solver.truncationFloor } };
    },

    estimate: (problem, { grid }) => ({
      evaluationSeconds: 0,
      setupSeconds: 0,
      bytes: 32 * product((grid as Grid).points),
      stiffness: stiffnessOf(problem, grid as Grid),
    }),

    prepare(_, { grid }) {
      const ownGrid = units.ownGrid(grid as Grid);
      return {
        representation: new WeightedGrid(grid as Grid, boxAt(solver, ownGrid.points[0]).weights ?? usualWeights),
        rate(state, out) {
          const values = state.map((value) => units.amplitude * value);
          const answer = evaluator.rate(ownGrid, values);
          if (answer?.length !== out.length) {
            throw new Error(`${name} returned ${answer?.length ?? "no"} values for ${out.length} nodes.`);
          }
          out.set(Float64Array.from(answer, (value) => value / units.rate));
        },
      };
    },
  };
}

/** The first field in which two models differ. Functions are compared at a few points. */
function differenceOf(model: Model, other: Model): string | undefined {
  const fields = ({ angular, restitution, ...rest }: Model): Record<string, unknown> => ({
    ...rest,
    angular: angular && [0.3, 1.1, 2.9].map(angular.at),
    restitution: typeof restitution === "number" ? restitution : [0.3, 1.1, 2.9].map(restitution),
  });
  const [own, wanted] = [fields(model), fields(other)];
  const isClose = (a: unknown, b: unknown): boolean => Math.abs(Number(a) - Number(b)) <= 1e-12 * Math.abs(Number(b));
  return Object.keys(own).find((key) => !isDeepStrictEqual(own[key], wanted[key]) && !isClose(own[key], wanted[key]));
}

/** That of the diffusion on the finest mode: the collisions' at the faces of the box, or the heating's. */
function stiffnessOf({ model }: Problem, grid: Grid): number {
  const diffusion = model.heating + (LAWS[model.equation].diffusion?.(model, Math.max(...grid.halfWidth)) ?? 0);
  return model.dimension * diffusion * (Math.PI / spacing(grid, 0)) ** 2;
}
