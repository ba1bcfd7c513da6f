import { range, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre, type Rule } from "../../../core/numerics/quadrature/gauss.ts";
import type { FluxPoints } from "./flux-sums.ts";
import { EnergyMesh, lagrange, polynomialThrough } from "./mesh.ts";

/** Equal cells of x in [0, 1], where e = largestEnergy x^power. */
export interface Cells {
  readonly count: number;
  readonly degree: number;
  readonly largestEnergy: number;
  readonly power: number;
}

/** A speed that is on the outer face but for round-off counts as inside. */
const OUTSIDE = 1 + 1e-12;

/**
 * Polynomials on each cell, in the interpolating basis (34). A coefficient is the value at a Gauss point times the root
 * of its weight, (36), so the state holds the values themselves, cell by cell, and the product (37) is the plain one.
 * The flux points are the nodes.
 */
export class MultiwaveletMesh extends EnergyMesh {
  readonly fluxPoints: FluxPoints;
  readonly derivativeTerms: number;
  /** The Gauss rule of one cell, on [0, 1]. */
  readonly rule: Rule;
  private readonly stencil: Stencil;
  /** dy/de at each node, where y crosses a cell from 0 to 1. */
  private readonly stretches: Float64Array;
  private readonly inverseWeights: Float64Array;

  constructor(
    centre: readonly number[],
    readonly partition: Cells,
  ) {
    const { count, degree, largestEnergy, power } = partition;
    const rule = gaussLegendre(degree + 1, 0, 1);
    const xs = Float64Array.from(range(count).flatMap((cell) => rule.nodes.map((y) => (cell + y) / count)));
    const energies = xs.map((x) => largestEnergy * x ** power);
    const stretches = xs.map((x, j) => (count * x) / (power * energies[j]));
    const speeds = energies.map(Math.sqrt);
    const fluxWeights = stretches.map((stretch, j) => rule.weights[j % (degree + 1)] / stretch);
    const weights = fluxWeights.map((weight, j) => weight * speeds[j]);
    super(centre, energies, weights);
    this.fluxPoints = { speeds, weights: fluxWeights };
    this.derivativeTerms = (degree + 2) * xs.length;
    this.rule = rule;
    this.stencil = stencilOf(rule);
    this.stretches = stretches;
    this.inverseWeights = weights.map((weight) => 1 / weight);
  }

  /**
   * (38): the derivative within the cell, plus the projection of the jump at its right face. It acts on differences
   * from the cell's first value, so that a constant gives exactly 0.
   */
  differentiate(values: Float64Array, out: Float64Array): void {
    const { stretches, length } = this;
    const { size, slopes, lifts, atLeft, atRight } = this.stencil;
    for (let start = 0; start < length; start += size) {
      const first = values[start];
      const next = start + size;
      let jump = 0;
      if (next < length) {
        jump = values[next] - first;
        for (let j = 1; j < size; j++) {
          jump += atLeft[j] * (values[next + j] - values[next]) - atRight[j] * (values[start + j] - first);
        }
      }
      for (let i = 0; i < size; i++) {
        let total = lifts[i] * jump;
        for (let j = 1; j < size; j++) {
          total += slopes[i * size + j] * (values[start + j] - first);
        }
        out[start + i] = total * stretches[start + i];
      }
    }
  }

  /** The transpose of `differentiate`, term by term: the first node of a cell takes what the others leave. */
  diverge(flux: Float64Array, out: Float64Array): void {
    const { inverseWeights, length } = this;
    const { size, weightedSlopes, atLeft, atRight } = this.stencil;
    let leftFlux = 0;
    for (let start = 0; start < length; start += size) {
      let rightFlux = 0;
      for (let i = 0; i < size && start + size < length; i++) {
        rightFlux += atRight[i] * flux[start + i];
      }
      let rest = rightFlux - leftFlux;
      for (let j = 1; j < size; j++) {
        let total = atRight[j] * rightFlux - atLeft[j] * leftFlux;
        for (let i = 0; i < size; i++) {
          total -= weightedSlopes[i * size + j] * flux[start + i];
        }
        out[start + j] = total * inverseWeights[start + j];
        rest -= total;
      }
      out[start] = rest * inverseWeights[start];
      leftFlux = rightFlux;
    }
  }

  mean(values: Float64Array, out: Float64Array): void {
    out.set(values);
  }

  geometricMean(values: Float64Array, out: Float64Array): void {
    out.set(values);
  }

  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { count, degree, largestEnergy, power } = this.partition;
    const x = ((radius * radius + height * height) / largestEnergy) ** (1 / power);
    const cell = Math.min(Math.floor(x * count), count - 1);
    const values = state.subarray(cell * (degree + 1), (cell + 1) * (degree + 1));
    return x > OUTSIDE ? 0 : polynomialThrough(this.rule.nodes, values, x * count - cell);
  }
}

/** For the Lagrange polynomials l_j of the Gauss points y_i, with weights w_i, on [0, 1]. Matrices are [i size + j]. */
interface Stencil {
  readonly size: number;
  /** l_j'(y_i) */
  readonly slopes: Float64Array;
  /** w_i l_j'(y_i) */
  readonly weightedSlopes: Float64Array;
  /** l_j(0) */
  readonly atLeft: Float64Array;
  /** l_j(1) */
  readonly atRight: Float64Array;
  /** l_i(1) / w_i: the projection of a Dirac mass at y = 1. */
  readonly lifts: Float64Array;
}

function stencilOf({ nodes, weights }: Rule): Stencil {
  const size = nodes.length;
  // By the product rule, l_j' is the sum over k of l_j with its factor (y - y_k) left out.
  const slopeOf = (j: number, y: number): number =>
    sum(
      nodes.map((node, k) => (k === j ? 0 : lagrange(nodes.toSpliced(k, 1), k < j ? j - 1 : j, y) / (nodes[j] - node))),
    );
  const slopes = Float64Array.from(nodes.flatMap((y) => range(size).map((j) => slopeOf(j, y))));
  const [atLeft, atRight] = [0, 1].map((y) => Float64Array.from(nodes, (_, j) => lagrange(nodes, j, y)));
  return {
    size,
    slopes,
    weightedSlopes: slopes.map((slope, entry) => slope * weights[Math.floor(entry / size)]),
    atLeft,
    atRight,
    lifts: atRight.map((value, i) => value / weights[i]),
  };
}
