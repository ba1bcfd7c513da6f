/** The measures of a shock, from its profile. */

import type { Quantities } from "../../core/formats/types.generated.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import { temperatureAlong } from "../../core/states/diagnostics.ts";
import { type Curve, dot, plot, range, type Sample, type Solved, sum } from "./vocabulary.ts";

export type Reading = (cell: Quantities) => number;

export const densityOf: Reading = (cell) => cell.density;

/** Along x. */
export const speedOf: Reading = (cell) => cell.velocity[0];

/** As the papers on flows have it, whose unit of speed is sqrt(2kT/m). */
export const temperatureOf: Reading = (cell) => 2 * cell.temperature;

/** One quantity across a shock, scaled to run from 0 upstream to 1 downstream. */
export interface Ramp {
  readonly positions: readonly number[];
  readonly values: readonly number[];
  /** Where it is 1/2. */
  readonly middle: number;
  /** One over its largest slope. */
  readonly thickness: number;
}

/** The fit takes the values within this of 1/2. */
const CORE = 0.36;

export function profileOf({ profile = [] }: Sample, read: Reading): number[] {
  return profile.map(read);
}

export function positionsOf({ profile = [] }: Sample): number[] {
  return profile.map(({ position }) => position[0]);
}

/** The highest temperature along an axis, in the units of `temperatureOf`. */
export function peakAlong(axis: number, sample: Sample): number {
  return Math.max(...profileOf(sample, (cell) => 2 * temperatureAlong(axis, cell)));
}

/** The mean over the cells between two positions. */
export function meanBetween(sample: Sample, read: Reading, from: number, to: number): number {
  const positions = positionsOf(sample);
  const inside = profileOf(sample, read).filter((_, j) => positions[j] >= from && positions[j] <= to);
  return sum(inside) / inside.length;
}

/** The slope of noisy values is that of a fit: artanh(2 y - 1) as a parabola, which a shock nearly is. */
export function rampOf(sample: Sample, read: Reading, upstream: number, downstream: number): Ramp {
  const positions = positionsOf(sample);
  const values = profileOf(sample, read).map((value) => (value - upstream) / (downstream - upstream));
  const core = range(values.length).filter((j) => Math.abs(values[j] - 0.5) < CORE);
  const centre = sum(core.map((j) => positions[j])) / core.length;
  const [a, b, c] = fitParabola(
    core.map((j) => positions[j] - centre),
    core.map((j) => Math.atanh(2 * values[j] - 1)),
  );
  const offsets = range(201).map((k) => ((k - 100) / 100) * Math.abs(0.5 / b));
  const slopes = offsets.map((x) => Math.abs(b + 2 * c * x) / (2 * Math.cosh(a + b * x + c * x * x) ** 2));
  const middle = centre - (2 * a) / (b + Math.sign(b) * Math.sqrt(b * b - 4 * a * c));
  return { positions, values, middle, thickness: 1 / Math.max(...slopes) };
}

/** Of the mean in time, between the run's own values on the two sides at t = 0, which share the errors of its sums. */
export function meanRamp({ first, average = first }: Solved, read: Reading): Ramp {
  const start = profileOf(first, read);
  return rampOf(average, read, start[0], start[start.length - 1]);
}

/** By least squares; the constant comes first. */
function fitParabola(xs: readonly number[], ys: readonly number[]): number[] {
  const powers = range(3).map((k) => xs.map((x) => x ** k));
  const [lu, coefficients] = [new DenseLu(3), Float64Array.from(powers, (row) => dot(row, ys))];
  lu.matrix.set(powers.flatMap((row) => powers.map((column) => dot(row, column))));
  lu.factor();
  lu.solve(coefficients);
  return [...coefficients];
}

/** One for each label, with the origin at `middle`. */
export function rampCurves(title: string, middle: number, byLabel: Record<string, Ramp>): Curve[] {
  const figure = plot.figure(title, "Distance from the middle of the density", "From 0 upstream to 1 downstream");
  const shifted = (x: number): number => x - middle;
  return Object.entries(byLabel).map(([label, ramp]) => figure.line(label, ramp.positions.map(shifted), ramp.values));
}
