/**
 * The fast method of equations (39) to (47), term by term, for Maxwell molecules. It gives the paper's digits where the
 * registered methods cannot: its state is complex, the mode -N/2 has no partner, and a direction needs no opposite.
 */
import { type ComplexField, type Spectrum, wavenumber } from "../../../core/fft/engine.ts";
import { engineNamed } from "../../../core/fft/engines.ts";
import { type ComplexArray, complexArray, forEachIndex } from "../../../core/numerics/arrays.ts";
import { radialRule } from "../../../core/numerics/quadrature/gauss.ts";
import { type SphereRule, sphereMeasure } from "../../../core/numerics/quadrature/sphere.ts";
import { besselJ0 } from "../../../core/numerics/special/waves.ts";
import type { Granular } from "../../../references/granular.ts";
import { dot, problemOf, range } from "../vocabulary.ts";
import { caseOf, type Gas, RADIAL_POINTS, SEPARATE } from "./cases.ts";

export interface Scheme {
  readonly gas: Gas;
  readonly granular: Granular;
  readonly points: number;
  readonly sphere: SphereRule;
  /** The loss is taken by the rule of the gain, and not exactly in the angles. Each direction must have its opposite. */
  readonly isFull?: boolean;
}

/** A function of the modes or of the nodes, row-major, from the values that each axis has. */
function tabulate({ gas }: Scheme, axis: readonly number[], at: (point: number[]) => number): Float64Array {
  const table = new Float64Array(axis.length ** gas.dimension);
  forEachIndex(Array(gas.dimension).fill(axis.length), (index, flat) => {
    table[flat] = at(index.map((i) => axis[i]));
  });
  return table;
}

function nodesOf({ gas, points }: Scheme): number[] {
  return range(points).map((j) => gas.halfWidth * ((2 * j + 1) / points - 1));
}

/** out = exp(i xi.shift) scale. Each axis spreads the entries so far, from the last to the first. */
function planeWave(frequencies: readonly number[], shift: readonly number[], scale: number, out: ComplexArray): void {
  const [{ re, im }, count] = [out, frequencies.length];
  [re[0], im[0]] = [scale, 0];
  for (const [axis, length] of shift.entries()) {
    const [cos, sin] = [Math.cos, Math.sin].map((wave) => frequencies.map((xi) => wave(xi * length)));
    for (let i = count ** axis - 1; i >= 0; i--) {
      const a = re[i];
      const b = im[i];
      for (let k = 0; k < count; k++) {
        re[i * count + k] = a * cos[k] - b * sin[k];
        im[i * count + k] = a * sin[k] + b * cos[k];
      }
    }
  }
}

function combined(base: ComplexArray, ...terms: [weight: number, values: ComplexArray][]): ComplexArray {
  const part = (key: "re" | "im"): Float64Array =>
    base[key].map((value, j) => terms.reduce((total, [weight, values]) => total + weight * values[key][j], value));
  return { re: part("re"), im: part("im") };
}

export function initialState(scheme: Scheme): ComplexArray {
  const { initial } = problemOf(caseOf(scheme.gas, scheme.granular, scheme.points, SEPARATE));
  const re = tabulate(scheme, nodesOf(scheme), (v) => initial.valueAt(v));
  return { re, im: new Float64Array(re.length) };
}

/** Re int |v|^2 f / d */
export function temperatureOf(scheme: Scheme, { re }: ComplexArray): number {
  const { gas, points } = scheme;
  const squares = tabulate(scheme, nodesOf(scheme), (v) => dot(v, v));
  const volume = ((2 * gas.halfWidth) / points) ** gas.dimension;
  return (volume * squares.reduce((total, square, j) => total + square * re[j], 0)) / gas.dimension;
}

/** Of the modes. `radial` is phi of (42) and (45), times the weight of the speed. */
interface Weights {
  readonly gains: readonly { readonly speed: number; readonly radial: ComplexArray }[];
  readonly loss: ComplexArray;
  readonly heating: ComplexArray;
}

