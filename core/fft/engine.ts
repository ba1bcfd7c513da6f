import type { LoopLinker } from "../kernels/compiled.ts";
import type { ComplexArray } from "../numerics/arrays.ts";

type Handle<Kind extends string> = number & { readonly kind: Kind };

/** Complex numbers on the modes of a space, held by the engine: Fourier coefficients, or a multiplier. */
export type Spectrum = Handle<"spectrum">;

/** Real values on the nodes of a lattice, held by the engine. */
export type Field = Handle<"field">;

export interface ComplexField {
  readonly re: Field;
  readonly im: Field;
}

/** A multiplier P(k) = p_0(k_0) p_1(k_1) ..., held as its one-dimensional factors. */
export type Separable = Handle<"separable">;

/** Double-precision Fourier transforms of any length, in one to three dimensions. */
export interface Engine extends LoopLinker {
  readonly id: string;
  readonly title: string;
  /** A space with `modes[i]` wavenumbers on axis i. Its memory is freed with it. */
  open(modes: readonly number[]): FourierSpace;
}

/**
 * A box of Fourier modes. Arrays of modes are row-major, and each axis is in the order of `wavenumber`.
 * Only the functions that return a new handle or a lattice allocate.
 */
export interface FourierSpace {
  /** A new spectrum of zeros. */
  spectrum(): Spectrum;
  separable(factors: readonly ComplexArray[]): Separable;
  /** With `modes`, only the entries of those modes are written. */
  write(spectrum: Spectrum, values: ComplexArray, modes?: readonly number[]): void;
  read(spectrum: Spectrum, out: ComplexArray): void;
  clear(spectrum: Spectrum): void;
  /**
   * A periodic lattice with `points[i]` >= `modes[i]` nodes on axis i. Surplus modes are zero padding. Its fields hold
   * only the first `stored[i]` nodes, by default all: the rest are zero in a forward transform, and are not computed in
   * an inverse one.
   */
  lattice(points: readonly number[], stored?: readonly number[]): Lattice;
}

/**
 * Transforms between the modes of a space and the nodes of a lattice, x_j = 2 pi j / n on each axis.
 * IFFT(c)(x) = sum_k c_k exp(i k.x), and FFT is its inverse, cut to the modes of the space.
 * Arrays of values are row-major.
 */
export interface Lattice {
  /** A new field of zeros. */
  field(): Field;
  write(field: Field, values: Float64Array): void;
  read(field: Field, out: Float64Array): void;
  clear(field: Field): void;
  /** out = FFT(field) */
  forward(field: Field, out: Spectrum): void;
  /** sum += multiplier FFT(re + i im) */
  addForward(re: Field, im: Field, multiplier: Spectrum, sum: Spectrum): void;
  /** out = Re IFFT(spectrum) */
  inverse(spectrum: Spectrum, out: Field): void;
  /** re + i im = IFFT(multiplier spectrum): two real fields from one transform, on the terms of `addProduct`. */
  inversePair(spectrum: Spectrum, multiplier: Spectrum, re: Field, im: Field): void;
  /**
   * The fused term: sum += Re z Im z, with z = IFFT(multiplier spectrum). If the spectrum and two weights a and b
   * are conjugate-symmetric, Nyquist planes included, the multiplier a + ib adds IFFT(a spectrum) IFFT(b spectrum).
   */
  addProduct(spectrum: Spectrum, multiplier: Spectrum, sum: Field): void;
  /**
   * The fused term for the multiplier P + i conj(P), times `scale`.
   * With P = exp(i k.s) it adds scale f(x + s) f(x - s), and no table of N^d weights is stored.
   */
  addMirroredProduct(spectrum: Spectrum, multiplier: Separable, scale: number, sum: Field): void;
  /** re + i im = IFFT((Re P + Im P) spectrum). With P = exp(i k.s), (1 + i) times that is f(x + s) + i f(x - s). */
  inverseMirrored(spectrum: Spectrum, multiplier: Separable, re: Field, im: Field): void;
  /** `inverseMirrored` for the first multiplier, plus i times that for the second. */
  inverseTwoMirrored(spectrum: Spectrum, first: Separable, second: Separable, re: Field, im: Field): void;
  /** sum += re Re z + im Im z, with z = IFFT(spectrum). */
  addDotProduct(spectrum: Spectrum, re: Field, im: Field, sum: Field): void;
  /**
   * The same for z = IFFT((Re P + Im P) spectrum). If re and im are the `inverseMirrored` of g for the shift s, and P is the
   * shift -t, it adds the mean of g(x + s) f(x - t) and g(x - s) f(x + t): the fused term of two functions.
   */
  addMirroredDotProduct(spectrum: Spectrum, multiplier: Separable, re: Field, im: Field, sum: Field): void;
  /** sum += factor IFFT(multiplier spectrum), for complex fields. */
  addComplexProduct(spectrum: Spectrum, multiplier: Spectrum, factor: ComplexField, sum: ComplexField): void;
  /** sum += IFFT(multiplier spectrum)^2 */
  addSquare(spectrum: Spectrum, multiplier: Spectrum, sum: ComplexField): void;
  /** sum += multiplier FFT(factor (re + i im)) */
  addScaledForward(factor: Field, re: Field, im: Field, multiplier: Spectrum, sum: Spectrum): void;
  /** The same for the multiplier Re P + Im P. */
  addMirroredForward(factor: Field, re: Field, im: Field, multiplier: Separable, sum: Spectrum): void;
}

/** The wavenumber at `index` of an axis of `count` modes: 0, 1, ..., then the negative ones, from -floor(count/2). */
export function wavenumber(index: number, count: number): number {
  return 2 * index < count ? index : index - count;
}

/** Where mode `index` of `modes` falls in a transform of `points` >= `modes` nodes. */
export function paddedIndex(index: number, modes: number, points: number): number {
  return (wavenumber(index, modes) + points) % points;
}

/** The least length, at least `length`, with no prime factor above 5. */
export function fastLength(length: number): number {
  let rest = length;
  for (const prime of [2, 3, 5]) {
    while (rest % prime === 0) {
      rest /= prime;
    }
  }
  return rest === 1 ? length : fastLength(length + 1);
}
