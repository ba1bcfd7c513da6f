/** The steady state of a slow flow, by Newton's method. */

import { InputError } from "../../../core/errors.ts";
import { addMultiple, maxAbs, sum } from "../../../core/numerics/arrays.ts";
import type { Flow } from "../../../core/physics/flow/flow.ts";
import type { Mesh, Point } from "../../../core/physics/flow/mesh.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Closure, HARD_SPHERES, velocityOf } from "./equations.ts";
import { GalerkinSystem } from "./galerkin.ts";
import { gasSites, wallSites } from "./sites.ts";
import { SplineSpace } from "./splines.ts";

/** In kinbench's units. */
export interface LocalState {
  readonly density: number;
  readonly velocity: Point;
  readonly temperature: number;
  readonly heatFlux: Point;
}

export interface SteadyFlow {
  /** The density times the temperature, which is the same everywhere. */
  readonly pressure: number;
  readonly iterations: number;
  /** At a point of the mesh's unit square. */
  at(a: number, b: number): LocalState;
}

/** The model's constant with which Q is Rogozin's J. */
const UNIT_CONSTANT = 1 / (8 * Math.sqrt(2 * Math.PI));

/** Of the last change, over the size of its field. */
const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 40;

/** A Jacobian is kept while each change is below this share of the one before. */
const FAST = 0.2;

/** A step is under-relaxed so that no coefficient changes by more than this share of its own size, or its field's. */
const LONGEST_CHANGE = 0.5;

/** `closure` is left out for heat conduction, in a gas at rest. */
export function steadyFlow({ model, initial, flow }: Problem, subdivisions: number, closure?: Closure): SteadyFlow {
  const { geometry, cells, boundaries, knudsen } = flow as Flow;
  const k = (knudsen[0] * UNIT_CONSTANT) / model.constant;
  const space = new SplineSpace(geometry as Mesh, subdivisions);
  const laws = closure ?? { wallOrder: "leading", creep: 0, thermalStress: 0 };
  const [gas, walls] = [gasSites(space, laws), wallSites(space, laws, boundaries)];
  const usual = sum(walls.map(({ temperature }) => temperature)) / walls.length;
  const system = new GalerkinSystem(space, boundaries, gas, walls, closure ? [usual, Math.sqrt(usual)] : [usual]);
  const masses = cells.map(({ position, volume }) => volume * (initial.at?.(position) ?? initial).scales().density);
  const mass = (sum(masses) / space.area) * sum(gas.map(({ weight }) => weight));
  // (82): the gas keeps its mass.
  const pressureOf = (values: Float64Array): number =>
    mass / sum(gas.map((site) => site.weight / system.jetsAt(site, values)[0]));
  const unknowns = new Float64Array(system.matrix.size).map((_, i) => (i % system.units.length === 0 ? usual : 0));
  const iterations = iterate(system, unknowns, () => k / pressureOf(unknowns));
  const p0 = pressureOf(unknowns);
  return {
    pressure: p0 / 2,
    iterations,
    at(a, b) {
      const jets = system.jetsAt(space.basisAt(a, b), unknowns);
      const { ux, uy } = velocityOf(jets);
      const conductivity = (5 / 8) * HARD_SPHERES.gamma2 * k * Math.sqrt(jets[0]);
      return {
        density: p0 / jets[0],
        velocity: [(k * ux) / p0, (k * uy) / p0],
        temperature: jets[0] / 2,
        heatFlux: [-conductivity * jets[1], -conductivity * jets[2]],
      };
    },
  };
}

/** The pressure lags by one iteration. Returns their number. */
function iterate(system: GalerkinSystem, unknowns: Float64Array, freePath: () => number): number {
  const { units, matrix } = system;
  let [isLinearised, previous] = [true, 0];
  for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
    const step = system.residual(unknowns, freePath(), isLinearised);
    matrix.solve(step);
    const sizeOf = (i: number): number => Math.abs(unknowns[i]) + (i % units.length) * units[units.length - 1];
    const change = maxAbs(step.map((value, i) => value / sizeOf(i)));
    if (!Number.isFinite(change)) {
      break;
    }
    addMultiple(unknowns, -Math.min(1, LONGEST_CHANGE / change), step);
    if (change < TOLERANCE) {
      return iteration;
    }
    isLinearised = change > FAST * Math.min(previous, FAST);
    previous = change;
  }
  const remedy = "Refine space.cells; or lower space.knudsen, method.wallOrder, or the walls' speeds and differences.";
  throw new InputError(`space: Newton's method found no steady state of the fluid equations. ${remedy}`);
}
