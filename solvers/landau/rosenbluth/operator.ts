/** The rate and the two time splittings. Each takes the coefficients once, from the state that it is given. */
import { type Operator, polarised } from "../../../core/contract/operator.ts";
import type { FrozenEquation, Sweep } from "./frozen-equation.ts";

export type Splitting = "factored" | "adi";

/** From a rough start, the growth of a power iteration is then within a few per cent of the largest eigenvalue. */
const POWER_ITERATIONS = 30;

/**
 * Each stage takes an equal part of the step, and solves (product of I - step D over its sweeps) change = step L f.
 * The paper's ADI, equations (36) and (37), has one direction in each stage. The factored form has a single stage.
 * Its sweep in space goes between the other two. First or last, it feeds the modes next to v = 0 that are stiff in both
 * the speed and the angle, which the product hardly damps, and long steps blow up.
 */
function stagesOf({ velocitySweeps, spaceSweeps }: FrozenEquation, splitting: Splitting): Sweep[][] {
  return splitting === "adi"
    ? [...velocitySweeps, ...spaceSweeps].map((sweep) => [sweep])
    : [velocitySweeps.toSpliced(-1, 0, ...spaceSweeps)];
}

export function splitOperator(equation: FrozenEquation, splitting: Splitting): Operator<Float64Array> {
  const { representation } = equation;
  const change = representation.create();
  const stages = stagesOf(equation, splitting);
  const operator: Operator<Float64Array> = {
    representation,
    rate(state, out) {
      equation.freeze(state);
      equation.apply(state, out);
    },
    step(state, timeStep) {
      const step = timeStep / stages.length;
      equation.freeze(state);
      for (const stage of stages) {
        equation.apply(state, change);
        for (const sweep of stage) {
          sweep(change, step);
        }
        for (let node = 0; node < state.length; node++) {
          state[node] += step * change[node];
        }
      }
      equation.tieOrigins(state);
    },
    stiffness: (state) => fastestRate(equation, state),
  };
  // Heating and transport are linear, which leaves a central difference exact.
  return { ...operator, jacobianProduct: polarised(operator) };
}

/** The fastest modes sit next to v = 0 or to an end, where the potentials do not feel them. */
function fastestRate(equation: FrozenEquation, state: Float64Array): number {
  const { representation } = equation;
  const mode = representation.create().map((_, node) => Math.sin(node * node));
  const image = representation.create();
  equation.freeze(state);
  let growth = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    // Two applications together, since the modes of transport come in pairs that turn into each other.
    const size = representation.norm(mode) || 1;
    equation.apply(mode, image);
    representation.combine(image, [1 / size], [image]);
    equation.apply(image, mode);
    growth = Math.sqrt(representation.norm(mode));
  }
  return growth;
}
