import type { Polynomial, Representation, Table } from "../contract/representation.ts";
import { InputError } from "../errors.ts";
import type { Warning } from "../formats/types.generated.ts";
import { lazy } from "../lazy.ts";
import { forEachIndex, product, sum } from "../numerics/arrays.ts";
import type { Distribution } from "../physics/initial/distribution.ts";
import { ArrayRepresentation, sampleAt } from "./array-representation.ts";
import { axisNodes, contains, type Grid, spacing } from "./grid.ts";
import { assessGrid } from "./grid-assessment.ts";

/** Values at the nodes of a grid, row-major, standing for their trigonometric interpolant inside the box. */
export class PeriodicGrid extends ArrayRepresentation implements Representation<Float64Array> {
  readonly isNodal: boolean = true;
  private readonly axes: readonly Float64Array[];
  private readonly cellVolume: number;
  private readonly quadrature = lazy(() => this.buildQuadrature());

  constructor(readonly grid: Grid) {
    super(product(grid.points));
    this.axes = grid.points.map((_, axis) => axisNodes(grid, axis));
    this.cellVolume = product(grid.points.map((_, axis) => spacing(grid, axis)));
  }

  /** Samples the data at the nodes. */
  project(data: Distribution): Float64Array {
    if (data.sampled !== undefined) {
      return this.copySamples(data.sampled);
    }
    const state = this.create();
    this.forEachNode((velocity, j) => {
      state[j] = sampleAt(data, velocity, 'Change it, or move the nodes with grid.centring "cell".');
    });
    return state;
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    const terms = weight.map(({ coefficient, powers }) => {
      const factors = powers.map((power, axis) => this.axisWeights(axis, power));
      return coefficient * contract(state, factors);
    });
    return sum(terms);
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    if (!contains(this.grid, velocity)) {
      return 0;
    }
    const factors = this.axes.map((nodes, axis) =>
      nodes.map((v) => cardinal((velocity[axis] - v) / spacing(this.grid, axis), nodes.length)),
    );
    return contract(state, factors);
  }

  tabulate(state: Float64Array): Table {
    return { shape: this.grid.points, ...this.quadrature(), values: state };
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    return assessGrid(this.grid, state, data);
  }

  /** The rule for int v^power f dv along one axis. */
  protected axisWeights(axis: number, power: number): Float64Array {
    return this.axes[axis].map((v) => spacing(this.grid, axis) * v ** power);
  }

  private copySamples({ grid, values }: NonNullable<Distribution["sampled"]>): Float64Array {
    if (!this.axes.every((nodes, axis) => String(nodes) === String(axisNodes(grid, axis)))) {
      throw new InputError("initial: data from a file fix the grid, so it cannot be refined or changed.");
    }
    return values.slice();
  }

  private buildQuadrature(): Pick<Table, "nodes" | "weights"> {
    const weights = this.create().fill(this.cellVolume);
    const nodes = new Float64Array(weights.length * this.axes.length);
    this.forEachNode((velocity, j) => nodes.set(velocity, j * velocity.length));
    return { nodes, weights };
  }

  private forEachNode(visit: (velocity: Float64Array, flat: number) => void): void {
    const velocity = new Float64Array(this.axes.length);
    forEachIndex(this.grid.points, (index, flat) => {
      for (let axis = 0; axis < index.length; axis++) {
        velocity[axis] = this.axes[axis][index[axis]];
      }
      visit(velocity, flat);
    });
  }
}

/** The sum of values[j0, j1, ...] factors[0][j0] factors[1][j1] ..., one axis at a time. */
export function contract(values: Float64Array, factors: readonly Float64Array[]): number {
  return factors.reduceRight(contractLastAxis, values)[0];
}

function contractLastAxis(values: Float64Array, factor: Float64Array): Float64Array {
  const out = new Float64Array(values.length / factor.length);
  for (let i = 0; i < out.length; i++) {
    let total = 0;
    for (let j = 0; j < factor.length; j++) {
      total += values[i * factor.length + j] * factor[j];
    }
    out[i] = total;
  }
  return out;
}

/** The trigonometric polynomial that is 1 at one of `count` nodes and 0 at the rest, `offset` spacings from it. */
export function cardinal(offset: number, count: number): number {
  const angle = Math.PI * (offset - count * Math.round(offset / count));
  if (angle === 0) {
    return 1;
  }
  return Math.sin(angle) / (count * (count % 2 === 0 ? Math.tan(angle / count) : Math.sin(angle / count)));
}
