import { fastLength } from "../fft/engine.ts";
import { complexArray, range } from "../numerics/arrays.ts";
import { greatestCommonDivisor } from "../numerics/special/divisors.ts";
import { butterfly, unitRoot } from "./butterflies.ts";
import { type Code, type Complex, ZERO } from "./code.ts";
import type { Address } from "./kernel.ts";

/** y_k = sum_j x_j exp(sign 2 pi i jk/n) for a vector of lines. */
export interface Line {
  readonly length: number;
  readonly sign: number;
  /** Emits the code that gives x_j. Called once for each j. */
  load(j: number): Complex;
  /** Emits the code that takes y_k. Called once for each k, after every load. */
  store(k: number, y: Complex): void;
}

/** Longer butterflies spill too many vector registers: there are 32 with eight lanes, and 16 with fewer. */
const longestButterfly = (lanes: number): number => (lanes >= 8 ? 8 : 4);

/** Above this the n^2 operations of a prime butterfly cost more than Bluestein's two transforms. */
const LARGEST_DIRECT_PRIME = 43;

/** Emits the transform as butterflies that pass their values through the scratch line, from `scratchStart` on. */
export function transformLine(code: Code, line: Line, scratchStart: number): void {
  const radix = chooseRadix(line.length, longestButterfly(code.lanes));
  if (radix < line.length) {
    cooleyTukey(code, line, radix, scratchStart);
  } else if (line.length > LARGEST_DIRECT_PRIME) {
    bluestein(code, line, scratchStart);
  } else {
    const outputs = butterfly(code, range(line.length).map(line.load), line.sign);
    for (const [k, y] of outputs.entries()) {
      line.store(k, y);
    }
    code.endBlock();
  }
}

function chooseRadix(length: number, longest: number): number {
  if (length <= longest) {
    return length;
  }
  const preferred = [8, 6, 4, 3, 2].filter((radix) => radix <= longest && (radix <= 4 || length > 2 * radix));
  return [...preferred, ...range(length + 1).slice(5)].find((radix) => length % radix === 0) ?? length;
}

/**
 * Decimation in frequency: with j = j0 + m j1 and k = k0 + radix k1, transform over j1, twiddle, then over j0.
 * If radix and m have no common factor, Good's order needs no twiddles: j = radix j0 + m j1, and k0 and k1 are the
 * remainders of k after division by radix and by m.
 */
function cooleyTukey(code: Code, line: Line, radix: number, scratchStart: number): void {
  const { length, sign } = line;
  const m = length / radix;
  const { slot, end } = scratchSlots(code, scratchStart, length);
  const isCoprime = greatestCommonDivisor(radix, m) === 1;
  const byRemainders = new Map(range(length).map((k) => [(k % radix) * m + (k % m), k]));
  for (const j0 of range(m)) {
    const load = (j1: number): Complex => line.load(((isCoprime ? radix : 1) * j0 + m * j1) % length);
    const store = (k0: number, y: Complex): void =>
      code.storeComplex(slot(k0 * m + j0), isCoprime ? y : code.timesConstant(y, ...unitRoot(sign * j0 * k0, length)));
    transformLine(code, { length: radix, sign, load, store }, end);
  }
  for (const k0 of range(radix)) {
    const load = (j0: number): Complex => code.loadComplex(slot(k0 * m + j0));
    const store = (k1: number, y: Complex): void =>
      line.store(isCoprime ? Number(byRemainders.get(k0 * m + k1)) : k0 + radix * k1, y);
    transformLine(code, { length: m, sign, load, store }, end);
  }
}

/** With c_j = exp(sign pi i j^2/n), y_k = c_k sum_j (c_j x_j) conj(c_(k-j)): a convolution at a fast length. */
function bluestein(code: Code, line: Line, scratchStart: number): void {
  const n = line.length;
  const length = fastLength(2 * n - 1);
  const { slot, end } = scratchSlots(code, scratchStart, length);
  const chirp = range(n).map((j) => unitRoot(line.sign * j * j, 2 * n));
  const filter = complexArray(length);
  for (const k of range(length)) {
    for (const [j, [re, im]] of chirp.entries()) {
      const weight = ((j === 0 ? 1 : 2) * unitRoot(j * k, length)[0]) / length;
      filter.re[k] += weight * re;
      filter.im[k] -= weight * im;
    }
  }
  const chirped = (j: number): Complex => (j < n ? code.timesConstant(line.load(j), ...chirp[j]) : ZERO);
  const storeFiltered = (k: number, y: Complex): void =>
    code.storeComplex(slot(k), code.timesConstant(y, filter.re[k], filter.im[k]));
  const storeChirped = (k: number, y: Complex): void => {
    if (k < n) {
      line.store(k, code.timesConstant(y, ...chirp[k]));
    }
  };
  transformLine(code, { length, sign: -1, load: chirped, store: storeFiltered }, end);
  transformLine(code, { length, sign: 1, load: (k) => code.loadComplex(slot(k)), store: storeChirped }, end);
}

function scratchSlots(code: Code, start: number, count: number): { slot: (index: number) => Address; end: number } {
  const size = 2 * code.lanes;
  return { slot: (index) => code.scratch(start + index * size, size), end: start + count * size };
}
