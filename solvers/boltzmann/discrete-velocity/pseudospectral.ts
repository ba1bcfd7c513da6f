/** The lattice sum in Fourier space: Qh_I = sum over K + L = I (mod n) of [beta(K, L) - beta(L, L)] fh_K fh_L, (3.1). */

import type { Operator } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { addMultiple, type ComplexArray, complexArray, forEachIndex } from "../../../core/numerics/arrays.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Line } from "./collisions.ts";
import { stencilModes, wrappedIndex } from "./kernel-modes.ts";

/** beta[K][L] of (3.2). For each K it is the transform, over l, of the alpha(K) of the lines that l is normal to. */
function kernelModes(workspace: Workspace, lines: readonly Line[]): Float64Array[] {
  const modesOf = stencilModes(workspace);
  const alphas = lines.map(({ along, weights }) => modesOf(along, weights).slice());
  const normals = lines.flatMap(({ across }) => across);
  const alphaOfNormal = lines.flatMap(({ across }, line) => across.map(() => alphas[line]));
  return Array.from({ length: workspace.box.size }, (_, mode) =>
    modesOf(
      normals,
      alphaOfNormal.map((alpha) => alpha[mode]),
    ).slice(),
  );
}

/** A row is a run of modes along the last axis. Entry [r][s] is where the row of r + s starts. */
function rowSums(shape: readonly number[]): Int32Array[] {
  const leading = shape.slice(0, -1);
  const rows: number[][] = [];
  forEachIndex(leading, (index) => rows.push([...index]));
  const plus = (r: number[], s: number[]): number[] => r.map((index, axis) => index + s[axis]);
  return rows.map((r) => Int32Array.from(rows, (s) => shape[leading.length] * wrappedIndex(leading, plus(r, s))));
}

/** out_(K + L) += weights[L] fh_K fh_L, for every L. `starts` are the row sums of K's row. */
function addMode(mode: number, weights: Float64Array, starts: Int32Array, f: ComplexArray, out: ComplexArray): void {
  const { re, im } = f;
  const { re: outRe, im: outIm } = out;
  const length = weights.length / starts.length;
  const a = re[mode];
  const b = im[mode];
  for (let row = 0, other = 0; row < starts.length; row++) {
    const start = starts[row];
    for (let j = 0, column = mode % length; j < length; j++, other++) {
      outRe[start + column] += weights[other] * (a * re[other] - b * im[other]);
      outIm[start + column] += weights[other] * (a * im[other] + b * re[other]);
      column = column + 1 === length ? 0 : column + 1;
    }
  }
}

export function pseudospectralOperator(
  workspace: Workspace,
  lines: readonly Line[],
  work: WorkCounter,
): Operator<Float64Array> {
  const { box, space } = workspace;
  const table = kernelModes(workspace, lines);
  const loss = Float64Array.from(table, (weights, mode) => weights[mode]);
  for (const weights of table) {
    addMultiple(weights, -1, loss);
  }
  const starts = rowSums(box.shape);
  const rowLength = box.size / starts.length;
  const [modes, result] = [complexArray(box.size), complexArray(box.size)];
  return {
    representation: new PeriodicGrid(box.grid),
    lossFrequency: workspace.lossFrequency(loss),
    rate(state, out) {
      workspace.load(state);
      space.read(workspace.modes, modes);
      result.re.fill(0);
      result.im.fill(0);
      for (let mode = 0; mode < box.size; mode++) {
        addMode(mode, table[mode], starts[Math.floor(mode / rowLength)], modes, result);
        work.operations += box.size;
      }
      space.write(workspace.result, result);
      workspace.readResult(out);
    },
  };
}
