/**
 * The multipole sum of order 0 (section 4.3): between separated boxes, Lambda is frozen at their centres, and every
 * other factor stays exact. Boxes exchange moments and not terms, so the cost is linear in the number of rings.
 */
import { range } from "../../../core/numerics/arrays.ts";
import type { AngularIntegrals } from "./angular-integrals.ts";
import { Moments } from "./box-moments.ts";
import type { PairSum } from "./pairs.ts";
import type { Ring, Stencils } from "./stencils.ts";
import { boxOf, type Level, nearSum, treeLevels } from "./tree.ts";

/** A level with its storage. */
interface Layer {
  readonly separated: Int32Array;
  /** By box. */
  readonly moments: readonly Moments[];
  readonly fields: readonly Moments[];
  /** The box that holds each box of the level below; on the lowest level, each ring. */
  readonly owners: Int32Array;
  /** Those of the n-th separated pair start at `integrals[places[n]]`. */
  readonly integrals: Float64Array;
  readonly places: Int32Array;
}

export function multipoleSum(stencils: Stencils, integralsOf: AngularIntegrals): PairSum {
  const { rings } = stencils;
  const near = nearSum(stencils, integralsOf);
  const layers = treeLevels(stencils).map((level) => layerOf(stencils, level, integralsOf));
  const ones = Float64Array.of(1, 1, 1);
  if (layers.length === 0) {
    return near;
  }
  return {
    add() {
      let terms = near.add() + gather(rings, layers[0]);
      for (let level = 1; level < layers.length; level++) {
        terms += passUp(layers[level - 1], layers[level], ones);
      }
      for (const layer of layers) {
        terms += exchange(layer);
      }
      for (let level = layers.length - 1; level > 0; level--) {
        terms += passDown(layers[level], layers[level - 1], ones);
      }
      return terms + scatter(rings, layers[0]);
    },
  };
}

/** For gamma = 0, Lambda is constant: the whole grid is one box that acts on itself, and nothing is approximated. */
export function maxwellSum({ rings }: Stencils, integralsOf: AngularIntegrals): PairSum {
  const [moments, field] = [new Moments(), new Moments()];
  const integrals = new Float64Array(3);
  integralsOf(1, 1, 1, integrals, 0);
  return {
    add() {
      moments.clear();
      for (const ring of rings) {
        moments.addRing(ring);
      }
      field.clear();
      field.add(moments, integrals, 0);
      for (const ring of rings) {
        field.actOn(ring);
      }
      return 2 * rings.length;
    },
  };
}

function layerOf(stencils: Stencils, level: Level, integralsOf: AngularIntegrals): Layer {
  const [moments, fields] = [0, 1].map(() => range(level.columns * level.rows).map(() => new Moments()));
  const half = level.side / 2;
  const corners = stencils.rings.filter(({ column, row }) => column % half === 0 && row % half === 0);
  const owners = Int32Array.from(corners, (ring) => boxOf(level, ring));
  return { separated: level.separated, moments, fields, owners, ...frozenIntegrals(stencils, level, integralsOf) };
}

/** A short box keeps the centre of a whole one, so that pairs in the same rows and equally far apart share integrals. */
function frozenIntegrals(
  { layout }: Stencils,
  { side, columns, rows, separated }: Level,
  integralsOf: AngularIntegrals,
): Pick<Layer, "integrals" | "places"> {
  // Boxes whose parents touch are at most 3 apart in each direction.
  const integrals = new Float64Array(3 * 16 * rows).fill(Number.NaN);
  const radius = (row: number): number => (row + 0.5) * side * layout.radiusStep;
  const places = new Int32Array(separated.length / 2).map((_, n) => {
    const row = Math.floor(separated[2 * n] / columns);
    const otherRow = Math.floor(separated[2 * n + 1] / columns);
    const gap = Math.abs((separated[2 * n] % columns) - (separated[2 * n + 1] % columns));
    const at = 3 * (16 * row + 4 * (row - otherRow) + gap);
    if (Number.isNaN(integrals[at])) {
      integralsOf(gap * side * layout.heightStep, radius(row), radius(otherRow), integrals, at);
    }
    return at;
  });
  return { integrals, places };
}

function clear(boxes: readonly Moments[]): void {
  for (const box of boxes) {
    box.clear();
  }
}

function gather(rings: readonly Ring[], { moments, owners }: Layer): number {
  clear(moments);
  for (let index = 0; index < rings.length; index++) {
    moments[owners[index]].addRing(rings[index]);
  }
  return rings.length;
}

function passUp(children: Layer, { moments, owners }: Layer, ones: Float64Array): number {
  clear(moments);
  for (let child = 0; child < owners.length; child++) {
    moments[owners[child]].add(children.moments[child], ones, 0);
  }
  return owners.length;
}

function exchange({ separated, moments, fields, integrals, places }: Layer): number {
  clear(fields);
  for (let n = 0; n < places.length; n++) {
    const box = separated[2 * n];
    const other = separated[2 * n + 1];
    fields[box].add(moments[other], integrals, places[n]);
    fields[other].add(moments[box], integrals, places[n]);
  }
  return separated.length;
}

function passDown({ fields, owners }: Layer, children: Layer, ones: Float64Array): number {
  for (let child = 0; child < owners.length; child++) {
    children.fields[child].add(fields[owners[child]], ones, 0);
  }
  return owners.length;
}

function scatter(rings: readonly Ring[], { fields, owners }: Layer): number {
  for (let index = 0; index < rings.length; index++) {
    fields[owners[index]].actOn(rings[index]);
  }
  return rings.length;
}
