/**
 * Spectral methods for the inelastic Boltzmann equation, with heating.
 * Hu and Ma, "A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular
 * gases".
 *
 *   int Q psi = int B f f* (psi(v') - psi(v)) dsigma dv dv*,   v' = v - (1 + e) (g - |g| sigma) / 4
 *
 * The direct method sums every pair of modes, O(N^2d). The fast ones put a quadrature on g, and each of its points is a
 * convolution: O(M Nr N^d log N). The full one takes the loss by the same rule, and so keeps mass to round-off. The
 * separate one takes it exactly in the angles, which is the more accurate.
 */

import type { Discretisation, Method, Request } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { dot } from "../../../core/numerics/arrays.ts";
import { angularIntegral } from "../../../core/physics/angular.ts";
import type { Model } from "../../../core/physics/model.ts";
import { type Feature, type Problem, takes } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import {
  chooseDirections,
  type DirectionOptions,
  directionCount,
  directionQuadrature,
  directionSchemas,
  halfRule,
} from "../../fourier/directions.ts";
import { fastSchemas } from "../../fourier/fast-options.ts";
import { along, ModeBox, type Nyquist } from "../../fourier/mode-box.ts";
import {
  givenSymmetry,
  type SymmetryOptions,
  symmetricOperator,
  useSymmetrySchema,
} from "../../fourier/symmetric-operator.ts";
import { cutoffPhase, cutoffWarnings, discretiseBox, FOURIER_SIZES } from "../../fourier/truncation.ts";
import { transformSeconds, Workspace } from "../../fourier/workspace.ts";
import { CLASSICAL_CUTOFF_RATIO, hasLossFrequency, lossMultiplier, relativeSpeedRule } from "../classical-kernel.ts";
import { RADIAL_QUADRATURE, radialPointsSchema } from "../spectral-general/method.ts";
import { SPECTRAL_PROMISES } from "../spectral-promises.ts";
import { deflectionCount } from "./angular-integral.ts";
import { directGain, TABLE_PHASE } from "./direct-gain.ts";
import { fastGain, isSeparable, type RelativeRule } from "./fast-gain.ts";
import { inelasticOperator } from "./operator.ts";

export interface InelasticOptions extends DirectionOptions, SymmetryOptions {
  readonly cutoff: number;
  readonly radialPoints: number;
  readonly nyquist: Nyquist;
}

const CITATION =
  "Hu and Ma, A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular gases";

/** WebAssembly's memory ends at 4 GiB. */
const MOST_TABLE_BYTES = 3 * 2 ** 30;

function supports(problem: Problem, handled: readonly Feature[]): true | string {
  const { gamma, dimension } = problem.model;
  const verdict = takes(problem, "boltzmann", ["restitution", "heating", ...handled]);
  return verdict === true && !hasLossFrequency(problem.model)
    ? `it needs model.gamma above ${-dimension}, not ${gamma}`
    : verdict;
}

function promisesOf({ restitution, heating }: Model): Omit<Promises, "cost"> {
  // A granular gas loses energy by equation (23), which the rate of its second moments is held against.
  const isElastic = restitution === 1 && heating === 0;
  return {
    ...SPECTRAL_PROMISES,
    ...(!isElastic && { energy: "not-held", steadyState: "not-held", moments: "spectral" }),
    ...(heating > 0 && { bilinearity: "not-held" }),
  };
}

function modesOf({ grid }: Discretisation, nyquist: Nyquist): ModeBox {
  return new ModeBox(grid as Grid, "collocation", nyquist);
}

const direct: Method<{ cutoff: number }, Float64Array> = {
  id: "inelastic-direct",
  title: "Direct Fourier spectral method for granular gases",
  citation: CITATION,
  options: { cutoff: fastSchemas.cutoff },
  sizes: FOURIER_SIZES,

  supports(problem) {
    const verdict = supports(problem, []);
    return verdict === true && !isSeparable(problem.model) ? "it needs a constant model.restitution" : verdict;
  },

  discretise(problem, request) {
    const { size, grid, options } = discretiseBox(problem, request, CLASSICAL_CUTOFF_RATIO);
    return { size, grid, options: { cutoff: options.cutoff } };
  },

  // Its gain comes from a table that is good to 1e-12, except at k = 0, where it is the loss.
  promises: ({ model }) => ({
    ...promisesOf(model),
    accuracy: { level: "spectral", floor: 1e-11 },
    cost: { exponent: 2 * model.dimension },
  }),

  estimate(_, discretisation) {
    const { size, radius, highest } = modesOf(discretisation, "zero");
    const phase = radius * discretisation.options.cutoff;
    const rows = (1.5 * phase) / TABLE_PHASE;
    const shells = Math.min(size / 4, dot(highest, highest));
    return {
      evaluationSeconds: 1e-8 * size ** 2,
      setupSeconds: rows * (phase / 2 + 16) * (1e-7 + 2e-9 * shells),
      bytes: 8 * rows * shells + 200 * size,
    };
  },

  prepare(problem, discretisation, { engine, work }) {
    const { model } = problem;
    const { cutoff } = discretisation.options;
    const box = modesOf(discretisation, "zero");
    const workspace = new Workspace(box, engine);
    // The integrand turns by at most 2 R |xi|. Gauss needs a point for 4 radians, and a margin.
    const speeds = relativeSpeedRule(model, cutoff, Math.ceil(0.55 * cutoff * box.radius) + 16);
    const loss = lossMultiplier(
      box,
      box.shells(),
      speeds,
      angularIntegral(undefined, model.dimension, () => 1),
    );
    const operator = inelasticOperator(
      model,
      workspace,
      directGain(model, speeds, cutoff, loss, workspace, work),
      loss,
    );
    return { ...operator, warnings: cutoffWarnings(problem, discretisation) };
  },
};

