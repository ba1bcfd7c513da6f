import type { Rate } from "../../../core/contract/shares.ts";
import type { Engine } from "../../../core/fft/engine.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";
import {
  differentiator,
  divergenceOn,
  GRADIENT,
  GRADIENT_OF_LAPLACIAN,
  HESSIAN,
  type Modes,
} from "../../fourier/derivatives.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import { Workspace } from "../../fourier/workspace.ts";
import { kernelTable } from "./kernel-table.ts";

/** Q = div(Hess g grad f - f grad Lap g) with g = C |.| * f, equations (2.5) to (2.8). */
export function collocationRate(grid: Grid, constant: number, kernelSamples: number | undefined, engine: Engine): Rate {
  const { points } = grid;
  const periods = points.map((count, axis) => count * spacing(grid, axis));
  const doubled = (values: readonly number[]): number[] => values.map((value) => 2 * value);
  const own = new Workspace(new ModeBox(grid, "collocation", "zero"), engine);
  const padded: Modes = {
    space: engine.open(doubled(points)),
    points: doubled(points),
    periods: doubled(periods),
    kernel: kernelTable(periods, points, kernelSamples).map((psi) => constant * psi),
  };
  // f is zero at the nodes that the wider box adds.
  const wide = padded.space.lattice(padded.points, points);
  const [values, spectrum] = [wide.field(), padded.space.spectrum()];
  const potential = differentiator(padded, wide, product(points), [...HESSIAN, ...GRADIENT_OF_LAPLACIAN]);
  const gradient = differentiator(own.waves, own.products, product(points), GRADIENT);
  const divergence = divergenceOn(own.waves, own.products);
  return (state, out) => {
    own.load(state);
    wide.write(values, state);
    wide.forward(values, spectrum);
    const flux = gradient(own.modes);
    formFlux(potential(spectrum), state, flux);
    divergence(flux, own.result);
    own.readResult(out);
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
