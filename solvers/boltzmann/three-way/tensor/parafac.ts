/**
 * The three-way (CP, PARAFAC) decomposition (2.3) to (2.5), fitted to a Tucker core.
 * The rank is sought from above and from below. No search is sure to find the least, so it gives an upper bound.
 */
import { product, range } from "../../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../../core/numerics/random.ts";
import { lengthOf, otherAxes, pieces, slicesOf, type ThreeWayArray, type Vectors } from "./array.ts";
import { refitted, type ThreeWayTerms } from "./gauss-newton.ts";
import { singularTerms } from "./singular.ts";
import { compress, mixed } from "./tucker.ts";

/** The share of the tolerance that is spent on the Tucker core. The two errors are orthogonal. */
const CORE_SHARE = 0.3;

/** Pruning drops this share of the terms at once, until that fails. */
const STRIDE_SHARE = 0.15;

/** Random starts are tried at so many ranks, from the Tucker rank on. */
const FRESH_RANKS = 4;

/** The fewest terms found whose relative error in the Frobenius norm is at most the tolerance. */
export function threeWayFit(array: ThreeWayArray, tolerance: number): ThreeWayTerms {
  const { core, factors } = compress(array, CORE_SHARE * tolerance);
  const allowed = Math.sqrt(1 - CORE_SHARE ** 2) * tolerance * lengthOf(array.values);
  const pruned = prunedFit(core, allowed);
  const best = freshFit(core, pruned.length, allowed) ?? pruned;
  return best.map((term) => term.map((vector, axis) => mixed(factors[axis], vector)));
}

/** Starts from a decomposition that is known to fit, and drops the lightest terms while the rest can be refitted. */
function prunedFit(core: ThreeWayArray, allowed: number): ThreeWayTerms {
  let best = sliceBySlice(core, allowed);
  for (let stride = Math.ceil(STRIDE_SHARE * best.length); stride > 0 && best.length > stride; ) {
    const fewer = refitted(core, best.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, -stride), allowed);
    best = fewer ?? best;
    stride = Math.min(fewer === undefined ? stride >> 1 : stride, best.length - 1);
  }
  return best;
}

/** Tries random terms at the least possible ranks below `known`, since pruning can miss an exact low rank. */
function freshFit(core: ThreeWayArray, known: number, allowed: number): ThreeWayTerms | undefined {
  const random = seededRandom(1);
  const least = Math.max(...core.shape);
  const scale = Math.cbrt(lengthOf(core.values));
  const noise = (length: number): Float64Array => new Float64Array(length).map(() => scale * (random() - 0.5));
  for (let rank = least; rank < Math.min(known, least + FRESH_RANKS); rank++) {
    const start = range(rank).map(() => core.shape.map(noise));
    const found = refitted(core, start, allowed);
    if (found !== undefined) {
      return found;
    }
  }
  return undefined;
}

function weightOf(term: Vectors): number {
  return product(term.map(lengthOf));
}

/** The singular terms of each slice across the shortest axis. */
function sliceBySlice(core: ThreeWayArray, allowed: number): ThreeWayTerms {
  const axis = core.shape.indexOf(Math.min(...core.shape));
  const slices = slicesOf(core, axis);
  return slices.flatMap((slice, a) => {
    const across = new Float64Array(slices.length).fill(1, a, a + 1);
    const terms = singularTerms(pieces(slice, core.shape[otherAxes(axis)[1]]), allowed / Math.sqrt(slices.length));
    return terms.map(({ left, weights }) => [weights, left].toSpliced(axis, 0, across));
  });
}
