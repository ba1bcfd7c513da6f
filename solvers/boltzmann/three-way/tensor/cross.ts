/**
 * Cross approximation of an array that is known only entry by entry, from O(n r + r^3) entries.
 *
 * Each axis has a basis of fibres, with one pivot index for each. The approximation interpolates the array at all
 * triples of pivots. The fibres through the worst known entry join the bases, until random fibres show no error either.
 */

import { remember } from "../../../../core/lazy.ts";
import { addMultiple, forEachIndex, maxAbs, product, range } from "../../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../../core/numerics/random.ts";
import { AXES, modeProduct, otherAxes, type ThreeWayArray } from "./array.ts";
import { mixed, type Tucker, tuckerOf } from "./tucker.ts";

type Point = readonly number[];

/** The entries along an axis through a point, by their index. They may share work. */
export type Line = (index: number) => number;

/** A cube whose large entries are about its middle. */
export interface Source {
  readonly size: number;
  /** The axis along which the core is read. */
  readonly cheapestAxis: number;
  /** The tolerance is relative to the largest entry, or to this if it is more. */
  readonly leastScale: number;
  line(axis: number, point: Point): Line;
}

export interface Approximation {
  readonly tensor: Tucker;
  /** How many different entries were computed. */
  readonly entries: number;
}

interface Fibre {
  readonly axis: number;
  readonly point: Point;
  readonly values: Float64Array;
}

/** It ends when so many new random points, with their three fibres, show no error. */
const PROBES = 4;

/** The errors of three axes add up, so a fibre is new if it leaves this share of the allowed error. */
const NEW_SHARE = 0.3;

/** Probes fall between the outermost pivots, or this far beyond them. */
const PROBE_MARGIN = 2;

export function crossApproximation(source: Source, tolerance: number, seed: number): Approximation {
  const cross = new Cross(source, seededRandom(seed));
  for (let isConfirmed = false; !isConfirmed; ) {
    cross.probe();
    isConfirmed = true;
    while (cross.improve(tolerance)) {
      isConfirmed = false;
    }
  }
  return cross.result();
}

function largestAt(values: Float64Array, among: Iterable<number> = values.keys()): number {
  return [...among].reduce((best, i) => (Math.abs(values[i]) > Math.abs(values[best]) ? i : best));
}

/** Vectors that are 1 at their own pivot and 0 at the others. */
class InterpolatingBasis {
  readonly pivots: number[] = [];
  readonly vectors: Float64Array[] = [];

  remainder(values: Float64Array): Float64Array {
    const rest = values.slice();
    for (const [a, pivot] of this.pivots.entries()) {
      addMultiple(rest, -values[pivot], this.vectors[a]);
    }
    return rest;
  }

  /** Takes the values in, if interpolation misses them by more than `allowed`. */
  admit(values: Float64Array, allowed: number): boolean {
    const rest = this.remainder(values);
    const pivot = largestAt(rest);
    if (!(Math.abs(rest[pivot]) > allowed)) {
      return false;
    }
    const added = rest.map((value) => value / rest[pivot]);
    for (const vector of this.vectors) {
      addMultiple(vector, -vector[pivot], added);
    }
    this.pivots.push(pivot);
    this.vectors.push(added);
    return true;
  }
}

class Cross {
  private readonly bases = AXES.map(() => new InterpolatingBasis());
  private readonly entries = new Map<number, number>();
  private readonly fibres = new Map<string, Fibre>();
  private readonly coreLines = new Map<string, Line>();
  private core: ThreeWayArray = { shape: [0, 0, 0], values: new Float64Array(0) };
  private largest = 0;

  constructor(
    private readonly source: Source,
    private readonly random: () => number,
  ) {}

  probe(): void {
    const { size } = this.source;
    for (let count = 0; count < PROBES; count++) {
      const point = this.bases.map(({ pivots }) => {
        const low = Math.max(0, Math.min(size >> 1, ...pivots) - PROBE_MARGIN);
        const high = Math.min(size - 1, Math.max(size >> 1, ...pivots) + PROBE_MARGIN);
        return Math.round(low + ((high - low) * (this.random() + this.random())) / 2);
      });
      for (const axis of AXES) {
        this.fibre(axis, point);
      }
    }
  }

