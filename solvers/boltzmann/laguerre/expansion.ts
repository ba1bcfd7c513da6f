import type { Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { dot, forEachIndex, product, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import { negativityWarnings } from "../../../core/states/grid-assessment.ts";
import { binomials, DOUBLES } from "./arithmetic.ts";
import { Basis } from "./basis.ts";
import { coefficientsOf, type Frame } from "./projection.ts";

/** Of the table, in thermal speeds. At the end no basis function is above 1e-11 of the Maxwellian's peak. */
const SPEED_STEP = 0.05;
const SPEEDS = 201;

/**
 * f = rho T^(-3/2) mu(x) sum of c_n L_n^(1/2)(|x|^2 / 2) / w_n, with x = (v - u) / sqrt T. A state is c_0, ..., c_N.
 * Its moments up to the order 2N are exact, even where its values are far from converged.
 */
export class LaguerreExpansion extends ArrayRepresentation implements Representation<Float64Array> {
  readonly basis: Basis<number>;
  private readonly spheres = lazy(() => this.buildSpheres());

  constructor(
    readonly frame: Frame,
    readonly degree: number,
  ) {
    super(degree + 1);
    this.basis = new Basis(DOUBLES, degree);
  }

  project(data: Distribution): Float64Array {
    return coefficientsOf(data, this.frame, this.degree);
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(weight.map(({ coefficient, powers }) => coefficient * this.monomialMoment(state, powers)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const { density, velocity: centre, temperature } = this.frame;
    const offset = velocity.map((v, axis) => v - centre[axis]);
    return (density / temperature ** 1.5) * this.basis.densityAt([...state], dot(offset, offset) / temperature);
  }

  tabulate(state: Float64Array): Table {
    const { rows, ...table } = this.spheres();
    return { ...table, values: Float64Array.from(rows, (row) => dot(row, state)) };
  }

  assess(_: Float64Array, data: Distribution): Warning[] {
    if (data.maxwellians !== undefined || data.sampled !== undefined) {
      return data.sampled === undefined ? [] : negativityWarnings(data.sampled.values);
    }
    const { nodes } = this.spheres();
    return negativityWarnings(Float64Array.from(range(SPEEDS), (j) => data.valueAt(nodes.subarray(3 * j, 3 * j + 3))));
  }

  /**
   * A Maxwellian at rest has int prod v_i^(2 k_i) = T^k prod (2 k_i - 1)!!, with k the sum of the k_i. For any other
   * isotropic f, T^k becomes the sum over n of (-1)^n (k choose n) c_n / w_n.
   */
  private monomialMoment(state: Float64Array, powers: readonly number[]): number {
    const { density, velocity, temperature } = this.frame;
    const radial = (k: number): number =>
      sum(
        binomials(DOUBLES, k).map((choice, n) =>
          n > this.degree ? 0 : ((-1) ** n * choice * state[n]) / this.basis.norms[n],
        ),
      );
    const oddFactorial = (k: number): number => product(range(k).map((i) => 2 * i + 1));
    let moment = 0;
    forEachIndex(
      powers.map((power) => (power >> 1) + 1),
      (halves) => {
        const factors = halves.map(
          (k, axis) =>
            binomials(DOUBLES, powers[axis])[2 * k] * velocity[axis] ** (powers[axis] - 2 * k) * oddFactorial(k),
        );
        moment += product(factors) * temperature ** sum(halves) * radial(sum(halves));
      },
    );
    return density * moment;
  }

  /** The trapezoidal rule in the speed, which is spectral on even functions. `rows` turn a state into its values. */
  private buildSpheres(): Omit<Table, "values"> & { rows: number[][] } {
    const { density, velocity, temperature } = this.frame;
    const step = SPEED_STEP * Math.sqrt(temperature);
    const speeds = range(SPEEDS).map((j) => j * step);
    const rows = range(SPEEDS).map((j) => {
      const square = (j * SPEED_STEP) ** 2;
      const maxwellian = (density / temperature ** 1.5) * this.basis.maxwellianAt(square);
      return this.basis.polynomialsAt(square).map((value) => maxwellian * value);
    });
    return {
      shape: [SPEEDS],
      nodes: Float64Array.from(speeds.flatMap((speed) => velocity.with(0, velocity[0] + speed))),
      weights: Float64Array.from(speeds, (speed) => 4 * Math.PI * speed * speed * step),
      firstAxis: { name: "speed", coordinates: speeds },
      rows,
    };
  }
}
