/**
 * The two direct sums for Q1. Each has a convolution for every mode, or every node, with the kernel shifted there. Here the
 * state is shifted the other way, once for all directions, so that the kernels can stay in the engine.
 */

import { type ComplexField, type Spectrum, wavenumber } from "../../../core/fft/engine.ts";
import { type ComplexArray, complexArray, dot, forEachIndex, product, range } from "../../../core/numerics/arrays.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Cubic } from "./cubic.ts";
import type { DirectedTerm } from "./kernel.ts";

/**
 * Hu and Ying's (2.14): for each mode n, a convolution with the multipliers a(l + n) and b(m + n). With k = l + n,
 *
 *   Q1 = Re sum_n fh_n e^(-i n.x) IFFT(a(k) fh_(k - n)) IFFT(b(k) fh_(k - n)).
 *
 * If f is even, each of those two fields, A and B, turns into its conjugate under x -> -x. One transform then gives
 * Z = A + iB. The same sum with Z^2 in place of A B has an imaginary part, whose even part is 2 Q1. The caller takes that part.
 */
export function cubicByModes(
  workspace: Workspace,
  terms: readonly DirectedTerm[],
  wraps: boolean,
  isEven = false,
): Cubic {
  const { box, space, products, modes, result } = workspace;
  const factors = terms.flatMap(({ a, b }) => (isEven ? [balanced(a, b, box.shape.length)] : [[a], [b]]));
  const sliding = wraps ? undefined : new SlidingMultipliers(workspace, factors);
  const multipliers =
    sliding?.multipliers ?? factors.map(([re, im]) => workspace.multiplier(box.tabulate(re), im && box.tabulate(im)));
  const [coefficients, shifted] = [complexArray(box.size), complexArray(box.size)];
  const first: ComplexField = { re: products.field(), im: products.field() };
  const sum = new WaveSum(workspace);
  return (_, out) => {
    space.read(modes, coefficients);
    sum.clear();
    forEachIndex(box.shape, (n, flat) => {
      const back = n.map((index) => -index);
      roll(box.shape, coefficients.re, back, shifted.re);
      roll(box.shape, coefficients.im, back, shifted.im);
      space.write(result, shifted);
      sliding?.moveTo(n);
      for (let k = 0; k < multipliers.length; k += isEven ? 1 : 2) {
        if (isEven) {
          products.addSquare(result, multipliers[k], sum.next);
        } else {
          products.inversePair(result, multipliers[k], first.re, first.im);
          products.addComplexProduct(result, multipliers[k + 1], first, sum.next);
        }
      }
      sum.add(back, coefficients.re[flat], coefficients.im[flat]);
    });
    out.set(isEven ? sum.total.im.map((value) => value / 2) : sum.total.re);
  };
}

type Factor = DirectedTerm["a"];

/** With the same product, and one size: in a shared transform the smaller would take on the round-off of the larger. */
function balanced(a: Factor, b: Factor, dimension: number): Factor[] {
  const origin = Array(dimension).fill(0);
  const ratio = Math.abs(b(origin) / a(origin));
  const scale = ratio > 0 && Number.isFinite(ratio) ? Math.sqrt(ratio) : 1;
  return [(xi) => a(xi) * scale, (xi) => b(xi) / scale];
}

/**
 * Mouton and Rey's Appendix A: the mode n is the mean over the nodes x of f(x) e^(i n.x) U_n V_n, where U and V are the
 * transforms of f times the kernels of a and b about x. One transform gives Z = U + iV, and U V is then in Im Z^2 / 2.
 * The engine's inverse transform is used for it, with nodes and modes exchanged, and so it gives the mode -n.
 */
export function cubicByNodes(workspace: Workspace, terms: readonly DirectedTerm[]): Cubic {
  const { box, space, products, result } = workspace;
  const ones = workspace.multiplier(new Float64Array(box.size).fill(1));
  const [shifted, z] = [complexArray(box.size), complexArray(box.size)];
  const [re, im] = range(2).map(products.field);
  const kernels = terms.map(({ a, b }) => {
    const multiplier = workspace.productTerm(box.tabulate(a), box.tabulate(b));
    products.inversePair(ones, multiplier, re, im);
    products.read(re, z.re);
    products.read(im, z.im);
    space.write(multiplier, z);
    return multiplier;
  });
  const sum = new WaveSum(workspace);
  return (state, out) => {
    sum.clear();
    forEachIndex(box.shape, (node, flat) => {
      roll(box.shape, state, node, shifted.re);
      space.write(result, shifted);
      for (const kernel of kernels) {
        products.addSquare(result, kernel, sum.next);
      }
      sum.add(node, 0, -state[flat] / (2 * box.size ** 3));
    });
    space.write(result, { re: sum.total.re, im: sum.total.im.map((value) => -value) });
    workspace.readResult(out);
  };
}

/** out[j] = values[j + shift], on a periodic array. */
function roll(shape: readonly number[], values: Float64Array, shift: readonly number[], out: Float64Array): void {
  const visit = (axis: number, from: number, to: number): void => {
    const count = shape[axis];
    const first = (shift[axis] + count) % count;
    for (let j = 0; j < count; j++) {
      const source = from * count + (j + first < count ? j + first : j + first - count);
      if (axis === shape.length - 1) {
        out[to * count + j] = values[source];
      } else {
        visit(axis + 1, source, to * count + j);
      }
    }
  };
  visit(0, 0, 0);
}

