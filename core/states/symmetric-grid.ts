import type { Monomial, Polynomial, Representation, Table } from "../contract/representation.ts";
import { formatNumber } from "../formats/numbers.ts";
import type { Warning } from "../formats/types.generated.ts";
import { remember } from "../lazy.ts";
import { maxAbs, range, sum, typedDot } from "../numerics/arrays.ts";
import { circleRule, productRule } from "../numerics/quadrature/sphere.ts";
import type { Distribution } from "../physics/initial/distribution.ts";
import type { Symmetry } from "../physics/initial/symmetry.ts";
import { ArrayRepresentation, sampleAt } from "./array-representation.ts";
import { FACE_LIMIT, negativityWarnings, tooCoarse, tooSmall } from "./grid-assessment.ts";

/** Nodes that each stand for a whole ring about the last axis, or a whole sphere. Entries are row-major in `shape`. */
export interface SymmetricNodes {
  readonly symmetry: Symmetry;
  readonly centre: readonly number[];
  readonly shape: readonly number[];
  /** The distance of each node from the axis; for a sphere, from the centre. */
  readonly radii: ArrayLike<number>;
  /** v_z - centre_z of each ring. Spheres have none. */
  readonly heights?: ArrayLike<number>;
  /** The volume in three dimensions that each node stands for. */
  readonly weights: Float64Array;
  /** The indices of the nodes on the outer boundary. */
  readonly boundary: readonly number[];
  readonly firstAxis: Table["firstAxis"];
}

/** A grid whose rule misses the mass of the data by more than this is too coarse. */
const MASS_LIMIT = 2e-2;

/** Values on rings or spheres. A subclass says how to interpolate between them. */
export abstract class SymmetricGrid extends ArrayRepresentation implements Representation<Float64Array> {
  readonly isNodal = true;
  readonly carriedAxes: readonly number[];
  /** One velocity on each ring or sphere: the one with v_y = centre_y and the largest v_x. */
  private readonly velocities: Float64Array;
  private readonly monomialWeights = new Map<string, Float64Array>();

  constructor(readonly nodes: SymmetricNodes) {
    super(nodes.weights.length);
    this.carriedAxes = nodes.symmetry === "axisymmetric" ? [2] : [];
    this.velocities = Float64Array.from(range(this.length).flatMap((j) => this.velocityOn(j, [1, 0, 0])));
  }

  /** f at a distance from the axis and a height along it, both from the centre. It is 0 outside the grid. */
  protected abstract interpolate(state: Float64Array, radius: number, height: number): number;

  project(data: Distribution): Float64Array {
    return this.create().map((_, j) => sampleAt(data, this.velocities.subarray(3 * j, 3 * j + 3)));
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(weight.map(({ coefficient, powers }) => coefficient * typedDot(this.weightsOf(powers), state)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const [x, y, z] = velocity.map((v, axis) => v - this.nodes.centre[axis]);
    return this.interpolate(state, Math.hypot(x, y), z);
  }

  tabulate(state: Float64Array): Table {
    const { shape, weights, firstAxis } = this.nodes;
    return { shape, nodes: this.velocities, weights, values: state, firstAxis };
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    const edge = maxAbs(this.nodes.boundary.map((j) => state[j])) / maxAbs(state);
    const mass = typedDot(this.nodes.weights, state.map(Math.abs)) / data.scales().density;
    if (edge > FACE_LIMIT) {
      return [tooSmall(`the initial data at its boundary are ${edge.toExponential(1)} of their peak`)];
    }
    const isMissed = !(Math.abs(mass - 1) <= MASS_LIMIT);
    const problem = `it holds ${formatNumber(mass)} times the mass of the initial data`;
    return isMissed ? [tooCoarse(problem)] : negativityWarnings(state);
  }

  /** The volume of each node times the exact mean of a monomial over its ring or sphere. */
  weightsOf(powers: Monomial["powers"]): Float64Array {
    return remember(this.monomialWeights, String(powers), () => {
      const count = sum(powers) + 1;
      const rule = this.nodes.symmetry === "isotropic" ? productRule(Math.ceil(count / 2), count) : circleRule(count);
      const measure = sum(rule.weights);
      const monomial = ([x, y, z]: number[]): number => x ** powers[0] * y ** powers[1] * z ** powers[2];
      return this.nodes.weights.map((volume, j) => {
        const terms = rule.directions.map((direction, i) => rule.weights[i] * monomial(this.velocityOn(j, direction)));
        return (volume * sum(terms)) / measure;
      });
    });
  }

  private velocityOn(node: number, [x, y, z = 0]: readonly number[]): number[] {
    const { centre, radii, heights } = this.nodes;
    const radius = radii[node];
    return [centre[0] + radius * x, centre[1] + radius * y, centre[2] + radius * z + (heights?.[node] ?? 0)];
  }
}
