/**
 * The modes of a linearised model equation between plates: discrete ordinates in the velocity, and exact in space.
 *
 * With c = v / sqrt(2T), f = M (1 + h), and x in units of the gap, the equation is cx h' + delta L h = s. Two families of h
 * are closed under L, each with two functions a(cx) and b(cx), in which the product of the Maxwellian is the plain one:
 *
 *   shear:  h = 2 cy [a + b (cy^2 + cz^2 - 2) / sqrt(2)]        heat:  h = a + b (cy^2 + cz^2 - 1)
 *
 * L is 0 on the invariants, 1 on the stress, Pr on the heat flux, and nu mu / p on all else.
 */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { dot, range, sum } from "../../core/numerics/arrays.ts";

/** a at every node, and then b, each times the root of the node's weight. The nodes with cx > 0 come first in both. */
export type Vector = readonly number[];

export interface Rates {
  readonly prandtl: number;
  /** nu mu / p */
  readonly frequency: number;
}

/** h = shape exp(-delta x / length) */
export interface Mode {
  readonly length: number;
  readonly shape: Vector;
}

/**
 * The trapezoid rule in t, for cx = ln(1 + exp(t)). Its nodes are evenly spaced at high speeds, and crowd geometrically
 * towards 0, as the layers at a wall need. It integrates the moments of the Maxwellian to about 1e-10.
 */
const RULE = { step: 0.5, fastest: 6.5 };

export function combined(...terms: (readonly [factor: number, vector: Vector])[]): number[] {
  const total = terms[0][1].map(() => 0);
  for (const [factor, vector] of terms) {
    for (let j = 0; j < total.length; j++) {
      total[j] += factor * vector[j];
    }
  }
  return total;
}

export class Family {
  /** cx of each entry of a vector. */
  readonly speeds: Vector;
  /** The invariant whose flux is constant across the gap: the momentum along y, or the energy at a constant pressure. */
  readonly carried: Vector;
  readonly density: Vector;
  /** The polynomials of the stress and of the heat flux. */
  readonly stress: Vector;
  readonly heatFlux: Vector;
  /** Those that decay towards larger x. */
  readonly modes: readonly Mode[];
  private readonly roots: Vector;
  private readonly invariants: readonly Vector[];
  /** Of unit length, with their rates. */
  private readonly special: readonly (readonly [Vector, number])[];

  constructor(
    kind: "shear" | "heat",
    private readonly rates: Rates,
    slowest: number,
  ) {
    const ts = range(Math.ceil((RULE.fastest - Math.log(slowest)) / RULE.step)).map(
      (k) => RULE.fastest - k * RULE.step,
    );
    const positive = ts.map((t) => Math.log1p(Math.exp(t)));
    const weights = ts.map((t, k) => Math.exp(-(positive[k] ** 2)) / (1 + Math.exp(-t)));
    const total = 2 * sum(weights);
    this.speeds = [1, -1, 1, -1].flatMap((sign) => positive.map((c) => sign * c));
    this.roots = range(4).flatMap(() => weights.map((weight) => Math.sqrt(weight / total)));
    this.density = this.vector(() => 1, 0);
    // The second moment is taken from the rule, so that the polynomials are orthogonal in it.
    const half = dot(this.times(this.density), this.times(this.density));
    if (kind === "shear") {
      this.invariants = [this.density];
      this.carried = this.density;
      this.stress = this.times(this.density);
      this.heatFlux = this.vector((c) => c * c - half, Math.SQRT2);
    } else {
      const [velocity, energy] = [this.times(this.density), this.vector((c) => c * c - half, 1)];
      this.invariants = [this.density, velocity, energy];
      this.carried = combined([1, energy], [-dot(velocity, this.times(energy)) / half, this.density]);
      this.stress = rejected(this.times(velocity), this.invariants);
      this.heatFlux = this.times(this.carried);
    }
    this.special = [
      [unit(this.stress), 1],
      [unit(this.heatFlux), rates.prandtl],
    ];
    this.modes = this.findModes(kind === "shear" ? 1 : 2);
  }

  /** cx times the vector. */
  times(vector: Vector): number[] {
    return vector.map((value, j) => this.speeds[j] * value);
  }

  /** With cx reversed. */
  mirrored(vector: Vector): number[] {
    const count = vector.length / 4;
    return vector.map((_, j) => vector[j + (this.speeds[j] > 0 ? count : -count)]);
  }

  /** A power of L, on what is orthogonal to the invariants. */
  collided(vector: Vector, power: number): number[] {
    const usual = this.rates.frequency ** power;
    const parts = this.special.map(([own, rate]) => [(rate ** power - usual) * dot(own, vector), own] as const);
    return combined([usual, rejected(vector, this.invariants)], ...parts);
  }

  private vector(a: (c: number) => number, b: number): number[] {
    return this.roots.map((root, j) => root * (j < this.roots.length / 2 ? a(this.speeds[j]) : b));
  }

  /**
   * length L shape = cx shape. Such a mode carries no flux, so its part p beyond the invariants is orthogonal to that flux
   * too, and solves a symmetric eigenproblem. `missing` is the number of pairs of solutions that are polynomials in x.
   */
  private findModes(missing: number): Mode[] {
    const flux = this.times(this.carried);
    const root = (vector: Vector): number[] => this.collided(rejected(vector, [flux]), -1 / 2);
    const columns = this.speeds.map((_, j) => root(this.times(root(this.speeds.map((_, k) => Number(j === k))))));
    const symmetric = columns.map((column, j) => column.map((entry, k) => (entry + columns[k][j]) / 2));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(symmetric), {
      assumeSymmetric: true,
    });
    const even = this.invariants.length === 1 ? [this.density] : [this.density, this.carried];
    const rising = range(columns.length).sort((i, k) => realEigenvalues[i] - realEigenvalues[k]);
    return rising.slice(columns.length / 2 + missing).map((i) => {
      const [length, part] = [realEigenvalues[i], root(eigenvectorMatrix.getColumn(i))];
      // What is left of the equation is cx times the mode's invariants. Their fluxes are orthogonal to each other.
      const rest = combined([length, this.collided(part, 1)], [-1, this.times(part)]);
      const shares = even.map(
        (own) => [dot(this.times(own), rest) / dot(this.times(own), this.times(own)), own] as const,
      );
      return { length, shape: combined([1, part], ...shares) };
    });
  }
}

function unit(vector: Vector): number[] {
  return combined([1 / Math.sqrt(dot(vector, vector)), vector]);
}

/** Without its parts along some vectors that are orthogonal to each other. */
function rejected(vector: Vector, others: readonly Vector[]): number[] {
  return combined([1, vector], ...others.map((other) => [-dot(vector, other) / dot(other, other), other] as const));
}
