/** Scales of data that are known only through their values. */

import { InputError } from "../../errors.ts";
import { dot, maxAbs, product, sum } from "../../numerics/arrays.ts";
import { integrateTable, tableMap } from "../../states/diagnostics.ts";
import { type Grid, spacing } from "../../states/grid.ts";
import { faceLevel } from "../../states/grid-assessment.ts";
import { PeriodicGrid } from "../../states/periodic-grid.ts";
import type { Distribution, Scales } from "./distribution.ts";

/** Enough to reach speeds of 1e12 and of 1e-12. */
const MOST_PROBES = 48;

/** The scales of samples that are not all zero. Those of a Maxwellian come out as its own. */
export function measureScales(grid: Grid, samples: Float64Array): Scales {
  const table = new PeriodicGrid(grid).tabulate(samples.map(Math.abs));
  const density = integrateTable(table, (f) => f);
  const velocity = grid.points.map((_, axis) => integrateTable(table, (f, v) => f * v[axis]) / density);
  const square = (v: Float64Array): number => velocity.reduce((total, u, axis) => total + (v[axis] - u) ** 2, 0);
  const finest = Math.min(...grid.points.map((_, axis) => curvatureScale(grid, samples, axis)));
  const variance = integrateTable(table, (f, v) => f * square(v)) / (density * velocity.length);
  // A single node has no variance of its own.
  const temperature = Math.max(variance, finest ** 2 / 4);
  const peak = maxAbs(samples);
  const tailVariances = tableMap(table, (f, v) =>
    f < 1e-4 * peak && f > 1e-7 * peak ? square(v) / (2 * Math.log(peak / f)) : 0,
  );
  const width = Math.sqrt(Math.max(temperature, maxAbs(tailVariances)));
  return { density, velocity, temperature, finest, bumps: [{ centre: velocity, width }] };
}

/** A Gaussian of width s has int f''^2 = 3 / (4 s^4) int f^2. Flat data get the width of the box. */
function curvatureScale(grid: Grid, samples: Float64Array, axis: number): number {
  const count = grid.points[axis];
  const stride = product(grid.points.slice(axis + 1));
  const differences = samples.map((f, j) => {
    const index = Math.floor(j / stride) % count;
    return index === 0 || index === count - 1 ? 0 : samples[j - stride] - 2 * f + samples[j + stride];
  });
  const scale = spacing(grid, axis) * ((0.75 * dot(samples, samples)) / dot(differences, differences)) ** 0.25;
  return Math.min(scale, grid.halfWidth[axis]);
}

/** A box holds the data if they have fallen to this share of their peak on its faces. */
const FAINT = 1e-6;

/** The share of the energy beyond that box from which it counts in the temperature. */
const HEAVY_TAIL = 1e-3;

/** Finds the box that a function lives in, by growing and shrinking a probing grid, and measures it there. */
export function probeScales(data: Distribution, dimension: number): Scales {
  const finite: Distribution = { ...data, valueAt: (v) => finiteOrZero(data.valueAt(v)) };
  let grid = probingGrid(Array(dimension).fill(0), 8);
  let scales: Scales | undefined;
  let least = 0;
  for (let probe = 0; probe < MOST_PROBES; probe++) {
    const samples = new PeriodicGrid(grid).project(finite);
    const [halfWidth] = grid.halfWidth;
    if (sum(samples.map((f) => f * f)) === 0) {
      // The data are far away or narrow: look further out and further in, by turns.
      grid = probingGrid(grid.centre, 8 * 4 ** ((probe % 2 === 0 ? 1 : -1) * Math.ceil((probe + 1) / 2)));
      continue;
    }
    scales = measureScales(grid, samples);
    if (!Number.isFinite(scales.temperature)) {
      throw new InputError("initial.f: it grows with the speed, so it has no moments. It must decay.");
    }
    const wanted = Math.max(7 * scales.bumps[0].width, least);
    if (faceLevel(grid.points, samples) > FAINT) {
      grid = probingGrid(scales.velocity, 2 * halfWidth);
    } else if (wanted < 0.7 * halfWidth) {
      grid = probingGrid(scales.velocity, wanted);
    } else {
      const { far, energy } = survey(finite, grid, FAINT * maxAbs(samples));
      if (far === undefined) {
        const tail = energy / (dimension * scales.density);
        return tail > HEAVY_TAIL * scales.temperature ? { ...scales, temperature: scales.temperature + tail } : scales;
      }
      [grid, least] = [probingGrid(grid.centre, far), far];
    }
  }
  if (scales === undefined) {
    throw new InputError("initial.f: it is zero, or not a number, at every velocity that was tried.");
  }
  return scales;
}

/** The boxes about a probed one that are searched, in multiples of its width. */
const SURVEYED = [2, 4, 8, 16];

/** What lies outside a box: the width of the largest box in which f rises above `faint` again, and the energy of a tail. */
function survey(
  data: Distribution,
  { centre, halfWidth: [inner] }: Grid,
  faint: number,
): { far?: number; energy: number } {
  const shells = SURVEYED.map((factor) => {
    const nodes = new PeriodicGrid(probingGrid(centre, factor * inner, 0.5));
    const isOutside = (v: ArrayLike<number>): boolean =>
      centre.some((u, axis) => Math.abs(v[axis] - u) > (factor * inner) / 2);
    const samples = nodes.project({ ...data, valueAt: (v) => (isOutside(v) ? Math.abs(data.valueAt(v)) : 0) });
    const energy = integrateTable(
      nodes.tabulate(samples),
      (f, v) => f * sum(centre.map((u, axis) => (v[axis] - u) ** 2)),
    );
    return { width: factor * inner, isFilled: maxAbs(samples) > faint, energy };
  });
  return { far: shells.findLast(({ isFilled }) => isFilled)?.width, energy: sum(shells.map(({ energy }) => energy)) };
}

function probingGrid(centre: readonly number[], halfWidth: number, fineness = 1): Grid {
  const points = centre.map(() => fineness * (centre.length === 2 ? 128 : 48));
  return { points, halfWidth: centre.map(() => halfWidth), centre, centring: "cell" };
}

function finiteOrZero(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
