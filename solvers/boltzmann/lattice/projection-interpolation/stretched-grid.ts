/** The cells of a rectangular velocity grid, of any widths, whose centres lie inside a sphere. */

import { laidOut } from "../../../../core/contract/released.ts";
import type { Polynomial, Representation, Table } from "../../../../core/contract/representation.ts";
import { InputError } from "../../../../core/errors.ts";
import type { Warning } from "../../../../core/formats/types.generated.ts";
import { remember } from "../../../../core/lazy.ts";
import { addMultiple, forEachIndex, maxAbs, product, range, sum, typedDot } from "../../../../core/numerics/arrays.ts";
import { lagrangeWeights } from "../../../../core/numerics/lagrange.ts";
import type { Distribution } from "../../../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../../../core/physics/initial/maxwellians.ts";
import { ArrayRepresentation, sampleAt } from "../../../../core/states/array-representation.ts";
import { contains, type Grid } from "../../../../core/states/grid.ts";
import { negativityWarnings, tooCoarse, tooSmall } from "../../../../core/states/grid-assessment.ts";

/** Sums that miss the mass of the data by more than this share, or values this high at the edge, give a warning. */
const MASS_LIMIT = 5e-2;
const EDGE_LIMIT = 2e-3;

export interface Axis {
  /** From the centre of the grid. */
  readonly nodes: Float64Array;
  readonly widths: Float64Array;
}

/** Outwards from the centre, cell i is leastWidth + c i^2 wide. */
export function stretchedAxis(points: number, halfWidth: number, leastWidth: number): Axis {
  const half = range(points / 2);
  const growth = (halfWidth - half.length * leastWidth) / sum(half.map((i) => i * i));
  const widths = half.map((i) => leastWidth + growth * i * i);
  const nodes = widths.map((width, i) => sum(widths.slice(0, i)) + width / 2);
  return {
    nodes: Float64Array.of(...nodes.map((v) => -v).reverse(), ...nodes),
    widths: Float64Array.of(...widths.toReversed(), ...widths),
  };
}

/** A state holds densities, at the nodes in row-major order. A folded one holds only vz > 0, and is even in vz. */
export class StretchedGrid extends ArrayRepresentation implements Representation<Float64Array> {
  readonly isNodal = true;
  private readonly monomials = new Map<string, Float64Array>();

  private constructor(
    readonly grid: Grid,
    readonly axes: readonly Axis[],
    /** For each cell of the box, row-major, its entry in a state; -1 outside the sphere. */
    readonly entries: Int32Array,
    private readonly layout: Omit<Table, "values">,
  ) {
    super(layout.weights.length);
  }

  /** Half widths that differ make the sphere an ellipsoid. */
  static of(grid: Grid, leastWidths: readonly number[], isFolded: boolean): StretchedGrid {
    const { points, halfWidth, centre } = grid;
    const axes = points.map((count, axis) => stretchedAxis(count, halfWidth[axis], leastWidths[axis]));
    const entries = new Int32Array(product(points)).fill(-1);
    const [nodes, weights]: number[][] = [[], []];
    forEachIndex(points, (index, flat) => {
      const offset = index.map((k, axis) => axes[axis].nodes[k]);
      if (sum(offset.map((v, axis) => (v / halfWidth[axis]) ** 2)) < 1 && !(isFolded && offset[2] < 0)) {
        entries[flat] = weights.length;
        if (isFolded) {
          entries[flat + points[2] - 1 - 2 * index[2]] = weights.length;
        }
        nodes.push(...offset.map((v, axis) => centre[axis] + v));
        weights.push((isFolded ? 2 : 1) * product(index.map((k, axis) => axes[axis].widths[k])));
      }
    });
    const table = { shape: [weights.length], nodes: Float64Array.from(nodes), weights: Float64Array.from(weights) };
    return new StretchedGrid(grid, axes, entries, { ...table, ...laidOut("list"), ...(isFolded && { evenAxis: 2 }) });
  }

  get weights(): Float64Array {
    return this.layout.weights;
  }

  /** Each Maxwellian becomes the discrete one of its density, (52). Other data are sampled. */
  project(data: Distribution): Float64Array {
    const { evenAxis } = this.layout;
    if (evenAxis !== undefined && data.maxwellians?.some(({ velocity }) => velocity[evenAxis] !== 0)) {
      throw new InputError("method.folded: the data drift along z, so they are not even in vz. Set it to false.");
    }
    if (data.maxwellians === undefined) {
      return this.sample(data);
    }
    const state = this.create();
    for (const component of data.maxwellians) {
      const values = this.sample(maxwellianMixture([component]));
      addMultiple(state, component.density / (typedDot(this.weights, values) || 1), values);
    }
    return state;
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(weight.map(({ coefficient, powers }) => coefficient * typedDot(this.ruleFor(powers), state)));
  }

  /** Quadratic along each axis. */
  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const { points, centre } = this.grid;
    if (!contains(this.grid, velocity)) {
      return 0;
    }
    const [xs, ys, zs] = this.axes.map(({ nodes }, axis) => lagrangeWeights(nodes, velocity[axis] - centre[axis], 3));
    let value = 0;
    for (const [i, a] of xs) {
      for (const [j, b] of ys) {
        for (const [k, c] of zs) {
          const entry = this.entries[(i * points[1] + j) * points[2] + k];
          value += entry < 0 ? 0 : a * b * c * state[entry];
        }
      }
    }
    return value;
  }

  tabulate(state: Float64Array): Table {
    return { ...this.layout, values: state };
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    const share = typedDot(this.weights, this.sample(data)) / data.scales().density;
    const edge = this.edgeLevel(state);
    const warnings = negativityWarnings(state);
    if (edge > EDGE_LIMIT) {
      warnings.push(tooSmall(`the data at the edge of its sphere are ${edge.toExponential(1)} of their peak`));
    } else if (!(Math.abs(share - 1) <= MASS_LIMIT)) {
      warnings.push(tooCoarse(`its nodes hold ${share.toPrecision(3)} times the mass of the data`));
    }
    return warnings;
  }

  private sample(data: Distribution): Float64Array {
    return this.create().map((_, j) => sampleAt(data, this.layout.nodes.subarray(3 * j, 3 * j + 3)));
  }

  /** The largest value in the outer tenth of the radius, over the largest anywhere. */
  private edgeLevel(state: Float64Array): number {
    const { centre, halfWidth } = this.grid;
    const radiusOf = (j: number): number =>
      Math.hypot(...centre.map((u, axis) => (this.layout.nodes[3 * j + axis] - u) / halfWidth[axis]));
    return maxAbs(state.filter((_, j) => radiusOf(j) > 0.9)) / maxAbs(state);
  }

  private ruleFor(powers: readonly number[]): Float64Array {
    const { nodes, weights, evenAxis } = this.layout;
    const vanishes = evenAxis !== undefined && powers[evenAxis] % 2 === 1;
    return remember(this.monomials, String(powers), () =>
      weights.map((weight, j) => (vanishes ? 0 : weight * product(powers.map((n, axis) => nodes[3 * j + axis] ** n)))),
    );
  }
}
