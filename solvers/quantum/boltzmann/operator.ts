/** Q = Qc + q (Q1 + Q2 - Q3 - Q4), Hu and Ying's (2.2). All but Q1 are nested convolutions, (2.15) to (2.17). */

import type { Field, Spectrum } from "../../../core/fft/engine.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Cubic } from "./cubic.ts";
import type { DirectedTerm } from "./kernel.ts";

/** At the nodes. Qc = gain - f frequency, Q2 = f gain, and Q3 + Q4 = f crowding. */
export type Parts = Record<"gain" | "frequency" | "crowding" | "cubic", Float64Array>;

export class QuantumCollisions {
  private readonly parts: Parts;
  private readonly multipliers: readonly Spectrum[];
  private readonly loss: Spectrum;
  private readonly ones: Spectrum;
  private readonly fields: readonly Field[];

  constructor(
    private readonly workspace: Workspace,
    terms: readonly DirectedTerm[],
    private readonly cubic: Cubic,
  ) {
    const { box, products } = workspace;
    const [gain, frequency, crowding, first, loss] = range(5).map(() => new Float64Array(box.size));
    this.parts = { gain, frequency, crowding, cubic: first };
    this.multipliers = terms.map((term) => {
      const [a, b] = [box.tabulate(term.a), box.tabulate(term.b)];
      loss.set(loss.map((total, mode) => total + a[mode] * b[mode]));
      return workspace.productTerm(a, b);
    });
    this.loss = workspace.multiplier(loss);
    this.ones = workspace.multiplier(loss.slice().fill(1));
    this.fields = range(4).map(products.field);
  }

  /** In arrays that it reuses. A classical gas needs only the first two. */
  partsOf(state: Float64Array, isClassical = false): Parts {
    const { workspace, parts } = this;
    const { space, products, modes, result } = workspace;
    const [f, re, im, gain] = this.fields;
    workspace.load(state);
    products.clear(gain);
    for (const multiplier of this.multipliers) {
      products.addProduct(modes, multiplier, gain);
    }
    products.read(gain, parts.gain);
    products.inversePair(modes, this.loss, re, im);
    products.read(re, parts.frequency);
    if (isClassical) {
      return parts;
    }
    // A[f B[f]] + B[f A[f]] is the imaginary part of (A + iB)[f (A + iB)[f]].
    products.write(f, state);
    space.clear(result);
    for (const multiplier of this.multipliers) {
      products.inversePair(modes, multiplier, re, im);
      products.addScaledForward(f, re, im, multiplier, result);
    }
    products.inversePair(result, this.ones, re, im);
    products.read(im, parts.crowding);
    this.cubic(state, parts.cubic);
    return parts;
  }

  rate(state: Float64Array, quantum: number, out: Float64Array): void {
    const { gain, frequency, crowding, cubic } = this.partsOf(state, quantum === 0);
    for (let j = 0; j < out.length; j++) {
      out[j] = gain[j] - state[j] * frequency[j] + quantum * (cubic[j] + state[j] * (gain[j] - crowding[j]));
    }
  }
}
