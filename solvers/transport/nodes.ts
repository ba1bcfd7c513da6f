/** The velocity nodes that every cell shares, and what boundaries do to values on them. */

import type { Representation } from "../../core/contract/representation.ts";
import { InputError } from "../../core/errors.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import type { Boundary } from "../../core/physics/flow/flow.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";

export interface NodeSet {
  /** components[axis][j] */
  readonly components: readonly Float64Array[];
  readonly weights: Float64Array;
  /** The species take equal runs of the nodes, in this order. */
  readonly masses: readonly number[];
  /** As in a table. */
  readonly evenAxis?: number;
  project(data: Distribution): Float64Array;
}

export function nodesOf(representation: Representation<Float64Array>): NodeSet {
  const { nodes, weights, evenAxis } = representation.tabulate(representation.create());
  return {
    components: componentsOf(nodes, weights.length),
    weights,
    evenAxis,
    masses: representation.species?.map(({ mass }) => mass) ?? [1],
    project: (data) => representation.project(data),
  };
}

export function componentsOf(nodes: Float64Array, count: number): Float64Array[] {
  const dimension = nodes.length / count;
  return range(dimension).map((axis) => new Float64Array(count).map((_, j) => nodes[j * dimension + axis]));
}

/**
 * For each node, the one with this component reversed. The outermost plane of an even grid has none, and stands for both
 * of its signs: it is its own image, and must not move.
 */
export function mirrorOf({ components, weights, masses }: NodeSet, axis: number): Int32Array {
  const [unit, run] = [1e-9 * maxAbs(components[axis]), weights.length / masses.length];
  const keyOf = (j: number, sign: number): string =>
    `${Math.floor(j / run)} ${components.map((v, i) => Math.round(((i === axis ? sign : 1) * v[j]) / unit + 0.3))}`;
  const places = new Map(range(weights.length).map((j) => [keyOf(j, 1), j]));
  const mirror = Int32Array.from(weights, (_, j) => places.get(keyOf(j, -1)) ?? -1);
  const unpaired = new Set(range(weights.length).flatMap((j) => (mirror[j] < 0 ? components[axis][j] : [])));
  if (unpaired.size > masses.length) {
    const remedy = "Set that component of grid.centre to 0.";
    throw new InputError(
      `grid: a boundary that reflects needs nodes that are symmetric about v${"xyz"[axis]} = 0. ${remedy}`,
    );
  }
  return mirror.map((image, j) => (image < 0 ? j : image));
}

/** Whether it sends any molecule back as a mirror does. */
export function reflects(boundary: Boundary): boolean {
  return boundary.kind === "specular" || (boundary.kind === "wall" && boundary.accommodation < 1);
}

/** A wall, on the nodes. */
export interface Surface {
  /** What it emits a multiple of. */
  readonly shape: Float64Array;
  readonly accommodation: number;
  /** Needed if the accommodation is below 1. */
  readonly mirror?: Int32Array;
  /** It emits so many more molecules than it receives. Default: 0. */
  readonly influx?: number;
}

/**
 * Completes the flux into the gas at a wall. `inward` is each node's speed into the gas, and `flux` holds that
 * speed times f where it is negative. The density of each species' emission comes from these same sums, so no mass leaks.
 */
export function emit(
  { weights, masses }: NodeSet,
  inward: Float64Array,
  { shape, accommodation, mirror, influx = 0 }: Surface,
  flux: Float64Array,
): void {
  const run = weights.length / masses.length;
  for (let start = 0; start < weights.length; start += run) {
    let received = influx;
    let unit = 0;
    for (let j = start; j < start + run; j++) {
      if (inward[j] > 0) {
        unit += weights[j] * inward[j] * shape[j];
      } else {
        received -= weights[j] * flux[j];
      }
    }
    for (let j = start; j < start + run; j++) {
      if (inward[j] > 0) {
        const reflected = mirror === undefined ? 0 : (accommodation - 1) * flux[mirror[j]];
        flux[j] = accommodation * (received / unit) * inward[j] * shape[j] + reflected;
      }
    }
  }
}

/** A wall's temperature on the nodes may be off by this share. */
const WALL_TOLERANCE = 0.1;

/** The wall's Maxwellian on the nodes, or an error if they cannot stand for it. */
export function wallShape(nodes: NodeSet, data: Distribution): Float64Array {
  const { components, weights, masses } = nodes;
  const shape = nodes.project(data);
  const run = weights.length / masses.length;
  for (const [a, { velocity, temperature }] of (data.maxwellians ?? []).entries()) {
    let [density, spread] = [0, 0];
    for (let j = a * run; j < (a + 1) * run; j++) {
      density += weights[j] * shape[j];
      spread += weights[j] * shape[j] * components.reduce((total, v, axis) => total + (v[j] - velocity[axis]) ** 2, 0);
    }
    const found = spread / (density * components.length);
    if (!(Math.abs(found / temperature[0] - 1) <= WALL_TOLERANCE && Math.abs(density - 1) <= 2 * WALL_TOLERANCE)) {
      const [wanted, got] = [temperature[0], found].map((T) => (masses[a] * T).toPrecision(3));
      const problem = `it cannot resolve a wall of temperature ${wanted}, whose Maxwellian has ${got} on its nodes`;
      throw new InputError(`grid: ${problem}. Raise grid.points for a cold wall, or grid.halfWidth for a hot one.`);
    }
  }
  return shape;
}

/** The momentum and the energy that a flux into the gas takes from it, by their names after this prefix. */
export function wallLoad(
  { components, weights, masses, evenAxis }: NodeSet,
  flux: Float64Array,
  prefix: string,
): Record<string, number> {
  const run = weights.length / masses.length;
  const taken = (quantity: (j: number) => number): number =>
    -weights.reduce((total, weight, j) => total + weight * masses[Math.floor(j / run)] * flux[j] * quantity(j), 0);
  const forces = components.map((v, axis) => [
    `${prefix}Force${"XYZ"[axis]}`,
    axis === evenAxis ? 0 : taken((j) => v[j]),
  ]);
  const energy = taken((j) => components.reduce((total, v) => total + v[j] ** 2, 0) / 2);
  return { ...Object.fromEntries(forces), [`${prefix}Power`]: energy };
}

/** Into how many equal pieces a step must be cut. */
export function piecesOf(timeStep: number, longest: number): number {
  return Math.max(1, Math.ceil(timeStep / longest - 1e-9));
}
