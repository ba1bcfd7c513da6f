/**
 * Conservative schemes for the isotropic Landau equation, in the energy e = |v|^2.
 * Lemou and Mieussens, "Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation", 2007.
 *
 *   df/dt = e^(-1/2) d/de int K(e, e*) (f* f' - f f*') de*     (22)
 *
 * Differences cost O(N) for Coulomb collisions and Maxwell molecules, and multiwavelets for any gamma. Both keep mass
 * and energy to round-off, and offer every product that the implicit steppers need.
 */
import type { Grid } from "../../../core/grid.ts";
import { hasSymmetry } from "../../../core/initial/symmetry.ts";
import type { Discretisation, Estimate, Method } from "../../../core/method.ts";
import type { Operator } from "../../../core/operator.ts";
import { type Problem, takes } from "../../../core/problem.ts";
import type { Level, Promises } from "../../../core/promises.ts";
import type { WorkCounter } from "../../../core/work.ts";
import { compressedProduct } from "./compression.ts";
import {
  type DifferenceOptions,
  differenceSchemas,
  differencesOf,
  discretiseDifferences,
  discretiseMultiwavelets,
  type FluxOptions,
  type MultiwaveletOptions,
  multiwaveletSchemas,
  multiwaveletsOf,
} from "./discretise.ts";
import { Fluxes } from "./fluxes.ts";
import { coulombProduct, denseProduct, type KernelProduct, maxwellProduct } from "./kernel-products.ts";
import type { EnergyMesh } from "./meshes.ts";
import { isotropicOperator } from "./operator.ts";
import { Spheres } from "./spheres.ts";

const COMMON = {
  citation:
    "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
  sizes: [32, 64, 128, 256, 512, 1024],
  stepper: "implicit-theta",
  supports(problem: Problem): true | string {
    const verdict = takes(problem, "landau", []);
    if (verdict === true && problem.model.gamma <= -5) {
      return `it needs model.gamma above -5, not ${problem.model.gamma}`;
    }
    return verdict === true ? hasSymmetry(problem.initial, "isotropic") : verdict;
  },
} as const;

function promisesOf(
  { form, summation }: FluxOptions,
  levels: Pick<Promises, "entropy" | "steadyState" | "accuracy">,
  moments: Level,
): Promises {
  return {
    mass: "round-off",
    momentum: "round-off",
    energy: "round-off",
    positivity: "not-held",
    bilinearity: form === "plain" ? "round-off" : "not-held",
    symmetry: "round-off",
    // The weight sqrt(e) is not smooth, so the error at the first nodes falls more slowly, or not at all.
    accuracyNorm: "l2",
    momentAccuracy: moments,
    cost: { exponent: summation === "fast" ? 1 : 2 },
    ...levels,
  };
}

const differences: Method<DifferenceOptions, Float64Array> = {
  ...COMMON,
  id: "isotropic-difference",
  title: "Conservative differences in the energy, for isotropic data",
  options: differenceSchemas,
  variants: { log: { form: "log" }, "centred-log": { form: "centred-log" }, direct: { summation: "direct" } },
  discretise: discretiseDifferences,

  promises({ model: { gamma } }, options) {
    const isExact = options.form !== "plain" || options.stretch === 1;
    // The sum misses a node's collisions with its own cell, which are of the order step^(gamma + 5).
    const order = Math.min(options.form === "log" || options.stretch !== 1 ? 1 : 2, gamma + 5);
    const [steadyState, accuracy] = [isExact ? "round-off" : { order: 1 }, { order: Math.min(order, 1.5) }] as const;
    return promisesOf(options, { entropy: isExact ? "round-off" : "not-held", steadyState, accuracy }, { order });
  },

  estimate: (problem, discretisation) => estimateOf(problem, discretisation, 2, 1),

  prepare(problem, discretisation, { work }) {
    const { gamma } = problem.model;
    const mesh = differencesOf(discretisation);
    const fast = gamma === 0 ? maxwellProduct : coulombProduct;
    const kernel = discretisation.options.summation === "fast" ? fast(mesh) : denseProduct(gamma, mesh);
    return assemble(problem, discretisation, mesh, kernel, work);
  },

  twin: (_, { options }) =>
    options.summation === "fast"
      ? { method: differences.id, options: { summation: "direct" }, ownOptions: {}, tolerance: 1e-11 }
      : undefined,
};

