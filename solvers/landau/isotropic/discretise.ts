/** The options of the isotropic methods, and their defaults. */
import { range } from "../../../core/arrays.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { type Grid, perAxis } from "../../../core/grid.ts";
import type { Discretisation, Request } from "../../../core/method.ts";
import type { Problem } from "../../../core/problem.ts";
import { symmetricBox } from "../symmetric-box.ts";
import { differenceMesh, type EnergyMesh, multiwaveletMesh } from "./meshes.ts";

export interface FluxOptions {
  readonly form: "plain" | "log" | "centred-log";
  readonly summation: "fast" | "direct";
}

export interface DifferenceOptions extends FluxOptions {
  readonly stretch?: number;
  readonly energies?: readonly number[];
}

export interface MultiwaveletOptions extends FluxOptions {
  readonly degree: number;
  readonly threshold?: number;
}

const summation: Schema = { enum: ["fast", "direct"], description: "The kernel product in O(N), or in O(N^2)." };

export const differenceSchemas: Record<keyof DifferenceOptions, Schema> = {
  form: { enum: ["plain", "log", "centred-log"], description: "The flux (26), or (27), or (27) with geometric means." },
  summation,
  stretch: { type: ["number", "string"], minimum: 1, maximum: 4, description: "p > 1 puts the nodes at E (i/N)^p." },
  energies: {
    type: "array",
    items: { type: ["number", "string"], minimum: 0 },
    minItems: 4,
    description: "Any rising nodes, as |v|^2.",
  },
};

export const multiwaveletSchemas: Record<keyof MultiwaveletOptions, Schema> = {
  form: { enum: ["plain", "log"], description: "The flux (46), or (43)." },
  summation,
  degree: { type: "integer", minimum: 1, maximum: 11, description: "M, of the polynomials on each cell." },
  threshold: {
    type: ["number", "string"],
    minimum: 0,
    maximum: 1e-2,
    description: "Below this share of its norm, an entry of the kernel is dropped.",
  },
};

/** Cutting the data here loses 1e-6 of their fourth moment. */
const DEVIATIONS = 6.5;

/** The default width of a node in energy, over the square of the data's finest scale. Each gives three digits. */
const DIFFERENCE_WIDTH = 0.15;
const MULTIWAVELET_WIDTH = 0.4;

const MOST_DEFAULT_POINTS = 1024;

/** Three digits below the 1e-10 that costs about 50 entries a row, since two derivatives amplify what is dropped. */
const THRESHOLD = 1e-13;

/** `round` turns the wanted number of nodes into one that the mesh can have. */
function gridOf(
  problem: Problem,
  { size, grid: given = {} }: Request,
  width: number,
  round: (points: number) => number,
): Grid {
  const { centre, halfWidth } = symmetricBox(problem, given, "isotropic", DEVIATIONS);
  const speed = Math.max(...halfWidth);
  const needed = (speed / problem.initial.scales().finest) ** 2 / width;
  const byDefault = Math.min(2 ** Math.ceil(Math.log2(Math.max(needed, 64))), MOST_DEFAULT_POINTS);
  const points = round(Math.max(...perAxis("grid.points", size ?? given.points ?? byDefault, 3)));
  return {
    points: [points, points, points],
    halfWidth: [speed, speed, speed],
    centre,
    centring: given.centring ?? "node",
  };
}

export function discretiseDifferences(
  problem: Problem,
  request: Request<DifferenceOptions>,
): Discretisation<DifferenceOptions> {
  const { gamma } = problem.model;
  const separates = gamma === 0 || gamma === -3;
  const { form = "plain", summation = separates ? "fast" : "direct", stretch, energies } = request.options;
  if (summation === "fast" && !separates) {
    const remedy = "Use direct, or isotropic-multiwavelet, which is fast for any gamma.";
    throw new InputError(
      `method.summation: differences are "fast" only for model.gamma 0 and -3, not ${gamma}. ${remedy}`,
    );
  }
  if (energies === undefined) {
    const grid = gridOf(problem, request, DIFFERENCE_WIDTH, (points) => points);
    return { size: grid.points[0], grid, options: { form, summation, stretch: stretch ?? 1 } };
  }
  const fall = energies.findIndex((energy, i) => energy <= energies[i - 1]);
  if (fall >= 0) {
    throw new InputError(`method.energies[${fall}]: ${energies[fall]} is out of order. The energies must rise.`);
  }
  if (stretch !== undefined) {
    throw new InputError("method.stretch: method.energies already places the nodes. Leave one of them out.");
  }
  const box = { ...request.grid, halfWidth: Math.sqrt(energies[energies.length - 1]) };
  const grid = gridOf(problem, { grid: box, options: {} }, DIFFERENCE_WIDTH, () => energies.length);
  return { size: energies.length, grid, options: { form, summation, energies } };
}

export function discretiseMultiwavelets(
  problem: Problem,
  request: Request<MultiwaveletOptions>,
): Discretisation<MultiwaveletOptions> {
  const { form = "plain", summation = "fast", degree = 3, threshold } = request.options;
  if (summation === "direct" && threshold !== undefined) {
    throw new InputError("method.threshold: a direct sum drops nothing. Leave it out, or set summation: fast.");
  }
  const round = (points: number): number =>
    (degree + 1) * 2 ** Math.max(1, Math.ceil(Math.log2(points / (degree + 1))));
  const grid = gridOf(problem, request, MULTIWAVELET_WIDTH, round);
  const options = { form, summation, degree, ...(summation === "fast" && { threshold: threshold ?? THRESHOLD }) };
  return { size: grid.points[0], grid, options };
}

/** Equal steps include e = 0. Stretched nodes, like the paper's, do not. */
export function differencesOf({
  size,
  grid,
  options: { stretch = 1, energies },
}: Discretisation<DifferenceOptions>): EnergyMesh {
  const share = (i: number): number => (stretch === 1 ? i / (size - 1) : ((i + 1) / size) ** stretch);
  return differenceMesh(energies ?? range(size).map((i) => (grid as Grid).halfWidth[0] ** 2 * share(i)));
}

export function multiwaveletsOf({ size, grid, options: { degree } }: Discretisation<MultiwaveletOptions>): EnergyMesh {
  return multiwaveletMesh((grid as Grid).halfWidth[0] ** 2, size / (degree + 1), degree);
}
