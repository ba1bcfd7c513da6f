/** A grid whose nodes crowd towards 0 along one axis. Beside a wall, f jumps there. */
import type { Polynomial, Representation, Table } from "../contract/representation.ts";
import { InputError } from "../errors.ts";
import type { Warning } from "../formats/types.generated.ts";
import { lazy } from "../lazy.ts";
import { forEachIndex, product, sum } from "../numerics/arrays.ts";
import { lagrangeWeights } from "../numerics/lagrange.ts";
import { gaussLegendre } from "../numerics/quadrature/gauss.ts";
import type { Flow } from "../physics/flow/flow.ts";
import type { Distribution } from "../physics/initial/distribution.ts";
import { ArrayRepresentation, sampleAt } from "./array-representation.ts";
import { contains, type Grid, spacing } from "./grid.ts";
import { cardinal, contract, PeriodicGrid } from "./periodic-grid.ts";
import { type AxisRule, outerProduct, uniformRules } from "./tensor-nodes.ts";

/** Along the refined axis, a value is interpolated through so many nodes on its own side of 0. */
const STENCIL = 8;

/** v = +-W s^2 at the Gauss-Legendre points s of (0, 1). */
function refinedRule(count: number, halfWidth: number): AxisRule {
  const rule = gaussLegendre(count, 0, 1);
  const nodes = rule.nodes.map((s) => halfWidth * s * s);
  const weights = rule.nodes.map((s, i) => 2 * halfWidth * s * rule.weights[i]);
  return {
    nodes: Float64Array.of(...nodes.map((v) => -v).reverse(), ...nodes),
    weights: Float64Array.of(...weights.toReversed(), ...weights),
  };
}

/** Values at the nodes, row-major. The other axes are those of `grid`, which must be centred on 0 along `axis`. */
export class RefinedGrid extends ArrayRepresentation implements Representation<Float64Array> {
  readonly isNodal = true;
  readonly axes: readonly AxisRule[];
  private readonly quadrature = lazy(() => this.buildQuadrature());

  /** `count` nodes lie on each side of 0. */
  constructor(
    readonly grid: Grid,
    readonly axis: number,
    count: number,
  ) {
    super(product(grid.points.with(axis, 2 * count)));
    this.axes = uniformRules(grid).with(axis, refinedRule(count, grid.halfWidth[axis]));
  }

  project(data: Distribution): Float64Array {
    const [{ nodes }, d] = [this.quadrature(), this.axes.length];
    return this.create().map((_, j) => sampleAt(data, nodes.subarray(j * d, (j + 1) * d)));
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    const rulesFor = (powers: readonly number[]): Float64Array[] =>
      this.axes.map(({ nodes, weights }, axis) => weights.map((w, j) => w * nodes[j] ** powers[axis]));
    return sum(weight.map(({ coefficient, powers }) => coefficient * contract(state, rulesFor(powers))));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const factors = this.axes.map(({ nodes }, axis) =>
      axis === this.axis
        ? oneSided(nodes, velocity[axis])
        : nodes.map((v) => cardinal((velocity[axis] - v) / spacing(this.grid, axis), nodes.length)),
    );
    return contains(this.grid, velocity) ? contract(state, factors) : 0;
  }

  tabulate(state: Float64Array): Table {
    const firstAxis = { name: "vx", coordinates: this.axes[0].nodes };
    return { shape: this.axes.map(({ nodes }) => nodes.length), ...this.quadrature(), values: state, firstAxis };
  }

  assess(_: Float64Array, data: Distribution): Warning[] {
    const uniform = new PeriodicGrid(this.grid);
    return uniform.assess(uniform.project(data), data);
  }

  private buildQuadrature(): Pick<Table, "nodes" | "weights"> {
    const { axes } = this;
    const nodes = new Float64Array(this.length * axes.length);
    forEachIndex(
      axes.map((rule) => rule.nodes.length),
      (index, flat) => {
        for (let axis = 0; axis < axes.length; axis++) {
          nodes[flat * axes.length + axis] = axes[axis].nodes[index[axis]];
        }
      },
    );
    const rules = axes.map(({ weights }) => weights);
    return { nodes, weights: outerProduct(rules, this.create()) };
  }
}

/** The weights of the polynomial in s = sqrt(|v|) through the nearest nodes that have the sign of v. */
function oneSided(nodes: Float64Array, v: number): Float64Array {
  const [half, factors] = [nodes.length / 2, new Float64Array(nodes.length)];
  for (const [j, weight] of lagrangeWeights(nodes.subarray(half).map(Math.sqrt), Math.sqrt(Math.abs(v)), STENCIL)) {
    factors[v < 0 ? half - 1 - j : half + j] = weight;
  }
  return factors;
}

/** The rule of each axis, if the representation holds values on a product of rules. */
export function rulesOf(representation: Representation): readonly AxisRule[] | undefined {
  if (representation instanceof RefinedGrid) {
    return representation.axes;
  }
  return representation instanceof PeriodicGrid && representation.isNodal
    ? uniformRules(representation.grid)
    : undefined;
}

/** The nodes that a flow asks for in place of the grid's own, if it does. */
export function refinedGridOf(flow: Flow | undefined, grid: Grid, leastCount = 0): RefinedGrid | undefined {
  if (!flow?.refined || flow.geometry.kind !== "slab") {
    return undefined;
  }
  const { axis } = flow.geometry;
  if (grid.centre[axis] !== 0) {
    throw new InputError(
      `grid.centre: space.refined needs its v${"xyz"[axis]} to be 0, and it is ${grid.centre[axis]}.`,
    );
  }
  return new RefinedGrid(grid, axis, flow.refined === true ? Math.max(leastCount, grid.points[axis]) : flow.refined);
}
