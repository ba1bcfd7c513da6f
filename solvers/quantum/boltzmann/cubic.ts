/** The fast way to Q1 = int int Bt f(v + x) f(v + y) f(v + x + y), the one term that is no convolution. */

import { range } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { DirectedTerm } from "./kernel.ts";

/** The workspace has loaded the state. */
export type Cubic = (state: Float64Array, out: Float64Array) => void;

/**
 * Hu and Ying's (2.28) to (2.31): the sum over directions e and offsets rho of w g B[f g], where g = f(. + rho e) and B is the
 * multiplier b. Opposite offsets share their three transforms.
 *
 * If f is even, the first transform gives an even field and an odd one. A second pair of offsets then fits into the same
 * transforms, with the parities exchanged. What the two pairs add together is odd, so only the even part of `out` is Q1.
 */
export function fastCubic(workspace: Workspace, terms: readonly DirectedTerm[], offsets: Rule, isEven = false): Cubic {
  const { box, space, products, modes, result } = workspace;
  const [f, re, im, sum] = range(4).map(products.field);
  const tables = terms.map(({ b, direction, weight }) => ({
    across: workspace.multiplier(box.tabulate(b)),
    shifts: offsets.nodes.map((rho, j) => {
      // The term is quadratic in the shift's factors, so they can carry its weight.
      const [first, ...rest] = box.shiftFactors(direction.map((x) => rho * x));
      const scaled = (part: Float64Array): Float64Array =>
        part.map((x) => x * Math.sqrt(2 * weight * offsets.weights[j]));
      return space.separable([{ re: scaled(first.re), im: scaled(first.im) }, ...rest]);
    }),
  }));
  return (state, out) => {
    products.write(f, state);
    products.clear(sum);
    for (const { across, shifts } of tables) {
      for (let j = 0; j < shifts.length; j += isEven ? 2 : 1) {
        if (isEven && j + 1 < shifts.length) {
          products.inverseTwoMirrored(modes, shifts[j], shifts[j + 1], re, im);
        } else {
          products.inverseMirrored(modes, shifts[j], re, im);
        }
        space.clear(result);
        products.addScaledForward(f, re, im, across, result);
        products.addDotProduct(result, re, im, sum);
      }
    }
    products.read(sum, out);
  };
}
