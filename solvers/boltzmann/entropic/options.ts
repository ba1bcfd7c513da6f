/** The options of the entropic methods, and their defaults: the box, the form of the cutoff, and the rules. */

import type { Discretisation, Method, Request, Twin } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { angularIntegral } from "../../../core/physics/angular.ts";
import { relativeReach } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { chooseDirections, type DirectionOptions, directionSchemas } from "../../fourier/directions.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import { cutoffPhase, discretiseBox, type TruncationOptions, truncationSchemas } from "../../fourier/truncation.ts";
import { CARLEMAN_CUTOFF_RATIO, separates } from "../carleman-kernel.ts";
import { CLASSICAL_CUTOFF_RATIO } from "../classical-kernel.ts";
import { spectralCarleman } from "../spectral-carleman.ts";
import { requireOnePeriod } from "../spectral-direct/method.ts";
import { radialPointsSchema, spectralGeneral } from "../spectral-general/method.ts";
import type { GeneralOptions } from "../spectral-general/operator.ts";

export const DIRECT_ID = "entropic-fourier";
export const FAST_ID = "entropic-fourier-fast";

export interface EntropicOptions extends DirectionOptions {
  readonly cutoff: number;
  readonly form: "carleman" | "classical";
  readonly radialPoints?: number;
  readonly summation?: "modes" | "lattice";
  readonly relaxation?: number;
}

const SCHEMAS = {
  cutoff: truncationSchemas.cutoff,
  form: {
    enum: ["carleman", "classical"],
    description:
      "The variables in which collisions are cut off: Carleman's, for 2D Maxwell molecules and 3D hard spheres, or the relative speed (classical). Default: carleman where possible, but classical for the direct sum in 3D.",
  },
  ...directionSchemas,
};

export const directSchemas = {
  ...SCHEMAS,
  summation: {
    enum: ["modes", "lattice"],
    description:
      "How the direct sum in Carleman's form is computed: over the Fourier modes, or as a discrete-velocity model on the lattice, in O(N^(3d)) operations. Default: modes.",
  },
};

export const fastSchemas = { ...SCHEMAS, radialPoints: radialPointsSchema };

export const positiveSchemas = {
  ...fastSchemas,
  relaxation: {
    type: ["number", "string"],
    exclusiveMinimum: 0,
    description:
      "The rate mu that makes Q + mu f positive before it is filtered. It must be at least the largest loss frequency. Default: a bound on the loss frequency.",
  },
};

/** A low order gains nothing from a box that grows with the grid. This one cuts relative speeds where they are 2e-4. */
const DEVIATIONS = 4.1;

/** Three digits would need about 500 points on an axis. */
const DEFAULT_POINTS: Readonly<Record<number, number>> = { 2: 512, 3: 64 };

/** Beyond this many nodes the lattice sum takes minutes. */
const MOST_LATTICE_NODES = 1000;

/** The box, the cutoff and the form, and the phase that an angular rule would have to resolve. */
function discretiseForm(
  problem: Problem,
  request: Request<EntropicOptions>,
  byDefault: EntropicOptions["form"],
): Discretisation<EntropicOptions> & { phase: number } {
  const { model, initial } = problem;
  const { form = byDefault } = request.options;
  if (form === "carleman" && !separates(model)) {
    throw new InputError('method.form: "carleman" needs 2D Maxwell molecules or 3D hard spheres. Use "classical".');
  }
  const ratio = form === "carleman" ? CARLEMAN_CUTOFF_RATIO : CLASSICAL_CUTOFF_RATIO;
  const {
    grid: given = {},
    size = given.points === undefined && initial.sampled === undefined ? DEFAULT_POINTS[model.dimension] : undefined,
  } = request;
  const halfWidth = Number(
    ((request.options.cutoff ?? relativeReach(initial.scales(), DEVIATIONS)) / ratio).toPrecision(4),
  );
  const grid =
    given.halfWidth === undefined
      ? { centre: initial.scales().velocity.map((u) => Number(u.toFixed(6)) + 0), ...given, halfWidth }
      : given;
  const box = discretiseBox(problem, { size, grid, options: { cutoff: request.options.cutoff } }, ratio);
  return { size: box.size, grid: box.grid, options: { cutoff: box.options.cutoff, form }, phase: cutoffPhase(box) };
}

function refuse(given: Partial<EntropicOptions>, names: readonly string[], reason: string): void {
  const name = names.find((each) => each in given);
  if (name !== undefined) {
    throw new InputError(`method.${name}: ${reason}. Leave it out.`);
  }
}

