/** Whether three-dimensional data have the symmetry that a method relies on, and about which velocity. */

import { formatNumber } from "../../formats/numbers.ts";
import { maxAbs, range } from "../../numerics/arrays.ts";
import type { Distribution, Maxwellian } from "./distribution.ts";

/** About the mean velocity: f depends on the distance from it, or from the line through it along the last axis. */
export type Symmetry = "isotropic" | "axisymmetric";

const PROBES = 96;

/** Relative to the peak. An expression's centre is measured, and a file's values are interpolated. */
const EXPRESSION_TOLERANCE = 1e-5;
const FILE_TOLERANCE = 1e-3;
const ROUND_OFF = 1e-12;

/** True, or why the data lack the symmetry, worded for a method's `supports`. */
export function hasSymmetry(data: Distribution, symmetry: Symmetry): true | string {
  const { velocity } = data.scales();
  if (velocity.length !== 3) {
    return `it needs model.dimension 3, not ${velocity.length}`;
  }
  const tolerance = data.sampled === undefined ? EXPRESSION_TOLERANCE : FILE_TOLERANCE;
  const breach = findBreach(data, symmetry, symmetryCentre(data, symmetry), tolerance);
  const about = symmetry === "isotropic" ? "their mean velocity" : "a line along the last axis, vz";
  return breach === undefined || `it needs initial data that are ${symmetry} about ${about}, but ${breach}`;
}

/** The mean velocity, cleared of round-off. A measured one is cut to a few digits if the symmetry is exact there. */
export function symmetryCentre(data: Distribution, symmetry: Symmetry): number[] {
  const { velocity, temperature } = data.scales();
  const [short, long] = [3, 13].map((digits) => {
    const unit = 10 ** (Math.floor(Math.log10(temperature) / 2) - digits);
    return velocity.map((u) => Number((unit * Math.round(u / unit)).toPrecision(15)) + 0);
  });
  return data.maxwellians === undefined && findBreach(data, symmetry, short, ROUND_OFF) === undefined ? short : long;
}

function findBreach(
  data: Distribution,
  symmetry: Symmetry,
  centre: readonly number[],
  tolerance: number,
): string | undefined {
  if (data.maxwellians === undefined && data.species !== undefined) {
    const ofSpecies = data.species.map((gas) =>
      probeBreach(gas, symmetry, centre, Math.max(tolerance, gas.sampled === undefined ? 0 : FILE_TOLERANCE)),
    );
    const a = ofSpecies.findIndex((breach) => breach !== undefined);
    return a < 0 ? undefined : `for model.species[${a}], ${ofSpecies[a]}`;
  }
  if (data.maxwellians === undefined) {
    return probeBreach(data, symmetry, centre, tolerance);
  }
  const breaches = data.maxwellians.map((component) => componentBreach(component, symmetry, centre));
  const index = breaches.findIndex((breach) => breach !== undefined);
  return index < 0 ? undefined : `initial.components[${index}] ${breaches[index]}`;
}

/** Distinct Gaussians are linearly independent, so their sum has a symmetry only if each of them has. */
function componentBreach(
  { velocity, temperature }: Maxwellian,
  symmetry: Symmetry,
  centre: readonly number[],
): string | undefined {
  const axes = range(symmetry === "isotropic" ? 3 : 2);
  const [first] = temperature;
  if (axes.some((axis) => Math.abs(temperature[axis] - first) > ROUND_OFF * first)) {
    return `has different temperatures along ${axes.length === 3 ? "the axes" : "vx and vy"}`;
  }
  const scale = Math.sqrt(first) + maxAbs(centre);
  const isOff = axes.some((axis) => Math.abs(velocity[axis] - centre[axis]) > ROUND_OFF * scale);
  return isOff ? `has the velocity ${point(velocity)}, and the mean is ${point(centre)}` : undefined;
}

/** Compares f at scattered velocities with f at their images in the half plane vy = 0, or on the last axis. */
function probeBreach(
  data: Distribution,
  symmetry: Symmetry,
  centre: readonly number[],
  tolerance: number,
): string | undefined {
  const [{ width }] = data.scales().bumps;
  const pairs = range(PROBES).map((i) => {
    const direction = [2, 3, 5].map((prime) => Math.cos(2 * Math.PI * (i + 1) * Math.sqrt(prime)));
    const [x, y, z] = direction.map((part) => (part * 4 * width * (i + 1)) / PROBES / Math.hypot(...direction));
    const image = symmetry === "isotropic" ? [0, 0, Math.hypot(x, y, z)] : [Math.hypot(x, y), 0, z];
    const velocities = [[x, y, z], image].map((offset) => offset.map((part, axis) => centre[axis] + part));
    const values = velocities.map((velocity) => data.valueAt(velocity));
    return { velocities, values, gap: Math.abs(values[0] - values[1]) };
  });
  const { velocities, values, gap } = pairs.reduce((worst, pair) => (pair.gap > worst.gap ? pair : worst));
  const peak = maxAbs(pairs.flatMap((pair) => pair.values).filter(Number.isFinite));
  const [here, there] = values.map((value, i) => `${formatNumber(value, 6)} at ${point(velocities[i])}`);
  return gap > tolerance * peak ? `f is ${here} and ${there}` : undefined;
}

function point(velocity: readonly number[]): string {
  return `(${velocity.map((v) => formatNumber(v)).join(", ")})`;
}
