/**
 * What crosses a face in one step, at one velocity. On equal cells it is in units of a cell's content, c is v dt / dx,
 * and the face lies between f0 and f1. Engines make vector code of these formulas: see core/kernels/pointwise.ts.
 */
import { type Pointwise, pointwise } from "../../core/kernels/pointwise.ts";
import type { TransportScheme } from "../../core/physics/flow/flow.ts";

export interface FluxScheme {
  /** Of c, and of as many cells on one side of the face as on the other. */
  readonly flux: Pointwise;
  /** For the two faces nearest to a wall. It reaches two cells each way at most. */
  readonly atWalls: Pointwise;
  /** It is stable up to this |v| dt / dx. */
  readonly courantLimit: number;
  /** Its flux vanishes with the step, so it also defines a rate. */
  readonly hasRate: boolean;
}

/** No scheme reaches further from a face. */
export const GHOSTS = 3;

/** How many cells a flux takes from each side. */
export function reachOf({ formula }: Pointwise): number {
  return (formula.length - 1) / 2;
}

const upwindFlux = pointwise((c, f0, f1) => c * (c > 0 ? f0 : f1));

/** The harmonic mean of two slopes, or 0 at an extremum. */
export function vanLeer(a: number, b: number): number {
  const product = a * b;
  return product > 0 ? (2 * product) / (a + b) : 0;
}

/** Limited slopes, with the factor 1 - |c| that makes one step of second order in time. */
const vanLeerFlux = pointwise((c, before, f0, f1, after) => {
  const slope = vanLeer(c > 0 ? f0 - before : after - f1, f1 - f0);
  return c * (c > 0 ? f0 + 0.5 * (1 - c) * slope : f1 - 0.5 * (1 + c) * slope);
}, vanLeer);

/** Tan and Varghese's (6), the quartic through five points, as a flux. Its printed coefficients lack a factor c. */
const fourthOrderFlux = pointwise((c, before, f0, f1, after) => {
  const square = c * c;
  const sums = (7 - square) * (f0 + f1) - (1 - square) * (before + after);
  const differences = (15 - 3 * square) * (f1 - f0) - (1 - square) * (after - before);
  return (c * (2 * sums - c * differences)) / 24;
});

/** Boris and Book's flux-corrected transport: a diffusive step g, and as much antidiffusion as makes no new extremum. */
const shastaFlux = pointwise((c, a, b, f0, f1, e, f) => {
  const half = 0.5 * c;
  const diffusion = 0.125 + 2 * half * half;
  const below = half + diffusion;
  const above = half - diffusion;
  const flux1 = below * b + above * f0;
  const flux2 = below * f0 + above * f1;
  const flux3 = below * f1 + above * e;
  const g0 = f0 + flux1 - flux2;
  const g1 = f1 + flux2 - flux3;
  const behind = g0 - (b + below * a + above * b - flux1);
  const ahead = e + flux3 - below * e - above * f - g1;
  const wanted = 0.125 * (g1 - g0);
  // The one of the three that is nearest to 0 if they have one sign, and else 0.
  return flux2 + Math.max(Math.min(behind, wanted, ahead), Math.min(0, Math.max(behind, wanted, ahead)));
});

export const FLUX_SCHEMES: Readonly<Record<TransportScheme, FluxScheme>> = {
  upwind: { flux: upwindFlux, atWalls: upwindFlux, courantLimit: 1, hasRate: true },
  "van-leer": { flux: vanLeerFlux, atWalls: vanLeerFlux, courantLimit: 1, hasRate: true },
  "fourth-order": { flux: fourthOrderFlux, atWalls: vanLeerFlux, courantLimit: 1, hasRate: true },
  shasta: { flux: shastaFlux, atWalls: vanLeerFlux, courantLimit: 0.5, hasRate: false },
};

/** As far again along the line from `far` through `near`, but not across 0, which keeps f positive. */
function beyond(near: number, far: number): number {
  return near * (2 * near - far) > 0 ? 2 * near - far : 0;
}

/** The ghost cell behind a wall, from the two cells before it. */
export const WALL_GHOST = pointwise(beyond);

/** For the molecules that leave the wall, the ghost continues the line from the nearest cell through the wall's f. */
export const EMITTED_GHOST = pointwise(
  (ghost, flux, inward, nearest) => (inward > 0 ? beyond(flux / inward, nearest) : ghost),
  beyond,
);

export const SCALED = pointwise((value, factor) => factor * value);
