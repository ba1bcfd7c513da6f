/** Every operation of a transform engine against its definition as a double sum. */

import type { ComplexField, Engine, Field, Spectrum } from "../../../core/fft/engine.ts";
import { engineNamed } from "../../../core/fft/engines.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { type ComplexArray, complexArray, product } from "../../../core/numerics/arrays.ts";
import { atMost } from "../../expectations.ts";
import { agree, type Numbers, type Relation, under } from "../relation.ts";
import { indicesIn, noise, relation } from "./kit.ts";

type Shape = readonly number[];

const TRANSFORM_ROUND_OFF = atMost(1e-13, "round-off");

function complexNoise(size: number, seed: number): ComplexArray {
  return { re: noise(size, seed, -0.5), im: noise(size, seed + 100, -0.5) };
}

function real(re: Float64Array): ComplexArray {
  return { re, im: re.map(() => 0) };
}

function times(a: ComplexArray, b: ComplexArray): ComplexArray {
  return {
    re: a.re.map((re, k) => re * b.re[k] - a.im[k] * b.im[k]),
    im: a.re.map((re, k) => re * b.im[k] + a.im[k] * b.re[k]),
  };
}

function plus(a: ComplexArray, b: ComplexArray): ComplexArray {
  return { re: a.re.map((re, k) => re + b.re[k]), im: a.im.map((im, k) => im + b.im[k]) };
}

/** The forward and the inverse transform. Only the first `stored` nodes on each axis hold values. */
function plainTransforms(modes: Shape, points: Shape, stored: Shape): ((values: ComplexArray) => ComplexArray)[] {
  const nodes = indicesIn(stored);
  const angles = indicesIn(modes).map((index) => {
    const wave = index.map((k, axis) => (k < modes[axis] / 2 ? k : k - modes[axis]));
    const turns = (node: number[]): number => wave.reduce((t, n, a) => t + ((n * node[a]) % points[a]) / points[a], 0);
    return nodes.map((node) => 2 * Math.PI * turns(node));
  });
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => angles.map((row) => row.map(wave)));
  return [-1, 1].map((sign) => ({ re, im }) => {
    const out = complexArray(sign > 0 ? nodes.length : angles.length);
    const scale = sign > 0 ? 1 : 1 / product(points);
    for (let k = 0; k < angles.length; k++) {
      for (let j = 0; j < nodes.length; j++) {
        const from = sign > 0 ? k : j;
        const to = sign > 0 ? j : k;
        out.re[to] += scale * (re[from] * cosines[k][j] - im[from] * sign * sines[k][j]);
        out.im[to] += scale * (re[from] * sign * sines[k][j] + im[from] * cosines[k][j]);
      }
    }
    return out;
  });
}

function separableProduct(factors: readonly ComplexArray[]): ComplexArray {
  const indices = indicesIn(factors.map(({ re }) => re.length));
  const spread = (part: Float64Array, axis: number): Float64Array => Float64Array.from(indices, (k) => part[k[axis]]);
  return factors.map(({ re, im }, axis) => ({ re: spread(re, axis), im: spread(im, axis) })).reduce(times);
}

/** A lattice, with ways to put numbers into it and to read what an operation leaves. */
class Bench {
  readonly space;
  readonly lattice;

  constructor(
    engine: Engine,
    private readonly modes: Shape,
    points: Shape,
    private readonly stored: Shape,
  ) {
    this.space = engine.open(modes);
    this.lattice = this.space.lattice(points, stored);
  }

  spectrum(values: ComplexArray): Spectrum {
    const handle = this.space.spectrum();
    this.space.write(handle, values);
    return handle;
  }

  field(values: Float64Array): Field {
    const handle = this.lattice.field();
    this.lattice.write(handle, values);
    return handle;
  }

  modesAfter(start: ComplexArray, action: (spectrum: Spectrum) => void): Numbers {
    const [handle, out] = [this.spectrum(start), complexArray(product(this.modes))];
    action(handle);
    this.space.read(handle, out);
    return [out.re, out.im];
  }

  valuesAfter(starts: readonly Float64Array[], action: (...fields: Field[]) => void): Numbers {
    const handles = starts.map((start) => this.field(start));
    action(...handles);
    return handles.map((handle) => {
      const out = new Float64Array(product(this.stored));
      this.lattice.read(handle, out);
      return out;
    });
  }
}

