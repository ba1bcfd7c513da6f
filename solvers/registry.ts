import type { Method, Registry } from "../core/method.ts";
import { discreteVelocityMethods } from "./boltzmann/discrete-velocity/methods.ts";
import { entropicMethods } from "./boltzmann/entropic/methods.ts";
import { inelasticMethods } from "./boltzmann/inelastic/methods.ts";
import { spectralCarleman } from "./boltzmann/spectral-carleman.ts";
import { spectralDirect } from "./boltzmann/spectral-direct/method.ts";
import { spectralGeneral } from "./boltzmann/spectral-general/method.ts";
import { projections } from "./corrections/projections.ts";
import { fluidMethods } from "./fluid/slow-flow/methods.ts";
import { axisymmetricMethods } from "./landau/axisymmetric/methods.ts";
import { landauCollocation } from "./landau/collocation/method.ts";
import { landauGalerkin } from "./landau/galerkin/method.ts";
import { hermiteMethods } from "./landau/hermite/methods.ts";
import { isotropicMethods } from "./landau/isotropic/methods.ts";
import { rosenbluthMethods } from "./landau/rosenbluth/methods.ts";
import { deltaEpsilonMethods } from "./lattice/delta-epsilon/methods.ts";
import { interpolatedMethods } from "./lattice/interpolated/methods.ts";
import { mixtureProjection } from "./lattice/mixture-projection/method.ts";
import { projectionInterpolation } from "./lattice/projection-interpolation/method.ts";
import { dsmc } from "./particles/dsmc.ts";
import { quantumBoltzmannMethods } from "./quantum/boltzmann/methods.ts";
import { quantumLandau } from "./quantum/landau.ts";
import { explicitSteppers } from "./steppers/explicit.ts";
import { implicitSteppers } from "./steppers/implicit/steppers.ts";
import { ownStep } from "./steppers/own-step.ts";
import { penalisedSteppers } from "./steppers/penalised/steppers.ts";
import { savSteppers } from "./steppers/sav/steppers.ts";

/** A line here puts a method into every command, suite and report. */
const FURTHER_METHODS: readonly Method[] = [
  ...entropicMethods,
  ...discreteVelocityMethods,
  ...inelasticMethods,
  landauGalerkin,
  landauCollocation,
  ...hermiteMethods,
  ...axisymmetricMethods,
  ...isotropicMethods,
  ...rosenbluthMethods,
  ...deltaEpsilonMethods,
  ...interpolatedMethods,
  dsmc,
  mixtureProjection,
  projectionInterpolation,
  ...fluidMethods,
  ...quantumBoltzmannMethods,
  quantumLandau,
];

/** What kinbench comes with. The three classical methods judge the others, and so are checked the most. */
export const builtIn: Registry = {
  methods: [
    spectralDirect,
    spectralCarleman,
    spectralGeneral,
    ...FURTHER_METHODS.map((method) => ({ ...method, isCheckedBriefly: true })),
  ],
  steppers: [...explicitSteppers, ...implicitSteppers, ...savSteppers, ...penalisedSteppers, ownStep],
  corrections: projections,
};
