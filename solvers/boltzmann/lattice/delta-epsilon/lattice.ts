import { laidOut } from "../../../../core/contract/released.ts";
import type { Packing, Polynomial, Representation, Table } from "../../../../core/contract/representation.ts";
import { InputError } from "../../../../core/errors.ts";
import type { Warning } from "../../../../core/formats/types.generated.ts";
import { forEachIndex, maxAbs, product, range, sum } from "../../../../core/numerics/arrays.ts";
import { sinc } from "../../../../core/numerics/special/waves.ts";
import type { Distribution } from "../../../../core/physics/initial/distribution.ts";
import { sampleAt } from "../../../../core/states/array-representation.ts";
import { axisNodes, type Grid, spacing } from "../../../../core/states/grid.ts";
import { tooCoarse } from "../../../../core/states/grid-assessment.ts";
import { Accumulator, BIAS, decode, Frame, keyOf, LEDGER_LENGTH } from "./frame.ts";

/** A lattice whose sum misses the mass of the data by more than this is too coarse, or cut too early. */
const MASS_LIMIT = 2e-2;

/** The most nodes that are tried for one bump of the data. */
const MOST_TRIED = 2 ** 25;

/** The nodes of a grid, continued without end. Only values above the threshold, in magnitude, are kept. */
export class SparseLattice implements Representation<Frame>, Packing<Frame> {
  readonly spacing: number;
  /** The velocity of the node (0, 0, 0). */
  readonly origin: readonly number[];
  private readonly scratch = new Frame();
  private readonly empty = new Frame();
  private indices = new Int32Array(0);

  constructor(
    grid: Grid,
    readonly threshold: number,
  ) {
    this.spacing = spacing(grid, 0);
    this.origin = grid.points.map((count, axis) => axisNodes(grid, axis)[Math.floor(count / 2)]);
  }

  create(): Frame {
    return new Frame();
  }

  /** It tries a box about each bump of the data, out to where a Gaussian of twice their whole mass is negligible. */
  project(data: Distribution): Frame {
    const { bumps, density, finest } = data.scales();
    const deviations = Math.sqrt(2 * Math.max(1, Math.log((2 * density) / finest ** 3 / this.threshold)));
    const [found, out] = [new Accumulator(), new Frame()];
    const seen = new Set<number>();
    const velocity = new Float64Array(3);
    for (const { centre, width } of bumps) {
      const reach = Math.ceil((deviations * width) / this.spacing);
      const first = centre.map((v, axis) => Math.round((v - this.origin[axis]) / this.spacing) - reach);
      if (maxAbs(first) + 2 * reach > BIAS / 2 || (2 * reach + 1) ** 3 > MOST_TRIED) {
        throw new InputError(
          `grid: the spacing ${this.spacing} is too fine for data so wide or so fast. Lower grid.points.`,
        );
      }
      forEachIndex(Array(3).fill(2 * reach + 1), ([a, b, c]) => {
        const [i, j, k] = [first[0] + a, first[1] + b, first[2] + c];
        velocity.set([i, j, k].map((index, axis) => this.origin[axis] + index * this.spacing));
        const value = sampleAt(data, velocity);
        if (Math.abs(value) > this.threshold && !seen.has(keyOf(i, j, k))) {
          seen.add(keyOf(i, j, k));
          found.add(i, j, k, value);
        }
      });
    }
    found.drain(out);
    return out;
  }

  combine(out: Frame, coefficients: ArrayLike<number>, states: readonly Frame[]): void {
    for (let i = Math.min(1, states.length - 1); i < states.length; i++) {
      const [factor, sofar] = i <= 1 ? [coefficients[0], states[0]] : [1, out];
      this.scratch.merge(factor, sofar, i === 0 ? 0 : coefficients[i], i === 0 ? this.empty : states[i]);
      out.swap(this.scratch);
    }
  }

