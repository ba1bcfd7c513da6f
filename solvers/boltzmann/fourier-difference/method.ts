/**
 * The lattice scheme in Fourier space for Maxwell molecules. Bobylev and Rjasanow, "Difference scheme for the Boltzmann
 * equation based on Fast Fourier Transform", 1996. The transformed equation has only an integral over a sphere, which
 * becomes the mean over the lattice points m that have the length and the parities of k, (20):
 *
 *   d phi_k / dt = (4 pi / #Cl(k)) sum over m of g(k.m / |k|^2) [phi_((k+m)/2) phi_((k-m)/2) - rho phi_k]
 *
 * It is no Fourier-Galerkin method, and interpolates nothing. A step costs O(n^4), with no transform. The box grows
 * like sqrt(n), and the error falls about as slowly. Mass is kept to round-off.
 */

import type { Discretisation, Method, Request } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { AngularKernel } from "../../../core/physics/angular.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Grid, perAxis } from "../../../core/states/grid.ts";
import { takesMaxwellMolecules } from "../maxwell-molecules.ts";
import { differenceOperator, type Scheme } from "./operator.ts";

export interface DifferenceOptions extends Scheme {
  /** L and alpha in the half width L n^(1 - alpha), (13). */
  readonly boxScale: number;
  readonly boxExponent: number;
}

const DEFAULT_POINTS = 64;

export const fourierDifference: Method<DifferenceOptions, Float64Array> = {
  id: "fourier-difference",
  title: "Lattice-sphere scheme in Fourier space for Maxwell molecules",
  citation: "Bobylev and Rjasanow, Difference scheme for the Boltzmann equation based on Fast Fourier Transform, 1996",
  options: {
    moments: {
      enum: ["numerical", "exact", "none"],
      description:
        "Which moments move the Fourier modes next to 0: those on the grid, by the paper's (40) and (41), those of the initial data, by (38) and (39), or none. Default: numerical.",
    },
    face: {
      enum: ["upper", "both"],
      description:
        "Where the moments count a node on a face of the periodic box: at the upper face, as in the paper, or half at each face. Default: upper.",
    },
    boxScale: {
      type: ["number", "string"],
      exclusiveMinimum: 0,
      description:
        "The factor L in the half width L n^(1 - alpha) of a box with n points. You may give grid.halfWidth instead. Default: sqrt(2 T).",
    },
    boxExponent: {
      type: ["number", "string"],
      exclusiveMinimum: 0,
      exclusiveMaximum: 1,
      description: "The exponent alpha in the half width L n^(1 - alpha) of a box with n points. Default: 1/2.",
    },
  },
  sizes: [8, 12, 16, 24, 32, 48, 64],
  stepper: "own-step",
  variants: { "exact-moments": { moments: "exact" }, plain: { moments: "none" } },
  models: [
    { equation: "boltzmann", dimension: 3 },
    { equation: "boltzmann", dimension: 3, angular: "3 (1 + cos(theta)^2) / 4" },
  ],

  supports(problem) {
    const verdict = takesMaxwellMolecules(problem, ["angular"]);
    const isBounded = problem.model.angular === undefined || hasBoundedEnds(problem.model.angular);
    return verdict === true ? isBounded || "it needs a model.angular that is bounded at 0 and at pi" : verdict;
  },

  discretise,

  promises: (_, { moments }) => ({
    mass: "round-off",
    momentum: "not-held",
    energy: "not-held",
    positivity: "not-held",
    entropy: "not-held",
    steadyState: moments === "none" ? "spectral" : { order: 2 },
    bilinearity: "round-off",
    symmetry: "round-off",
    accuracy: {
      level: moments === "none" ? "not-held" : { order: 0.5 },
      // The error of cutting (39) off after h^2 has the other sign, and hides that of the sum until it has died away.
      from: moments === "exact" ? 96 : 16,
    },
    // The error spreads over a box that grows, so high moments diverge, and with them the transport coefficients.
    highMoments: "not-held",
    cost: { exponent: 4 },
  }),

  estimate({ model, initial }, { size }) {
    const isAngular = model.angular !== undefined;
    const evaluationSeconds = (isAngular ? 4e-9 : 3e-9) * size ** 4 + 2e-8 * size ** 3;
    return {
      evaluationSeconds,
      setupSeconds: 0.02 + 1.5e-6 * size ** 3 + (isAngular ? 1e-8 * size ** 4 : 0),
      bytes: 300 * size ** 3 + (isAngular ? size ** 4 : 0),
      stateBytes: 16 * size ** 3,
      secondsPerUnitTime: 50 * 4 * Math.PI * model.constant * initial.scales().density * evaluationSeconds,
    };
  },

  prepare: (problem, { grid, options }, context) => differenceOperator(problem, grid as Grid, options, context),
};

function hasBoundedEnds({ at }: AngularKernel): boolean {
  const grows = (end: number): boolean => !(at(Math.abs(end - 1e-9)) <= 1.1 * at(Math.abs(end - 1e-6)) + 1e-9);
  return !grows(0) && !grows(Math.PI);
}

function discretise(
  { initial }: Problem,
  { size, grid: given = {}, options }: Request<DifferenceOptions>,
): Discretisation<DifferenceOptions> {
  const { velocity, temperature } = initial.scales();
  const { moments = "numerical", face = "upper", boxExponent = 0.5 } = options;
  const n = alike("grid.points", size ?? given.points ?? initial.sampled?.grid.points.slice() ?? DEFAULT_POINTS);
  const growth = n ** (1 - boxExponent);
  const usual = (options.boxScale ?? Math.sqrt(2 * temperature)) * growth;
  const halfWidth = alike("grid.halfWidth", given.halfWidth ?? usual);
  if (options.boxScale !== undefined && Math.abs(halfWidth / usual - 1) > 1e-6) {
    const clash = `it makes the half width ${formatNumber(usual, 7)}, but grid.halfWidth is ${halfWidth}`;
    throw new InputError(`method.boxScale: ${clash}. Leave one of them out.`);
  }
  const usualCentre = given.halfWidth === undefined ? velocity.map((u) => Number(u.toFixed(6)) + 0) : 0;
  const grid: Grid = {
    points: [n, n, n],
    halfWidth: [halfWidth, halfWidth, halfWidth],
    centre: perAxis("grid.centre", given.centre ?? usualCentre, 3),
    centring: given.centring ?? "node",
  };
  return { size: n, grid, options: { moments, face, boxScale: options.boxScale ?? halfWidth / growth, boxExponent } };
}

function alike(field: string, value: Parameters<typeof perAxis>[1]): number {
  const values = perAxis(field, value, 3);
  if (values.some((each) => each !== values[0])) {
    throw new InputError(
      `${field}: [${values.join(", ")}] differ, but the spheres need a cubic lattice. Give one number.`,
    );
  }
  return values[0];
}
