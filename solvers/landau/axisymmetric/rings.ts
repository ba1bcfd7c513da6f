import { range } from "../../../core/numerics/arrays.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { SymmetricGrid } from "../../../core/states/symmetric-grid.ts";

/** Rings at the heights z_i = i heightStep, from one face of the box to the other, and radii r_k = (k + 1/2) radiusStep. */
export interface RingLayout {
  readonly along: number;
  readonly across: number;
  readonly heightStep: number;
  readonly radiusStep: number;
}

/** The rings that fill a box about the last axis. Each stands for two of the box's points across the axis. */
export function ringLayout({ points, halfWidth }: Grid): RingLayout {
  const across = Math.floor(Math.max(points[0], points[1]) / 2);
  return {
    along: points[2],
    across,
    heightStep: (2 * halfWidth[2]) / (points[2] - 1),
    radiusStep: Math.max(halfWidth[0], halfWidth[1]) / across,
  };
}

/** Values on the half plane: entry i across + k is f(z_i, r_k). Every ring has the volume 2 pi r dr dz. */
export class RingGrid extends SymmetricGrid {
  readonly layout: RingLayout;

  constructor(box: Grid) {
    const layout = ringLayout(box);
    const { along, across, heightStep, radiusStep } = layout;
    const nodes = range(along * across);
    const radii = Float64Array.from(nodes, (node) => ((node % across) + 0.5) * radiusStep);
    const heights = range(along).map((i) => (i - (along - 1) / 2) * heightStep);
    super({
      symmetry: "axisymmetric",
      centre: box.centre,
      shape: [along, across],
      radii,
      heights: Float64Array.from(nodes, (node) => heights[Math.floor(node / across)]),
      weights: radii.map((radius) => 2 * Math.PI * radius * radiusStep * heightStep),
      boundary: nodes.filter((node) => node < across || node >= (along - 1) * across || node % across === across - 1),
      firstAxis: { name: "vz", coordinates: heights.map((height) => box.centre[2] + height) },
    });
    this.layout = layout;
  }

  /** Cubic in each direction, with f even in r. */
  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { along, across, heightStep, radiusStep } = this.layout;
    const [z, r] = [height / heightStep, radius / radiusStep];
    const slack = 1 + 1e-12;
    if (Math.abs(z) > (slack * (along - 1)) / 2 || r > slack * across) {
      return 0;
    }
    const atHeight = (i: number): number =>
      cubic(r - 0.5, -across, across - 1, (k) => state[i * across + Math.max(k, -1 - k)]);
    return cubic(z + (along - 1) / 2, 0, along - 1, atHeight);
  }
}

/** Lagrange's polynomial at x, through the four whole numbers from `least` to `most` that are nearest to it. */
function cubic(x: number, least: number, most: number, valueAt: (index: number) => number): number {
  const first = Math.max(least, Math.min(Math.floor(x) - 1, most - 3));
  const [a, b, c, d] = range(4).map((j) => x - first - j);
  const ends = a * valueAt(first + 3) - d * valueAt(first);
  const middle = c * valueAt(first + 1) - b * valueAt(first + 2);
  return (b * c * ends) / 6 + (a * d * middle) / 2;
}
