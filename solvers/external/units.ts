/**
 * The suites use data of unit density and temperature about 0, and collision frequencies near 1. A solver may use any
 * units. With v = centre + speed w and f = amplitude g, its equation is that of `model` for g(w), in another time.
 */
import type { ModelCase } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Grid } from "../../core/states/grid.ts";
import { boxAt, type MethodSolver, type OutsideSolver } from "./declaration.ts";

export interface Scaling {
  readonly model: ModelCase;
  /** The solver's speeds over ours. */
  readonly speed: number;
  /** The solver's f over ours. */
  readonly amplitude: number;
  /** The solver's Q over ours. */
  readonly rate: number;
}

export interface Units extends Scaling {
  /** Our grid of a size. */
  gridAt(size: number): Grid;
  /** The solver's grid for one of ours. */
  ownGrid(grid: Grid): Grid;
}

/** By dimension: no smooth test state has a higher peak. Fermions are thinned until that is below Pauli's bound. */
const HIGHEST_PEAK: Readonly<Record<number, number>> = { 2: 0.42, 3: 0.19 };

/** The solver's own, for a case that names it. */
export function ownUnits(solver: MethodSolver): Units {
  const { model } = solver;
  const gridAt = (size: number): Grid => {
    const { halfWidth, centre, centring } = boxAt(solver, size);
    return { halfWidth, centre, centring, points: Array(model.dimension).fill(size) };
  };
  return { model, speed: 1, amplitude: 1, rate: 1, gridAt, ownGrid: (grid) => grid };
}

export function suiteUnits(solver: MethodSolver): Units {
  const [scaling, own] = [scalingOf(solver), ownUnits(solver)];
  return {
    ...scaling,
    gridAt: (size) => scaledGrid(own.gridAt(size), scaling),
    ownGrid: ({ points }) => ({ ...own.gridAt(points[0]), points }),
  };
}

/** A grid of the solver's, in our units. */
export function scaledGrid({ points, halfWidth, centre, centring }: Grid, { speed }: Scaling): Grid {
  return { halfWidth: halfWidth.map((width) => width / speed), centre: centre.map(() => 0), centring, points };
}

export function scalingOf({ model, temperature }: OutsideSolver): Scaling {
  const { dimension, restitution, heating, quantum } = model;
  const [speed, gamma] = [Math.sqrt(temperature), Number(model.gamma)];
  const pauliLimit = Number(quantum) < 0 ? -1 / (Number(quantum) * HIGHEST_PEAK[dimension]) : Number.POSITIVE_INFINITY;
  const amplitude = Math.min(speed ** -dimension, pauliLimit);
  const constant = LAWS[model.equation].unitConstant(dimension, gamma);
  const frequency = (Number(model.constant) / constant) * amplitude * speed ** (dimension + gamma);
  const scaled: ModelCase = {
    ...model,
    constant,
    ...(typeof restitution === "string" && {
      restitution: restitution.replace(/impactSpeed/g, speed === 1 ? "$&" : `(${speed} * $&)`),
    }),
    ...(heating !== undefined && { heating: Number(heating) / (temperature * frequency) }),
    ...(quantum !== undefined && { quantum: Number(quantum) * amplitude }),
  };
  return { model: scaled, speed, amplitude, rate: amplitude * frequency };
}
