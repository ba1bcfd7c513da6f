import { describe, expect, it } from "vitest";
import { complexArray, forEachIndex, maxAbs, maxDifference, product } from "../arrays.ts";
import { remember } from "../lazy.ts";
import { seededRandom } from "../random.ts";
import { fastLength, wavenumber } from "./engine.ts";
import { counting, engineNamed, engines } from "./engines.ts";

const random = seededRandom(1);
const noise = (size) => Float64Array.from({ length: size }, () => random() - 0.5);
const complexNoise = (size) => ({ re: noise(size), im: noise(size) });

function indices(shape) {
  const all = [];
  forEachIndex(shape, (index) => all.push([...index]));
  return all;
}

const waves = new Map();

/** Every mode at every node. */
const wavesOf = (modes, points) =>
  remember(waves, `${modes}/${points}`, () => {
    const nodes = indices(points);
    const turns = (wave, node) => wave.reduce((total, n, a) => total + ((n * node[a]) % points[a]) / points[a], 0);
    return indices(modes).map((index) => {
      const wave = index.map((k, axis) => wavenumber(k, modes[axis]));
      const row = nodes.map((node) => 2 * Math.PI * turns(wave, node));
      return { cos: row.map(Math.cos), sin: row.map(Math.sin) };
    });
  });

/** The definition of both transforms, as a double sum. */
function plainTransform(modes, points, values, sign) {
  const out = complexArray(product(sign > 0 ? points : modes));
  const scale = sign > 0 ? 1 : 1 / product(points);
  for (const [k, { cos, sin }] of wavesOf(modes, points).entries()) {
    for (let j = 0; j < cos.length; j++) {
      const from = sign > 0 ? k : j;
      const to = sign > 0 ? j : k;
      out.re[to] += scale * (values.re[from] * cos[j] - values.im[from] * sign * sin[j]);
      out.im[to] += scale * (values.re[from] * sign * sin[j] + values.im[from] * cos[j]);
    }
  }
  return out;
}

function times(a, b) {
  return {
    re: a.re.map((re, k) => re * b.re[k] - a.im[k] * b.im[k]),
    im: a.re.map((re, k) => re * b.im[k] + a.im[k] * b.re[k]),
  };
}

function bench(engine, modes, points) {
  const space = engine.open(modes);
  const lattice = space.lattice(points);
  const filled = (owner, handle, values) => {
    owner.write(handle, values);
    return handle;
  };
  const contents = (owner, handle, out) => {
    owner.read(handle, out);
    return out;
  };
  return {
    space,
    lattice,
    spectrum: (values) => filled(space, space.spectrum(), values),
    field: (values) => filled(lattice, lattice.field(), values),
    modesOf: (spectrum) => contents(space, spectrum, complexArray(product(modes))),
    valuesOf: (field) => contents(lattice, field, new Float64Array(product(points))),
  };
}

function expectClose(actual, expected) {
  expect(maxDifference(actual, expected)).toBeLessThanOrEqual(1e-13 * maxAbs(expected));
}

const shapesIn = (text) => text.split(" / ").map((shape) => shape.split(" ").map(Number));
const unpadded = [[1], [2], [3], [30], [47], [94], [128], [257], [300], [8, 8], [9, 6], [5, 49], [53, 4]];
const shapes = [
  ...[...unpadded, [4, 4, 4], [3, 5, 7], [12, 6, 9], [2, 1, 3], [1, 4, 5]].map((shape) => [shape, shape]),
  ...["5 / 9", "7 7 / 8 8", "8 5 / 12 9", "5 5 5 / 8 8 8", "4 3 6 / 7 5 9", "1 3 3 / 2 4 4"].map(shapesIn),
];

/** Each shape costs the compiler seconds, so without ALL_SHAPES=1 the native engine gets few: here are Bluestein's method, odd primes, and padding in 3D. */
const compiledShapes = shapes.filter(([modes]) => ["47", "9,6", "4,3,6"].includes(String(modes)));

const isSparing = ({ id }) => id === "native" && !process.env.ALL_SHAPES;

const partlyStored = ["9 / 9 / 4", "8 6 / 8 6 / 4 3", "6 10 14 / 6 10 14 / 3 5 7", "3 4 5 / 4 6 8 / 4 1 6"].map(
  shapesIn,
);