  /** Drops what is not above the threshold, into the ledger. Cutting by f, as the paper does, would add mass. */
  truncate(state: Frame): void {
    const { count, keys, values, ledger } = state;
    const { spacing: h, origin } = this;
    const index = this.indicesOf(this.empty);
    state.count = 0;
    for (let n = 0; n < count; n++) {
      if (Math.abs(values[n]) <= this.threshold) {
        decode(keys[n], index, 0);
        const mass = values[n] * h * h * h;
        ledger[0] += mass;
        for (let axis = 0; axis < 3; axis++) {
          const v = origin[axis] + h * index[axis];
          ledger[1 + axis] += mass * v;
          ledger[4] += (mass * v * v) / 2;
        }
      } else {
        state.push(keys[n], values[n]);
      }
    }
  }

  /** Three for each node. The next call overwrites them. */
  indicesOf({ count, keys }: Frame): Int32Array {
    if (this.indices.length < 3 * count + 3) {
      this.indices = new Int32Array(6 * count + 3);
    }
    for (let n = 0; n < count; n++) {
      decode(keys[n], this.indices, 3 * n);
    }
    return this.indices;
  }

  integrate(state: Frame, weight: Polynomial): number {
    const indices = this.indicesOf(state);
    const terms = weight.map(({ coefficient, powers }) => {
      const axes = powers.flatMap((power, axis) => Array(power).fill(axis));
      let total = 0;
      for (let n = 0; n < state.count; n++) {
        let term = state.values[n];
        for (const axis of axes) {
          term *= this.origin[axis] + this.spacing * indices[3 * n + axis];
        }
        total += term;
      }
      return coefficient * total;
    });
    return this.spacing ** 3 * sum(terms);
  }

  /** Whittaker's interpolant, which is the trigonometric one of an endless box. */
  valueAt(state: Frame, velocity: readonly number[]): number {
    const place = velocity.map((v, axis) => (v - this.origin[axis]) / this.spacing);
    if (place.every((x) => Math.abs(x - Math.round(x)) < 1e-9)) {
      const [i, j, k] = place.map(Math.round);
      return state.values[state.find(keyOf(i, j, k))] ?? 0;
    }
    const indices = this.indicesOf(state);
    const weightOf = (n: number): number =>
      product(place.map((x, axis) => sinc(Math.PI * (x - indices[3 * n + axis]))));
    return sum(range(state.count).map((n) => state.values[n] * weightOf(n)));
  }

  tabulate(state: Frame): Table {
    const indices = this.indicesOf(state);
    return {
      shape: [state.count],
      nodes: new Float64Array(3 * state.count).map((_, n) => this.origin[n % 3] + this.spacing * indices[n]),
      weights: new Float64Array(state.count).fill(this.spacing ** 3),
      values: state.values.subarray(0, state.count),
      ...laidOut("changing-list"),
    };
  }

  norm({ values, count }: Frame): number {
    return maxAbs(values.subarray(0, count));
  }

  assess(state: Frame, data: Distribution): Warning[] {
    const share = this.integrate(state, [{ coefficient: 1, powers: [0, 0, 0] }]) / data.scales().density;
    const problem = `its nodes above method.threshold hold ${share.toPrecision(3)} times the mass of the data`;
    return Math.abs(share - 1) <= MASS_LIMIT ? [] : [tooCoarse(problem)];
  }

  pack({ count, keys, values, ledger }: Frame): Float64Array {
    const numbers = new Float64Array(LEDGER_LENGTH + 2 * count);
    numbers.set(ledger);
    numbers.set(keys.subarray(0, count), LEDGER_LENGTH);
    numbers.set(values.subarray(0, count), LEDGER_LENGTH + count);
    return numbers;
  }

  unpack(numbers: Float64Array, out: Frame): void {
    const count = (numbers.length - LEDGER_LENGTH) / 2;
    out.reserve(count);
    out.count = count;
    out.ledger.set(numbers.subarray(0, LEDGER_LENGTH));
    out.keys.set(numbers.subarray(LEDGER_LENGTH, LEDGER_LENGTH + count));
    out.values.set(numbers.subarray(LEDGER_LENGTH + count));
  }
}
