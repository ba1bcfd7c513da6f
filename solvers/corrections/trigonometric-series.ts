import type { Polynomial } from "../../core/contract/representation.ts";
import type { Warning } from "../../core/formats/types.generated.ts";
import { remember } from "../../core/lazy.ts";
import { dot, forEachIndex, product, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre, type Rule } from "../../core/numerics/quadrature/gauss.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { sampleAt } from "../../core/states/array-representation.ts";
import { axisNodes, spacing } from "../../core/states/grid.ts";
import { cardinal, PeriodicGrid } from "../../core/states/periodic-grid.ts";

/** The transform of the data is below round-off beyond this over their finest scale. */
const BANDWIDTH = 8.5;

/** The data add at most this phase to half an axis, so that the rule stays affordable for data with a jump. */
const MOST_PHASE = 160;

/**
 * Values at the nodes that stand for their trigonometric polynomial in earnest. Data come in through their true
 * Fourier coefficients, equations (2.5) and (2.6), and moments are exact integrals over the box, not sums over nodes.
 */
export class TrigonometricSeries extends PeriodicGrid {
  private readonly powerWeights = new Map<string, Float64Array>();
  private readonly fineSamples = new WeakMap<Distribution, FineSamples>();

  /** The orthogonal projection onto the paired modes. Data from a file are a trigonometric polynomial already. */
  override project(data: Distribution): Float64Array {
    if (data.sampled !== undefined) {
      return super.project(data);
    }
    const { rules, values } = this.sampleFinely(data);
    return rules.reduceRight((partial, rule, axis) => mapLastAxisToFirst(partial, this.truncation(axis, rule)), values);
  }

  /** The grid must hold the data, whatever their projection does between its nodes. */
  override assess(_: Float64Array, data: Distribution): Warning[] {
    return super.assess(super.project(data), data);
  }

  /** The integrals of the data themselves over the box. */
  integrateData(data: Distribution, weights: readonly Polynomial[]): number[] {
    if (data.sampled !== undefined) {
      return weights.map((weight) => this.integrate(super.project(data), weight));
    }
    const { rules, values } = this.sampleFinely(data);
    const monomialIntegral = (powers: readonly number[]): number =>
      rules.reduceRight((partial, { nodes, weights }, axis) => {
        return mapLastAxisToFirst(partial, [nodes.map((v, q) => weights[q] * v ** powers[axis])]);
      }, values)[0];
    return weights.map((weight) =>
      sum(weight.map(({ coefficient, powers }) => coefficient * monomialIntegral(powers))),
    );
  }

  /** The row of the matrix M in equation (6.1): `integrate` is its product with the state. */
  rowOf(weight: Polynomial): Float64Array {
    const row = this.create();
    for (const { coefficient, powers } of weight) {
      const factors = powers.map((power, axis) => this.axisWeights(axis, power));
      forEachIndex(this.grid.points, (index, flat) => {
        row[flat] += index.reduce((term, j, axis) => term * factors[axis][j], coefficient);
      });
    }
    return row;
  }

  /** int v^power times each node's cardinal function. */
  protected override axisWeights(axis: number, power: number): Float64Array {
    return remember(this.powerWeights, `${axis} ${power}`, () => {
      const step = spacing(this.grid, axis);
      const own = axisNodes(this.grid, axis);
      const { nodes, weights } = this.axisRule(axis, 2 * power);
      const integrands = nodes.map((v, q) => weights[q] * v ** power);
      const integral = (node: number): number =>
        dot(
          integrands,
          nodes.map((v) => cardinal((v - node) / step, own.length)),
        );
      return own.map((node) => (power === 0 ? step : integral(node)));
    });
  }

  /** Gauss points on each half of an axis, so that a jump or a kink through the centre costs no accuracy. */
  private axisRule(axis: number, phase: number): Rule {
    const count = this.grid.points[axis];
    // A wave of total phase p needs p / 4 points; the rest is the margin to round-off.
    const half = gaussLegendre(
      Math.ceil(0.3 * ((Math.PI * count) / 2 + phase)) + 14,
      0,
      (count * spacing(this.grid, axis)) / 2,
    );
    const centre = this.grid.centre[axis];
    return {
      nodes: [...half.nodes.map((x) => centre - x).reverse(), ...half.nodes.map((x) => centre + x)],
      weights: [...half.weights.toReversed(), ...half.weights],
    };
  }

  private sampleFinely(data: Distribution): FineSamples {
    return remember(this.fineSamples, data, () => {
      const phaseOf = (halfWidth: number): number =>
        Math.min(MOST_PHASE, (BANDWIDTH * halfWidth) / data.scales().finest);
      const rules = this.grid.halfWidth.map((halfWidth, axis) => this.axisRule(axis, phaseOf(halfWidth)));
      const shape = rules.map(({ nodes }) => nodes.length);
      const values = new Float64Array(product(shape));
      const velocity = new Float64Array(shape.length);
      forEachIndex(shape, (index, flat) => {
        for (let axis = 0; axis < index.length; axis++) {
          velocity[axis] = rules[axis].nodes[index[axis]];
        }
        values[flat] = sampleAt(data, velocity);
      });
      return { rules, values };
    });
  }

  /** Row j gives the truncated series at node j: the rule's weights times Dirichlet's kernel. */
  private truncation(axis: number, { nodes, weights }: Rule): number[][] {
    const count = this.grid.points[axis];
    const modes = 2 * Math.floor((count - 1) / 2) + 1;
    const step = (count * spacing(this.grid, axis)) / modes;
    return Array.from(axisNodes(this.grid, axis), (node) =>
      nodes.map((v, q) => (weights[q] * cardinal((v - node) / step, modes)) / step),
    );
  }
}

/** The data at the nodes of a product rule, row-major. */
interface FineSamples {
  readonly rules: readonly Rule[];
  readonly values: Float64Array;
}

/** Applies a matrix along the last axis, which becomes the first. Doing so once for each axis restores their order. */
function mapLastAxisToFirst(values: Float64Array, matrix: readonly (readonly number[])[]): Float64Array {
  const length = matrix[0].length;
  const lines = values.length / length;
  const out = new Float64Array(matrix.length * lines);
  for (const [i, row] of matrix.entries()) {
    for (let line = 0; line < lines; line++) {
      let total = 0;
      for (let q = 0; q < length; q++) {
        total += row[q] * values[line * length + q];
      }
      out[i * lines + line] = total;
    }
  }
  return out;
}
