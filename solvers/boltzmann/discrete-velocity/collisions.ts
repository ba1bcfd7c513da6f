/**
 * The collisions of the lattice, line by line:
 *
 *   D_i = sum over k.l = 0 of W(k) [f(i + k) f(i + l) - f(i) f(i + k + l)]     (2.9)
 *
 * The terms with k = 0 or l = 0 cancel, and are left out.
 */
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { Model } from "../../../core/physics/model.ts";
import { angularShares, fareyDirections, type Offset, offsetsWithin } from "./directions.ts";
import type { CollisionOptions } from "./options.ts";

/** Every k of `along` collides with every l of `across`. Both lists hold the opposite of each of their offsets. */
export interface Line {
  /** The multiples k of a direction e. */
  readonly along: readonly Offset[];
  /** W(k), for each of them. */
  readonly weights: readonly number[];
  /** The offsets l that are normal to e. */
  readonly across: readonly Offset[];
}

/** A direction e, and W(m e) / Bt as a function of m. */
type WeightedDirection = [direction: Offset, weight: (multiple: number) => number];

/**
 * W = Bt h^(2d-2) / gcd(k): a cell of k has the measure h^d, one of the lattice normal to it h^(d-1) |k| / gcd(k), and
 * delta(x.y) gives 1 / (h |k|). The weights printed below (3.3) lack Bt and the last factor.
 */
function latticeWeights(directions: readonly Offset[], h: number): WeightedDirection[] {
  return directions.map((e) => [e, (multiple) => h ** (2 * e.length - 2) / Math.abs(multiple)]);
}

/**
 * W = Bt dtheta (h |e|)^2, in 2D. A quarter turn only swaps k and l, so the directions of one quadrant count twice
 * (Remark 3.5).
 */
function angularWeights(directions: readonly Offset[], h: number): WeightedDirection[] {
  const shares = angularShares(directions);
  return directions
    .map((e, i): WeightedDirection => [e, () => 2 * shares[i] * h * h * dot(e, e)])
    .filter(([[x, y]]) => x > 0 && y >= 0);
}

/** Finds the offsets normal to a direction, by solving e.l = 0 for the component on which e is largest. */
function normalFinder(dimension: number, bound: number): (direction: Offset) => Offset[] {
  const others = offsetsWithin(dimension - 1, bound);
  return (e) => {
    const axis = e.map(Math.abs).indexOf(maxAbs(e));
    const rest = e.toSpliced(axis, 1);
    const normals: Offset[] = [];
    for (const free of others) {
      const solved = -dot(rest, free) / e[axis];
      if (Number.isInteger(solved) && Math.abs(solved) <= bound) {
        normals.push(free.toSpliced(axis, 0, solved | 0));
      }
    }
    return normals;
  };
}

/** The lines of a lattice with the spacing h. Carleman's kernel (2.3) is the constant Bt = 2^(d-1) C. */
export function collisionLines(
  { dimension, constant }: Pick<Model, "dimension" | "constant">,
  h: number,
  { maxOffset, fareyOrder, weights }: CollisionOptions,
): Line[] {
  const kernel = 2 ** (dimension - 1) * constant;
  const normalsOf = normalFinder(dimension, maxOffset);
  const weigh = weights === "angular" ? angularWeights : latticeWeights;
  return weigh(fareyDirections(dimension, fareyOrder), h).map(([e, weight]) => {
    const multiples = range(Math.floor(maxOffset / maxAbs(e))).flatMap((i) => [i + 1, -i - 1]);
    return {
      along: multiples.map((multiple) => e.map((component) => multiple * component)),
      weights: multiples.map((multiple) => kernel * weight(multiple)),
      across: normalsOf(e),
    };
  });
}
