/** The grid and the options of the discrete-velocity methods: their defaults, limits and warnings. */

import type { Discretisation, Request } from "../../../core/contract/method.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { reach, relativeReach } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { periodicBox } from "../../fourier/truncation.ts";
import { requireOneSpacing } from "../lattice/isotropic-scattering.ts";

export interface CollisionOptions {
  /** The paper's N-tilde. */
  readonly maxOffset: number;
  /** The paper's N-bar. */
  readonly fareyOrder: number;
  readonly weights: "lattice" | "angular";
}

export type Boundary = "periodic" | "truncated";

export interface LatticeOptions extends CollisionOptions {
  /** Only the direct sum offers a choice. */
  readonly boundary?: Boundary;
}

export const collisionSchemas: Record<keyof CollisionOptions, Schema> = {
  maxOffset: {
    type: "integer",
    minimum: 1,
    description:
      "The largest number of nodes by which a collision may move a velocity along an axis. Above the default, collisions can wrap round the box. Default: floor(N / (3 + sqrt 2)), or N - 1 with a truncated boundary.",
  },
  fareyOrder: {
    type: "integer",
    minimum: 1,
    description:
      "The largest integer component of the lattice directions that are used. Default: maxOffset, or 1 with angular weights.",
  },
  weights: {
    enum: ["lattice", "angular"],
    description:
      "How the directions are weighted: by the paper's lattice rule, or in 2D by sharing all angles among the directions that are used. Default: lattice.",
  },
};

export const boundarySchema: Schema = {
  enum: ["periodic", "truncated"],
  description:
    "What happens to a collision that leaves the box: it wraps round (periodic), or it is dropped (truncated), which conserves mass, momentum and energy on any data. Default: periodic.",
};

/** By dimension. No affordable size gives three digits; these give one or two. */
const DEFAULT_POINTS: Record<number, number> = { 2: 32, 3: 18 };

/** Offsets reach under half of the box, so it is this much wider than the data. That is near the boxes of section 4. */
const BOX_MARGIN = 1.7;

function latticeGrid(problem: Problem, request: Request): Grid {
  const { model, initial } = problem;
  const isFixed = request.grid?.points !== undefined || initial.sampled !== undefined;
  const size = request.size ?? (isFixed ? undefined : DEFAULT_POINTS[model.dimension]);
  const scales = initial.scales();
  return requireOneSpacing(
    periodicBox(problem, { ...request, size }, (centre, z) => reach(scales, centre, BOX_MARGIN * z)),
  );
}

/** The no-aliasing bound of section 4. */
export function unaliasedOffset(points: number): number {
  return Math.max(1, Math.floor(points / (3 + Math.SQRT2)));
}

/** A periodic box takes that bound, and a truncated one every collision that fits in it. */
function maxOffsetOf({ points }: Grid, { maxOffset, boundary }: Partial<LatticeOptions>): number {
  const isTruncated = boundary === "truncated";
  const fewest = Math.min(...points);
  const most = Math.max(1, isTruncated ? Math.max(...points) - 1 : Math.floor(fewest / 2));
  if (Number(maxOffset) > most) {
    throw new InputError(`method.maxOffset: ${maxOffset} is too long for this grid. It must be at most ${most}.`);
  }
  return maxOffset ?? (isTruncated ? most : unaliasedOffset(fewest));
}

export function discretiseLattice(problem: Problem, request: Request<LatticeOptions>): Discretisation<LatticeOptions> {
  const grid = latticeGrid(problem, request);
  const maxOffset = maxOffsetOf(grid, request.options);
  const { weights = "lattice", fareyOrder = weights === "angular" ? 1 : maxOffset } = request.options;
  if (weights === "angular" && problem.model.dimension !== 2) {
    throw new InputError('method.weights: "angular" is for model.dimension 2. Use "lattice".');
  }
  if (fareyOrder > maxOffset) {
    const found = `${fareyOrder} is above method.maxOffset, which is ${maxOffset}`;
    throw new InputError(`method.fareyOrder: ${found}. Lower it, or raise grid.points.`);
  }
  return { size: Math.max(...grid.points), grid, options: { ...request.options, maxOffset, fareyOrder, weights } };
}

/** Warnings if common collisions are dropped, for their direction or for their length. */
export function latticeWarnings({ initial }: Problem, h: number, options: CollisionOptions): Warning[] {
  const { maxOffset, fareyOrder, weights } = options;
  const warnings: Warning[] = [];
  if (weights === "lattice" && fareyOrder < maxOffset) {
    const message = `With method.fareyOrder ${fareyOrder}, collisions are dropped and f relaxes too slowly. Raise it to ${maxOffset}, or in 2D use method.weights "angular".`;
    warnings.push({ code: "directions-dropped", message });
  }
  const typical = relativeReach(initial.scales(), 1);
  if (h * maxOffset < typical / 2) {
    const message = `Collisions change a velocity by at most ${formatNumber(h * maxOffset)}, but relative speeds of ${formatNumber(typical)} are typical. Raise method.maxOffset or grid.halfWidth.`;
    warnings.push({ code: "cutoff-too-small", message });
  }
  return warnings;
}
