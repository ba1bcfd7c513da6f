/**
 * The test gases of an exam. If F(w, s) solves the equation, so does f(v, t) = density width^-d F(v / width, pace t), with
 * pace = density width^gamma. So one solution F serves a cold gas and a hot one, and the two together show gamma. So does
 * F(w - drift, s), by Galilean invariance: F is at rest, and a solver is given it in motion.
 */
import type { InitialCase, ModelCase } from "../../core/formats/types.generated.ts";
import type { Symmetry } from "../../core/physics/initial/symmetry.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { relaxationOf } from "../../core/physics/relaxation.ts";
import { buildProblem } from "../../driver/problem.ts";
import { maxwelliansCase } from "../standard-problems.ts";

/** The data of F: of unit density, and at rest. */
export interface Shape {
  readonly problem: Problem;
  /** The unit vector along which its beams fly. */
  readonly axis: readonly number[];
  /** Its mean velocity as a solver sees it, from the centre of the solver's grid. */
  readonly drift: readonly number[];
  /** About the time in which its stress falls by the factor e. */
  readonly relaxationTime: number;
}

export interface Gas {
  readonly shape: Shape;
  readonly density: number;
  readonly width: number;
  readonly pace: number;
}

/** Of the slower beam. The beams differ, so that there is a heat flux. */
const SHARE = 0.6;

/** By dimension. They lie in no plane of symmetry of a grid. */
export const OBLIQUE: Readonly<Record<number, readonly number[]>> = { 2: [0.6, 0.8], 3: [0.48, 0.6, 0.64] };

/**
 * By dimension. No swap or mirror of the axes keeps them, and they are not along the beams. They move the faster beam
 * towards the centre, so the gas needs no wider box than at rest.
 */
const DRIFTS: Readonly<Record<number, readonly number[]>> = { 2: [-0.1, 0.22], 3: [-0.12, 0.06, 0.22] };

/** What a grid with a symmetry can hold of a drift. */
function driftOf(dimension: number, symmetry?: Symmetry): readonly number[] {
  return DRIFTS[dimension].map((u, axis) =>
    symmetry === undefined || (symmetry === "axisymmetric" && axis === 2) ? u : 0,
  );
}

export function shapeOf(model: ModelCase, initial: InitialCase, symmetry?: Symmetry): Shape {
  const problem = buildProblem({ model, initial });
  const axis = symmetry === "axisymmetric" ? [0, 0, 1] : OBLIQUE[model.dimension];
  const drift = driftOf(model.dimension, symmetry);
  return { problem, axis, drift, relaxationTime: 1 / relaxationOf(problem).fastest };
}

/** The same shape, drifting so many times as fast. */
export function hastened(shape: Shape, factor: number): Shape {
  return { ...shape, drift: shape.drift.map((u) => factor * u) };
}

/** Two opposed beams, of which the faster has this speed. An isotropic grid gets two temperatures instead. */
export function beams(model: ModelCase, temperature: number, speed: number, symmetry?: Symmetry): Shape {
  const { axis } = maxwellian(model, symmetry);
  const component = (density: number, u: number, T: number) => ({
    density,
    velocity: axis.map((e) => u * e),
    temperature: axis.map(() => T),
  });
  const components =
    symmetry === "isotropic"
      ? [component(SHARE, 0, 2 * temperature), component(1 - SHARE, 0, 0.8 * temperature)]
      : [component(SHARE, (speed * (1 - SHARE)) / SHARE, temperature), component(1 - SHARE, -speed, temperature)];
  return shapeOf(model, maxwelliansCase(components), symmetry);
}

export function maxwellian(model: ModelCase, symmetry?: Symmetry): Shape {
  const axes = Array(model.dimension);
  const only = { density: 1, velocity: [...axes].fill(0), temperature: [...axes].fill(1) };
  return shapeOf(model, maxwelliansCase([only]), symmetry);
}

export function gasOf(shape: Shape, density: number, width = 1): Gas {
  return { shape, density, width, pace: density * width ** shape.problem.model.gamma };
}

/** The second is wider, and so dense that both relax at one pace. */
export function coldAndHot(shape: Shape, density: number, width: number): Gas[] {
  return [gasOf(shape, density), gasOf(shape, density * width ** -shape.problem.model.gamma, width)];
}