export function discretiseDirect(problem: Problem, request: Request<EntropicOptions>): Discretisation<EntropicOptions> {
  const { model } = problem;
  const { summation = "modes" } = request.options;
  const isCarleman = separates(model) && (model.dimension === 2 || summation === "lattice");
  const { phase, ...box } = discretiseForm(problem, request, isCarleman ? "carleman" : "classical");
  if (box.options.form === "classical") {
    refuse(request.options, Object.keys(directionSchemas), 'the form "classical" has no angular rule');
    if (summation === "lattice") {
      refuse(request.options, ["summation"], 'the lattice sum needs the form "carleman"');
    }
    requireOnePeriod(DIRECT_ID, FAST_ID, withScheme(box, "collocation"));
    return { ...box, options: { ...box.options, summation } };
  }
  if (summation === "lattice" && product((box.grid as Grid).points) > MOST_LATTICE_NODES) {
    throw new InputError(`grid.points: the lattice sum takes at most ${MOST_LATTICE_NODES} nodes in all. Lower it.`);
  }
  // This rule makes the modes exact.
  const directions = chooseDirections(
    request.options,
    model.dimension,
    Math.ceil(2 * phase * Math.sqrt(model.dimension)) + 16,
  );
  return { ...box, options: { ...box.options, ...directions, summation } };
}

/** The filter leaves little of the high modes, so the rules need only keep up with an error of order 2. */
export function discretiseFast(problem: Problem, request: Request<EntropicOptions>): Discretisation<EntropicOptions> {
  const { model } = problem;
  const { phase, ...box } = discretiseForm(problem, request, separates(model) ? "carleman" : "classical");
  const options = {
    ...box.options,
    ...chooseDirections(
      request.options,
      model.dimension,
      Math.ceil(4 + (2.2 * Math.sqrt(phase)) / (model.dimension - 1)),
    ),
  };
  if (options.form === "carleman") {
    refuse(request.options, ["radialPoints"], 'the form "carleman" has no radial rule');
    return { ...box, options };
  }
  return {
    ...box,
    options: { ...options, radialPoints: request.options.radialPoints ?? Math.ceil(4 + 1.5 * Math.sqrt(phase)) },
  };
}

/** By default mu is the loss frequency at the largest relative speed that the cutoff keeps. */
export function discretisePositive(
  problem: Problem,
  request: Request<EntropicOptions>,
): Discretisation<EntropicOptions> {
  const box = discretiseFast(problem, request);
  const { constant, gamma, angular, dimension } = problem.model;
  const fastest = (box.options.form === "carleman" ? Math.SQRT2 : 1) * box.options.cutoff;
  const bound =
    problem.initial.scales().density * constant * fastest ** gamma * angularIntegral(angular, dimension, () => 1);
  return {
    ...box,
    options: { ...box.options, relaxation: request.options.relaxation ?? Number(bound.toPrecision(12)) },
  };
}

/** The direct sum gives the same numbers: at once in the form "carleman", and with fine rules in the form "classical". */
export function directTwin(problem: Problem, discretisation: Discretisation<EntropicOptions>): Twin {
  const { radialPoints, ...options } = discretisation.options;
  if (radialPoints === undefined) {
    return { method: DIRECT_ID, options, ownOptions: options, tolerance: 1e-12 };
  }
  const phase = Math.ceil(options.cutoff * modesOf(discretisation).radius);
  const common = { cutoff: options.cutoff, form: options.form };
  const rules = {
    radialPoints: Math.ceil(phase / 2) + 8,
    ...chooseDirections({}, problem.model.dimension, phase + 20),
  };
  return { method: DIRECT_ID, options: common, ownOptions: { ...common, ...rules }, tolerance: 1e-9 };
}

export function modesOf({ grid }: Discretisation): ModeBox {
  return new ModeBox(grid as Grid, "collocation", "zero");
}

/** The same discretisation, as the classical spectral methods take it. */
export function withScheme(
  discretisation: Discretisation<EntropicOptions>,
  scheme: TruncationOptions["scheme"],
): Discretisation<GeneralOptions> {
  return { ...discretisation, options: { radialPoints: 0, ...discretisation.options, scheme, nyquist: "zero" } };
}

/** The unfiltered Galerkin method with the same form of the cutoff. */
export function galerkinOf({ options }: Discretisation<EntropicOptions>): Method<GeneralOptions, Float64Array> {
  return options.form === "carleman" ? (spectralCarleman as Method<GeneralOptions, Float64Array>) : spectralGeneral;
}
