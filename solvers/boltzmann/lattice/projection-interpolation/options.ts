/** The velocity grid and the options of the projection-interpolation method, with their defaults. */

import type { Discretisation, Request } from "../../../../core/contract/method.ts";
import { InputError } from "../../../../core/errors.ts";
import { formatNumber } from "../../../../core/formats/numbers.ts";
import type { Schema } from "../../../../core/formats/validate.ts";
import { product, range } from "../../../../core/numerics/arrays.ts";
import { reach } from "../../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../../core/physics/problem.ts";
import { type Grid, perAxis, spacing } from "../../../../core/states/grid.ts";
import { periodicBox } from "../../../fourier/truncation.ts";
import { boundaryData } from "../../../transport/flow.ts";
import { type CubatureOptions, cubatureOf, cubatureSchemas } from "../cubature.ts";
import type { StencilSize } from "./stencils.ts";

export interface InterpolationOptions extends CubatureOptions {
  readonly stencil: StencilSize;
  readonly leastWidth: number | number[];
  readonly folded: boolean;
}

export const interpolationSchemas: Record<keyof InterpolationOptions, Schema> = {
  ...cubatureSchemas,
  stencil: {
    enum: [2, 5, 7],
    description:
      "The number of nodes among which the outcome of a collision is shared. The value 2 needs a uniform grid. Default: 7.",
  },
  leastWidth: {
    type: ["number", "string", "array"],
    exclusiveMinimum: 0,
    items: { type: ["number", "string"], exclusiveMinimum: 0 },
    description:
      "The width of the central velocity cells, for all axes or for each. Cell i from the centre is wider by a multiple of i^2. Default: a uniform grid.",
  },
  folded: {
    type: "boolean",
    description:
      "Whether to store only the nodes with vz > 0, which halves the transport and the noise. Default: true on a mesh whose data are even in vz.",
  },
};

/** The default sphere holds the data to so many deviations, with a spacing of this share of their finest scale. */
const DEVIATIONS = 4.6;
const DEFAULT_SPACING = 0.85;
const MOST_DEFAULT_POINTS = 48;

/** The default number of cubature points, for each stored node. A flow's noise also averages out over its steps. */
const POINTS_EACH = { alone: 16, inFlow: 8 };

/** About how many a state stores. */
export function storedNodes({ points }: Grid, folded: boolean): number {
  return (Math.PI / (folded ? 12 : 6)) * product(points);
}

export function discretiseSphere(
  problem: Problem,
  request: Request<InterpolationOptions>,
): Discretisation<InterpolationOptions> {
  const grid = gridOf(problem, request);
  const { stencil = 7, folded = isEvenInZ(problem) && grid.centre[2] === 0 } = request.options;
  const uniform = range(3).map((axis) => spacing(grid, axis));
  const widths = perAxis("method.leastWidth", request.options.leastWidth ?? uniform, 3);
  const excesses = widths.map((width, axis) => width / uniform[axis] - 1);
  const wide = excesses.findIndex((excess) => excess > 1e-6);
  if (wide >= 0) {
    const limit = `It must be at most ${formatNumber(uniform[wide], 6)}, the spacing of the uniform grid.`;
    throw new InputError(`method.leastWidth: ${widths[wide]} is out of range. ${limit}`);
  }
  if (stencil === 2 && excesses.some((excess) => excess < -1e-14)) {
    throw new InputError("method.stencil: 2 points conserve only on a uniform grid. Use 5 or 7, or drop leastWidth.");
  }
  if (folded && (grid.centre[2] !== 0 || !isPlanar(problem))) {
    throw new InputError("method.folded: it needs grid.centre at vz = 0, and no slab along z. Set it to false.");
  }
  const each = problem.flow === undefined ? POINTS_EACH.alone : POINTS_EACH.inFlow;
  const leastWidth = widths.every((width) => width === widths[0]) ? widths[0] : widths;
  const cubature = cubatureOf(request.options, each * storedNodes(grid, folded));
  return { size: Math.max(...grid.points), grid, options: { ...cubature, stencil, leastWidth, folded } };
}

function gridOf(problem: Problem, request: Request): Grid {
  const scales = problem.initial.scales();
  const radius = (centre: readonly number[]): number => reach(scales, centre, DEVIATIONS);
  const box = periodicBox(problem, request, radius);
  const halfWidth = request.grid?.halfWidth ? box.halfWidth : Array(3).fill(Number(radius(box.centre).toPrecision(3)));
  const isFree = request.size === undefined && request.grid?.points === undefined;
  const resolving = (width: number): number => 2 * Math.max(4, Math.ceil(width / (DEFAULT_SPACING * scales.finest)));
  const points = isFree ? halfWidth.map((width) => Math.min(MOST_DEFAULT_POINTS, resolving(width))) : box.points;
  if (points.some((count) => count % 2 === 1 || count < 6)) {
    throw new InputError(`grid.points: [${points.join(", ")}] will not do. Give even numbers of at least 6.`);
  }
  return { points, halfWidth, centre: box.centre, centring: "cell" };
}

function isPlanar({ flow }: Problem): boolean {
  return !(flow?.geometry.kind === "slab" && flow.geometry.axis === 2);
}

function isEvenInZ({ flow, initial }: Problem): boolean {
  if (flow?.geometry.kind !== "mesh") {
    return false;
  }
  const data = [...flow.cells.map(({ position }) => initial.at?.(position) ?? initial), ...boundaryData(flow)];
  return data.every(({ maxwellians }) => maxwellians?.every(({ velocity }) => velocity[2] === 0));
}