describe.each(engines)("the $id engine", (engine) => {
  describe.each(isSparing(engine) ? compiledShapes : shapes)("with modes %j on points %j", (modes, points) => {
    const { space, lattice, spectrum, field, modesOf, valuesOf } = bench(engine, modes, points);
    const [coefficients, weights] = [complexNoise(product(modes)), complexNoise(product(modes))];
    const values = complexNoise(product(points));

    it("transforms as the definition says", () => {
      const out = spectrum(weights);
      lattice.forward(field(values.re), out);
      const expected = plainTransform(modes, points, { re: values.re, im: values.im.map(() => 0) }, -1);
      expectClose([...modesOf(out).re, ...modesOf(out).im], [...expected.re, ...expected.im]);

      const back = field(values.im);
      lattice.inverse(spectrum(coefficients), back);
      expectClose(valuesOf(back), plainTransform(modes, points, coefficients, 1).re);
    });

    it("adds a weighted forward transform", () => {
      const sum = spectrum(coefficients);
      lattice.addForward(field(values.re), field(values.im), spectrum(weights), sum);
      const term = times(weights, plainTransform(modes, points, values, -1));
      for (const part of ["re", "im"]) {
        const expected = term[part].map((value, k) => value + coefficients[part][k]);
        expectClose(modesOf(sum)[part], expected);
      }
    });

    it("adds the fused terms", () => {
      const factors = modes.map(complexNoise);
      const mirrored = complexArray(product(modes));
      forEachIndex(modes, (index, flat) => {
        const parts = index.map((k, axis) => ({ re: [factors[axis].re[k]], im: [factors[axis].im[k]] }));
        const { re, im } = parts.reduce(times);
        mirrored.re[flat] = re[0] + im[0];
        mirrored.im[flat] = im[0] + re[0];
      });
      const sum = field(values.re);
      lattice.addProduct(spectrum(coefficients), spectrum(weights), sum);
      lattice.addMirroredProduct(spectrum(coefficients), space.separable(factors), -3, sum);
      const y = plainTransform(modes, points, times(weights, coefficients), 1);
      const z = plainTransform(modes, points, times(mirrored, coefficients), 1);
      const [re, im, total] = [field(values.re), field(values.re), space.spectrum()];
      const real = { re: mirrored.re, im: mirrored.im.map(() => 0) };
      lattice.inverseMirrored(spectrum(coefficients), space.separable(factors), re, im);
      lattice.addMirroredForward(field(values.im), re, im, space.separable(factors), total);
      lattice.addScaledForward(field(values.im), re, im, spectrum(weights), total);
      const shifted = plainTransform(modes, points, times(real, coefficients), 1);
      const scaled = plainTransform(modes, points, times(shifted, { re: values.im, im: values.im.map(() => 0) }), -1);
      const both = times(scaled, { re: weights.re.map((weight, k) => weight + real.re[k]), im: weights.im });
      expectClose([...modesOf(total).re, ...modesOf(total).im], [...both.re, ...both.im]);

      lattice.addDotProduct(spectrum(coefficients), re, im, sum);
      const plain = plainTransform(modes, points, coefficients, 1);
      const dot = (j) => shifted.re[j] * plain.re[j] + shifted.im[j] * plain.im[j];
      const expected = values.re.map((value, j) => value + y.re[j] * y.im[j] - 3 * z.re[j] * z.im[j] + dot(j));
      expectClose(valuesOf(sum), expected);
    });
  });

  it.each(isSparing(engine) ? partlyStored.slice(-1) : partlyStored)(
    "with modes %j on points %j stores only %j nodes",
    (modes, points, stored) => {
      const { space, spectrum, modesOf } = bench(engine, modes, points);
      const lattice = space.lattice(points, stored);
      const isStored = indices(points).map((node) => node.every((j, axis) => j < stored[axis]));
      const cut = (values) => values.filter((_, j) => isStored[j]);
      const padded = noise(product(points)).map((value, j) => (isStored[j] ? value : 0));
      const [re, im, out] = [lattice.field(), lattice.field(), space.spectrum()];
      lattice.write(re, cut(padded));
      lattice.forward(re, out);
      const expected = plainTransform(modes, points, { re: padded, im: padded.map(() => 0) }, -1);
      expectClose([...modesOf(out).re, ...modesOf(out).im], [...expected.re, ...expected.im]);

      const weights = complexNoise(product(modes));
      lattice.inversePair(out, spectrum(weights), re, im);
      const pair = plainTransform(modes, points, times(weights, expected), 1);
      for (const [field, values] of [
        [re, pair.re],
        [im, pair.im],
      ]) {
        const read = new Float64Array(product(stored));
        lattice.read(field, read);
        expectClose(read, cut(values));
      }
    },
  );

  it("multiplies two real factors when symmetric weights keep the Nyquist modes", () => {
    const shape = [6, 4];
    const { lattice, spectrum, field, modesOf, valuesOf } = bench(engine, shape, shape);
    const zero = new Float64Array(24);
    const [a, b, f] = [0, 1, 2].map(() => plainTransform(shape, shape, { re: noise(24), im: zero }, -1));
    const paired = { re: a.re.map((re, k) => re - b.im[k]), im: a.im.map((im, k) => im + b.re[k]) };
    const sum = field(zero);
    const modes = spectrum(f);
    lattice.addProduct(modes, spectrum(paired), sum);
    const [left, right] = [a, b].map((weight) => plainTransform(shape, shape, times(weight, modesOf(modes)), 1).re);
    const expected = left.map((value, j) => value * right[j]);
    expectClose(valuesOf(sum), expected);
  });
});

it.each([[[64, 64]], [[96, 127]], [[32, 32, 32]], [[33, 31, 24]]])("the engines agree on %j", (shape) => {
  const [values, weights] = [noise(product(shape)), complexNoise(product(shape))];
  const [wasm, native, reference] = engines.map((engine) => {
    const { space, lattice, spectrum, field, valuesOf } = bench(engine, shape, shape);
    const [modes, sum] = [space.spectrum(), lattice.field()];
    lattice.forward(field(values), modes);
    lattice.addProduct(modes, spectrum(weights), sum);
    return valuesOf(sum);
  });
  expectClose(wasm, reference);
  expectClose(native, reference);
});

it("counts n log2 n for each transform that is run", () => {
  const work = { operations: 0 };
  const { space, lattice } = bench(counting(engineNamed(), work), [3, 3], [4, 8]);
  lattice.forward(lattice.field(), space.spectrum());
  lattice.inverse(space.spectrum(), lattice.field());
  expect(work.operations).toBe(2 * 32 * 5);
});

it("pads to lengths with small factors", () => {
  expect([1, 7, 46, 49, 94].map(fastLength)).toEqual([1, 8, 48, 50, 96]);
});
