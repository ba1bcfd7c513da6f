/** Qh_k = sum over l + m = k of fh_l fh_m [xi_m.A(m) xi_m - xi_l.A(m) xi_l], in two ways. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { wavenumber } from "../../../core/fft/engine.ts";
import { complexArray, dot, forEachIndex, range } from "../../../core/numerics/arrays.ts";
import { along } from "../../fourier/mode-box.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { KernelMode } from "./kernel-modes.ts";

/** A(m), by the index of the mode. */
export type Kernel = (mode: number) => KernelMode;

/** One de-aliased product for each entry of the symmetric A, and one for the first term. */
export function convolutionSum(workspace: Workspace, kernel: Kernel): (f: Float64Array, out: Float64Array) => void {
  const { box } = workspace;
  const axes = range(box.shape.length);
  const diffusion = axes.flatMap((i) =>
    axes.slice(i).map((j) => {
      const entry = box.tabulate((xi, mode) => {
        const projection = (xi[i] * xi[j]) / (along(xi, xi) || 1);
        return kernel(mode).along * projection + kernel(mode).across * ((i === j ? 1 : 0) - projection);
      });
      const curvature = box.tabulate((xi) => (i === j ? -1 : -2) * xi[i] * xi[j]);
      return workspace.productTerm(entry, curvature);
    }),
  );
  const multipliers = [
    ...diffusion,
    workspace.lossTerm(box.tabulate((xi, mode) => -along(xi, xi) * kernel(mode).along)),
  ];
  return workspace.sumOfProducts(multipliers, dropConstantMode);
}

/** The weight is identically 0 for k = 0. The convolutions would leave there the round-off of terms that cancel. */
function dropConstantMode(values: Float64Array): void {
  let total = 0;
  for (let j = 0; j < values.length; j++) {
    total += values[j];
  }
  const mean = total / values.length;
  for (let j = 0; j < values.length; j++) {
    values[j] -= mean;
  }
}

/** Pair by pair, as the formula reads: O(N^2d). */
export function pairSum(
  workspace: Workspace,
  kernel: Kernel,
  work: WorkCounter,
): (f: Float64Array, out: Float64Array) => void {
  const { box, space } = workspace;
  const waves: number[][] = [];
  forEachIndex(box.shape, (index) => waves.push(index.map((i, axis) => wavenumber(i, box.shape[axis]))));
  const frequencies = waves.map((wave) => wave.map((k, axis) => k * box.fundamental[axis]));
  const weight = (l: number, m: number): number => {
    const [first, second] = [frequencies[l], frequencies[m]];
    const parallel = dot(first, second) ** 2 / (dot(second, second) || 1);
    return kernel(m).along * (dot(second, second) - parallel) - kernel(m).across * (dot(first, first) - parallel);
  };
  // The index of l + m, or NaN if that is outside the box.
  const sumOf = (l: number, m: number): number =>
    box.shape.reduce((flat, count, axis) => {
      const k = waves[l][axis] + waves[m][axis];
      return Math.abs(k) > box.highest[axis] ? Number.NaN : flat * count + ((k + count) % count);
    }, 0);
  const [f, q] = [complexArray(box.size), complexArray(box.size)];
  return (state, out) => {
    workspace.load(state);
    space.read(workspace.modes, f);
    q.re.fill(0);
    q.im.fill(0);
    for (let l = 0; l < box.size; l++) {
      for (let m = 0; m < box.size; m++) {
        const k = sumOf(l, m);
        if (k >= 0) {
          const factor = weight(l, m);
          q.re[k] += factor * (f.re[l] * f.re[m] - f.im[l] * f.im[m]);
          q.im[k] += factor * (f.re[l] * f.im[m] + f.im[l] * f.re[m]);
        }
      }
    }
    work.operations += box.size ** 2;
    space.write(workspace.result, q);
    workspace.readResult(out);
  };
}
