/** What crosses a face of equal cells in one step, for every velocity at once, in units of a cell's content. */
import type { TransportScheme } from "../../core/physics/flow/flow.ts";

/** The face is between cells[left] and cells[left + 1]. `courant` is v dt / dx at each node. */
export type Flux = (cells: readonly Float64Array[], left: number, courant: Float64Array, out: Float64Array) => void;

export interface FluxScheme {
  readonly flux: Flux;
  /** For the two faces nearest to a wall. It reaches two cells each way. */
  readonly atWalls: Flux;
  /** It is stable up to this |v| dt / dx. */
  readonly courantLimit: number;
  /** Its flux vanishes with the step, so it also defines a rate. */
  readonly hasRate: boolean;
}

/** No scheme reaches further from a face. */
export const GHOSTS = 3;

const upwindFlux: Flux = (cells, left, courant, out) => {
  const [f0, f1] = [cells[left], cells[left + 1]];
  for (let j = 0; j < out.length; j++) {
    out[j] = courant[j] * (courant[j] > 0 ? f0[j] : f1[j]);
  }
};

/** The harmonic mean of two slopes, or 0 at an extremum. */
export function vanLeer(a: number, b: number): number {
  return a * b > 0 ? (2 * a * b) / (a + b) : 0;
}

/** Limited slopes, with the factor 1 - |c| that makes one step of second order in time. */
const vanLeerFlux: Flux = (cells, left, courant, out) => {
  const [before, f0, f1, after] = [cells[left - 1], cells[left], cells[left + 1], cells[left + 2]];
  for (let j = 0; j < out.length; j++) {
    const c = courant[j];
    const jump = f1[j] - f0[j];
    out[j] =
      c > 0
        ? c * (f0[j] + 0.5 * (1 - c) * vanLeer(f0[j] - before[j], jump))
        : c * (f1[j] - 0.5 * (1 + c) * vanLeer(after[j] - f1[j], jump));
  }
};

/** Tan and Varghese's (6), the quartic through five points, as a flux. Its printed coefficients lack a factor c. */
const fourthOrderFlux: Flux = (cells, left, courant, out) => {
  const [before, f0, f1, after] = [cells[left - 1], cells[left], cells[left + 1], cells[left + 2]];
  for (let j = 0; j < out.length; j++) {
    const c = courant[j];
    const square = c * c;
    const sums = (7 - square) * (f0[j] + f1[j]) - (1 - square) * (before[j] + after[j]);
    const differences = (15 - 3 * square) * (f1[j] - f0[j]) - (1 - square) * (after[j] - before[j]);
    out[j] = (c * (2 * sums - c * differences)) / 24;
  }
};

/** Boris and Book's flux-corrected transport: a diffusive step g, and as much antidiffusion as makes no new extremum. */
const shastaFlux: Flux = (cells, left, courant, out) => {
  const [a, b, f0, f1, e, f] = cells.slice(left - 2, left + 4);
  for (let j = 0; j < out.length; j++) {
    const half = courant[j] / 2;
    const diffusion = 0.125 + 2 * half * half;
    const below = half + diffusion;
    const above = half - diffusion;
    const flux1 = below * b[j] + above * f0[j];
    const flux2 = below * f0[j] + above * f1[j];
    const flux3 = below * f1[j] + above * e[j];
    const g0 = f0[j] + flux1 - flux2;
    const g1 = f1[j] + flux2 - flux3;
    const behind = g0 - (b[j] + below * a[j] + above * b[j] - flux1);
    const ahead = e[j] + flux3 - below * e[j] - above * f[j] - g1;
    const wanted = (g1 - g0) / 8;
    const rising = Math.max(0, Math.min(behind, wanted, ahead));
    out[j] = flux2 + (wanted > 0 ? rising : Math.min(0, Math.max(behind, wanted, ahead)));
  }
};

export const FLUX_SCHEMES: Readonly<Record<TransportScheme, FluxScheme>> = {
  upwind: { flux: upwindFlux, atWalls: upwindFlux, courantLimit: 1, hasRate: true },
  "van-leer": { flux: vanLeerFlux, atWalls: vanLeerFlux, courantLimit: 1, hasRate: true },
  "fourth-order": { flux: fourthOrderFlux, atWalls: vanLeerFlux, courantLimit: 1, hasRate: true },
  shasta: { flux: shastaFlux, atWalls: vanLeerFlux, courantLimit: 0.5, hasRate: false },
};