/** A sum of complex fields, each times its own plane wave. */
class WaveSum {
  /** The field that is being added up in the engine. */
  readonly next: ComplexField;
  readonly total: ComplexArray;
  private readonly values: ComplexArray;
  private readonly wave: ComplexArray;
  private readonly roots: readonly ComplexArray[];

  constructor(private readonly workspace: Workspace) {
    const { box, products } = workspace;
    this.next = { re: products.field(), im: products.field() };
    [this.total, this.values, this.wave] = range(3).map(() => complexArray(box.size));
    this.roots = box.shape.map((count) => {
      const angles = Float64Array.from(range(count), (j) => (2 * Math.PI * j) / count);
      return { re: angles.map(Math.cos), im: angles.map(Math.sin) };
    });
  }

  clear(): void {
    this.total.re.fill(0);
    this.total.im.fill(0);
  }

  /** total[j] += (re + i im) exp(2 pi i j.n / N) next[j], and `next` is cleared. */
  add(n: readonly number[], re: number, im: number): void {
    const { products } = this.workspace;
    for (const part of ["re", "im"] as const) {
      products.read(this.next[part], this.values[part]);
      products.clear(this.next[part]);
    }
    this.findWave(n, re, im);
    addProducts(this.values, this.wave, this.total);
  }

  /** As an outer product that grows in place from the last axis. */
  private findWave(n: readonly number[], factorRe: number, factorIm: number): void {
    const { shape } = this.workspace.box;
    const { re, im } = this.wave;
    re[0] = factorRe;
    im[0] = factorIm;
    for (let axis = shape.length - 1, size = 1; axis >= 0; size *= shape[axis--]) {
      const count = shape[axis];
      for (let i = 1; i < count; i++) {
        const cos = this.roots[axis].re[(i * (n[axis] + count)) % count];
        const sin = this.roots[axis].im[(i * (n[axis] + count)) % count];
        for (let j = 0; j < size; j++) {
          re[i * size + j] = cos * re[j] - sin * im[j];
          im[i * size + j] = cos * im[j] + sin * re[j];
        }
      }
    }
  }
}

function addProducts({ re: a, im: b }: ComplexArray, { re: c, im: d }: ComplexArray, { re, im }: ComplexArray): void {
  for (let j = 0; j < re.length; j++) {
    re[j] += a[j] * c[j] - b[j] * d[j];
    im[j] += a[j] * d[j] + b[j] * c[j];
  }
}

/**
 * Even functions of k, on the box of wavenumbers about a mode n. The entry of k is that of k mod N. From one mode to the
 * next the box gains one plane and loses one, so only those entries are written.
 */
class SlidingMultipliers {
  readonly multipliers: readonly Spectrum[];
  /** For the parts of each multiplier. Each has the value of k at |k.strides|, for |k_i| <= N. */
  private readonly tables: readonly Float64Array[][];
  private readonly strides: readonly number[];
  /** Where the tables have each entry's present k. */
  private readonly places: Int32Array;
  private readonly values: ComplexArray;

  /** Each multiplier is given by its real part and, in all of them or in none, its imaginary part. */
  constructor(
    private readonly workspace: Workspace,
    factors: readonly Factor[][],
  ) {
    const { box, space } = workspace;
    const wide = box.shape.map((count) => 2 * count + 1);
    // The box mostly moves along the last axis. That one is the slowest here, so that a new plane is read in one piece.
    const others = wide.slice(0, -1);
    this.strides = [...others.map((_, axis) => product(others.slice(axis + 1))), product(others)];
    this.multipliers = factors.map(() => space.spectrum());
    this.tables = factors.map((parts) => parts.map(() => new Float64Array((product(wide) + 1) / 2)));
    const [parts, tables] = [factors.flat(), this.tables.flat()];
    forEachIndex(wide, (index) => {
      const k = index.map((i, axis) => i - box.shape[axis]);
      const [place, xi] = [dot(k, this.strides), k.map((wave, axis) => wave * box.fundamental[axis])];
      for (let t = 0; t < parts.length && place >= 0; t++) {
        tables[t][place] = parts[t](xi);
      }
    });
    this.places = new Int32Array(box.size).fill(-1);
    this.values = complexArray(box.size);
  }

  moveTo(n: readonly number[]): void {
    const { places, values } = this;
    const changed = this.changesAt(n);
    for (const [t, parts] of this.tables.entries()) {
      for (const [part, table] of parts.entries()) {
        const out = part === 0 ? values.re : values.im;
        for (let j = 0; j < changed.length; j++) {
          out[changed[j]] = table[places[changed[j]]];
        }
      }
      this.workspace.space.write(this.multipliers[t], values, changed);
    }
  }

  /** Brings `places` up to date, and lists the entries that have changed. */
  private changesAt(n: readonly number[]): number[] {
    const { places, strides } = this;
    const offsets = this.workspace.box.shape.map((count, axis) =>
      Int32Array.from(
        range(count),
        (j) => strides[axis] * (wavenumber((j - n[axis] + count) % count, count) + wavenumber(n[axis], count)),
      ),
    );
    const changed: number[] = [];
    const visit = (axis: number, start: number, above: number): void => {
      const own = offsets[axis];
      for (let j = 0, entry = above * own.length; j < own.length; j++, entry++) {
        if (axis < offsets.length - 1) {
          visit(axis + 1, start + own[j], entry);
        } else if (places[entry] !== Math.abs(start + own[j])) {
          places[entry] = Math.abs(start + own[j]);
          changed.push(entry);
        }
      }
    };
    visit(0, 0, 0);
    return changed;
  }
}
