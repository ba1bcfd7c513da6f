/** Three ways to Q1 = int int Bt f(v + x) f(v + y) f(v + x + y), the one term that is no convolution. */

import { wavenumber } from "../../../core/fft/engine.ts";
import { type ComplexArray, complexArray, forEachIndex, product, range } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { DirectedTerm } from "./kernel.ts";

/** The workspace has loaded the state. */
export type Cubic = (state: Float64Array, out: Float64Array) => void;

/**
 * Hu and Ying's (2.28) to (2.31): the sum over directions e and offsets rho of w g B[f g], where g = f(. + rho e) and B is the
 * multiplier b. Opposite offsets share their three transforms.
 */
export function fastCubic(workspace: Workspace, terms: readonly DirectedTerm[], offsets: Rule): Cubic {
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
      for (const shift of shifts) {
        products.inverseMirrored(modes, shift, re, im);
        space.clear(result);
        products.addScaledForward(f, re, im, across, result);
        products.addDotProduct(result, re, im, sum);
      }
    }
    products.read(sum, out);
  };
}

/** Hu and Ying's (2.14): for each mode n, a convolution with the multipliers a(l + n) and b(m + n). */
export function cubicByModes(workspace: Workspace, terms: readonly DirectedTerm[], wraps: boolean): Cubic {
  const { box, space, products, modes } = workspace;
  const shifted = new Shifts(box.shape, (index, count) => wavenumber(index, count));
  const tables = terms.map(({ a, b }) =>
    [a, b].map((factor) =>
      wraps
        ? shifted.periodic(box.tabulate(factor))
        : shifted.tabulate((k) => factor(k.map((wave, axis) => wave * box.fundamental[axis]))),
    ),
  );
  const [coefficients, weights, pairs, wave] = range(4).map(() => complexArray(box.size));
  const [first, second] = [complexArray(box.size), complexArray(box.size)];
  const [multiplier, re, im] = [space.spectrum(), products.field(), products.field()];
  const convolved = (table: Float64Array, n: number, out: ComplexArray): void => {
    shifted.copy(table, n, weights.re);
    space.write(multiplier, weights);
    products.inversePair(modes, multiplier, re, im);
    products.read(re, out.re);
    products.read(im, out.im);
  };
  return (_, out) => {
    space.read(modes, coefficients);
    out.fill(0);
    for (let n = 0; n < box.size; n++) {
      pairs.re.fill(0);
      pairs.im.fill(0);
      for (const [a, b] of tables) {
        convolved(a, n, first);
        convolved(b, n, second);
        addProducts(first, second, pairs);
      }
      shifted.wave(n, coefficients.re[n], coefficients.im[n], wave);
      for (let j = 0; j < out.length; j++) {
        out[j] += pairs.re[j] * wave.re[j] - pairs.im[j] * wave.im[j];
      }
    }
  };
}

/**
 * Mouton and Rey's Appendix A: the mode n is the mean over the nodes x of f(x) e^(i n.x) U_n V_n, where U and V are the
 * transforms of f times the kernels of a and b about x. One transform gives Z = U + iV, and U V is then in Im Z^2 / 2.
 */
export function cubicByNodes(workspace: Workspace, terms: readonly DirectedTerm[]): Cubic {
  const { box, space, products, result } = workspace;
  const shifted = new Shifts(box.shape, (index) => index);
  const [f, re, im] = range(3).map(products.field);
  const ones = workspace.multiplier(new Float64Array(box.size).fill(1));
  const [z, squares, wave, total] = range(4).map(() => complexArray(box.size));
  const kernels = terms.map(({ a, b }) => {
    products.inversePair(ones, workspace.productTerm(box.tabulate(a), box.tabulate(b)), re, im);
    return [re, im].map((field) => {
      products.read(field, z.re);
      return shifted.periodic(z.re);
    });
  });
  return (state, out) => {
    products.write(f, state);
    total.re.fill(0);
    total.im.fill(0);
    for (let node = 0; node < box.size; node++) {
      squares.re.fill(0);
      squares.im.fill(0);
      for (const [a, b] of kernels) {
        products.write(re, shifted.copy(a, node, z.re, -1));
        products.write(im, shifted.copy(b, node, z.im, -1));
        space.clear(result);
        products.addScaledForward(f, re, im, ones, result);
        space.read(result, z);
        addProducts(z, z, squares);
      }
      shifted.wave(node, 0, -state[node] / (2 * box.size), wave);
      addProducts(squares, wave, total);
    }
    space.write(result, total);
    workspace.readResult(out);
  };
}

function addProducts(left: ComplexArray, right: ComplexArray, { re, im }: ComplexArray): void {
  const [a, b, c, d] = [left.re, left.im, right.re, right.im];
  for (let j = 0; j < re.length; j++) {
    re[j] += a[j] * c[j] - b[j] * d[j];
    im[j] += a[j] * d[j] + b[j] * c[j];
  }
}

/** Tables over the sums, or the differences, of two indices of a box: from -N up to N on each axis. */
class Shifts {
  private readonly wide: readonly number[];
  /** Where each index stands in a table, from its centre. */
  private readonly places: Int32Array;
  private readonly centre: number;
  private readonly roots: readonly ComplexArray[];

  /** `numberOf` gives the number that an index stands for. */
  constructor(
    private readonly shape: readonly number[],
    numberOf: (index: number, count: number) => number,
  ) {
    this.wide = shape.map((count) => 2 * count);
    const placeOf = (k: readonly number[]): number => k.reduce((flat, each, axis) => flat * this.wide[axis] + each, 0);
    this.places = new Int32Array(product(shape));
    forEachIndex(shape, (index, flat) => {
      this.places[flat] = placeOf(index.map((i, axis) => numberOf(i, shape[axis])));
    });
    this.centre = placeOf(shape);
    this.roots = shape.map((count) => {
      const angles = Float64Array.from(range(count), (j) => (2 * Math.PI * j) / count);
      return { re: angles.map(Math.cos), im: angles.map(Math.sin) };
    });
  }

  tabulate(valueAt: (k: readonly number[]) => number): Float64Array {
    const table = new Float64Array(product(this.wide));
    forEachIndex(this.wide, (index, flat) => {
      table[flat] = valueAt(index.map((i, axis) => i - this.shape[axis]));
    });
    return table;
  }

  periodic(values: Float64Array): Float64Array {
    return this.tabulate(
      (k) => values[this.shape.reduce((flat, count, axis) => flat * count + ((k[axis] + count) % count), 0)],
    );
  }

  /** out[j] = table(j + sign shift) */
  copy(table: Float64Array, shift: number, out: Float64Array, sign = 1): Float64Array {
    const { places } = this;
    const start = this.centre + sign * places[shift];
    for (let j = 0; j < out.length; j++) {
      out[j] = table[start + places[j]];
    }
    return out;
  }

  /** out[j] = (re + i im) exp(2 pi i j.n / N), as an outer product that grows in place from the last axis. */
  wave(n: number, re: number, im: number, out: ComplexArray): void {
    out.re[0] = re;
    out.im[0] = im;
    for (let axis = this.shape.length - 1, size = 1; axis >= 0; size *= this.shape[axis--]) {
      const count = this.shape[axis];
      const k = Math.floor(n / size) % count;
      for (let i = 1; i < count; i++) {
        const cos = this.roots[axis].re[(i * k) % count];
        const sin = this.roots[axis].im[(i * k) % count];
        for (let j = 0; j < size; j++) {
          out.re[i * size + j] = cos * out.re[j] - sin * out.im[j];
          out.im[i * size + j] = cos * out.im[j] + sin * out.re[j];
        }
      }
    }
  }
}
