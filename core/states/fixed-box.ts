import type { Request } from "../contract/method.ts";
import { reach } from "../physics/initial/distribution.ts";
import type { Problem } from "../physics/problem.ts";
import { type Grid, perAxis } from "./grid.ts";

export interface BoxDefaults {
  /** On each axis. */
  readonly points: number;
  /** The box holds the initial data out to so many of their standard deviations. */
  readonly deviations: number;
}

/** The grid that a request asks for. What it leaves out follows the data, and the box is the same at every size. */
export function fixedBox({ model, initial }: Problem, { size, grid = {} }: Request, defaults: BoxDefaults): Grid {
  const scales = initial.scales();
  const middle = grid.halfWidth === undefined ? [...scales.velocity] : 0;
  const centre = perAxis("grid.centre", grid.centre ?? middle, model.dimension);
  const points = size ?? grid.points ?? initial.sampled?.grid.points.slice() ?? defaults.points;
  return {
    points: perAxis("grid.points", points, model.dimension),
    halfWidth: perAxis("grid.halfWidth", grid.halfWidth ?? reach(scales, centre, defaults.deviations), model.dimension),
    centre,
    centring: grid.centring ?? "node",
  };
}
