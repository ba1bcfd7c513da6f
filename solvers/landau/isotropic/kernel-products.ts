/** The integral operator (40), (T g)(e) = int K(e, e*) g(e*) de*, at the flux points of a mesh. */

import { isotropicKernel, SEPARABLE_FACTOR } from "./kernel.ts";
import type { EnergyMesh } from "./meshes.ts";

export interface KernelProduct {
  /** The terms that one product sums. */
  readonly operations: number;
  apply(values: Float64Array, out: Float64Array): void;
}

/** K between all flux points, row-major. */
export function kernelMatrix(gamma: number, energies: readonly number[]): Float64Array {
  const count = energies.length;
  const matrix = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b <= a; b++) {
      matrix[a * count + b] = isotropicKernel(gamma, energies[a], energies[b]);
      matrix[b * count + a] = matrix[a * count + b];
    }
  }
  return matrix;
}

/** As the definition reads: O(N^2). */
export function denseProduct(gamma: number, { fluxEnergies, widths }: EnergyMesh): KernelProduct {
  const matrix = kernelMatrix(gamma, fluxEnergies);
  const count = widths.length;
  const masses = new Float64Array(count);
  return {
    operations: matrix.length,
    apply(values, out) {
      for (let b = 0; b < count; b++) {
        masses[b] = widths[b] * values[b];
      }
      for (let a = 0; a < count; a++) {
        let total = 0;
        for (let b = 0; b < count; b++) {
          total += matrix[a * count + b] * masses[b];
        }
        out[a] = total;
      }
    },
  };
}

/** Equation (31): for Maxwell molecules K is a product, and one sum serves all points. */
export function maxwellProduct({ fluxEnergies, widths }: EnergyMesh): KernelProduct {
  const cubes = Float64Array.from(fluxEnergies, (energy) => energy ** 1.5);
  return {
    operations: 2 * cubes.length,
    apply(values, out) {
      let total = 0;
      for (let b = 0; b < cubes.length; b++) {
        total += cubes[b] * widths[b] * values[b];
      }
      for (let a = 0; a < cubes.length; a++) {
        out[a] = SEPARABLE_FACTOR * cubes[a] * total;
      }
    },
  };
}

/** Equation (33), by two running sums. As printed they are the wrong way round, and give the maximum of the energies. */
export function coulombProduct({ fluxEnergies, widths }: EnergyMesh): KernelProduct {
  const cubes = Float64Array.from(fluxEnergies, (energy) => energy ** 1.5);
  return {
    operations: 2 * cubes.length,
    apply(values, out) {
      for (let a = cubes.length - 1, faster = 0; a >= 0; a--) {
        out[a] = cubes[a] * faster;
        faster += widths[a] * values[a];
      }
      for (let a = 0, slower = 0; a < cubes.length; a++) {
        slower += cubes[a] * widths[a] * values[a];
        out[a] = SEPARABLE_FACTOR * (out[a] + slower);
      }
    },
  };
}
