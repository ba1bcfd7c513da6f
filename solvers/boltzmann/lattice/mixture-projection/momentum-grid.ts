/** One grid of momenta for all species: rings about the last axis, at the centres of square cells. */

import type { Request } from "../../../../core/contract/method.ts";
import { InputError } from "../../../../core/errors.ts";
import { formatNumber } from "../../../../core/formats/numbers.ts";
import { range } from "../../../../core/numerics/arrays.ts";
import type { Scales } from "../../../../core/physics/initial/distribution.ts";
import { symmetryCentre } from "../../../../core/physics/initial/symmetry.ts";
import type { Model, Species } from "../../../../core/physics/model.ts";
import type { Problem } from "../../../../core/physics/problem.ts";
import { axisNodes, type Grid, perAxis, spacing } from "../../../../core/states/grid.ts";
import { SymmetricGrid } from "../../../../core/states/symmetric-grid.ts";

/** Momenta are in units of the heaviest mass, so the case's grid is that species' grid of velocities. */
export interface MomentumGrid {
  readonly step: number;
  /** Along the axis. */
  readonly heights: Float64Array;
  readonly rings: number;
  /** The velocity of the axis. */
  readonly centre: readonly number[];
}

/**
 * The default box cuts each species here. The wide one has its last nodes where f is below 1e-4 of its peak. The narrow one
 * is for too few points to cover that at the usual step.
 */
const DEVIATIONS = { wide: 4.8, narrow: 4.3 };

/** The step over the narrowest width in momentum: by default, and at most. */
const STEP = { usual: 0.45, longest: 1.5 };
const MOST_DEFAULT_POINTS = 96;

export function speciesOf({ species = [{ name: "gas", mass: 1 }] }: Model): readonly Species[] {
  const heaviest = Math.max(...species.map(({ mass }) => mass));
  return species.map((gas) => ({ ...gas, mass: gas.mass / heaviest }));
}

/** In momentum. `middle` is on the axis. */
function boxAround(
  gases: readonly (Scales & { mass: number })[],
  deviations: number,
): { halfWidth: number[]; middle: number } {
  const extents = gases.flatMap(({ mass, bumps }) =>
    bumps.map(({ centre, width }) => [mass * centre[2], mass * deviations * width]),
  );
  const [lowest, highest] = [-1, 1].map((sign) => sign * Math.max(...extents.map(([p, reach]) => sign * p + reach)));
  const radius = Math.max(...extents.map(([, reach]) => reach));
  // A small box needs more decimals to keep four digits.
  const decimals = 3 + Math.min(97, Math.max(0, -Math.floor(Math.log10(radius))));
  const rounded = (value: number): number => Number(value.toFixed(decimals)) + 0;
  return { halfWidth: [radius, radius, (highest - lowest) / 2].map(rounded), middle: rounded((highest + lowest) / 2) };
}

export function momentumBox({ model, initial }: Problem, { size, grid: given = {} }: Request): Grid {
  const gases = speciesOf(model).map(({ name, mass }, a) => ({
    name,
    mass,
    ...(initial.species?.[a] ?? initial).scales(),
  }));
  const narrowest = gases.reduce((least, gas) => (gas.mass * gas.finest < least.mass * least.finest ? gas : least));
  const width = narrowest.mass * narrowest.finest;
  const usualPoints = (half: number): number => 2 * Math.ceil(half / (STEP.usual * width));
  const wide = boxAround(gases, DEVIATIONS.wide);
  const most = perAxis("grid.points", size ?? given.points ?? MOST_DEFAULT_POINTS, 3)[2];
  const box = usualPoints(wide.halfWidth[2]) <= most ? wide : boxAround(gases, DEVIATIONS.narrow);
  const halfWidth = perAxis("grid.halfWidth", given.halfWidth ?? box.halfWidth, 3);
  const middle = perAxis("grid.centre", given.centre ?? (given.halfWidth === undefined ? box.middle : 0), 3)[2];
  const usual = Math.min(MOST_DEFAULT_POINTS, usualPoints(halfWidth[2]));
  const count = perAxis("grid.points", size ?? given.points ?? usual, 3)[2];
  const step = (2 * halfWidth[2]) / count;
  if (step > STEP.longest * width) {
    const problem = `in momentum, ${narrowest.name} is only ${formatNumber(width / step, 2)} steps wide on ${count} points`;
    const needed = Math.ceil((count * step) / (STEP.longest * width));
    throw new InputError(
      `grid.points: ${problem}, which cannot resolve it. That takes ${needed} points or more; dsmc needs none.`,
    );
  }
  const across = Math.max(2, Math.round(Math.min(halfWidth[0], halfWidth[1]) / step));
  return {
    points: [2 * across, 2 * across, count],
    halfWidth: [across * step, across * step, halfWidth[2]],
    centre: symmetryCentre(initial, "axisymmetric").with(2, middle),
    centring: "cell",
  };
}

export function momentumGridOf(grid: Grid): MomentumGrid {
  return { step: spacing(grid, 2), heights: axisNodes(grid, 2), rings: grid.points[0] / 2, centre: grid.centre };
}

/** Nodes of the cubic that interpolates along each axis. */
const STENCIL = 4;

/** The velocity densities of one species, row-major by height and then by ring. */
export class SpeciesRings extends SymmetricGrid {
  private readonly step: number;
  private readonly lowest: number;

  constructor(
    private readonly grid: MomentumGrid,
    mass: number,
  ) {
    const { rings, centre } = grid;
    const [step, heights] = [grid.step / mass, grid.heights.map((p) => p / mass)];
    const nodes = range(heights.length * rings);
    const radii = nodes.map((n) => ((n % rings) + 0.5) * step);
    super({
      symmetry: "axisymmetric",
      centre: [centre[0], centre[1], 0],
      shape: [heights.length, rings],
      radii,
      heights: nodes.map((n) => heights[Math.floor(n / rings)]),
      weights: Float64Array.from(radii, (radius) => 2 * Math.PI * radius * step * step),
      boundary: nodes.filter((n) => n < rings || n >= nodes.length - rings || n % rings === rings - 1),
      firstAxis: { name: "vz", coordinates: heights },
    });
    [this.step, this.lowest] = [step, heights[0]];
  }

  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { rings, heights } = this.grid;
    const [x, y] = [(height - this.lowest) / this.step, radius / this.step - 0.5];
    if (x < -0.5 || x > heights.length - 0.5 || y > rings - 0.5) {
      return 0;
    }
    const [row, ring] = [
      Math.max(0, Math.min(Math.floor(x) - 1, heights.length - STENCIL)),
      Math.min(Math.floor(y) - 1, rings - STENCIL),
    ];
    // f is even in the radius, so the ring -1 - k is the ring k.
    const at = (i: number, k: number): number => state[i * rings + (k < 0 ? -1 - k : k)];
    let value = 0;
    for (let i = 0; i < STENCIL; i++) {
      for (let k = 0; k < STENCIL; k++) {
        value += cubic(i, x - row) * cubic(k, y - ring) * at(row + i, ring + k);
      }
    }
    return value;
  }
}

/** The polynomial that is 1 at the node `own` of 0, 1, 2, 3, and 0 at the others. */
function cubic(own: number, x: number): number {
  let value = 1;
  for (let node = 0; node < STENCIL; node++) {
    value = node === own ? value : (value * (x - node)) / (own - node);
  }
  return value;
}
