import { type ComplexArray, complexArray, placesOf, product, range } from "../numerics/arrays.ts";
import {
  type ComplexField,
  type Engine,
  type Field,
  type Lattice,
  paddedIndex,
  type Separable,
  type Spectrum,
} from "./engine.ts";
import { arrayTransform } from "./fftjs-transform.ts";

/** A handle is an index into one of these lists. */
interface Store {
  readonly spectra: ComplexArray[];
  readonly separables: (readonly ComplexArray[])[];
}

/** The reference engine: each operation as its definition reads, on fft.js. It shares no arithmetic with the others. */
export const fftjsEngine: Engine = {
  id: "fftjs",
  title: "fft.js; the independent reference",
  open(modes) {
    const store: Store = { spectra: [], separables: [] };
    return {
      spectrum: () => (store.spectra.push(complexArray(product(modes))) - 1) as Spectrum,
      separable: (factors) => (store.separables.push(structuredClone(factors)) - 1) as Separable,
      write(spectrum, values, only = range(values.re.length)) {
        for (const k of only) {
          store.spectra[spectrum].re[k] = values.re[k];
          store.spectra[spectrum].im[k] = values.im[k];
        }
      },
      read: (spectrum, out) => copy(store.spectra[spectrum], out),
      clear: (spectrum) => clear(store.spectra[spectrum]),
      lattice: (points, stored = points) => openLattice(modes, points, stored, store),
    };
  },
};

function openLattice(
  modes: readonly number[],
  points: readonly number[],
  stored: readonly number[],
  { spectra, separables }: Store,
): Lattice {
  const { analyse, synthesise } = paddedTransforms(modes, points, stored);
  const fields: Float64Array[] = [];
  const zero = new Float64Array(product(stored));
  const [work, weight] = [complexArray(product(modes)), complexArray(product(modes))];
  const scaled = complexArray(zero.length);
  const valuesOf = ({ re, im }: ComplexField): ComplexArray => ({ re: fields[re], im: fields[im] });

  function addProductOfParts(spectrum: Spectrum, multiplier: ComplexArray, scale: number, sum: Field): void {
    multiply(spectra[spectrum], multiplier, work);
    const { re, im } = synthesise(work);
    const total = fields[sum];
    for (let j = 0; j < total.length; j++) {
      total[j] += scale * re[j] * im[j];
    }
  }

  function addForwardOfScaled(factor: Field, re: Field, im: Field, multiplier: ComplexArray, sum: Spectrum): void {
    multiply({ re: fields[re], im: fields[im] }, { re: fields[factor], im: zero }, scaled);
    analyse(scaled.re, scaled.im, work);
    multiply(work, multiplier, work);
    add(work, spectra[sum]);
  }

  /** Re P + Im P */
  function realWeight(multiplier: Separable): ComplexArray {
    expandMirrored(separables[multiplier], weight);
    weight.im.fill(0);
    return weight;
  }

  function addDotProductWith(spectrum: ComplexArray, re: Field, im: Field, sum: Field): void {
    const z = synthesise(spectrum);
    for (let j = 0; j < zero.length; j++) {
      fields[sum][j] += fields[re][j] * z.re[j] + fields[im][j] * z.im[j];
    }
  }

  return {
    field: () => (fields.push(zero.slice()) - 1) as Field,
    write: (field, values) => fields[field].set(values),
    read: (field, out) => out.set(fields[field]),
    clear: (field) => fields[field].fill(0),
    forward: (field, out) => analyse(fields[field], zero, spectra[out]),
    addForward(re, im, multiplier, sum) {
      analyse(fields[re], fields[im], work);
      multiply(work, spectra[multiplier], work);
      add(work, spectra[sum]);
    },
    inverse: (spectrum, out) => fields[out].set(synthesise(spectra[spectrum]).re),
    inversePair(spectrum, multiplier, re, im) {
      multiply(spectra[spectrum], spectra[multiplier], work);
      copy(synthesise(work), { re: fields[re], im: fields[im] });
    },
    inverseMirrored(spectrum, multiplier, re, im) {
      multiply(spectra[spectrum], realWeight(multiplier), work);
      copy(synthesise(work), { re: fields[re], im: fields[im] });
    },
    inverseTwoMirrored(spectrum, first, second, re, im) {
      const weight = { re: realWeight(first).re.slice(), im: realWeight(second).re };
      multiply(spectra[spectrum], weight, work);
      copy(synthesise(work), { re: fields[re], im: fields[im] });
    },
    addDotProduct: (spectrum, re, im, sum) => addDotProductWith(spectra[spectrum], re, im, sum),
    addMirroredDotProduct(spectrum, multiplier, re, im, sum) {
      multiply(spectra[spectrum], realWeight(multiplier), work);
      addDotProductWith(work, re, im, sum);
    },
    addComplexProduct(spectrum, multiplier, factor, sum) {
      multiply(spectra[spectrum], spectra[multiplier], work);
      multiply(synthesise(work), valuesOf(factor), scaled);
      add(scaled, valuesOf(sum));
    },
    addSquare(spectrum, multiplier, sum) {
      multiply(spectra[spectrum], spectra[multiplier], work);
      const z = synthesise(work);
      multiply(z, z, scaled);
      add(scaled, valuesOf(sum));
    },
    addScaledForward: (factor, re, im, multiplier, sum) => addForwardOfScaled(factor, re, im, spectra[multiplier], sum),
    addMirroredForward: (factor, re, im, multiplier, sum) =>
      addForwardOfScaled(factor, re, im, realWeight(multiplier), sum),
    addProduct: (spectrum, multiplier, sum) => addProductOfParts(spectrum, spectra[multiplier], 1, sum),
    addMirroredProduct(spectrum, multiplier, scale, sum) {
      expandMirrored(separables[multiplier], work);
      addProductOfParts(spectrum, work, scale, sum);
    },
  };
}

