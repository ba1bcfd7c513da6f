/** What equal-temperatures.ts asks of an equation. Its comment has the formula. */
import type { Model } from "../core/physics/model.ts";

/** Default: the elastic Boltzmann operator with no heating. */
export type BeamModel = Pick<Model, "constant" | "gamma"> &
  Partial<Pick<Model, "equation" | "angular" | "restitution" | "heating">>;

/** A part of the operator. */
export interface Portion {
  /** Leaves out the gain term of the Boltzmann operator. Needs gamma > -d. */
  readonly isLoss?: boolean;
  /** Keeps only collisions with |g| up to this. */
  readonly cutoff?: number;
  /** The cutoff is on Carleman's two steps, |g| sin(theta / 2) and |g| cos(theta / 2). */
  readonly isCarleman?: boolean;
  /** Keeps only collisions at this |g|, for each unit of |g|. */
  readonly speed?: number;
  /** A factor on the points of every rule. The change that it makes shows the error. */
  readonly fineness?: number;
}

/** Collisions of one relative speed that leave |g'| / 2 = radius. `weights[i]` belongs to the degree 2i. */
export interface Outcome {
  readonly radius: number;
  readonly weights: readonly number[];
}

/** The terms of H_l for so many even degrees, as a function of the relative speed. */
export type BeamTerms = (
  model: BeamModel,
  dimension: number,
  degrees: number,
  portion: Portion,
) => (r: number) => Outcome[];
