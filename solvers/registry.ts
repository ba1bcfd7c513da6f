import { FAMILIES, type Family } from "../core/contract/families.ts";
import type { Method, Registry } from "../core/contract/method.ts";
import type { Choice } from "../core/formats/types.generated.ts";
import type { Problem } from "../core/physics/problem.ts";
import { discreteVelocityMethods } from "./boltzmann/discrete-velocity/methods.ts";
import { entropicMethods } from "./boltzmann/entropic/methods.ts";
import { fourierDifference } from "./boltzmann/fourier-difference/method.ts";
import { inelasticMethods } from "./boltzmann/inelastic/methods.ts";
import { laguerreMethods } from "./boltzmann/laguerre/methods.ts";
import { deltaEpsilonMethods } from "./boltzmann/lattice/delta-epsilon/methods.ts";
import { interpolatedMethods } from "./boltzmann/lattice/interpolated/methods.ts";
import { mixtureProjection } from "./boltzmann/lattice/mixture-projection/method.ts";
import { projectionInterpolation } from "./boltzmann/lattice/projection-interpolation/method.ts";
import { dsmc } from "./boltzmann/particles/dsmc.ts";
import { spectralCarleman } from "./boltzmann/spectral-carleman.ts";
import { spectralDirect } from "./boltzmann/spectral-direct/method.ts";
import { spectralGeneral } from "./boltzmann/spectral-general/method.ts";
import { massRatioOf, spectralMixture } from "./boltzmann/spectral-mixture/method.ts";
import { threeWayMethods } from "./boltzmann/three-way/methods.ts";
import { projections } from "./corrections/projections.ts";
import { doughertyCollocation } from "./dougherty/method.ts";
import { fluidMethods } from "./fluid/slow-flow/methods.ts";
import { axisymmetricMethods } from "./landau/axisymmetric/methods.ts";
import { landauCollocation } from "./landau/collocation/method.ts";
import { landauGalerkin } from "./landau/galerkin/method.ts";
import { hermiteMethods } from "./landau/hermite/methods.ts";
import { isotropicMethods } from "./landau/isotropic/methods.ts";
import { rosenbluthMethods } from "./landau/rosenbluth/methods.ts";
import { coulombSplines } from "./landau/splines/method.ts";
import { modelMethods } from "./models/methods.ts";
import { quantumBoltzmannMethods } from "./quantum/boltzmann/methods.ts";
import { quantumLandau } from "./quantum/landau.ts";
import { explicitSteppers } from "./steppers/explicit.ts";
import { implicitExtrapolation } from "./steppers/extrapolation/stepper.ts";
import { implicitSteppers } from "./steppers/implicit/steppers.ts";
import { ownStep } from "./steppers/own-step.ts";
import { penalisedSteppers } from "./steppers/penalised/steppers.ts";
import { savSteppers } from "./steppers/sav/steppers.ts";

function inFamily(family: Family, methods: readonly Method[]): Method[] {
  return methods.map((method) => ({ ...family, ...method, isCheckedBriefly: true }));
}

/**
 * What kinbench comes with. A line here puts a method into every command, suite and report. The three classical methods
 * judge the others, and so are checked the most.
 */
export const builtIn: Registry = {
  methods: [
    spectralDirect,
    spectralCarleman,
    spectralGeneral,
    ...inFamily(FAMILIES.boltzmann, [
      ...entropicMethods,
      ...discreteVelocityMethods,
      fourierDifference,
      ...threeWayMethods,
      ...laguerreMethods,
      spectralMixture,
    ]),
    ...inFamily(FAMILIES.granular, inelasticMethods),
    ...inFamily(FAMILIES.landau, [
      landauGalerkin,
      landauCollocation,
      ...hermiteMethods,
      ...axisymmetricMethods,
      ...isotropicMethods,
      ...rosenbluthMethods,
      coulombSplines,
    ]),
    ...inFamily(FAMILIES.sampled, [
      ...deltaEpsilonMethods,
      ...interpolatedMethods,
      dsmc,
      mixtureProjection,
      projectionInterpolation,
    ]),
    ...inFamily(FAMILIES.models, [...modelMethods, doughertyCollocation]),
    ...inFamily(FAMILIES.quantum, [...quantumBoltzmannMethods, quantumLandau]),
    ...inFamily(FAMILIES.fluid, fluidMethods),
  ],
  steppers: [
    ...explicitSteppers,
    ...implicitSteppers,
    ...savSteppers,
    ...penalisedSteppers,
    ownStep,
    implicitExtrapolation,
  ],
  corrections: projections,
};

/**
 * A case that names no stepper gets this. In a flow, Euler steps lower the viscosity by half the step times the collision
 * frequency, which thins a shock on any velocity grid. So the projection for mixtures leaves its paper's stepper there.
 */
export function usualStepper({ id, stepper }: Method, hasSpace: boolean): Choice {
  return hasSpace && id === mixtureProjection.id ? "heun" : (stepper ?? (hasSpace ? "heun" : "rk4"));
}

/** A case that names no method gets the first of these that can solve it, and else any that can. */
export function advisedFor(problem: Problem): readonly string[] {
  const isSpectral = problem.flow === undefined && massRatioOf(problem) <= MOST_SPECTRAL_RATIO;
  const forGases = isSpectral ? "spectral-mixture" : "dsmc";
  return problem.model.species === undefined ? ADVISED : ["coulomb-splines", forGases, ...ADVISED];
}

/** One grid for all species costs about the cube of the mass ratio, and in a flow far more than particles. */
const MOST_SPECTRAL_RATIO = 4;

const ADVISED: readonly string[] = [
  "spectral-carleman",
  "spectral-general",
  "laguerre-exact",
  "inelastic-fast-separate",
  "rosenbluth-collocation",
  "landau-collocation",
  "landau-galerkin",
  "nordheim-fixed",
  "quantum-landau",
  "mixture-projection",
  "dsmc",
];
