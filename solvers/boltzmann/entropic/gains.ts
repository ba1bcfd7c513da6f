/** The gain of equation (2.5), the sum over l + m = k mod N of Bh(l, m) s(l) s(m) fh_l fh_m, in three ways. */

import type { Context } from "../../../core/contract/method.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { type Engine, paddedIndex } from "../../../core/fft/engine.ts";
import { type ComplexArray, complexArray, placesOf, typedDot } from "../../../core/numerics/arrays.ts";
import type { Model } from "../../../core/physics/model.ts";
import { spacing } from "../../../core/states/grid.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import { Workspace } from "../../fourier/workspace.ts";
import type { Term } from "../carleman-kernel.ts";
import { angularCoefficients, lossMultiplier, relativeSpeedRule } from "../classical-kernel.ts";
import { exactKernel } from "../spectral-direct/method.ts";
import { type GeneralOptions, generalGain } from "../spectral-general/operator.ts";

export interface FilteredGain {
  /** Bh(m, m), with no filter. */
  readonly loss: Float64Array;
  /** From the filtered modes of f to modes whose transform has the gain as its real part. */
  run(filtered: ComplexArray, out: ComplexArray): void;
}

/** Remark 3.1: the modes (1.27) of the cutoff |g| <= R, pair by pair. */
export function classicalGain(
  model: Model,
  cutoff: number,
  box: ModeBox,
  { engine, work }: Omit<Context, "seed">,
): FilteredGain {
  const { sum, loss } = exactKernel(model, cutoff, box, "gain", engine);
  return {
    loss,
    run(filtered, out) {
      work.operations += sum.run(filtered, out);
    },
  };
}

/** The modes (1.20) of Carleman's variables, pair by pair. They are even in l and in m, so one table serves all signs. */
export function carlemanGain(terms: readonly Term[], box: ModeBox, work: WorkCounter): FilteredGain {
  const halves: { modes: number[]; a: Float64Array; b: Float64Array }[] = [];
  box.forEachPair((xi, mode, opposite) => {
    const [a, b] = [Float64Array.from(terms, (term) => term.a(xi)), Float64Array.from(terms, (term) => term.b(xi))];
    halves.push({ modes: [...new Set([mode, opposite])], a, b });
  });
  const table = halves.map(({ a }) => Float64Array.from(halves, ({ b }) => typedDot(a, b)));
  const halfOf = new Int32Array(box.size);
  const loss = new Float64Array(box.size);
  for (const [half, { modes }] of halves.entries()) {
    for (const mode of modes) {
      halfOf[mode] = half;
      loss[mode] = table[half][half];
    }
  }
  const sums = new Int32Array(box.size);
  return {
    loss,
    run({ re, im }, out) {
      out.re.fill(0);
      out.im.fill(0);
      // The sum for -l is the conjugate of that for l. The filter has already emptied the unpaired modes.
      for (const [half, { modes }] of halves.entries()) {
        const [row, lRe, lIm] = [table[half], modes.length * re[modes[0]], modes.length * im[modes[0]]];
        wrappedSums(box.shape, modes[0], sums);
        for (let m = 0; m < sums.length; m++) {
          const weight = row[halfOf[m]];
          out.re[sums[m]] += weight * (lRe * re[m] - lIm * im[m]);
          out.im[sums[m]] += weight * (lRe * im[m] + lIm * re[m]);
        }
      }
      work.operations += halves.length * box.size;
    },
  };
}

/** out[j] = the flat index of j + shift on a periodic array. It is built one axis at a time, in place. */
export function wrappedSums(shape: readonly number[], shift: number, out: Int32Array): void {
  out[0] = 0;
  for (let axis = 0, filled = 1, stride = out.length; axis < shape.length; filled *= shape[axis++]) {
    const count = shape[axis];
    stride /= count;
    const offset = Math.floor(shift / stride) % count;
    for (let i = filled - 1; i >= 0; i--) {
      const start = out[i] * count;
      for (let j = 0; j < count; j++) {
        out[i * count + j] = start + (j + offset < count ? j + offset : j + offset - count);
      }
    }
  }
}

/**
 * Equation (2.10) for any kernel. Its outer factor needs the true l + m, so the products are formed on a grid twice as
 * fine, where none wraps, and then folded.
 */
export function paddedGain(model: Model, options: GeneralOptions, box: ModeBox, engine: Engine): FilteredGain {
  const { points, centre } = box.grid;
  const halfWidth = points.map((count, axis) => (count * spacing(box.grid, axis)) / 2);
  const fine = new ModeBox(
    { points: points.map((count) => 2 * count), halfWidth, centre, centring: "node" },
    "collocation",
    "zero",
  );
  const workspace = new Workspace(fine, engine);
  const sum = generalGain(model, options, workspace);
  const padded = placesOf(points, fine.shape, (k, axis) => paddedIndex(k, points[axis], fine.shape[axis]));
  const folded = placesOf(fine.shape, points, (k, axis) => k % points[axis]);
  const [input, output] = [complexArray(fine.size), complexArray(fine.size)];
  const speeds = relativeSpeedRule(model, options.cutoff, options.radialPoints);
  return {
    loss: lossMultiplier(box, box.shells(), speeds, angularCoefficients(model, 0)[0]),
    run(filtered, out) {
      for (let k = 0; k < padded.length; k++) {
        input.re[padded[k]] = filtered.re[k];
        input.im[padded[k]] = filtered.im[k];
      }
      workspace.space.write(workspace.modes, input);
      sum();
      workspace.space.read(workspace.result, output);
      out.re.fill(0);
      out.im.fill(0);
      for (let k = 0; k < folded.length; k++) {
        out.re[folded[k]] += output.re[k];
        out.im[folded[k]] += output.im[k];
      }
    },
  };
}
