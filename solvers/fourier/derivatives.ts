/** Spectral derivatives in two or three dimensions, two to a transform. */

import { type FourierSpace, type Lattice, type Spectrum, wavenumber } from "../../core/fft/engine.ts";
import { complexArray, product, range } from "../../core/numerics/arrays.ts";

/** A real differential operator: i^order symbol(xi), where the symbol is real and has the parity of the order. */
export interface Derivative {
  readonly order: number;
  symbol(x: number, y: number, z: number, mode: number): number;
}

const COMPONENTS = [0, 1, 2];

export function component(axis: number, x: number, y: number, z: number): number {
  return axis === 0 ? x : axis === 1 ? y : z;
}

export const GRADIENT = COMPONENTS.map((i): Derivative => ({ order: 1, symbol: (x, y, z) => component(i, x, y, z) }));

/** xx, xy, xz, yy, yz, zz */
export const HESSIAN = COMPONENTS.flatMap((i) =>
  COMPONENTS.slice(i).map(
    (j): Derivative => ({ order: 2, symbol: (x, y, z) => component(i, x, y, z) * component(j, x, y, z) }),
  ),
);

export const GRADIENT_OF_LAPLACIAN = COMPONENTS.map(
  (i): Derivative => ({ order: 3, symbol: (x, y, z) => component(i, x, y, z) * (x * x + y * y + z * z) }),
);

/** The modes of a periodic box. */
export interface Modes {
  readonly space: FourierSpace;
  readonly points: readonly number[];
  readonly periods: readonly number[];
  /** A real factor of every multiplier, row-major over 0 <= |k_i| <= points[i] / 2. Default: 1. */
  readonly kernel?: Float64Array;
}

/**
 * The multipliers a + ib for neighbouring derivatives a and b, so that one transform serves both; `sign` -1 gives
 * a - ib. The unpaired wavenumber -n/2 counts as 0, which keeps each derivative real.
 */
function pairedMultipliers(modes: Modes, derivatives: readonly Derivative[], sign = 1): Spectrum[] {
  const values = complexArray(product(modes.points));
  return range(Math.ceil(derivatives.length / 2)).map((pair) => {
    values.re.fill(0);
    values.im.fill(0);
    for (const [i, { order, symbol }] of derivatives.slice(2 * pair, 2 * pair + 2).entries()) {
      const power = (order + i * sign) % 4;
      addSymbol(modes, symbol, power < 2 ? 1 : -1, power % 2 === 0 ? values.re : values.im);
    }
    const multiplier = modes.space.spectrum();
    modes.space.write(multiplier, values);
    return multiplier;
  });
}

function addSymbol(modes: Modes, symbol: Derivative["symbol"], sign: number, out: Float64Array): void {
  const [points, periods, kernel] = [[...modes.points, 1], [...modes.periods, 1], modes.kernel];
  const waves = points.map((count) => range(count).map((index) => wavenumber(index, count)));
  const [xs, ys, zs] = waves.map((ks, i) => ks.map((k) => (2 * k === -points[i] ? 0 : (2 * Math.PI * k) / periods[i])));
  const [ks, ls, ms] = waves.map((axis) => axis.map(Math.abs));
  const [, rows, columns] = points.map((count) => Math.floor(count / 2) + 1);
  for (let i = 0, mode = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      const line = (ks[i] * rows + ls[j]) * columns;
      for (let k = 0; k < zs.length; k++, mode++) {
        out[mode] += sign * symbol(xs[i], ys[j], zs[k], mode) * (kernel === undefined ? 1 : kernel[line + ms[k]]);
      }
    }
  }
}

/** Gives derivatives of a spectrum at the `count` nodes that the lattice stores, in arrays that it reuses. */
export function differentiator(
  modes: Modes,
  lattice: Lattice,
  count: number,
  derivatives: readonly Derivative[],
): (spectrum: Spectrum) => Float64Array[] {
  const multipliers = pairedMultipliers(modes, derivatives);
  const fields = [lattice.field(), lattice.field()];
  const results = derivatives.map(() => new Float64Array(count));
  return (spectrum) => {
    for (let i = 0; i < results.length; i++) {
      if (i % 2 === 0) {
        lattice.inversePair(spectrum, multipliers[i / 2], fields[0], fields[1]);
      }
      lattice.read(fields[i % 2], results[i]);
    }
    return results;
  };
}

/** The divergence is the real part of the inverse of `out`: that of (d_x - i d_y)(F_x + i F_y) is d_x F_x + d_y F_y. */
export function divergenceOn(modes: Modes, lattice: Lattice): (flux: readonly Float64Array[], out: Spectrum) => void {
  const multipliers = pairedMultipliers(modes, GRADIENT.slice(0, modes.points.length), -1);
  const fields = range(2 * multipliers.length).map(lattice.field);
  return (flux, out) => {
    for (let axis = 0; axis < flux.length; axis++) {
      lattice.write(fields[axis], flux[axis]);
    }
    modes.space.clear(out);
    for (let pair = 0; pair < multipliers.length; pair++) {
      lattice.addForward(fields[2 * pair], fields[2 * pair + 1], multipliers[pair], out);
    }
  };
}
