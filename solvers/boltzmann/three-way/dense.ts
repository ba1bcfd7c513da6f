/**
 * Algorithm 3.1 on full arrays. The gain's kernel depends on u only through |u|, so the products f(z - u) f(z + u) are
 * summed over each shell |k|^2 = const before they are transformed. The loss is f times a convolution.
 */

import type { Context } from "../../../core/contract/method.ts";
import { type Field, type FourierSpace, type Lattice, type Spectrum, wavenumber } from "../../../core/fft/engine.ts";
import { remember } from "../../../core/lazy.ts";
import { type ComplexArray, complexArray, forEachIndex, placesOf, sum } from "../../../core/numerics/arrays.ts";
import type { Kernel } from "./kernel.ts";

interface Shell {
  readonly square: number;
  /** The three components of each k in turn, with one of k and -k. */
  readonly offsets: Int32Array;
}

/** Nodes whose indices have the same parities, and where they lie when they are pushed together. */
interface Sublattice {
  readonly nodes: Int32Array;
  readonly places: Int32Array;
}

export class DenseScheme {
  private readonly space: FourierSpace;
  private readonly lattice: Lattice;
  private readonly shells: readonly Shell[];
  private readonly sublattices: readonly Sublattice[];
  /** |j|^2 of each mode. */
  private readonly squares: Int32Array;
  private readonly fields: readonly [Field, Field];
  private readonly multiplier: Spectrum;
  private readonly lossMultiplier: Spectrum;
  private readonly total: Spectrum;
  private readonly scratch: ComplexArray;

  constructor(
    private readonly kernel: Kernel,
    private readonly context: Context,
  ) {
    const shape = [kernel.size, kernel.size, kernel.size];
    this.space = context.engine.open(shape);
    this.lattice = this.space.lattice(shape);
    this.shells = shellsOf(kernel.reach);
    this.sublattices = sublatticesOf(shape);
    this.squares = new Int32Array(kernel.size ** 3);
    forEachIndex(shape, (index, flat) => {
      this.squares[flat] = sum(index.map((j) => wavenumber(j, kernel.size) ** 2));
    });
    this.fields = [this.lattice.field(), this.lattice.field()];
    this.multiplier = this.space.spectrum();
    this.lossMultiplier = this.space.spectrum();
    this.total = this.space.spectrum();
    this.scratch = complexArray(kernel.size ** 3);
    this.lattice.write(
      this.fields[0],
      Float64Array.from(this.squares, (square) => kernel.size ** 3 * kernel.weights[square]),
    );
    this.lattice.forward(this.fields[0], this.lossMultiplier);
  }

  rate(f: Float64Array, out: Float64Array): void {
    const { re: gain } = this.scratch;
    this.lossFrequency(f, out);
    this.space.clear(this.total);
    for (let i = 0; i < this.shells.length; i += 2) {
      this.addShells(f, this.shells[i], this.shells[i + 1]);
    }
    this.readTotal(gain);
    // The shell k = 0 is no pair of k and -k, and its sinc is 1.
    const [own] = this.kernel.weights;
    for (let j = 0; j < out.length; j++) {
      out[j] = gain[j] + (own * f[j] - out[j]) * f[j];
    }
  }

  /** nu(v) = sum of weight(|k|^2) f(v - 2 h k). A sublattice fills half the period, so its convolution does not wrap. */
  lossFrequency(f: Float64Array, out: Float64Array): void {
    const { re: packed } = this.scratch;
    this.lattice.clear(this.fields[1]);
    for (const { nodes, places } of this.sublattices) {
      packed.fill(0);
      for (let j = 0; j < nodes.length; j++) {
        packed[places[j]] = f[nodes[j]];
      }
      this.lattice.write(this.fields[0], packed);
      this.space.clear(this.total);
      this.lattice.addForward(...this.fields, this.lossMultiplier, this.total);
      this.readTotal(packed);
      for (let j = 0; j < nodes.length; j++) {
        out[nodes[j]] = packed[places[j]];
      }
    }
  }

  /** Two shells share a transform: for real and even a and b, Re IFFT((a - ib) FFT(p + iq)) is the sum of their terms. */
  private addShells(f: Float64Array, first: Shell, second?: Shell): void {
    this.loadShell(f, first, this.fields[0], 2, this.scratch.re);
    this.loadShell(f, second ?? { square: 0, offsets: new Int32Array(0) }, this.fields[1], -2, this.scratch.im);
    this.space.write(this.multiplier, this.scratch);
    this.lattice.addForward(...this.fields, this.multiplier, this.total);
  }

  /** Puts the shell's products in the field, and `scale` times its kernel in `values`. */
  private loadShell(f: Float64Array, shell: Shell, field: Field, scale: number, values: Float64Array): void {
    const { kernel, squares } = this;
    this.context.work.operations += sumProducts(f, kernel.size, shell.offsets, values.fill(0));
    this.lattice.write(field, values);
    const weight = scale * kernel.weights[shell.square];
    const sincs = kernel.sincs(shell.square);
    for (let j = 0; j < values.length; j++) {
      values[j] = weight * sincs[squares[j]];
    }
  }

  private readTotal(out: Float64Array): void {
    this.lattice.inverse(this.total, this.fields[0]);
    this.lattice.read(this.fields[0], out);
  }
}

/** out(z) += f(z - k) f(z + k) for each offset, with f = 0 outside the box. Returns the number of terms. */
function sumProducts(f: Float64Array, size: number, offsets: Int32Array, out: Float64Array): number {
  let terms = 0;
  for (let entry = 0; entry < offsets.length; entry += 3) {
    const shift = (offsets[entry] * size + offsets[entry + 1]) * size + offsets[entry + 2];
    const marginX = Math.abs(offsets[entry]);
    const marginY = Math.abs(offsets[entry + 1]);
    const marginZ = Math.abs(offsets[entry + 2]);
    for (let x = marginX; x < size - marginX; x++) {
      for (let y = marginY; y < size - marginY; y++) {
        const row = (x * size + y) * size;
        for (let z = row + marginZ, end = row + size - marginZ; z < end; z++) {
          out[z] += f[(z - shift) | 0] * f[(z + shift) | 0];
        }
      }
    }
    terms += (size - 2 * marginX) * (size - 2 * marginY) * (size - 2 * marginZ);
  }
  return terms;
}

function shellsOf(reach: number): Shell[] {
  const width = 2 * reach + 1;
  const shells = new Map<number, number[]>();
  forEachIndex([width, width, width], (index, flat) => {
    if (2 * flat > width ** 3) {
      const offset = index.map((j) => j - reach);
      remember(shells, sum(offset.map((k) => k * k)), (): number[] => []).push(...offset);
    }
  });
  return [...shells].map(([square, offsets]) => ({ square, offsets: Int32Array.from(offsets) }));
}

function sublatticesOf(shape: readonly number[]): Sublattice[] {
  const sublattices: Sublattice[] = [];
  forEachIndex([2, 2, 2], (parity) => {
    const counts = shape.map((size, axis) => Math.ceil((size - parity[axis]) / 2));
    sublattices.push({
      nodes: placesOf(counts, shape, (j, axis) => 2 * j + parity[axis]),
      places: placesOf(counts, shape, (j) => j),
    });
  });
  return sublattices;
}
