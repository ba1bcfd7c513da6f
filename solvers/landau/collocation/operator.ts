import { product, range } from "../../../core/arrays.ts";
import type { Engine } from "../../../core/fft/engine.ts";
import { type Grid, spacing } from "../../../core/grid.ts";
import {
  type Derivative,
  GRADIENT,
  GRADIENT_OF_LAPLACIAN,
  HESSIAN,
  type Modes,
  pairedMultipliers,
} from "./derivatives.ts";
import { kernelTable } from "./kernel-table.ts";

/** Maps values at the nodes of the grid, row-major, to others. */
export type Rate = (state: Float64Array, out: Float64Array) => void;

/** Q = div(Hess g grad f - f grad Lap g) with g = C |.| * f, equations (2.5) to (2.8). */
export function collocationRate(grid: Grid, constant: number, kernelSamples: number | undefined, engine: Engine): Rate {
  const { points } = grid;
  const periods = points.map((count, axis) => count * spacing(grid, axis));
  const doubled = (values: readonly number[]): number[] => values.map((value) => 2 * value);
  const own: Modes = { space: engine.open(points), points, periods };
  const padded: Modes = {
    space: engine.open(doubled(points)),
    points: doubled(points),
    periods: doubled(periods),
    kernel: kernelTable(periods, points, kernelSamples).map((psi) => constant * psi),
  };
  const potential = differentiator(padded, points, [...HESSIAN, ...GRADIENT_OF_LAPLACIAN]);
  const gradient = differentiator(own, points, GRADIENT);
  const divergence = divergenceOn(own);
  return (state, out) => {
    const flux = gradient(state);
    formFlux(potential(state), state, flux);
    divergence(flux, out);
  };
}

/** Gives derivatives at the `stored` nodes, in arrays that it reuses. The values are zero at any further nodes. */
function differentiator(
  modes: Modes,
  stored: readonly number[],
  derivatives: readonly Derivative[],
): (values: Float64Array) => Float64Array[] {
  const lattice = modes.space.lattice(modes.points, stored);
  const multipliers = pairedMultipliers(modes, derivatives);
  const spectrum = modes.space.spectrum();
  const fields = [lattice.field(), lattice.field()];
  const results = derivatives.map(() => new Float64Array(product(stored)));
  return (values) => {
    lattice.write(fields[0], values);
    lattice.forward(fields[0], spectrum);
    for (let i = 0; i < results.length; i++) {
      if (i % 2 === 0) {
        lattice.inversePair(spectrum, multipliers[i / 2], fields[0], fields[1]);
      }
      lattice.read(fields[i % 2], results[i]);
    }
    return results;
  };
}

/** The real part of (d_x - i d_y)(F_x + i F_y) is d_x F_x + d_y F_y, so two components share a transform here too. */
function divergenceOn(modes: Modes): (flux: readonly Float64Array[], out: Float64Array) => void {
  const lattice = modes.space.lattice(modes.points);
  const [across, along] = pairedMultipliers(modes, GRADIENT, -1);
  const total = modes.space.spectrum();
  const [x, y, z, zero] = range(4).map(lattice.field);
  return (flux, out) => {
    lattice.write(x, flux[0]);
    lattice.write(y, flux[1]);
    lattice.write(z, flux[2]);
    modes.space.clear(total);
    lattice.addForward(x, y, across, total);
    lattice.addForward(z, zero, along, total);
    lattice.inverse(total, x);
    lattice.read(x, out);
  };
}

/** Turns grad f into Hess g grad f - f grad Lap g. */
function formFlux(potential: readonly Float64Array[], f: Float64Array, [fx, fy, fz]: readonly Float64Array[]): void {
  const [xx, xy, xz, yy, yz, zz, dragX, dragY, dragZ] = potential;
  for (let j = 0; j < f.length; j++) {
    const x = fx[j];
    const y = fy[j];
    const z = fz[j];
    const value = f[j];
    fx[j] = xx[j] * x + xy[j] * y + xz[j] * z - dragX[j] * value;
    fy[j] = xy[j] * x + yy[j] * y + yz[j] * z - dragY[j] * value;
    fz[j] = xz[j] * x + yz[j] * y + zz[j] * z - dragZ[j] * value;
  }
}
