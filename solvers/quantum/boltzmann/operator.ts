/** Q = Qc + q (Q1 + Q2 - Q3 - Q4), Hu and Ying's (2.2). All but Q1 are nested convolutions, (2.15) to (2.17). */

import type { Field, Spectrum } from "../../../core/fft/engine.ts";
import { remember } from "../../../core/lazy.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type Mirror, type Reduction, reducer, usableMirrors } from "../../fourier/mirrors.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Cubic } from "./cubic.ts";
import type { DirectedTerm } from "./kernel.ts";

/** At the nodes. Qc = gain - f frequency, Q2 = f gain, and Q3 + Q4 = f crowding. */
export type Parts = Record<"gain" | "frequency" | "crowding" | "cubic", Float64Array>;

/** The tables for the terms of one reduction. */
interface Tables {
  readonly multipliers: readonly Spectrum[];
  readonly loss: Spectrum;
  readonly cubic: Cubic;
}

export class QuantumCollisions {
  private readonly parts: Parts;
  private readonly tables = new Map<Reduction, Tables>();
  private readonly reduce: (state: Float64Array) => Reduction;
  private readonly ones: Spectrum;
  private readonly fields: readonly Field[];

  constructor(
    private readonly workspace: Workspace,
    private readonly terms: readonly DirectedTerm[],
    mirrors: readonly Mirror[],
    private readonly cubicOf: (terms: readonly DirectedTerm[], isEven: boolean) => Cubic,
  ) {
    const { box, products } = workspace;
    const rule = { directions: terms.map(({ direction }) => direction), weights: terms.map(({ weight }) => weight) };
    this.reduce = reducer(box.grid, rule, usableMirrors(box.grid, rule, mirrors));
    const [gain, frequency, crowding, cubic] = range(4).map(() => new Float64Array(box.size));
    this.parts = { gain, frequency, crowding, cubic };
    this.ones = workspace.multiplier(gain.slice().fill(1));
    this.fields = range(4).map(products.field);
  }

  /** Builds the tables for states with the symmetry of this one. Any others are built when they are first needed. */
  prepareFor(state: Float64Array): void {
    this.tablesOf(this.reduce(state));
  }

  /** In arrays that it reuses. A classical gas needs only the first two. */
  partsOf(state: Float64Array, isClassical = false): Parts {
    const { gain, frequency, crowding, cubic } = this.parts;
    const reduction = this.reduce(state);
    this.sum(this.tablesOf(reduction), state, isClassical);
    for (const part of isClassical ? [gain, frequency] : [gain, frequency, crowding, cubic]) {
      reduction.average(part);
    }
    return this.parts;
  }

  rate(state: Float64Array, quantum: number, out: Float64Array): void {
    const { gain, frequency, crowding, cubic } = this.partsOf(state, quantum === 0);
    for (let j = 0; j < out.length; j++) {
      out[j] = gain[j] - state[j] * frequency[j] + quantum * (cubic[j] + state[j] * (gain[j] - crowding[j]));
    }
  }

  /** The loss frequency of the classical part. */
  frequency(state: Float64Array, out: Float64Array): void {
    const { workspace } = this;
    const [, re, im] = this.fields;
    const reduction = this.reduce(state);
    const { loss } = this.tablesOf(reduction);
    workspace.load(state);
    workspace.products.inversePair(workspace.modes, loss, re, im);
    workspace.products.read(re, out);
    reduction.average(out);
  }

  private tablesOf(reduction: Reduction): Tables {
    return remember(this.tables, reduction, () => {
      const { workspace } = this;
      const loss = new Float64Array(workspace.box.size);
      const { counts, isEven } = reduction;
      const terms = this.terms.flatMap((term, i): DirectedTerm[] =>
        counts[i] === 0 ? [] : [{ ...term, weight: counts[i] * term.weight, a: (xi) => counts[i] * term.a(xi) }],
      );
      const multipliers = terms.map((term) => {
        const [a, b] = [workspace.box.tabulate(term.a), workspace.box.tabulate(term.b)];
        for (let mode = 0; mode < loss.length; mode++) {
          loss[mode] += a[mode] * b[mode];
        }
        return workspace.productTerm(a, b);
      });
      return { multipliers, loss: workspace.multiplier(loss), cubic: this.cubicOf(terms, isEven) };
    });
  }

  private sum({ multipliers, loss, cubic }: Tables, state: Float64Array, isClassical: boolean): void {
    const { workspace, parts } = this;
    const { space, products, modes, result } = workspace;
    const [f, re, im, gain] = this.fields;
    workspace.load(state);
    products.clear(gain);
    for (const multiplier of multipliers) {
      products.addProduct(modes, multiplier, gain);
    }
    products.read(gain, parts.gain);
    products.inversePair(modes, loss, re, im);
    products.read(re, parts.frequency);
    if (isClassical) {
      return;
    }
    // A[f B[f]] + B[f A[f]] is the imaginary part of (A + iB)[f (A + iB)[f]].
    products.write(f, state);
    space.clear(result);
    for (const multiplier of multipliers) {
      products.inversePair(modes, multiplier, re, im);
      products.addScaledForward(f, re, im, multiplier, result);
    }
    products.inversePair(result, this.ones, re, im);
    products.read(im, parts.crowding);
    cubic(state, parts.cubic);
  }
}
