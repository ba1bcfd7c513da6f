import { dealt, type Rate, type Shares, sumOfShares } from "../../core/contract/shares.ts";
import type { Engine, Field, FourierSpace, Lattice, Spectrum } from "../../core/fft/engine.ts";
import { lazy } from "../../core/lazy.ts";
import { complexArray, product, typedDot } from "../../core/numerics/arrays.ts";
import type { Modes } from "./derivatives.ts";
import type { ModeBox } from "./mode-box.ts";

/** Terms times nodes, from which an evaluation lasts long enough for a second thread: about half a millisecond. */
const WORK_FOR_TWO = 5e5;

/** On a finer lattice, each share needs a transform of its own. With fewer terms, that would slow one thread too much. */
const TERMS_FOR_TWO = 7;

/** The engine's side of a Fourier operator: values in, products on the scheme's lattice, values out. */
export class Workspace {
  readonly space: FourierSpace;
  /** Where products are formed. */
  readonly products: Lattice;
  /** The modes of the state that was last loaded. */
  readonly modes: Spectrum;
  /** Free for the operator, to add up its result in. */
  readonly result: Spectrum;
  private readonly nodes: Lattice;
  private readonly values: Field;

  constructor(
    readonly box: ModeBox,
    engine: Engine,
  ) {
    this.space = engine.open(box.shape);
    this.nodes = this.space.lattice(box.grid.points);
    this.products = box.scheme === "galerkin" ? this.space.lattice(box.productPoints) : this.nodes;
    this.modes = this.space.spectrum();
    this.result = this.space.spectrum();
    this.values = this.nodes.field();
  }

  /** For derivatives.ts. */
  get waves(): Modes {
    return { space: this.space, points: this.box.shape, periods: this.box.fundamental.map((xi) => (2 * Math.PI) / xi) };
  }

  /**
   * The multiplier whose fused term is IFFT(a fh) IFFT(b fh). The factors are brought to one norm first: they share a
   * complex transform, in which the smaller would take on the round-off of the larger.
   */
  productTerm(a: Float64Array, b: Float64Array): Spectrum {
    const ratio = (typedDot(b, b) / typedDot(a, a)) ** 0.25;
    const scale = ratio > 0 && Number.isFinite(ratio) ? ratio : 1;
    const { re, im } = complexArray(a.length);
    for (let mode = 0; mode < a.length; mode++) {
      re[mode] = a[mode] * scale;
      im[mode] = b[mode] / scale;
    }
    return this.multiplier(re, im);
  }

  /** The multiplier whose fused term is -f nu, where nu has the modes `loss` fh. f keeps all its modes. */
  lossTerm(loss: Float64Array): Spectrum {
    return this.productTerm(loss.slice().fill(-1), loss);
  }

  /** The capability `lossFrequency`, for a frequency with the modes `loss` fh. */
  lossFrequency(loss: Float64Array): (state: Float64Array, out: Float64Array) => void {
    const tools = lazy(() => ({ weights: this.multiplier(loss), zero: this.nodes.field() }));
    return (state, out) => {
      const { weights, zero } = tools();
      this.nodes.write(this.values, state);
      this.space.clear(this.result);
      this.nodes.addForward(this.values, zero, weights, this.result);
      this.readResult(out);
    };
  }

  /** The rate that is the sum of these fused terms. */
  sumOfProducts(multipliers: readonly Spectrum[], finish?: Shares["finish"]): Rate {
    const sum = this.products.field();
    const isLong = multipliers.length * product(this.box.productPoints) >= WORK_FOR_TWO;
    const isCheap = this.products === this.nodes || multipliers.length >= TERMS_FOR_TWO;
    const shares = dealt(multipliers, multipliers.length, isLong && isCheap ? 2 : 1);
    const compute: Shares["compute"] = (index, out) => {
      this.products.clear(sum);
      for (const multiplier of shares[index]) {
        this.products.addProduct(this.modes, multiplier, sum);
      }
      this.readProducts(sum, out);
    };
    return this.inShares(shares.length, compute, finish);
  }

  /** The sum of so many parts, each of which is computed from `modes`. */
  inShares(count: number, compute: Shares["compute"], finish?: Shares["finish"]): Rate {
    return sumOfShares({ count, load: (state) => this.load(state), compute, finish }, product(this.box.grid.points));
  }

  load(state: Float64Array, modes = this.modes): void {
    this.nodes.write(this.values, state);
    this.nodes.forward(this.values, modes);
  }

  /** out = the real part of `result`, at the nodes of the grid. */
  readResult(out: Float64Array): void {
    this.nodes.inverse(this.result, this.values);
    this.nodes.read(this.values, out);
  }

  /** out = a field of `products`, at the nodes of the grid. Galerkin first cuts it to the box of modes. */
  readProducts(field: Field, out: Float64Array): void {
    if (this.products === this.nodes) {
      this.nodes.read(field, out);
    } else {
      this.products.forward(field, this.result);
      this.readResult(out);
    }
  }

  multiplier(re: Float64Array, im: Float64Array = new Float64Array(re.length)): Spectrum {
    const spectrum = this.space.spectrum();
    this.space.write(spectrum, { re, im });
    return spectrum;
  }
}

/** For estimates: the time of one transform on a lattice of `size` nodes. */
export function transformSeconds(size: number): number {
  return 8e-10 * size * Math.log2(size);
}
