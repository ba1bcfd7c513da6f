/**
 * The method as a discrete-velocity model, equations (3.23) and (3.25):
 *
 *   Q_r = N^-2d sum over y, z of G(y, z) [f(r + y) f(r + z) - f(r) f(r + y + z)].
 *
 * It is O(N^3d), and uses no transform. The filter is there to make G positive, which gives the H-theorem.
 */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { dot, forEachIndex, range, sum } from "../../../core/numerics/arrays.ts";
import { spacing } from "../../../core/states/grid.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import type { Term } from "../carleman-kernel.ts";
import { wrappedSums } from "./gains.ts";

/** G(y, z) of equation (3.16), for offsets that are given as flat indices of the periodic grid. */
export function latticeWeights(terms: readonly Term[], box: ModeBox): (y: number, z: number) => number {
  const offsets: number[][] = [];
  forEachIndex(box.shape, (index) => offsets.push(index.map((j, axis) => j * spacing(box.grid, axis))));
  const waves: number[][] = [];
  box.forEachPair((xi) => waves.push([...xi]));
  const [as, bs] = (["a", "b"] as const).map((factor) => {
    const weights = terms.map((term) => waves.map((xi, i) => (i === 0 ? 1 : 2) * term[factor](xi)));
    return offsets.map((offset) => {
      const cosines = waves.map((xi) => Math.cos(dot(xi, offset)));
      return weights.map((row) => dot(row, cosines));
    });
  });
  return (y, z) => (dot(as[y], bs[z]) + dot(as[z], bs[y])) / 2;
}

export function latticeRate(
  terms: readonly Term[],
  box: ModeBox,
  work: WorkCounter,
): (f: Float64Array, out: Float64Array) => void {
  const nodes = range(box.size);
  const weightOf = latticeWeights(terms, box);
  const weights = nodes.map((y) => nodes.map((z) => weightOf(y, z) / box.size ** 2));
  const plus = nodes.map((shift) => {
    const sums = new Int32Array(box.size);
    wrappedSums(box.shape, shift, sums);
    return sums;
  });
  return (f, out) => {
    for (const r of nodes) {
      out[r] = sum(
        nodes.map((y) =>
          dot(
            weights[y],
            nodes.map((z) => f[plus[r][y]] * f[plus[r][z]] - f[r] * f[plus[plus[r][y]][z]]),
          ),
        ),
      );
    }
    work.operations += box.size ** 3;
  };
}
