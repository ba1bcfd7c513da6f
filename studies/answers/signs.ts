/** The errors that a run shows by itself, with no companion. */
import type { Quantities } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
import { circleRule, productRule } from "../../core/numerics/quadrature/sphere.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { integrateTable } from "../../core/states/diagnostics.ts";
import type { Setup } from "../../driver/configuration.ts";
import { thermalSpeed } from "./figures.ts";

/** How far the first sample is from the density, the velocity and the temperature of the data. */
export function startError(first: Quantities, data: Distribution): number {
  if (first.species !== undefined) {
    return maxAbs(first.species.map((gas, a) => startError(gas, data.species?.[a] ?? data)));
  }
  const { density, velocity, ownVelocity = velocity, temperature } = data.scales();
  const shift = maxDifference(first.velocity, ownVelocity) / Math.sqrt(temperature);
  return first.density === 0
    ? 1
    : maxAbs([first.density / density - 1, shift, thermalSpeed(first) ** 2 / temperature - 1]);
}

/** The outer tenth of a box holds about five times as much of a Maxwellian's energy as lies outside it. */
const OUTSIDE_SHARE = 0.2;

/** The share of the energy that the box has no room for, judged by what lies along its edge. */
export function edgeError({ operator, state, discretisation: { grid } }: Setup): number {
  if (grid === undefined) {
    return 0;
  }
  const table = operator.representation.tabulate(state);
  const offsets = (v: Float64Array): number[] => range(v.length).map((axis) => v[axis] - grid.centre[axis]);
  const energyBeyond = (share: number): number =>
    integrateTable(table, (f, v) => {
      const offset = offsets(v);
      return offset.some((x, axis) => Math.abs(x) >= share * grid.halfWidth[axis]) ? f * dot(offset, offset) : 0;
    });
  return OUTSIDE_SHARE * Math.abs(energyBeyond(0.9) / energyBeyond(0)) || 0;
}

/** Beyond the box, the data are read at speeds that grow by this ratio, so many times. That reaches 2e4 boxes out. */
const TAIL = { ratio: 1.1, shells: 104 };

/**
 * The share of the fourth moment that an expression has outside the box. Its scales are only probed, so a faint halo or
 * a power law can escape them. Other data have exact scales, or are known only inside their grid.
 */
export function tailError({ resolved, problem: { initial, model, space }, discretisation: { grid } }: Setup): number {
  if (grid === undefined || resolved.initial.kind !== "expression" || space !== undefined) {
    return 0;
  }
  const { dimension } = model;
  const { directions, weights } =
    dimension === 1
      ? { directions: [[1], [-1]], weights: [1, 1] }
      : dimension === 2
        ? circleRule(32)
        : productRule(6, 12);
  const alongRay = (direction: readonly number[]): number => {
    const edge = Math.min(...direction.map((share, axis) => grid.halfWidth[axis] / Math.abs(share)));
    const speeds = range(TAIL.shells).map((shell) => edge * TAIL.ratio ** (shell + 0.5));
    const valueAt = (speed: number): number =>
      initial.valueAt(direction.map((share, axis) => grid.centre[axis] + speed * share));
    return Math.log(TAIL.ratio) * sum(speeds.map((speed) => Math.abs(valueAt(speed) || 0) * speed ** (dimension + 4)));
  };
  const outside = sum(range(weights.length).map((k) => weights[k] * alongRay(directions[k])));
  const { density, temperature } = initial.scales();
  const inside = dimension * (dimension + 2) * density * temperature ** 2;
  return outside / (inside + outside);
}
