import type { Packing, Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution, Maxwellian } from "../../../core/physics/initial/distribution.ts";
import { axisNodes, contains, type Grid, spacing } from "../../../core/states/grid.ts";
import { cardinal, PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { joined } from "../../../core/states/stacks.ts";
import { AXES, type Vectors } from "./tensor/array.ts";
import { innerProduct } from "./tensor/constrained.ts";
import { compress, expand, normOf, rankOne, recompress, sumOf, type Tucker, tested } from "./tensor/tucker.ts";

export interface TuckerState {
  /** The values at the nodes. It is replaced, and never changed. */
  tensor: Tucker;
  /** The sum that `tensor` was recompressed from, if it was. */
  unrounded?: Tucker;
}

/** A sum is formed to this share of the tolerance before it is recompressed. */
const SUM_SHARE = 1e-2;

/** Values on a grid in Tucker form. Every sum is recompressed, and moments and values come from the factors. */
export class TuckerGrid implements Representation<TuckerState>, Packing<TuckerState> {
  readonly nodes: Vectors;
  private readonly dense: PeriodicGrid;

  constructor(
    readonly grid: Grid,
    readonly tolerance: number,
  ) {
    this.nodes = AXES.map((axis) => axisNodes(grid, axis));
    this.dense = new PeriodicGrid(grid);
  }

  create(): TuckerState {
    return { tensor: rankOne(0, this.nodes) };
  }

  /** Maxwellians are products already. Other data are sampled and compressed, as in section 3.1. */
  project(data: Distribution): TuckerState {
    const { maxwellians } = data;
    if (maxwellians === undefined) {
      return { tensor: compress({ shape: this.grid.points, values: this.dense.project(data) }, this.tolerance) };
    }
    const terms = maxwellians.map((component) => this.maxwellian(component));
    const whole = sumOf(Array(terms.length).fill(1), terms, SUM_SHARE * this.tolerance);
    return { tensor: recompress(whole, this.tolerance) };
  }

  combine(out: TuckerState, coefficients: ArrayLike<number>, states: readonly TuckerState[]): void {
    const terms = states.map(({ tensor }) => tensor);
    out.unrounded = sumOf(coefficients, terms, SUM_SHARE * this.tolerance);
    out.tensor = recompress(out.unrounded, this.tolerance);
  }

  integrate({ tensor }: TuckerState, weight: Polynomial): number {
    const rule = (power: number, axis: number): Vectors => [
      this.nodes[axis].map((v) => spacing(this.grid, axis) * v ** power),
    ];
    return sum(weight.map(({ coefficient, powers }) => coefficient * tested(tensor, powers.map(rule)).values[0]));
  }

  valueAt({ tensor }: TuckerState, velocity: readonly number[]): number {
    const cardinals = this.nodes.map((nodes, axis) => [
      nodes.map((v) => cardinal((velocity[axis] - v) / spacing(this.grid, axis), nodes.length)),
    ]);
    return contains(this.grid, velocity) ? tested(tensor, cardinals).values[0] : 0;
  }

  /** A full array, for output. Neither the operator nor a step asks for it. */
  tabulate({ tensor }: TuckerState): Table {
    return this.dense.tabulate(expand(tensor).values);
  }

  norm({ tensor }: TuckerState): number {
    return normOf(tensor);
  }

  dot(left: TuckerState, right: TuckerState): number {
    return innerProduct(left.tensor, right.tensor);
  }

  assess({ tensor }: TuckerState, data: Distribution): Warning[] {
    return this.dense.assess(expand(tensor).values, data);
  }

  /** The three ranks, the vectors of each factor, and the core. */
  pack({ tensor: { core, factors } }: TuckerState): Float64Array {
    return joined([Float64Array.from(core.shape), ...factors.flat(), core.values]);
  }

  unpack(numbers: Float64Array, out: TuckerState): void {
    let read = 0;
    const next = (count: number): Float64Array => {
      read += count;
      return numbers.slice(read - count, read);
    };
    const shape = [...next(AXES.length)];
    const factors = shape.map((rank, axis) => range(rank).map(() => next(this.grid.points[axis])));
    out.tensor = { core: { shape, values: numbers.slice(read) }, factors };
    out.unrounded = undefined;
  }

  private maxwellian({ density, velocity, temperature }: Maxwellian): Tucker {
    const gaussian = (v: number, axis: number): number =>
      Math.exp(-((v - velocity[axis]) ** 2) / (2 * temperature[axis])) / Math.sqrt(2 * Math.PI * temperature[axis]);
    return rankOne(
      density,
      this.nodes.map((nodes, axis) => nodes.map((v) => gaussian(v, axis))),
    );
  }
}
