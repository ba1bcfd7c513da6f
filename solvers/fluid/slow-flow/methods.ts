/**
 * The fluid limits of a slow flow of hard spheres with large differences of temperature: the Kogan-Galkin-Friedlander
 * equations, and heat conduction. Rogozin, "Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann
 * equation".
 *
 * They take the case of a kinetic run. Both are steady, so the first step reaches the end state. The discretisation is
 * Galerkin's, with quartic splines on the mesh; n spans each way cost O(n^4), for an error of O(n^-3) or better.
 */

import type { Method } from "../../../core/contract/method.ts";
import type { Promises } from "../../../core/contract/promises.ts";
import type { Closure } from "./equations.ts";
import { fluidOperator } from "./operator.ts";
import {
  conductionSchemas,
  discretiseConduction,
  discretiseKgf,
  estimateOf,
  type FluidOptions,
  kgfSchemas,
  supports,
} from "./options.ts";

/** The promises are about a collision operator, and a fluid has none. */
const NO_PROMISES: Promises = {
  mass: "not-held",
  momentum: "not-held",
  energy: "not-held",
  positivity: "not-held",
  entropy: "not-held",
  steadyState: "not-held",
  bilinearity: "not-held",
  symmetry: "not-held",
  accuracy: "not-held",
};

const COMMON = {
  citation: "Rogozin, Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation",
  sizes: [1, 2, 4, 8],
  sizeOption: "subdivisions",
  stepper: "own-step",
  evolution: "steady",
  supports,
  promises: () => NO_PROMISES,
} as const;

/**
 *   div(u / T) = 0                                                                            (10)
 *   u.grad T / T = (gamma2 / 2) div(sqrt(T) grad T)                                           (12)
 *   (u.grad u - F grad T) / T + grad p = (gamma1 / 2) div(sqrt(T) (grad u + (grad u)^T))      (14)
 *
 * Here F = gamma7 (u.grad T / (gamma2 sqrt(T)) - |grad T|^2 / 4) comes from the thermal stress, and p holds every term
 * that is a gradient. The gas creeps along a wall at u = -K1 sqrt(T) grad T, to leading order. equations.ts has the
 * units, the weak form, and the further terms at walls.
 */
const kgf: Method<FluidOptions & Closure, Float64Array[]> = {
  ...COMMON,
  id: "kgf",
  title: "Kogan-Galkin-Friedlander fluid equations, for steady slow flows on a mesh",
  options: kgfSchemas,
  discretise: discretiseKgf,
  estimate: (problem, { size }) => estimateOf(problem, size, 2),
  prepare: (problem, { size, options }) => fluidOperator(problem, size, options),
};

/** div(sqrt(T) grad T) = 0, which is (44): the equations above with u = 0. */
const heatConduction: Method<FluidOptions, Float64Array[]> = {
  ...COMMON,
  id: "heat-conduction",
  title: "Steady heat conduction in a gas at rest, on a mesh",
  options: conductionSchemas,
  discretise: discretiseConduction,
  estimate: (problem, { size }) => estimateOf(problem, size, 1),
  prepare: (problem, { size }) => fluidOperator(problem, size),
};

export const fluidMethods: readonly Method[] = [kgf, heatConduction];