  /** Raises the ranks at the worst known entry. False if that is within the tolerance. */
  improve(tolerance: number): boolean {
    const allowed = tolerance * Math.max(this.largest, this.source.leastScale);
    const { point, error } = this.worstEntry();
    if (!(error > allowed)) {
      return false;
    }
    const admitted = this.bases.map((basis, axis) => basis.admit(this.fibre(axis, point).values, NEW_SHARE * allowed));
    const isRaised = admitted.includes(true) || this.admitCulprit(point);
    this.readCore();
    return isRaised;
  }

  result(): Approximation {
    const { size } = this.source;
    // An array of zeros has no pivots, and nor has one that is not finite.
    const tensor =
      this.core.values.length === 0
        ? tuckerOf(
            { shape: [1, 1, 1], values: Float64Array.of(0 * this.largest) },
            AXES.map(() => [new Float64Array(size).fill(1)]),
          )
        : tuckerOf(
            this.core,
            this.bases.map(({ vectors }) => vectors),
          );
    return { tensor, entries: this.entries.size };
  }

  private worstEntry(): { point: Point; error: number } {
    const candidates = [...this.fibres.values()].map((fibre) => {
      const residual = this.residual(fibre);
      const index = largestAt(residual);
      return { point: fibre.point.with(fibre.axis, index), error: Math.abs(residual[index]) };
    });
    return candidates.reduce((worst, other) => (other.error > worst.error ? other : worst));
  }

  /**
   * An error at a point whose own fibres are in the bases has been interpolated from the pivots. Moving to the worst
   * pivot, axis by axis, leads to the fibre that it comes from.
   */
  private admitCulprit(start: Point): boolean {
    let point = start;
    const suspects = this.bases.map((basis, axis) => {
      const fibre = this.fibre(axis, point);
      point = basis.pivots.length === 0 ? point : point.with(axis, largestAt(this.residual(fibre), basis.pivots));
      return { basis, values: fibre.values, miss: maxAbs(basis.remainder(fibre.values)) };
    });
    const { basis, values } = suspects.reduce((worst, other) => (other.miss > worst.miss ? other : worst));
    return basis.admit(values, 0);
  }

  private residual({ axis, point, values }: Fibre): Float64Array {
    if (this.core.values.length === 0) {
      return values;
    }
    const weights = otherAxes(axis).reduce((partial, other) => {
      const row = Float64Array.from(this.bases[other].vectors.map((vector) => vector[point[other]]));
      return modeProduct(partial, other, [row]);
    }, this.core);
    const residual = mixed(this.bases[axis].vectors, weights.values);
    addMultiple(residual, -1, values);
    return residual;
  }

  private readCore(): void {
    const axis = this.source.cheapestAxis;
    const shape = this.bases.map(({ pivots }) => pivots.length);
    const values = new Float64Array(product(shape));
    forEachIndex(shape, (index, flat) => {
      const point = index.map((a, each) => this.bases[each].pivots[a]);
      values[flat] = this.entry(point, () =>
        remember(this.coreLines, keyOf(axis, point), () => this.source.line(axis, point))(point[axis]),
      );
    });
    this.core = { shape, values };
  }

  private fibre(axis: number, point: Point): Fibre {
    return remember(this.fibres, keyOf(axis, point), () => {
      const line = this.coreLines.get(keyOf(axis, point)) ?? this.source.line(axis, point);
      const values = range(this.source.size).map((i) => this.entry(point.with(axis, i), () => line(i)));
      return { axis, point, values: Float64Array.from(values) };
    });
  }

  private entry([i, j, k]: Point, compute: () => number): number {
    const { size } = this.source;
    const value = remember(this.entries, (i * size + j) * size + k, compute);
    this.largest = Math.max(this.largest, Math.abs(value));
    return value;
  }
}

function keyOf(axis: number, point: Point): string {
  return String(point.with(axis, -1));
}