function discretiseFast(problem: Problem, request: Request<InelasticOptions>): Discretisation<InelasticOptions> {
  const { model } = problem;
  const box = discretiseBox(problem, request, CLASSICAL_CUTOFF_RATIO);
  const phase = cutoffPhase(box);
  const { radialPoints = Math.ceil(0.3 * phase) + 4, nyquist = isSeparable(model) ? "keep" : "zero" } = request.options;
  if (nyquist === "keep" && !isSeparable(model)) {
    throw new InputError(
      'method.nyquist: with model.angular or a varying restitution it must be "zero". Leave it out.',
    );
  }
  // The least rule whose error is below the grid's, as measured on two-beam data.
  const directions = chooseDirections(request.options, model.dimension, Math.ceil(0.42 * phase + 3), 2);
  const { cutoff } = box.options;
  return { ...box, options: { cutoff, ...directions, radialPoints, nyquist, ...givenSymmetry(request.options) } };
}

/** The -1 of equation (38) under the rule of the gain. */
function quadratureLoss(box: ModeBox, { speeds, sphere }: RelativeRule, crossSection: number): Float64Array {
  return box.tabulate((xi) => {
    let total = 0;
    for (let j = 0; j < sphere.directions.length; j++) {
      const parallel = along(xi, sphere.directions[j]);
      for (let i = 0; i < speeds.nodes.length; i++) {
        total += sphere.weights[j] * speeds.weights[i] * Math.cos(speeds.nodes[i] * parallel);
      }
    }
    return crossSection * total;
  });
}

type Variant = "full" | "separate";

function fastOperator(
  variant: Variant,
  model: Model,
  rule: RelativeRule,
  workspace: Workspace,
): Operator<Float64Array> {
  const { box } = workspace;
  const crossSection = angularIntegral(model.angular, model.dimension, () => 1);
  const loss =
    variant === "full"
      ? quadratureLoss(box, rule, crossSection)
      : lossMultiplier(box, box.shells(), rule.speeds, crossSection);
  return inelasticOperator(model, workspace, fastGain(model, rule, workspace), loss);
}

function fastMethod(variant: Variant, title: string): Method<InelasticOptions, Float64Array> {
  const id = `inelastic-fast-${variant}`;
  const estimate: Method<InelasticOptions>["estimate"] = ({ model }, discretisation) => {
    const { options } = discretisation;
    const { size, radius } = modesOf(discretisation, options.nyquist);
    const pairs = (options.radialPoints * directionCount(options)) / 2;
    const [tables, angles] = isSeparable(model)
      ? [options.radialPoints, 0]
      : [2 * pairs, deflectionCount(options.cutoff / 2, radius)];
    return {
      evaluationSeconds: (2 * pairs + options.radialPoints + 4) * transformSeconds(size),
      setupSeconds: size * (1e-7 * options.radialPoints + 2e-8 * pairs * ((variant === "full" ? 1 : 0) + 3 * angles)),
      bytes: 8 * size * (tables + 30),
    };
  };
  return {
    id,
    title,
    citation: CITATION,
    options: {
      cutoff: fastSchemas.cutoff,
      ...directionSchemas,
      radialPoints: radialPointsSchema,
      nyquist: fastSchemas.nyquist,
      useSymmetry: useSymmetrySchema,
    },
    sizes: FOURIER_SIZES,
    supports: (problem) => supports(problem, ["angular"]),
    discretise: discretiseFast,
    estimate,

    promises: ({ model }, options) => ({
      ...promisesOf(model),
      mass: variant === "full" ? "round-off" : "spectral",
      symmetry: model.dimension === 2 && directionCount(options) % 4 === 0 ? "round-off" : "spectral",
      cost: { exponent: model.dimension, logarithmic: true },
      quadratures: [directionQuadrature(model.dimension), RADIAL_QUADRATURE],
    }),

    prepare(problem, discretisation, { engine }) {
      const { model } = problem;
      const { options } = discretisation;
      const cost = estimate(problem, discretisation);
      if (cost.bytes > MOST_TABLE_BYTES) {
        throw new InputError(
          `method: the tables of ${id} would take ${formatNumber(cost.bytes / 2 ** 30)} GiB, and 3 is the most. Lower method.directions, method.radialPoints or grid.points.`,
        );
      }
      const workspace = new Workspace(modesOf(discretisation, options.nyquist), engine);
      const speeds = relativeSpeedRule(model, options.cutoff, options.radialPoints);
      const operator = symmetricOperator(problem, discretisation, {
        rule: halfRule(options, model.dimension),
        estimate: cost,
        build: (sphere) => fastOperator(variant, model, { speeds, sphere }, workspace),
      });
      return { ...operator, warnings: cutoffWarnings(problem, discretisation) };
    },

    twin(problem, discretisation) {
      const { cutoff } = discretisation.options;
      const phase = Math.ceil(1.5 * cutoff * modesOf(discretisation, "zero").radius);
      const rules = {
        radialPoints: Math.ceil(phase / 2) + 8,
        ...chooseDirections({}, problem.model.dimension, phase + 20),
      };
      const ownOptions = { cutoff, nyquist: "zero", ...rules } as const;
      return isSeparable(problem.model)
        ? { method: direct.id, options: { cutoff }, ownOptions, tolerance: 1e-9 }
        : undefined;
    },
  };
}

export const inelasticMethods: readonly Method[] = [
  direct,
  fastMethod("full", "Fast Fourier spectral method for granular gases, with one quadrature for gain and loss"),
  fastMethod("separate", "Fast Fourier spectral method for granular gases, with the loss exact in the angles"),
];
