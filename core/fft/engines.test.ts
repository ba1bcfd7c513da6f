import { describe, expect, it } from "vitest";
import { engineRows, shapesIn } from "../../suites/relations/schemes/engines.ts";
import { complexArray, maxAbs, maxDifference, product } from "../numerics/arrays.ts";
import { seededRandom } from "../numerics/random.ts";
import { fastLength } from "./engine.ts";
import { counting, engineNamed, engines } from "./engines.ts";

const random = seededRandom(1);
const noise = (size) => Float64Array.from({ length: size }, () => random() - 0.5);
const complexNoise = (size) => ({ re: noise(size), im: noise(size) });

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

const SHAPES = [
  "1 2 3 30 47 94 128 257 300 8x8 9x6 5x49 53x4 4x4x4 3x5x7 12x6x9 2x1x3 1x4x5",
  "5/9 7x7/8x8 8x5/12x9 5x5x5/8x8x8 4x3x6/7x5x9 1x3x3/2x4x4",
  "9/9/4 8x6/8x6/4x3 6x10x14/6x10x14/3x5x7 3x4x5/4x6x8/4x1x6",
].flatMap((line) => line.split(" "));

/** Each shape costs the compiler seconds, so without ALL_SHAPES=1 the native engine gets few: here are Bluestein's method, odd primes, and padding in 3D. */
const COMPILED_SHAPES = process.env.ALL_SHAPES ? SHAPES : ["47", "9x6", "4x3x6/7x5x9", "3x4x5/4x6x8/4x1x6"];

describe.each(engines)("the $id engine", (engine) => {
  it.each(engine.id === "native" ? COMPILED_SHAPES : SHAPES)("does what the definitions say on %s", (shape) => {
    expect(engineRows(engine, ...shapesIn(shape)).filter(({ status }) => status !== "pass")).toEqual([]);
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