const multiwavelets: Method<MultiwaveletOptions, Float64Array> = {
  ...COMMON,
  id: "isotropic-multiwavelet",
  title: "Conservative multiwavelets in the energy, with a compressed kernel, for isotropic data",
  options: multiwaveletSchemas,
  variants: { log: { form: "log", summation: "direct" } },
  discretise: discretiseMultiwavelets,

  promises({ model: { gamma } }, options) {
    const { form, summation, degree } = options;
    const entropy = form === "log" && summation === "direct" ? "round-off" : "not-held";
    const accuracy = degree === 1 ? "not-held" : { order: 0.75 };
    const steadyState = form === "log" ? "round-off" : degree === 1 ? "not-held" : { order: 1 };
    return promisesOf(options, { entropy, steadyState, accuracy }, { order: Math.min(1.5, gamma + 5) });
  },

  estimate: (problem, discretisation) =>
    estimateOf(problem, discretisation, 25 * (discretisation.options.degree + 1), discretisation.options.degree + 1),

  prepare(problem, discretisation, { work }) {
    const { gamma } = problem.model;
    const { degree, threshold } = discretisation.options;
    const mesh = multiwaveletsOf(discretisation);
    const kernel =
      threshold === undefined ? denseProduct(gamma, mesh) : compressedProduct(gamma, mesh, degree, threshold);
    return assemble(problem, discretisation, mesh, kernel, work);
  },

  twin: () => ({ method: multiwavelets.id, options: { summation: "direct" }, ownOptions: {}, tolerance: 1e-9 }),
};

export const isotropicMethods: readonly Method[] = [differences, multiwavelets];

function assemble(
  { model }: Problem,
  { grid, options: { form } }: Discretisation<FluxOptions>,
  mesh: EnergyMesh,
  kernel: KernelProduct,
  work: WorkCounter,
): Operator<Float64Array> {
  const fluxes = new Fluxes(mesh, kernel, model.constant, form === "centred-log", work);
  return isotropicOperator(new Spheres(mesh, (grid as Grid).centre), fluxes, form !== "plain");
}

/** `fastTerms` are those of a fast product for each node. `order` nodes share a cell, and crowd at its ends. */
function estimateOf(
  { model: { constant, gamma }, initial }: Problem,
  { size, grid, options }: Discretisation<FluxOptions>,
  fastTerms: number,
  order: number,
): Estimate {
  const { density, temperature } = initial.scales();
  const isDense = options.summation === "direct" || order > 1;
  const evaluationSeconds = 4e-9 * size * (10 * order + (options.summation === "fast" ? fastTerms : size));
  const frequency = constant * density * temperature ** (gamma / 2);
  const reach = (grid as Grid).halfWidth[0] ** 2 / temperature;
  // The diffusion coefficient in e is about 8 C rho T e |g|^gamma, which a soft kernel bounds at the thermal speed.
  const stiffness = frequency * Math.max(8, 32 * reach ** (1 + gamma / 2)) * ((order * size) / reach) ** 2;
  // A default step is about a tenth of a collision time, and GMRES takes about the root of its condition number.
  const iterations = Math.min(size, 5 + Math.sqrt(stiffness / frequency));
  return {
    evaluationSeconds,
    setupSeconds: 0.01 + (isDense ? 3e-7 * size * size : 0),
    bytes: 3000 * size + (isDense ? 32 * size * size : 0),
    stiffness,
    secondsPerUnitTime:
      30 * 3 ** (gamma / 3 + 1) * frequency * iterations * (2 * evaluationSeconds + 2e-9 * iterations * size),
  };
}
