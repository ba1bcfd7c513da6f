import type { Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { forEachIndex, maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import { negativityWarnings } from "../../../core/states/grid-assessment.ts";
import { divergenceWarning, truncationWarnings } from "./convergence.ts";
import { AXES, countUpTo, indicesUpTo } from "./indices.ts";
import { gaussianMeans, powerMoments, unitGaussian } from "./polynomials.ts";
import { coefficientsOf, type Frame } from "./projection.ts";
import { samplesOf } from "./samples.ts";
import { applyAlongAxes, type Rows } from "./separable.ts";

/** Of the table, in thermal speeds. There the Maxwellian is 2e-11 of its peak, and no basis function above 5e-6. */
const HALF_WIDTH = 7;

/** So many degrees beyond the last stand for all that is left out. Symmetric data have only every other one. */
const OMITTED_DEGREES = 4;

/**
 * f = rho T^(-3/2) M(x) sum of c_alpha h_alpha(x), with x = (v - u) / sqrt T and |alpha| <= degree: (2.12) with
 * orthonormal polynomials, whose coefficients all have one scale. A state is c, in the order of `indicesUpTo`.
 */
export class HermiteExpansion extends ArrayRepresentation implements Representation<Float64Array> {
  private readonly thermalSpeed: number;
  /** Where each coefficient lies in a row-major cube of side degree + 1. */
  private readonly places: readonly number[];
  /** Of the table: equal steps about the mean, at least four to the shortest wave of the basis, 2 pi / sqrt(degree). */
  private readonly coordinates: readonly number[][];
  private readonly step: number;
  private readonly quadrature = lazy(() => this.buildQuadrature());

  constructor(
    readonly frame: Frame,
    readonly degree: number,
  ) {
    super(countUpTo(degree));
    this.thermalSpeed = Math.sqrt(frame.temperature);
    this.places = indicesUpTo(degree).map(([x, y, z]) => (x * (degree + 1) + y) * (degree + 1) + z);
    const half = Math.ceil(5 * Math.sqrt(Math.max(degree, 16)));
    this.step = (HALF_WIDTH * this.thermalSpeed) / half;
    this.coordinates = frame.velocity.map((u) => range(2 * half + 1).map((j) => u + (j - half) * this.step));
  }

  project(data: Distribution): Float64Array {
    return coefficientsOf(data, this.frame, this.degree);
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(weight.map(({ coefficient, powers }) => coefficient * this.monomialMoment(state, powers)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    return this.contract(state, (axis) => [this.basisAlong(axis, velocity[axis])])[0];
  }

  /**
   * f on the product of these coordinates along the first axes, row-major, integrated over the other axes.
   * One list gives the paper's g(v_1), and two its h(v_1, v_2).
   */
  marginal(state: Float64Array, coordinates: readonly (readonly number[])[]): Float64Array {
    return this.contract(
      state,
      (axis) => coordinates[axis]?.map((v) => this.basisAlong(axis, v)) ?? [this.momentsAlong(axis, 0)],
    );
  }

  tabulate(state: Float64Array): Table {
    return { ...this.quadrature(), values: this.marginal(state, this.coordinates) };
  }

  /** The largest magnitude in the table. */
  peak(state: Float64Array): number {
    return maxAbs(this.marginal(state, this.coordinates));
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    const divergence = divergenceWarning(data, this.frame);
    if (divergence !== undefined) {
      return [divergence];
    }
    const finer = new HermiteExpansion(this.frame, this.degree + OMITTED_DEGREES);
    const omitted = finer.peak(finer.project(data).fill(0, 0, this.length));
    return [
      ...truncationWarnings(this.degree, omitted / this.peak(state)),
      ...(data.maxwellians === undefined ? negativityWarnings(samplesOf(data).values) : []),
    ];
  }

  /** A monomial is orthogonal to every polynomial of a higher degree. */
  private monomialMoment(state: Float64Array, powers: readonly number[]): number {
    const [X, Y, Z] = powers.map((power, axis) => this.momentsAlong(axis, power));
    const terms = indicesUpTo(Math.min(sum(powers), this.degree)).map(([x, y, z], i) => state[i] * X[x] * Y[y] * Z[z]);
    return this.frame.density * sum(terms);
  }

  /** rho times the sum of c_alpha X[alpha_1] Y[alpha_2] Z[alpha_3], for every choice of a row on each axis. */
  private contract(state: Float64Array, rowsAlong: (axis: number) => Rows): Float64Array {
    const cube = new Float64Array((this.degree + 1) ** 3);
    for (let i = 0; i < this.length; i++) {
      cube[this.places[i]] = this.frame.density * state[i];
    }
    return applyAlongAxes(AXES.map(rowsAlong), cube);
  }

  private basisAlong(axis: number, v: number): Float64Array {
    const x = (v - this.frame.velocity[axis]) / this.thermalSpeed;
    return gaussianMeans(this.degree, x, 0, unitGaussian(x) / this.thermalSpeed);
  }

  private momentsAlong(axis: number, power: number): Float64Array {
    return powerMoments(this.degree, this.frame.velocity[axis], this.thermalSpeed, power);
  }

  private buildQuadrature(): Omit<Table, "values"> {
    const { coordinates, step } = this;
    const shape = coordinates.map(({ length }) => length);
    const weights = new Float64Array(shape[0] ** 3).fill(step ** 3);
    const nodes = new Float64Array(3 * weights.length);
    forEachIndex(shape, (index, flat) => {
      for (let axis = 0; axis < 3; axis++) {
        nodes[3 * flat + axis] = coordinates[axis][index[axis]];
      }
    });
    return { shape, nodes, weights };
  }
}
