/**
 * The entropic Fourier method.
 * Cai, Fan and Ying, "An entropic Fourier method for the Boltzmann equation", 2018.
 *
 *   Qh_k = sum over l + m = k mod N of [Bh(l, m) s(l) s(m) - Bh(m, m) s(m)^2] fh_l fh_m     (2.5)
 *
 * With Jackson's filter s, collocation is a discrete-velocity model with positive, symmetric coefficients. It keeps mass
 * and positivity, and has an H-theorem. The price is order 2, and a gas that heats at O(N^-2).
 */

import type { Discretisation, Method, Request } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { angularIntegral } from "../../../core/physics/angular.ts";
import { relativeReach } from "../../../core/physics/initial/distribution.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import {
  chooseDirections,
  type DirectionOptions,
  directionCount,
  directionQuadrature,
  directionSchemas,
} from "../../fourier/directions.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import {
  cutoffPhase,
  cutoffWarnings,
  discretiseBox,
  type TruncationOptions,
  truncationSchemas,
} from "../../fourier/truncation.ts";
import { Workspace } from "../../fourier/workspace.ts";
import { CARLEMAN_CUTOFF_RATIO, carlemanTerms, separatedOperator, separates } from "../carleman-kernel.ts";
import { CLASSICAL_CUTOFF_RATIO } from "../classical-kernel.ts";
import { spectralCarleman } from "../spectral-carleman.ts";
import { requireOnePeriod, spectralDirect } from "../spectral-direct/method.ts";
import { RADIAL_QUADRATURE, radialPointsSchema, spectralGeneral } from "../spectral-general/method.ts";
import type { GeneralOptions } from "../spectral-general/operator.ts";
import { carlemanGain, classicalGain, paddedGain } from "./gains.ts";
import { MollifiedGrid } from "./grids.ts";
import { latticeRate } from "./lattice-form.ts";
import { fejerOperator, filteredRates, filteredTerms, type Rates } from "./operators.ts";

export interface EntropicOptions extends DirectionOptions {
  readonly cutoff: number;
  readonly form: "carleman" | "classical";
  readonly radialPoints?: number;
  readonly summation?: "modes" | "lattice";
  readonly relaxation?: number;
}

const COMMON = {
  equation: "Q̂(k) = Σ [B̂(l, m) s(l) s(m) − B̂(m, m) s(m)²] f̂(l) f̂(m), over l + m = k mod N, with a filter s",
  citation: "Cai, Fan and Ying, An entropic Fourier method for the Boltzmann equation, 2018",
  sizes: [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256],
  stepper: "ssp-rk3",
  supports(problem: Problem): true | string {
    const verdict = takes(problem, "boltzmann", ["angular"]);
    const { gamma, dimension } = problem.model;
    return verdict === true && gamma <= -dimension ? `it needs model.gamma above ${-dimension}, not ${gamma}` : verdict;
  },
} as const;

