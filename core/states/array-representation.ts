import { InputError } from "../errors.ts";
import { maxAbs, typedDot } from "../numerics/arrays.ts";
import type { Distribution } from "../physics/initial/distribution.ts";

/** What all representations share whose state is one array of a fixed length. */
export abstract class ArrayRepresentation {
  constructor(readonly length: number) {}

  create(): Float64Array {
    return new Float64Array(this.length);
  }

  combine(out: Float64Array, coefficients: ArrayLike<number>, states: readonly Float64Array[]): void {
    const isUpdate = out === states[0] && coefficients[0] === 1;
    for (let i = isUpdate ? 1 : 0; i < states.length; i++) {
      const coefficient = coefficients[i];
      const state = states[i];
      for (let j = 0; j < out.length; j++) {
        out[j] = (i === 0 ? 0 : out[j]) + coefficient * state[j];
      }
    }
  }

  norm(state: Float64Array): number {
    return maxAbs(state);
  }

  dot(left: Float64Array, right: Float64Array): number {
    return typedDot(left, right);
  }
}

/** The value of the data at a node, or an error that names the node and ends with `remedy`. */
export function sampleAt(data: Distribution, velocity: Float64Array, remedy = "Change it."): number {
  const value = data.valueAt(velocity);
  if (!Number.isFinite(value)) {
    throw new InputError(`initial: f is ${value} at the node (${velocity.join(", ")}). ${remedy}`);
  }
  return value;
}
