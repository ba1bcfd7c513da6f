import { maxAbs } from "../../../core/arrays.ts";
import type { Operator } from "../../../core/operator.ts";
import { PositivePart } from "./positive-part.ts";
import type { Solving } from "./solving.ts";

/** Newton's next correction would be the square of this, which leaves mass and energy at round-off. */
const LAST_CORRECTION = 1e-8;
const MOST_ITERATIONS = 100;

/**
 * Equation (14), by Newton's method on y = ln f', which keeps f' positive:
 *
 *   exp(y) - f - step q^l(f, f y) = 0.
 *
 * Each row is divided by the larger of f and exp(y), so that the far tail is solved to as many digits as the bulk.
 */
export function logScheme(
  operator: Operator<Float64Array>,
  solving: Solving,
): (state: Float64Array, timeStep: number) => void {
  const old = new PositivePart(operator);
  const [y, next, scales, residual, correction] = [0, 1, 2, 3, 4].map(() => operator.representation.create());
  return (state, timeStep) => {
    const f = old.load(state).values;
    const apply = (change: Float64Array, out: Float64Array): void => {
      old.drive((j) => change[j], out);
      for (let j = 0; j < out.length; j++) {
        out[j] = (next[j] * change[j] - timeStep * out[j]) / scales[j];
      }
    };
    y.set(f.map(Math.log));
    next.set(f);
    let size = Number.POSITIVE_INFINITY;
    for (let iteration = 0; size > LAST_CORRECTION && iteration < MOST_ITERATIONS; iteration++) {
      old.drive((j) => y[j], residual);
      for (let j = 0; j < y.length; j++) {
        scales[j] = Math.max(f[j], next[j]);
        residual[j] = (f[j] + timeStep * residual[j] - next[j]) / scales[j];
      }
      solving.solve({ apply }, residual, correction);
      for (let j = 0; j < y.length; j++) {
        // exp(y) grows only as its tangent does, since an overshoot takes one iteration for each factor e to undo.
        y[j] += correction[j] > 0 ? Math.log1p(correction[j]) : correction[j];
        next[j] = Math.exp(y[j]);
      }
      size = maxAbs(correction);
    }
    if (size > LAST_CORRECTION) {
      solving.warn(`Newton's method stopped at a correction of ${size.toExponential(1)}`);
    }
    state.set(next);
  };
}
