/**
 * The suites use data of unit density and temperature about 0, and collision frequencies near 1. A solver may use any
 * units. With v = centre + speed w and f = amplitude g, its equation is that of `model` for g(w), in another time.
 */
import type { ModelCase } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Grid } from "../../core/states/grid.ts";
import type { OutsideSolver } from "./declaration.ts";

export interface Units {
  readonly model: ModelCase;
  readonly box: Omit<Grid, "points">;
  /** The solver's f over ours. */
  readonly amplitude: number;
  /** The solver's Q over ours. */
  readonly rate: number;
  /** The solver's grid for one of ours. */
  ownGrid(grid: Grid): Grid;
}

/** By dimension: no smooth test state has a higher peak. Fermions are thinned until that is below Pauli's bound. */
const HIGHEST_PEAK: Readonly<Record<number, number>> = { 2: 0.42, 3: 0.19 };

/** The solver's own, for a case that names it. */
export function ownUnits({ model, box }: OutsideSolver): Units {
  return { model, box, amplitude: 1, rate: 1, ownGrid: (grid) => grid };
}

export function suiteUnits({ model, box, temperature }: OutsideSolver): Units {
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
  return {
    model: scaled,
    box: { ...box, halfWidth: box.halfWidth.map((width) => width / speed), centre: box.centre.map(() => 0) },
    amplitude,
    rate: amplitude * frequency,
    ownGrid: ({ points }) => ({ ...box, points }),
  };
}