/** On a lattice that stores only some nodes, only the plain transforms are tried. */
export function engineRows(engine: Engine, modes: Shape, points = modes, stored = points): Measurement[] {
  const bench = new Bench(engine, modes, points, stored);
  const { space, lattice } = bench;
  const [forward, inverse] = plainTransforms(modes, points, stored);
  const [c, w] = [1, 2].map((seed) => complexNoise(product(modes), seed));
  const [f, g] = [complexNoise(product(stored), 3), noise(product(stored), 4)];
  const factors = modes.map((count, axis) => complexNoise(count, 5 + axis));
  const P = separableProduct(factors);
  const folded = P.re.map((re, k) => re + P.im[k]);
  const [cs, ws, Ps] = [bench.spectrum(c), bench.spectrum(w), space.separable(factors)];
  const [re, im, gs] = [f.re, f.im, g].map((values) => bench.field(values));
  const title = (id: string): string => `The engine's ${id} against its definition`;
  const onModes = (id: string, action: (out: Spectrum) => void, wanted: ComplexArray): Measurement =>
    agree(id, title(id), bench.modesAfter(c, action), [wanted.re, wanted.im], TRANSFORM_ROUND_OFF);
  const onNodes = (id: string, action: (...out: Field[]) => void, ...wanted: Float64Array[]): Measurement =>
    agree(id, title(id), bench.valuesAfter(Array(wanted.length).fill(g), action), wanted, TRANSFORM_ROUND_OFF);
  const [x, y] = [inverse(c), inverse(times(w, c))];
  const plain = [
    onModes("forward", (out) => lattice.forward(re, out), forward(real(f.re))),
    onNodes("inverse", (out) => lattice.inverse(cs, out), x.re),
    onNodes("inversePair", (a, b) => lattice.inversePair(cs, ws, a, b), y.re, y.im),
  ];
  if (stored !== points) {
    return plain;
  }
  const [z, shifted] = [{ re: folded, im: folded }, real(folded)].map((factor) => inverse(times(factor, c)));
  const others = modes.map((count, axis) => complexNoise(count, 8 + axis));
  const [R, Rs] = [separableProduct(others), space.separable(others)];
  const both = inverse(times({ re: folded, im: R.re.map((re, k) => re + R.im[k]) }, c));
  const scaled = forward(times(real(g), f));
  const added = (term: (j: number) => number): Float64Array => g.map((value, j) => value + term(j));
  const onPair = (id: string, action: (sum: ComplexField) => void, term: ComplexArray): Measurement =>
    onNodes(id, (a, b) => action({ re: a, im: b }), ...[term.re, term.im].map((part) => added((j) => part[j])));
  const [fused, mirrored] = [added((j) => y.re[j] * y.im[j]), added((j) => -3 * z.re[j] * z.im[j])];
  const dotted = added((j) => f.re[j] * x.re[j] + f.im[j] * x.im[j]);
  const [weighted, byShift] = [w, real(folded)].map((factor) => plus(c, times(factor, scaled)));
  return [
    ...plain,
    onModes("addForward", (sum) => lattice.addForward(re, im, ws, sum), plus(c, times(w, forward(f)))),
    onModes("addScaledForward", (sum) => lattice.addScaledForward(gs, re, im, ws, sum), weighted),
    onModes("addMirroredForward", (sum) => lattice.addMirroredForward(gs, re, im, Ps, sum), byShift),
    onNodes("addProduct", (sum) => lattice.addProduct(cs, ws, sum), fused),
    onNodes("addMirroredProduct", (sum) => lattice.addMirroredProduct(cs, Ps, -3, sum), mirrored),
    onPair("addComplexProduct", (sum) => lattice.addComplexProduct(cs, ws, { re, im }, sum), times(f, y)),
    onPair("addSquare", (sum) => lattice.addSquare(cs, ws, sum), times(y, y)),
    onNodes("addDotProduct", (sum) => lattice.addDotProduct(cs, re, im, sum), dotted),
    onNodes(
      "addMirroredDotProduct",
      (sum) => lattice.addMirroredDotProduct(cs, Ps, re, im, sum),
      added((j) => f.re[j] * shifted.re[j] + f.im[j] * shifted.im[j]),
    ),
    onNodes("inverseMirrored", (a, b) => lattice.inverseMirrored(cs, Ps, a, b), shifted.re, shifted.im),
    onNodes("inverseTwoMirrored", (a, b) => lattice.inverseTwoMirrored(cs, Ps, Rs, a, b), both.re, both.im),
  ];
}

/** "modes / points / stored", of which the last two may be left out. */
export function shapesIn(text: string): [Shape, Shape?, Shape?] {
  const [modes, points, stored] = text.split("/").map((shape) => shape.split("x").map(Number));
  return [modes, points, stored];
}

/** Odd primes, Bluestein's method, every radix, padding, and nodes that are not stored. */
const SHAPES = ["47", "32", "9x6", "8x5/12x9", "3x5x7", "4x3x6/7x5x9", "8x6/8x6/4x3", "3x4x5/4x6x8/4x1x6"];

/** The run's own engine is tried as well as the plain one. */
export const engineRelations: readonly Relation[] = SHAPES.map((shape) =>
  relation("transforms", shape.replaceAll("/", "-"), `Modes and nodes ${shape}`, ({ engine }) => [
    ...under("own", engineRows(engineNamed(engine), ...shapesIn(shape))),
    ...under("plain", engineRows(engineNamed("fftjs"), ...shapesIn(shape))),
  ]),
);
