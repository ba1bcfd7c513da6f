import type FFT from "fft.js";
import { lazyModule } from "../lazy.ts";
import { type ComplexArray, product } from "../numerics/arrays.ts";

const fftjs = lazyModule<typeof FFT>("fft.js");

/** Replaces a line of interleaved complex numbers by its sums with exp(-2 pi i jk/n). */
type LineTransform = (line: number[]) => void;

/** fft.js is fastest on plain arrays that hold doubles from the start. */
function complexLine(length: number): number[] {
  return Array.from({ length: 2 * length }, () => Number.NaN).fill(0);
}

/** An unnormalised in-place transform of a row-major array with exp(sign i k.x), done line by line with fft.js. */
export function arrayTransform(shape: readonly number[]): (data: ComplexArray, sign: 1 | -1) => void {
  const axes = shape.map((length, axis) => axisTransform(length, product(shape.slice(axis + 1))));
  return (data, sign) => {
    for (const transform of axes) {
      // Exchanging the real and imaginary parts reverses the sign of the exponent.
      transform(sign < 0 ? data.re : data.im, sign < 0 ? data.im : data.re);
    }
  };
}

function axisTransform(length: number, stride: number): (re: Float64Array, im: Float64Array) => void {
  const isPowerOfTwo = length > 1 && (length & (length - 1)) === 0;
  const transform = isPowerOfTwo ? powerOfTwoTransform(length) : bluesteinTransform(length);
  const line = complexLine(length);
  return (re, im) => {
    for (let count = 0; count < re.length / length; count++) {
      const start = Math.floor(count / stride) * stride * length + (count % stride);
      for (let j = 0; j < length; j++) {
        line[2 * j] = re[start + j * stride];
        line[2 * j + 1] = im[start + j * stride];
      }
      transform(line);
      for (let j = 0; j < length; j++) {
        re[start + j * stride] = line[2 * j];
        im[start + j * stride] = line[2 * j + 1];
      }
    }
  };
}

function powerOfTwoTransform(length: number): LineTransform {
  const fft = new (fftjs())(length);
  const out = complexLine(length);
  return (line) => {
    fft.transform(out, line);
    for (let i = 0; i < out.length; i++) {
      line[i] = out[i];
    }
  };
}

/** Bluestein's method: jk = (j^2 + k^2 - (k - j)^2)/2 turns the transform into a convolution with a chirp. */
function bluesteinTransform(length: number): LineTransform {
  const padded = 2 ** Math.ceil(Math.log2(2 * length));
  const fft = new (fftjs())(padded);
  const chirp = complexLine(length);
  const work = complexLine(padded);
  const modes = complexLine(padded);
  const filter = complexLine(padded);
  for (let j = 0; j < length; j++) {
    const angle = (Math.PI * ((j * j) % (2 * length))) / length;
    chirp.splice(2 * j, 2, Math.cos(angle), -Math.sin(angle));
    work.splice(2 * j, 2, Math.cos(angle), Math.sin(angle));
    work.splice(2 * ((padded - j) % padded), 2, Math.cos(angle), Math.sin(angle));
  }
  fft.transform(filter, work);
  return (line) => {
    work.fill(0);
    multiply(line, chirp, work);
    fft.transform(modes, work);
    multiply(modes, filter, modes);
    fft.inverseTransform(work, modes);
    multiply(work, chirp, line);
  };
}

/** The product of interleaved complex arrays, over the length of `right`. */
function multiply(left: readonly number[], right: readonly number[], out: number[]): void {
  for (let i = 0; i < right.length; i += 2) {
    const re = left[i] * right[i] - left[i + 1] * right[i + 1];
    out[i + 1] = left[i] * right[i + 1] + left[i + 1] * right[i];
    out[i] = re;
  }
}
