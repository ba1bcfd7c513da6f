import type { Pointwise } from "../../core/kernels/pointwise.ts";
import { range } from "../../core/numerics/arrays.ts";
import { reachOf } from "../../solvers/transport/fluxes.ts";

/** One value in each periodic cell, after so many steps of a scheme at one Courant number. */
export function advected(flux: Pointwise, values: readonly number[], courant: number, steps: number): number[] {
  const reach = reachOf(flux);
  let cells = [...values];
  for (let step = 0; step < steps; step++) {
    const padded = [...cells.slice(-reach), ...cells, ...cells.slice(0, reach)];
    const fluxes = range(cells.length + 1).map((face) =>
      flux.formula(courant, ...padded.slice(face, face + 2 * reach)),
    );
    cells = cells.map((value, c) => value + (fluxes[c] - fluxes[c + 1]));
  }
  return cells;
}
