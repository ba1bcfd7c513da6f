/** The box and the cutoff of a Fourier method: their options, their defaults and their warnings. */

import type { Discretisation, Request } from "../../core/contract/method.ts";
import { InputError } from "../../core/errors.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Warning } from "../../core/formats/types.generated.ts";
import type { Schema } from "../../core/formats/validate.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { reach, relativeReach, type Scales } from "../../core/physics/initial/distribution.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../core/states/grid.ts";
import { ModeBox, type Nyquist, type Scheme } from "./mode-box.ts";

export interface TruncationOptions {
  readonly cutoff: number;
  readonly scheme: Scheme;
}

export const truncationSchemas: Record<keyof TruncationOptions, Schema> = {
  cutoff: {
    type: ["number", "string"],
    exclusiveMinimum: 0,
    description: "The radius R in relative velocity beyond which collisions are left out.",
  },
  scheme: {
    enum: ["collocation", "galerkin"],
    description:
      "How products of Fourier modes beyond the grid are treated: collocation lets them alias, and galerkin drops them. Default: collocation.",
  },
};

export const FOURIER_SIZES = [8, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128];

/** Data that are cut at this many standard deviations give Q and its moments to three digits. */
const THREE_DIGITS = 4.4;

/** A soft kernel acts like a derivative, and lifts the high modes of Q. Each unit of -gamma needs this many more. */
const SOFTNESS = 0.2;

/** An operator such as Landau's takes derivatives whatever gamma is, which counts as this many more units. */
const DIFFUSION_SOFTNESS = 1;

/** So many more for a quantum gas, whose f (1 + q f) is narrower than f. */
const QUANTUM_SOFTNESS = 2;

/** The most points on an axis that a default asks for. Data with a jump would otherwise ask for any number. */
const MOST_DEFAULT_POINTS = 128;

/** Modes are cut this much further out than the data; on BKW and two beams that balances Q against its energy. */
const MODE_MARGIN = 1.15;

/** The box in which the data and their modes are both cut at about z deviations, so errors fall like exp(-z^2 / 2). */
function balancedHalfWidth(
  needed: (deviations: number) => number,
  scales: Scales,
  points: number,
  modeMargin: number,
): number {
  let [low, high] = [0, 64];
  while (high - low > 1e-6) {
    const deviations = (low + high) / 2;
    const resolved = (Math.PI * points * scales.finest) / (2 * needed(deviations));
    [low, high] = resolved > deviations * modeMargin ? [deviations, high] : [low, deviations];
  }
  return needed(low);
}

/** Fills in the grid. `needed` is the half width about a centre that cuts off nothing within so many deviations. */
export function periodicBox(
  { model, initial }: Problem,
  { size, grid: given = {} }: Request,
  needed: (centre: readonly number[], deviations: number) => number,
  modeMargin = MODE_MARGIN,
): Grid {
  const { dimension } = model;
  const scales = initial.scales();
  const defaultCentre = given.halfWidth === undefined ? scales.velocity.map((u) => Number(u.toFixed(6)) + 0) : 0;
  const centre = perAxis("grid.centre", given.centre ?? defaultCentre, dimension);
  const widthFor = (deviations: number): number => needed(centre, deviations);
  const derivatives = DIFFUSION_SOFTNESS + (model.quantum === 0 ? 0 : QUANTUM_SOFTNESS);
  const threeDigits =
    THREE_DIGITS + SOFTNESS * (Math.max(0, -model.gamma) + (LAWS[model.equation].diffusion ? derivatives : 0));
  const widest = Math.max(...perAxis("grid.halfWidth", given.halfWidth ?? widthFor(threeDigits), dimension));
  const fixedPoints = size ?? given.points ?? initial.sampled?.grid.points.slice();
  const points = perAxis(
    "grid.points",
    fixedPoints ?? pointsToResolve(scales, widest, threeDigits * modeMargin),
    dimension,
  );
  const width =
    given.halfWidth ?? Number(balancedHalfWidth(widthFor, scales, Math.min(...points), modeMargin).toPrecision(4));
  return { points, halfWidth: perAxis("grid.halfWidth", width, dimension), centre, centring: given.centring ?? "node" };
}

/**
 * Fills in the grid, the cutoff and the scheme. `cutoffRatio` is the R / L at which the collisions that the cutoff
 * drops weigh as much as those that it lets in between periodic images, for data with Gaussian tails.
 */
export function discretiseBox(
  problem: Problem,
  request: Request<TruncationOptions>,
  cutoffRatio: number,
  modeMargin?: number,
): Discretisation<TruncationOptions> & { grid: Grid } {
  const { options } = request;
  const scales = problem.initial.scales();
  const needed = (centre: readonly number[], deviations: number): number =>
    Math.max(reach(scales, centre, deviations), (options.cutoff ?? relativeReach(scales, deviations)) / cutoffRatio);
  const grid = periodicBox(problem, request, needed, modeMargin);
  const { points, halfWidth } = grid;
  // Longer cutoffs only add collisions between images, at a cost that grows without bound.
  const longest = 4 * Math.max(...halfWidth);
  if (Number(options.cutoff) > longest) {
    const limit = `It must be at most ${longest}, two periods of the box; about grid.halfWidth is best.`;
    throw new InputError(`method.cutoff: ${options.cutoff} is out of range. ${limit}`);
  }
  return {
    size: Math.max(...points),
    grid,
    options: {
      cutoff: options.cutoff ?? Number((cutoffRatio * Math.min(...halfWidth)).toPrecision(4)),
      scheme: options.scheme ?? "collocation",
    },
  };
}

function pointsToResolve(scales: Scales, halfWidth: number, deviations: number): number {
  const least = (2 * halfWidth * deviations) / (Math.PI * scales.finest);
  const fastSizes = [24, 32, 36, 40, 48, 54, 64, 80, 96];
  return fastSizes.find((size) => size >= least) ?? MOST_DEFAULT_POINTS;
}

/** The modes of a discretisation that `discretiseBox` made. */
export function modeBoxOf({ grid, options }: Discretisation<{ scheme: Scheme; nyquist?: Nyquist }>): ModeBox {
  return new ModeBox(grid as Grid, options.scheme, options.nyquist ?? "zero");
}

/** The largest phase xi R of a mode along an axis. The quadratures of a kernel have to resolve it. */
export function cutoffPhase(discretisation: Discretisation<TruncationOptions>): number {
  const { highest, fundamental } = modeBoxOf(discretisation);
  return discretisation.options.cutoff * Math.max(...highest.map((k, axis) => k * fundamental[axis]));
}

/** Warnings if the cutoff drops common collisions, or lets in common ones between periodic images of the data. */
export function cutoffWarnings(
  { initial }: Problem,
  { grid, options: { cutoff } }: Discretisation<{ cutoff: number }>,
): Warning[] {
  const period = 2 * Math.min(...(grid as Grid).halfWidth);
  const common = relativeReach(initial.scales(), 2.5);
  const speeds = `relative speeds up to ${formatNumber(common)} are common`;
  if (period - Math.max(cutoff, common) < common) {
    const problem = `${speeds}, so with the cutoff ${cutoff} the data collide with their periodic images`;
    return [{ code: "box-too-small", message: `The box is too small: ${problem}. Raise grid.halfWidth.` }];
  }
  if (cutoff < common) {
    const message = `The cutoff ${cutoff} is too small: ${speeds}. Raise method.cutoff, and grid.halfWidth with it.`;
    return [{ code: "cutoff-too-small", message }];
  }
  return [];
}
