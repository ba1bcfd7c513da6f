import { laidOut } from "../../../core/contract/released.ts";
import type { Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import { dot, forEachIndex, range } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import type { LocalState } from "./steady.ts";

/** Gauss's rule of four points for the standard normal law. Its products are exact for every moment of a sample. */
const ROOTS = [-1, 1].flatMap((sign) => [-1, 1].map((inner) => sign * Math.sqrt(3 + sign * inner * Math.sqrt(6))));
const SHARES = ROOTS.map((x) => 1.5 / (x * (x * x - 3)) ** 2);

const RULE: { readonly offset: readonly number[]; readonly share: number; readonly gaussian: number }[] = [];
forEachIndex([4, 4, 4], ([i, j, k]) => {
  const offset = [ROOTS[i], ROOTS[j], ROOTS[k]];
  RULE.push({ offset, share: SHARES[i] * SHARES[j] * SHARES[k], gaussian: gaussianAt(offset) });
});

function gaussianAt(offset: readonly number[]): number {
  return Math.exp(-dot(offset, offset) / 2) / (2 * Math.PI) ** 1.5;
}

const [DENSITY, VELOCITY, TEMPERATURE, HEAT_FLUX, LENGTH] = [0, 1, 4, 5, 8];

/** 1 + q.c (c^2 / 5T - 1) / (rho T^2), for c = offset sqrt(T). */
function gradFactor(state: Float64Array, offset: readonly number[]): number {
  const along = offset[0] * state[HEAT_FLUX] + offset[1] * state[HEAT_FLUX + 1] + offset[2] * state[HEAT_FLUX + 2];
  const T = state[TEMPERATURE];
  return 1 + (along * (dot(offset, offset) / 5 - 1)) / (state[DENSITY] * T * Math.sqrt(T));
}

/** The fields of a fluid at one point. They stand for a Maxwellian, with Grad's term for the heat flux. */
export class LocalGas extends ArrayRepresentation implements Representation<Float64Array> {
  constructor() {
    super(LENGTH);
  }

  project(data: Distribution): Float64Array {
    const { density, velocity, temperature } = data.scales();
    return Float64Array.of(density, ...velocity, temperature, 0, 0, 0);
  }

  stateOf({ density, velocity, temperature, heatFlux }: LocalState): Float64Array {
    return Float64Array.of(density, ...velocity, 0, temperature, ...heatFlux, 0);
  }

  /** The density. The other fields follow the walls, however far the initial data are from them. */
  override norm(state: Float64Array): number {
    return state.every(Number.isFinite) ? Math.abs(state[DENSITY]) : Number.NaN;
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    const width = Math.sqrt(state[TEMPERATURE]);
    let total = 0;
    for (const { offset, share } of RULE) {
      for (const { coefficient, powers } of weight) {
        let term = coefficient * share * gradFactor(state, offset);
        for (let axis = 0; axis < 3; axis++) {
          for (let power = 0; power < powers[axis]; power++) {
            term *= state[VELOCITY + axis] + width * offset[axis];
          }
        }
        total += term;
      }
    }
    return state[DENSITY] * total;
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const width = Math.sqrt(state[TEMPERATURE]);
    const offset = range(3).map((axis) => (velocity[axis] - state[VELOCITY + axis]) / width);
    return (state[DENSITY] * gaussianAt(offset) * gradFactor(state, offset)) / width ** 3;
  }

  tabulate(state: Float64Array): Table {
    const width = Math.sqrt(state[TEMPERATURE]);
    const [nodes, weights, values] = [3, 1, 1].map((each) => new Float64Array(each * RULE.length));
    for (const [j, { offset, share, gaussian }] of RULE.entries()) {
      for (let axis = 0; axis < 3; axis++) {
        nodes[3 * j + axis] = state[VELOCITY + axis] + width * offset[axis];
      }
      weights[j] = (share * width ** 3) / gaussian;
      values[j] = (state[DENSITY] * gaussian * gradFactor(state, offset)) / width ** 3;
    }
    return { shape: [4, 4, 4], nodes, weights, values, ...laidOut("moving-box") };
  }
}
