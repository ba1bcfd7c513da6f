import { SymmetricGrid } from "../../../core/states/symmetric-grid.ts";
import type { FluxPoints } from "./flux-sums.ts";

/** Values of f on spheres, with the discrete calculus in e = |v|^2 that takes them to the flux points and back. */
export abstract class EnergyMesh extends SymmetricGrid {
  abstract readonly fluxPoints: FluxPoints;
  /** The terms of one derivative, for counted work. */
  abstract readonly derivativeTerms: number;

  /** `weights` are those of a rule for int sqrt(e) de on the nodes, whose energies rise. */
  constructor(centre: readonly number[], energies: Float64Array, weights: Float64Array) {
    const radii = energies.map(Math.sqrt);
    super({
      symmetry: "isotropic",
      centre,
      shape: [radii.length],
      radii,
      weights: weights.map((weight) => 2 * Math.PI * weight),
      boundary: [radii.length - 1],
      firstAxis: { name: "speed", coordinates: radii },
    });
  }

  /** out = D values, at the flux points. D 1 = 0 and D e = 1, which is what conserves mass and energy. */
  abstract differentiate(values: Float64Array, out: Float64Array): void;

  /** out = e^(-1/2) dF/de at the nodes, as the adjoint of D: int phi out sqrt(e) de = -int F D phi de for every phi. */
  abstract diverge(flux: Float64Array, out: Float64Array): void;

  /** The values at the flux points, linear in those at the nodes. */
  abstract mean(values: Float64Array, out: Float64Array): void;

  /** exp(mean(ln values)), for positive values. */
  abstract geometricMean(values: Float64Array, out: Float64Array): void;
}

/** The polynomial through these nodes that is 1 at nodes[index], and 0 at the others. */
export function lagrange(nodes: ArrayLike<number>, index: number, x: number): number {
  let value = 1;
  for (let j = 0; j < nodes.length; j++) {
    value *= j === index ? 1 : (x - nodes[j]) / (nodes[index] - nodes[j]);
  }
  return value;
}

export function polynomialThrough(nodes: ArrayLike<number>, values: Float64Array, x: number): number {
  return values.reduce((total, value, j) => total + value * lagrange(nodes, j, x), 0);
}