function weightsOf(scheme: Scheme, frequencies: readonly number[], transfer: number): Weights {
  const { gas, granular, sphere, isFull } = scheme;
  const speeds = radialRule(RADIAL_POINTS, gas.cutoff, gas.dimension - 1);
  const radii = tabulate(scheme, frequencies, (xi) => Math.hypot(...xi));
  const phi = (x: number): number => (gas.dimension === 2 ? besselJ0(x) : x === 0 ? 1 : Math.sin(x) / x);
  const overSpeeds = (at: (speed: number) => number): number => dot(speeds.weights, speeds.nodes.map(at));
  const byRule = (xi: number[]): number =>
    overSpeeds((speed) =>
      dot(
        sphere.weights,
        sphere.directions.map((s) => Math.cos(speed * dot(s, xi))),
      ),
    );
  const exact = (radius: number): number => sphereMeasure(gas.dimension) * overSpeeds((speed) => phi(speed * radius));
  const real = (re: Float64Array): ComplexArray => ({ re, im: new Float64Array(re.length) });
  return {
    gains: speeds.nodes.map((speed, i) => ({
      speed,
      radial: real(radii.map((radius) => speeds.weights[i] * phi(transfer * speed * radius))),
    })),
    loss: real((isFull ? tabulate(scheme, frequencies, byRule) : radii.map(exact)).map((weight) => -weight)),
    heating: real(radii.map((radius) => -granular.heating * radius ** 2)),
  };
}

/** df/dt at the nodes. */
export function literalRate(scheme: Scheme): (f: ComplexArray) => ComplexArray {
  const { gas, granular, points, sphere } = scheme;
  const transfer = (1 + granular.restitution) / 4;
  const frequencies = range(points).map((k) => (Math.PI * wavenumber(k, points)) / gas.halfWidth);
  const { gains, loss, heating } = weightsOf(scheme, frequencies, transfer);
  const shape = Array(gas.dimension).fill(points);
  const space = engineNamed().open(shape);
  const lattice = space.lattice(shape);
  const [modes, multiplier, ofSpeed] = range(3).map(() => space.spectrum());
  const [f, one, product, total] = range(4).map(() => ({ re: lattice.field(), im: lattice.field() }));
  const wave = complexArray(points ** gas.dimension);
  lattice.write(one.re, new Float64Array(wave.re.length).fill(1));
  const loaded = (values: ComplexArray): Spectrum => {
    space.write(multiplier, values);
    return multiplier;
  };
  const shifting = (direction: readonly number[], length: number, scale: number): Spectrum => {
    planeWave(
      frequencies,
      direction.map((x) => length * x),
      scale,
      wave,
    );
    return loaded(wave);
  };
  const clear = ({ re, im }: ComplexField): void => {
    lattice.clear(re);
    lattice.clear(im);
  };
  return (state) => {
    lattice.write(f.re, state.re);
    lattice.write(f.im, state.im);
    space.clear(modes);
    lattice.addForward(f.re, f.im, shifting(sphere.directions[0], 0, 1), modes);
    clear(total);
    lattice.addComplexProduct(modes, loaded(loss), f, total);
    lattice.addComplexProduct(modes, loaded(heating), one, total);
    for (const { speed, radial } of gains) {
      space.clear(ofSpeed);
      for (const [j, direction] of sphere.directions.entries()) {
        clear(product);
        lattice.addComplexProduct(modes, shifting(direction, -speed, 1), f, product);
        lattice.addForward(product.re, product.im, shifting(direction, transfer * speed, sphere.weights[j]), ofSpeed);
      }
      lattice.addComplexProduct(ofSpeed, loaded(radial), one, total);
    }
    const rate = complexArray(wave.re.length);
    lattice.read(total.re, rate.re);
    lattice.read(total.im, rate.im);
    return rate;
  };
}

/** By Kutta's method of order 3, equation (48). */
export function advanced(scheme: Scheme, start: ComplexArray, step: number, end: number): ComplexArray {
  const rate = literalRate(scheme);
  return range(Math.round(end / step)).reduce((f) => {
    const first = rate(f);
    const second = rate(combined(f, [step / 2, first]));
    const third = rate(combined(f, [-step, first], [2 * step, second]));
    return combined(f, [step / 6, first], [(2 * step) / 3, second], [step / 6, third]);
  }, start);
}
