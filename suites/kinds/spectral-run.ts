/** The solution for a shape by a built-in spectral method, at any time. */
import type { Method } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { rateOf } from "../../core/contract/operator.ts";
import { claimsOf } from "../../core/contract/promises.ts";
import { lazy } from "../../core/lazy.ts";
import { addMultiple } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import type { Grid } from "../../core/states/grid.ts";
import type { Configuration } from "../../driver/configuration.ts";
import { prepare } from "../../driver/setup.ts";
import { advisedFor, builtIn } from "../../solvers/registry.ts";
import { isForClassicalGases } from "../standard-problems.ts";
import type { Scope } from "../suite.ts";
import type { Shape } from "./gases.ts";
import { meansOf } from "./observables.ts";

export interface Solution {
  readonly grid: Grid;
  valuesAt(time: number): Float64Array;
  /** Those of `meansOf`. */
  meansAt(time: number): Float64Array;
}

/** Of RK4 on f' = -lambda f, with a margin. */
const STABLE = 2.5;

/** Those that can serve as a reference, best first. */
export function spectralMethods(problem: Problem): Method[] {
  return advisedFor(problem)
    .flatMap((id) => builtIn.methods.filter((method) => method.id === id))
    .filter((method) => method.sizeOption === undefined && isForClassicalGases(method))
    .filter((method) => method.supports(problem) === true)
    .filter((method) => {
      const { options } = method.discretise(problem, { options: {} });
      return claimsOf(method.promises(problem, options)).accuracy.level === "spectral" && method.stepper === undefined;
    });
}

function substepsOf({ problem, method, discretisation }: Configuration, interval: number): number {
  return Math.ceil((interval * (method.estimate(problem, discretisation).stiffness ?? 0)) / STABLE) || 1;
}

/** Estimated, for `spectralRun` up to a time. */
export function runSeconds(configuration: Configuration, interval: number, end: number): number {
  const { problem, method, discretisation } = configuration;
  const { setupSeconds, evaluationSeconds } = method.estimate(problem, discretisation);
  const steps = interval === 0 ? 0 : Math.ceil(end / interval) * substepsOf(configuration, interval);
  return setupSeconds + (1 + 4 * steps) * evaluationSeconds;
}

/**
 * Steps by RK4 as far as it is asked, keeps f and Q at each multiple of `interval`, and takes Hermite's cubic between
 * them. With the interval 0 it is only the tangent, f + t Q(f), of the initial data.
 */
export function spectralRun(shape: Shape, configuration: Configuration, interval: number, scope: Scope): Solution {
  const operator = prepare(configuration, scope) as Operator<Float64Array>;
  const { representation } = operator;
  const knotOf = (state: Float64Array) => {
    const values = [state, rateOf(operator, state)];
    const { nodes, weights } = representation.tabulate(state);
    const weighted = (each: Float64Array): Float64Array => each.map((value, j) => value * weights[j]);
    return { values: () => values, means: lazy(() => values.map((each) => meansOf(shape, nodes, weighted(each)))) };
  };
  const knots = [knotOf(representation.project(shape.problem.initial))];
  const substeps = substepsOf(configuration, interval);

  function at(time: number, part: "values" | "means"): Float64Array {
    if (interval === 0 || time === 0) {
      return combined([1, time], knots[0][part]());
    }
    const index = Math.ceil(time / interval);
    while (knots.length <= index) {
      let [state, slope] = knots[knots.length - 1].values();
      for (let i = 0; i < substeps; i++) {
        state = rungeKutta(operator, state, i === 0 ? slope : rateOf(operator, state), interval / substeps);
      }
      knots.push(knotOf(state));
    }
    const x = time / interval - (index - 1);
    const y = 1 - x;
    const cubics = [(1 + 2 * x) * y * y, interval * x * y * y, (1 + 2 * y) * x * x, -interval * x * x * y];
    return combined(cubics, [...knots[index - 1][part](), ...knots[index][part]()]);
  }

  return {
    grid: configuration.discretisation.grid as Grid,
    valuesAt: (time) => at(time, "values"),
    meansAt: (time) => at(time, "means"),
  };
}

function rungeKutta(
  operator: Operator<Float64Array>,
  state: Float64Array,
  first: Float64Array,
  h: number,
): Float64Array {
  const slopes = [first];
  for (const share of [0.5, 0.5, 1]) {
    slopes.push(rateOf(operator, combined([1, share * h], [state, slopes[slopes.length - 1]])));
  }
  return combined([1, h / 6, h / 3, h / 3, h / 6], [state, ...slopes]);
}

/** The sum of the arrays, each times its factor. */
export function combined(factors: readonly number[], arrays: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(arrays[0].length);
  for (const [i, factor] of factors.entries()) {
    addMultiple(total, factor, arrays[i]);
  }
  return total;
}
