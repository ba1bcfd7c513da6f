import { dot, range } from "../../numerics/arrays.ts";
import { lagrangeWeights } from "../../numerics/lagrange.ts";
import { BandedLu } from "../../numerics/linear/banded.ts";
import type { Mesh } from "./mesh.ts";

/** A closed face counts so many times as much as an open one. */
const CLOSED_WEIGHT = 1e4;

/**
 * At the vertices, the psi whose curl (psi_y, -psi_x) is nearest to a flux that is given in the cells; 0 at the first.
 * Its contours are the streamlines of a steady flow. `isClosed` says which sides nothing crosses.
 */
export function streamFunction(
  { shape, lines, orientation }: Mesh,
  flux: readonly (readonly number[])[],
  isClosed: readonly boolean[],
): Float64Array {
  const strides = [1, shape[0] + 1];
  const system = new BandedLu((shape[0] + 1) * (shape[1] + 1), strides[1]);
  const psi = new Float64Array(system.size);
  const tie = (own: number, other: number, weight: number, rise: number): void => {
    system.entries[system.rowStart(own) + own] += weight;
    system.entries[system.rowStart(own) + other] -= weight;
    psi[own] += weight * rise;
  };
  for (const axis of range(2)) {
    const middles = range(shape[axis]).map((k) => k + 0.5);
    for (const [row, { cells, faces, widths }] of lines[axis].entries()) {
      for (const [k, face] of faces.entries()) {
        const isShut = (k === 0 && isClosed[2 * axis]) || (k === cells.length && isClosed[2 * axis + 1]);
        const through = lagrangeWeights(middles, k, 2).reduce(
          (total, [n, w]) => total + w * dot(face, flux[cells[n]]),
          0,
        );
        const rise = isShut ? 0 : orientation * (1 - 2 * axis) * through;
        const weight = ((isShut ? CLOSED_WEIGHT : 1) * widths[Math.min(k, cells.length - 1)]) / Math.hypot(...face);
        const from = k * strides[axis] + row * strides[1 - axis];
        tie(from + strides[1 - axis], from, weight, rise);
        tie(from, from + strides[1 - axis], weight, -rise);
      }
    }
  }
  system.entries[system.rowStart(0)] *= 2;
  system.factor();
  system.solve(psi);
  return psi;
}
