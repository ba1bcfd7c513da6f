/**
 * The Kogan-Galkin-Friedlander equations of hard spheres and their wall conditions, in weak form, and in Rogozin's units:
 * T is twice the usual temperature, p0 = rho T, and u = p0 v / k. Equation numbers are his.
 *
 * The mass flux u / T is the curl of a stream function psi, which solves (10). The momentum equation is tested with
 * curls too, and so loses its pressure.
 */
import type { Point } from "../../../core/physics/flow/mesh.ts";

/** Of transport (section 3.1), and of slip and jump: (33), (37), (38). The paper uses k0 and does not print it. */
export const HARD_SPHERES = {
  gamma1: 1.270042427,
  gamma2: 1.922284066,
  gamma7: 1.758705,
  K1: -0.64642,
  k0: -1.254,
  d1: 2.40014,
  a4: 0.0331,
  a5: 0.23353,
  a6: -1.99878,
  d3: 0.4993,
  d5: 4.618,
} as const;

const { gamma1, gamma2, k0, d1, a4, a5, a6, d3, d5 } = HARD_SPHERES;

export const WALL_ORDERS = ["leading", "first", "second"] as const;

export interface Closure {
  readonly wallOrder: (typeof WALL_ORDERS)[number];
  /** K1 */
  readonly creep: number;
  /** gamma7 */
  readonly thermalStress: number;
}

/**
 * `jets` holds the jet of T and then that of psi. `out` gets the factors of the jets of their test functions.
 * `freePath` is k / p0.
 */
export type Law = (jets: Float64Array, out: Float64Array, freePath: number) => void;

/** u = T (psi_y, -psi_x). `uxy` is the derivative of ux by y. */
export function velocityOf(jets: Float64Array): Record<"ux" | "uy" | "uxx" | "uxy" | "uyx" | "uyy", number> {
  const T = jets[0];
  const mx = jets[8];
  const my = -jets[7];
  return {
    ux: T * mx,
    uy: T * my,
    uxx: jets[1] * mx + T * jets[10],
    uxy: jets[2] * mx + T * jets[11],
    uyx: jets[1] * my - T * jets[9],
    uyy: jets[2] * my - T * jets[10],
  };
}

/** (12) and (14). With psi = 0 the first is the heat-conduction equation, (44). */
export function gasLaw({ thermalStress }: Closure): Law {
  return (jets, out) => {
    const T = jets[0];
    const Tx = jets[1];
    const Ty = jets[2];
    const { ux, uy, uxx, uxy, uyx, uyy } = velocityOf(jets);
    const root = Math.sqrt(T);
    const carried = ux * Tx + uy * Ty;
    const force = thermalStress * (carried / (gamma2 * root) - (Tx * Tx + Ty * Ty) / 4);
    const shear = (gamma1 / 2) * root * (uxy + uyx);
    out[0] = carried / T;
    out[1] = (gamma2 / 2) * root * Tx;
    out[2] = (gamma2 / 2) * root * Ty;
    out[7] = -(ux * uyx + uy * uyy - force * Ty) / T;
    out[8] = (ux * uxx + uy * uxy - force * Tx) / T;
    out[9] = -shear;
    out[10] = gamma1 * root * (uxx - uyy);
    out[11] = shear;
  };
}

export interface WallPoint {
  readonly tangent: Point;
  /** Into the gas. */
  readonly normal: Point;
  /** Negative if its centre is on the side of the gas. */
  readonly curvature: number;
  /** T_B, and its first two derivatives by the length along the wall. */
  readonly temperature: readonly [number, number, number];
  /** v_B, along the tangent. */
  readonly speed: number;
}

/**
 * The jump (41) and the slip (42), with the terms of (34) and (36) at second order. Derivatives of the leading-order T
 * along the wall are those of T_B. With the gas's own in (43), short waves on the wall would have no unique solution.
 */
export function wallLaw({ wallOrder, creep }: Closure, wall: WallPoint): Law {
  const { curvature, speed } = wall;
  const [[tx, ty], [nx, ny], [TB, slope, bend]] = [wall.tangent, wall.normal, wall.temperature];
  const order = WALL_ORDERS.indexOf(wallOrder);
  return (jets, out, freePath) => {
    const { ux, uy, uxx, uxy, uyx, uyy } = velocityOf(jets);
    const path = freePath * TB;
    const Tn = jets[1] * nx + jets[2] * ny;
    let jump = 0;
    let slip = speed / freePath - creep * Math.sqrt(TB) * slope;
    if (order >= 1) {
      jump += d1 * path * Tn;
      slip -= k0 * path * (tx * (uxx * nx + uxy * ny) + ty * (uyx * nx + uyy * ny));
    }
    if (order >= 2) {
      const Tnn = -curvature * Tn - bend - (Tn * Tn + (1 + (4 * creep) / gamma2) * slope * slope) / (2 * TB);
      const Tnt = jets[3] * nx * tx + jets[4] * (nx * ty + ny * tx) + jets[5] * ny * ty;
      jump += path * path * (d3 * Tnn + (d5 * curvature * Tn) / 2);
      slip -= path * Math.sqrt(TB) * (a4 * Tnt + (a5 / 2 + a6) * curvature * slope);
    }
    const excess = ux * tx + uy * ty - slip;
    out[0] = jets[0] - TB - jump;
    out[7] = -ty * excess;
    out[8] = tx * excess;
  };
}
