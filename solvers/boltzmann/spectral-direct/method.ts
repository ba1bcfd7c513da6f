/**
 * The direct Fourier spectral method.
 * Pareschi and Russo, "Numerical solution of the Boltzmann equation I: Spectrally accurate approximation of the
 * collision operator", 2000.
 *
 *   Qh_k = sum_{l + m = k} [Bh(l, m) - Bh(m, m)] fh_l fh_m
 *
 * The kernel modes are exact for the cutoff |g| <= R, and every pair is summed: O(N^2d). It has no angular rule and
 * forms no product on a lattice, which makes it the judge of the fast methods. Mass is kept to round-off.
 */

import type { Discretisation, Method } from "../../../core/contract/method.ts";
import { dealt } from "../../../core/contract/shares.ts";
import { InputError } from "../../../core/errors.ts";
import type { LoopLinker } from "../../../core/kernels/compiled.ts";
import { complexArray, range } from "../../../core/numerics/arrays.ts";
import type { Model } from "../../../core/physics/model.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import {
  cutoffWarnings,
  discretiseBox,
  FOURIER_SIZES,
  modeBoxOf,
  type TruncationOptions,
  truncationSchemas,
} from "../../fourier/truncation.ts";
import { Workspace } from "../../fourier/workspace.ts";
import {
  angularCoefficients,
  CLASSICAL_CUTOFF_RATIO,
  hasLossFrequency,
  lossMultiplier,
  relativeSpeedRule,
  supportsCutoffKernel,
} from "../classical-kernel.ts";
import { SPECTRAL_PROMISES } from "../spectral-promises.ts";
import { kernelModes } from "./kernel-modes.ts";
import { PairSum } from "./pair-sum.ts";

export const spectralDirect: Method<TruncationOptions, Float64Array> = {
  id: "spectral-direct",
  title: "Direct Fourier spectral method",
  equation: String.raw`$\hat Q_k = \sum\limits_{l + m = k} [\hat B(l, m) - \hat B(m, m)] \, \hat f_l \hat f_m$`,
  citation:
    "Pareschi and Russo, Numerical solution of the Boltzmann equation I: Spectrally accurate approximation of the collision operator, 2000",
  options: truncationSchemas,
  sizes: FOURIER_SIZES,
  variants: { galerkin: { scheme: "galerkin" } },
  supports: supportsCutoffKernel,

  discretise(problem, request) {
    return requireOnePeriod(
      "spectral-direct",
      "spectral-general",
      discretiseBox(problem, request, CLASSICAL_CUTOFF_RATIO),
    );
  },

  promises: ({ model }) => ({ ...SPECTRAL_PROMISES, cost: { exponent: 2 * model.dimension } }),

  estimate({ model }, discretisation) {
    const { size, highest, scheme } = modeBoxOf(discretisation);
    const harmonics = model.angular === undefined ? 1 : 4;
    const entries = harmonics * 10 * Math.max(...highest) ** 4 * (model.dimension === 2 ? 0.1 : 1.5);
    const pairs = (size ** 2 / 4) * (scheme === "galerkin" ? 0.75 ** model.dimension : 1);
    return {
      evaluationSeconds: 2e-8 * harmonics * pairs,
      setupSeconds: 4e-8 * entries * Math.max(...highest),
      bytes: 8 * entries + 200 * size,
    };
  },

  prepare(problem, discretisation, { engine, work }) {
    const { model } = problem;
    const { cutoff } = discretisation.options;
    const box = modeBoxOf(discretisation);
    const workspace = new Workspace(box, engine);
    const { sum, loss } = exactKernel(model, cutoff, box, "whole", engine);
    const [modes, rates] = [complexArray(box.size), complexArray(box.size)];
    // A mode's sum costs about a sixtieth of a transform.
    const shares = dealt(range(workspace.box.size), workspace.box.size / 60).length;
    return {
      representation: new PeriodicGrid(box.grid),
      warnings: cutoffWarnings(problem, discretisation),
      lossFrequency: hasLossFrequency(model) ? workspace.lossFrequency(loss) : undefined,
      rate: workspace.inShares(shares, (index, out) => {
        workspace.space.read(workspace.modes, modes);
        work.operations += sum.run(modes, rates, index, shares);
        workspace.space.write(workspace.result, rates);
        workspace.readResult(out);
      }),
    };
  },
};

/** The kernel modes depend only on whole squares |p|^2 and |q|^2 if all axes have one period. */
export function requireOnePeriod<Options extends TruncationOptions>(
  id: string,
  other: string,
  discretisation: Discretisation<Options>,
): Discretisation<Options> {
  const { fundamental } = modeBoxOf(discretisation);
  if (fundamental.some((xi) => Math.abs(xi / fundamental[0] - 1) > 1e-14)) {
    throw new InputError(`grid: ${id} needs the same period on every axis. Give one grid.halfWidth, or use ${other}.`);
  }
  return discretisation;
}

/** The sum over pairs, and the multiplier Bh(m, m) of the loss frequency. */
export function exactKernel(
  model: Model,
  cutoff: number,
  box: ModeBox,
  part: "whole" | "gain",
  linker?: LoopLinker,
): { sum: PairSum; loss: Float64Array } {
  // The integrand oscillates at most like exp(i sqrt(2) |xi| r). Gauss needs a point for 4 radians, and a margin.
  const speeds = relativeSpeedRule(model, cutoff, Math.ceil(0.45 * cutoff * box.radius) + 16);
  const coefficients = angularCoefficients(model, cutoff * box.radius);
  return {
    sum: new PairSum(box, kernelModes(box, speeds, coefficients), part, linker),
    loss: lossMultiplier(box, box.shells(), speeds, coefficients[0]),
  };
}
