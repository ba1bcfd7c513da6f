/** The transport schemes as textbooks state them: for one velocity, and one cell at a time. */
import { product, sum } from "../../core/numerics/arrays.ts";
import type { TransportScheme } from "../../core/physics/flow/flow.ts";

/** f in the cell that lies so many cells downwind. */
export type Line = (offset: number) => number;

/** The new value of cell 0, after a step with the Courant number c >= 0. */
type Scheme = (f: Line, c: number) => number;

/** The polynomial through these cells, at the foot of the characteristic. */
function interpolating(offsets: readonly number[]): Scheme {
  return (f, c) =>
    sum(offsets.map((k) => f(k) * product(offsets.map((other) => (other === k ? 1 : (-c - other) / (k - other))))));
}

/** Sweby's form: Lax and Wendroff's correction to the upwind flux, times (r + |r|) / (1 + |r|). */
const vanLeer: Scheme = (f, c) => {
  const flux = (k: number): number => {
    const jump = f(k + 1) - f(k);
    const r = (f(k) - f(k - 1)) / jump;
    return c * f(k) + (Number.isFinite(r) ? (((c * (1 - c)) / 2) * jump * (r + Math.abs(r))) / (1 + Math.abs(r)) : 0);
  };
  return f(0) - flux(0) + flux(-1);
};

/** Boris and Book: a transported and diffused g, then an antidiffusion of 1/8 that makes no new extremum. */
const shasta: Scheme = (f, c) => {
  const g: Line = (k) =>
    f(k) - (c / 2) * (f(k + 1) - f(k - 1)) + (1 / 8 + (c * c) / 2) * (f(k + 1) - 2 * f(k) + f(k - 1));
  const jump = (k: number): number => g(k + 1) - g(k);
  const flux = (k: number): number => {
    const sign = Math.sign(jump(k));
    return sign * Math.max(0, Math.min(sign * jump(k - 1), Math.abs(jump(k)) / 8, sign * jump(k + 1)));
  };
  return g(0) - flux(0) + flux(-1);
};

export interface PlainScheme {
  readonly step: Scheme;
  readonly courantLimit: number;
  /** On smooth data that have no extremum. */
  readonly order: number;
}

export const PLAIN_SCHEMES: Readonly<Record<TransportScheme, PlainScheme>> = {
  upwind: { step: interpolating([-1, 0]), courantLimit: 1, order: 1 },
  "van-leer": { step: vanLeer, courantLimit: 1, order: 2 },
  "fourth-order": { step: interpolating([-2, -1, 0, 1, 2]), courantLimit: 1, order: 4 },
  shasta: { step: shasta, courantLimit: 0.5, order: 2 },
};

export const SCHEMES = Object.keys(PLAIN_SCHEMES) as TransportScheme[];
