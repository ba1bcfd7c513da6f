import { range } from "../../core/numerics/arrays.ts";
import { type Flux, GHOSTS } from "../../solvers/transport/fluxes.ts";

/** One value in each periodic cell, after so many steps of a scheme at one Courant number. */
export function advected(flux: Flux, values: readonly number[], courant: number, steps: number): number[] {
  const cells = values.map((value) => Float64Array.of(value));
  const padded = [...cells.slice(-GHOSTS), ...cells, ...cells.slice(0, GHOSTS)];
  const fluxes = range(cells.length + 1).map(() => new Float64Array(1));
  for (let step = 0; step < steps; step++) {
    for (const [face, out] of fluxes.entries()) {
      flux(padded, GHOSTS + face - 1, Float64Array.of(courant), out);
    }
    for (const [c, cell] of cells.entries()) {
      cell[0] += fluxes[c][0] - fluxes[c + 1][0];
    }
  }
  return cells.map(([value]) => value);
}
