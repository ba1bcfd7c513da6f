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

export interface RateOptions {
  /** Without it, the kernel is exact. */
  readonly kernelSamples?: number;
  readonly nyquist: "keep" | "zero";
}

/** Q = div(Hess g grad f - f grad Lap g) with g = C |.| * f, equations (2.5) to (2.8). */
export function collocationRate(grid: Grid, constant: number, options: RateOptions, engine: Engine): Rate {
  const { points } = grid;
  const periods = points.map((count, axis) => count * spacing(grid, axis));
  const doubled = (values: readonly number[]): number[] => values.map((value) => 2 * value);
  const own = new Workspace(new ModeBox(grid, "collocation", "zero"), engine);
  const padded: Modes = {
    space: engine.open(doubled(points)),
    points: doubled(points),
    periods: doubled(periods),
    kernel: kernelTable(periods, points, options.kernelSamples).map((psi) => constant * psi),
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
    const coefficients = potential(spectrum);
    formFlux(coefficients, state, flux);
    divergence(flux, own.result);
    own.readResult(out);
    if (options.nyquist === "keep") {
      const [xx, , , yy, , zz] = coefficients;
      [xx, yy, zz].forEach((diffusion, axis) => {
        diffuseNyquistMode(grid, axis, diffusion, state, out);
      });
    }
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

/**
 * Adds -(pi / h)^2 P (D P f), where P projects each line along the axis on the mode (-1)^j. This is what the wavenumbers
 * -N/2 and N/2 add to d(D df), on average. A real first derivative drops that mode, and then nothing damps it.
 */
function diffuseNyquistMode(
  grid: Grid,
  axis: number,
  diffusion: Float64Array,
  f: Float64Array,
  out: Float64Array,
): void {
  const count = grid.points[axis];
  if (count % 2 !== 0) {
    return;
  }
  const stride = product(grid.points.slice(axis + 1));
  const scale = (Math.PI / spacing(grid, axis) / count) ** 2;
  for (let line = 0; line < f.length / count; line++) {
    const start = (line % stride) + Math.floor(line / stride) * stride * count;
    const end = start + stride * count;
    let alternatingSum = 0;
    let diffusionSum = 0;
    for (let j = start; j < end; j += 2 * stride) {
      alternatingSum += f[j] - f[j + stride];
      diffusionSum += diffusion[j] + diffusion[j + stride];
    }
    const decay = scale * diffusionSum * alternatingSum;
    for (let j = start; j < end; j += 2 * stride) {
      out[j] -= decay;
      out[j + stride] += decay;
    }
  }
}
