import { dot } from "../../../core/arrays.ts";
import { SymmetricGrid } from "../../../core/symmetric-grid.ts";
import { type EnergyMesh, lagrangeWeights } from "./meshes.ts";

/** Values of f on the spheres of a mesh in energy. The measure in three dimensions is 2 pi sqrt(e) de. */
export class Spheres extends SymmetricGrid {
  constructor(
    private readonly mesh: EnergyMesh,
    centre: readonly number[],
  ) {
    const radii = mesh.energies.map(Math.sqrt);
    super({
      symmetry: "isotropic",
      centre,
      shape: [radii.length],
      radii,
      weights: mesh.weights.map((weight) => 2 * Math.PI * weight),
      boundary: [radii.length - 1],
      firstAxis: { name: "speed", coordinates: radii },
    });
  }

  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { energies, largestEnergy, stencil } = this.mesh;
    const energy = radius * radius + height * height;
    if (energy > largestEnergy * (1 + 1e-12)) {
      return 0;
    }
    const [from, to] = stencil(energy);
    return dot(lagrangeWeights(energies.slice(from, to), energy), state.subarray(from, to));
  }
}