interface PaddedTransforms {
  analyse(re: Float64Array, im: Float64Array, out: ComplexArray): void;
  /** The result is overwritten by the next call. */
  synthesise(spectrum: ComplexArray): ComplexArray;
}

function paddedTransforms(
  modes: readonly number[],
  points: readonly number[],
  stored: readonly number[],
): PaddedTransforms {
  const transform = arrayTransform(points);
  const size = product(points);
  const data = complexArray(size);
  const values = complexArray(product(stored));
  const modePlaces = placesOf(modes, points, (k, axis) => paddedIndex(k, modes[axis], points[axis]));
  const nodePlaces = placesOf(stored, points, (j) => j);
  return {
    analyse(re, im, out) {
      scatter({ re, im }, nodePlaces, data);
      transform(data, -1);
      gather(data, modePlaces, size, out);
    },
    synthesise(spectrum) {
      scatter(spectrum, modePlaces, data);
      transform(data, 1);
      gather(data, nodePlaces, 1, values);
      return values;
    },
  };
}

function scatter(from: ComplexArray, places: Int32Array, to: ComplexArray): void {
  clear(to);
  for (let k = 0; k < places.length; k++) {
    to.re[places[k]] = from.re[k];
    to.im[places[k]] = from.im[k];
  }
}

function gather(from: ComplexArray, places: Int32Array, divisor: number, to: ComplexArray): void {
  for (let k = 0; k < places.length; k++) {
    to.re[k] = from.re[places[k]] / divisor;
    to.im[k] = from.im[places[k]] / divisor;
  }
}

/** out = P + i conj(P), for the outer product P of the factors. */
function expandMirrored(factors: readonly ComplexArray[], out: ComplexArray): void {
  out.re[0] = 1;
  out.im[0] = 0;
  let size = 1;
  for (const factor of factors) {
    const length = factor.re.length;
    // Backwards, so that the product grows in place.
    for (let i = size - 1; i >= 0; i--) {
      const re = out.re[i];
      const im = out.im[i];
      for (let k = 0; k < length; k++) {
        out.re[i * length + k] = re * factor.re[k] - im * factor.im[k];
        out.im[i * length + k] = re * factor.im[k] + im * factor.re[k];
      }
    }
    size *= length;
  }
  for (let k = 0; k < size; k++) {
    out.re[k] += out.im[k];
    out.im[k] = out.re[k];
  }
}

function multiply(left: ComplexArray, right: ComplexArray, out: ComplexArray): void {
  for (let k = 0; k < out.re.length; k++) {
    const re = left.re[k] * right.re[k] - left.im[k] * right.im[k];
    out.im[k] = left.re[k] * right.im[k] + left.im[k] * right.re[k];
    out.re[k] = re;
  }
}

function add(term: ComplexArray, sum: ComplexArray): void {
  for (let k = 0; k < sum.re.length; k++) {
    sum.re[k] += term.re[k];
    sum.im[k] += term.im[k];
  }
}

function copy(from: ComplexArray, to: ComplexArray): void {
  to.re.set(from.re);
  to.im.set(from.im);
}

function clear(values: ComplexArray): void {
  values.re.fill(0);
  values.im.fill(0);
}