const SCHEMAS = {
  cutoff: truncationSchemas.cutoff,
  form: { enum: ["carleman", "classical"], description: "The variables in which collisions are cut off." },
  ...directionSchemas,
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

/** The filter leaves little of the high modes, so the rules need only keep up with an error of order 2. */
function discretiseFast(problem: Problem, request: Request<EntropicOptions>): Discretisation<EntropicOptions> {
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

function modesOf({ grid }: Discretisation): ModeBox {
  return new ModeBox(grid as Grid, "collocation", "zero");
}

const ENTROPIC: Omit<Promises, "cost"> = {
  mass: "round-off",
  momentum: "not-held",
  energy: "not-held",
  positivity: "round-off",
  entropy: "round-off",
  steadyState: "not-held",
  bilinearity: "round-off",
  symmetry: "round-off",
  accuracy: { order: 2 },
  orderFrom: 128,
};

function fastPromises(
  { dimension }: Model,
  { form }: EntropicOptions,
): Pick<Promises, "cost" | "symmetry" | "quadratures"> & Partial<Promises> {
  return {
    // A rule for one of two spheres is not symmetric in the two. A spherical design lacks the symmetries of the grid.
    ...(form === "classical" && { mass: "not-held", entropy: "not-held" }),
    symmetry: dimension === 2 ? "round-off" : "not-held",
    cost: { exponent: dimension, logarithmic: true },
    quadratures: [directionQuadrature(dimension), ...(form === "classical" ? [RADIAL_QUADRATURE] : [])],
  };
}

function assemble(
  problem: Problem,
  discretisation: Discretisation<EntropicOptions>,
  rates: Rates,
): Operator<Float64Array> {
  return {
    ...rates,
    representation: new MollifiedGrid(discretisation.grid as Grid),
    warnings: cutoffWarnings(problem, discretisation),
  };
}

/** The same discretisation, as the classical spectral methods take it. */
function withScheme(
  discretisation: Discretisation<EntropicOptions>,
  scheme: TruncationOptions["scheme"],
): Discretisation<GeneralOptions> {
  return { ...discretisation, options: { radialPoints: 0, ...discretisation.options, scheme, nyquist: "zero" } };
}

const direct: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: "entropic-fourier",
  title: "Entropic Fourier method, summed pair by pair",
  options: {
    ...SCHEMAS,
    summation: { enum: ["modes", "lattice"], description: "Over modes, or as a discrete-velocity model." },
  },
  variants: { classical: { form: "classical" } },

  discretise(problem, request) {
    const { model } = problem;
    const { summation = "modes" } = request.options;
    const isCarleman = separates(model) && (model.dimension === 2 || summation === "lattice");
    const { phase, ...box } = discretiseForm(problem, request, isCarleman ? "carleman" : "classical");
    if (box.options.form === "classical") {
      refuse(request.options, Object.keys(directionSchemas), 'the form "classical" has no angular rule');
      refuse(
        summation === "lattice" ? request.options : {},
        ["summation"],
        'the lattice sum needs the form "carleman"',
      );
      requireOnePeriod(direct.id, fast.id, withScheme(box, "collocation"));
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
  },

  promises: ({ model }, { summation }) => ({
    ...ENTROPIC,
    cost: { exponent: (summation === "lattice" ? 3 : 2) * model.dimension },
  }),

  estimate(problem, discretisation) {
    const { form, summation } = discretisation.options;
    if (form === "classical") {
      return spectralDirect.estimate(problem, withScheme(discretisation, "collocation"));
    }
    const { size } = modesOf(discretisation);
    const terms = directionCount(discretisation.options) / (problem.model.dimension === 2 ? 4 : 2);
    const evaluationSeconds = summation === "lattice" ? 3e-8 * size ** 3 : 6e-9 * size ** 2;
    return {
      evaluationSeconds,
      setupSeconds: terms * size * (2e-7 + 6e-10 * size),
      bytes: 2 * size * size + 8 * terms * size,
    };
  },

  prepare(problem, discretisation, { engine, work }) {
    const { options } = discretisation;
    const box = modesOf(discretisation);
    if (options.summation === "lattice") {
      return assemble(problem, discretisation, {
        rate: latticeRate(filteredTerms(carlemanTerms(problem.model, options), box), box, work),
      });
    }
    const gain =
      options.form === "classical"
        ? classicalGain(problem.model, options.cutoff, box, work)
        : carlemanGain(carlemanTerms(problem.model, options), box, work);
    return assemble(problem, discretisation, filteredRates(new Workspace(box, engine), gain));
  },
};

const fast: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: "entropic-fourier-fast",
  title: "Entropic Fourier method, by convolutions",
  options: { ...SCHEMAS, radialPoints: radialPointsSchema },
  discretise: discretiseFast,
  promises: ({ model }, options) => ({ ...ENTROPIC, ...fastPromises(model, options) }),

  estimate(problem, discretisation) {
    if (discretisation.options.form === "carleman") {
      return spectralCarleman.estimate(problem, withScheme(discretisation, "collocation"));
    }
    const grid = discretisation.grid as Grid;
    const padded = { ...discretisation, grid: { ...grid, points: grid.points.map((count) => 2 * count) } };
    return spectralGeneral.estimate(problem, withScheme(padded, "collocation"));
  },

  prepare(problem, discretisation, { engine }) {
    const { options } = withScheme(discretisation, "collocation");
    const workspace = new Workspace(modesOf(discretisation), engine);
    const rates =
      discretisation.options.form === "carleman"
        ? separatedOperator(workspace, filteredTerms(carlemanTerms(problem.model, options), workspace.box))
        : filteredRates(workspace, paddedGain(problem.model, options, workspace.box, engine));
    return assemble(problem, discretisation, rates);
  },

  twin(problem, discretisation) {
    const { radialPoints, ...options } = discretisation.options;
    if (radialPoints === undefined) {
      return { method: direct.id, options, ownOptions: options, tolerance: 1e-12 };
    }
    const phase = Math.ceil(options.cutoff * modesOf(discretisation).radius);
    const common = { cutoff: options.cutoff, form: options.form };
    const rules = {
      radialPoints: Math.ceil(phase / 2) + 8,
      ...chooseDirections({}, problem.model.dimension, phase + 20),
    };
    return { method: direct.id, options: common, ownOptions: { ...common, ...rules }, tolerance: 1e-9 };
  },
};

/** The paper compares with the positive method of Pareschi and Russo, and says of it only that it uses Fejer's filter. */
const positive: Method<EntropicOptions, Float64Array> = {
  ...COMMON,
  id: "fejer-positive-spectral",
  title: "Positivity-preserving spectral method with Fejer's filter; a reconstruction",
  options: {
    ...SCHEMAS,
    radialPoints: radialPointsSchema,
    relaxation: {
      type: ["number", "string"],
      exclusiveMinimum: 0,
      description: "mu, at least the largest loss frequency.",
    },
  },

  supports(problem) {
    const verdict = COMMON.supports(problem);
    return verdict === true && problem.model.gamma < 0
      ? "it needs a bounded kernel, and so model.gamma of at least 0"
      : verdict;
  },

  discretise(problem, request) {
    const box = discretiseFast(problem, request);
    const { constant, gamma, angular, dimension } = problem.model;
    const fastest = (box.options.form === "carleman" ? Math.SQRT2 : 1) * box.options.cutoff;
    const bound =
      problem.initial.scales().density * constant * fastest ** gamma * angularIntegral(angular, dimension, () => 1);
    return {
      ...box,
      options: { ...box.options, relaxation: request.options.relaxation ?? Number(bound.toPrecision(12)) },
    };
  },

  promises: ({ model }, options) => ({
    ...ENTROPIC,
    ...fastPromises(model, options),
    entropy: "not-held",
    bilinearity: "not-held",
    accuracy: { order: 1 },
  }),
  estimate: (problem, discretisation) =>
    galerkinOf(discretisation).estimate(problem, withScheme(discretisation, "galerkin")),

  prepare(problem, discretisation, context) {
    const galerkin = galerkinOf(discretisation).prepare(problem, withScheme(discretisation, "galerkin"), context);
    return fejerOperator(
      galerkin,
      new Workspace(modesOf(discretisation), context.engine),
      Number(discretisation.options.relaxation),
    );
  },
};

function galerkinOf({ options }: Discretisation<EntropicOptions>): Method<GeneralOptions, Float64Array> {
  return options.form === "carleman" ? (spectralCarleman as Method<GeneralOptions, Float64Array>) : spectralGeneral;
}

export const entropicMethods: readonly Method[] = [direct, fast, positive];
