/** Whether a flow can have a steady state, and about how soon it gets there. */
import { InputError } from "../../errors.ts";
import { maxAbs, range } from "../../numerics/arrays.ts";
import { keepsEnergy } from "../model.ts";
import type { Problem } from "../problem.ts";
import { relaxationOf } from "../relaxation.ts";
import type { Flow } from "./flow.ts";

/** Refuses the flows that can be seen to have none. */
export function requireSteadyState({ model, flow }: Problem): void {
  const { geometry, boundaries, acceleration = [], gradients, knudsen } = flow as Flow;
  const refuse = (reason: string): never => {
    throw new InputError(`steady: this flow has no steady state. ${reason} Or give time in place of steady.`);
  };
  const isSlab = geometry.kind === "slab";
  const isPushed =
    gradients !== undefined || acceleration.some((a, axis) => a !== 0 && !(isSlab && axis === geometry.axis));
  const isHeld = boundaries.some((end) => end.kind === "inflow" || (end.kind === "wall" && end.accommodation > 0));
  const isPeriodic = boundaries.every(({ kind }) => kind === "periodic");
  const holding = "Add a wall whose accommodation is above 0.";
  if (!isHeld && ((isPushed && isSlab) || (isPeriodic && acceleration.length > 0))) {
    refuse(`Nothing takes up the momentum or the heat that its force or gradient gives the gas. ${holding}`);
  }
  if (isPushed && isSlab && !knudsen.some(Number.isFinite)) {
    refuse("Without collisions, the molecules that move along the walls gain speed for ever. Turn collisions on.");
  }
  const [isCooled, isHeated] = [model.restitution !== 1, model.heating !== 0 || model.superthermal !== 0];
  if (!isHeld && isCooled !== isHeated && boundaries.every(({ kind }) => kind !== "outflow")) {
    refuse(`The gas ${isCooled ? "cools" : "is heated"} for ever. ${holding}`);
  }
}

/**
 * Whether it is a standing shock whose two sides are steady states that fit together. A force spoils that, and so does a
 * gas that is not elastic and classical.
 */
export function isPlainShock({ model, flow }: Problem): boolean {
  const isPushed = flow?.gradients !== undefined || flow?.acceleration?.some((a) => a !== 0);
  const isPlain = keepsEnergy(model) && model.quantum === 0;
  return Boolean(flow?.hasStandingShock) && isPlain && !isPushed;
}

/** The distance across the flow, and that over the mean free path where it is shortest. */
export function extentOf({ model, initial, flow }: Problem): { length: number; rarefaction: number } {
  const { geometry, cells, knudsen } = flow as Flow;
  const spanOf = (axis: number): number =>
    maxAbs(cells.map(({ position }) => position[axis] - cells[0].position[axis]));
  const length = geometry.kind === "slab" ? geometry.domain[1] - geometry.domain[0] : Math.max(...range(2).map(spanOf));
  const frequency = relaxationOf({ model, initial }).fastest * maxAbs(knudsen.map((each) => 1 / each));
  return { length, rarefaction: (frequency * length) / Math.sqrt(2 * initial.scales().temperature) };
}

/**
 * The time in which a molecule crosses the flow, plus that in which its slowest mode decays by a factor e. Viscosity damps
 * that mode, and a gas that streams through a slab also carries it out.
 */
export function settlingTime(problem: Problem): number {
  const { length, rarefaction } = extentOf(problem);
  const crossing = length / Math.sqrt(2 * problem.initial.scales().temperature);
  const damping = (crossing * 2 * rarefaction) / Math.PI ** 2;
  return Number((crossing + damping / (1 + (damping * streamingSpeed(problem)) / length)).toPrecision(2));
}

/** The lesser of the speeds at which the gas enters a slab at one end and leaves it at the other. Otherwise 0. */
function streamingSpeed({ flow }: Problem): number {
  const { geometry, boundaries } = flow as Flow;
  if (geometry.kind !== "slab") {
    return 0;
  }
  const [lower, upper] = boundaries.map((end, side) =>
    end.kind === "inflow" ? end.dataAt([geometry.domain[side]]).scales().velocity[geometry.axis] : 0,
  );
  return lower * upper > 0 ? Math.min(Math.abs(lower), Math.abs(upper)) : 0;
}
