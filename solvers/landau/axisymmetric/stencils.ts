/**
 * The differences (3.25) of ln f, and their exact transpose. Sums run over the rings whose whole stencil is on the
 * grid, which leaves out the last height and the last radius. The neighbour of r_0 across the axis is r_0 itself.
 */
import { range } from "../../../core/numerics/arrays.ts";
import type { RingLayout } from "./rings.ts";
import { peakOf, standIn, steepestRatio, vacuumOf } from "./steep-data.ts";

/** A ring that takes part in the sums. Its real fields start as NaN, so that V8 stores them as doubles from the outset. */
export class Ring {
  /** From the middle of the grid. */
  readonly z: number = Number.NaN;
  readonly r: number = Number.NaN;
  /** r f dr dz, without the 2 pi that the angular integrals hold. */
  mass = Number.NaN;
  /** The forward difference of ln f in z, and the centred one in r. */
  slopeZ = Number.NaN;
  slopeR = Number.NaN;
  /** The sums over partners in (3.30) and (3.31), without the ring's own f. */
  fluxZ = Number.NaN;
  fluxR = Number.NaN;
  /** The diffusion matrix: the sums of A, B and C times the partner's mass. */
  diffusionZZ = Number.NaN;
  diffusionZR = Number.NaN;
  diffusionRR = Number.NaN;
  /** Where a state holds the two values of the difference in z, and the two of that in r. */
  readonly node: number = 0;
  readonly above: number = 0;
  inner = 0;
  outer = 0;

  constructor(
    readonly column: number,
    readonly row: number,
    { along, across, heightStep, radiusStep }: RingLayout,
  ) {
    this.z = (column - (along - 1) / 2) * heightStep;
    this.r = (row + 0.5) * radiusStep;
    this.node = column * across + row;
    this.above = this.node + across;
  }
}

export class Stencils {
  /** How many rings take part along the axis, and across it. */
  readonly columns: number;
  readonly rows: number;
  /** The ring at (z_i, r_k) is entry k columns + i. */
  readonly rings: readonly Ring[];
  /** These are laid out like a state: 1 / (r dr dz); f as the scheme sees it, which is positive; and its logarithm. */
  private readonly inverseVolumes: Float64Array;
  private readonly positive: Float64Array;
  private readonly logarithms: Float64Array;
  private readonly scratch: Float64Array;

  constructor(readonly layout: RingLayout) {
    const { along, across, heightStep, radiusStep } = layout;
    const field = (): Float64Array => new Float64Array(along * across);
    this.columns = along - 1;
    this.rows = across - 1;
    this.rings = range(this.rows).flatMap((row) => range(this.columns).map((column) => new Ring(column, row, layout)));
    this.inverseVolumes = field().map((_, node) => 1 / (this.radius(node % across) * radiusStep * heightStep));
    this.positive = field();
    this.logarithms = field();
    this.scratch = field();
  }

  radius(row: number): number {
    return (row + 0.5) * this.layout.radiusStep;
  }

  /**
   * Sets the masses and slopes, and clears the sums. Only steep data depart from the paper, in two ways. A ring collides
   * with at most the steepest ratio times the least f of its stencil. And at the foot of a cliff, where it has nothing to
   * collide with and the cliff would never spread, it takes f and the difference in r from the ring above.
   */
  load(state: Float64Array): void {
    const { rings, positive, logarithms } = this;
    const { heightStep, radiusStep } = this.layout;
    const peak = peakOf(state);
    this.takeLogarithms(state, vacuumOf(peak));
    for (const ring of rings) {
      const { node, above } = ring;
      const own = positive[above] > steepestRatio(positive[node], peak) * positive[node] ? above : node;
      const inner = ring.row === 0 ? own : own - 1;
      const outer = own + 1;
      const least = Math.min(positive[node], positive[above], positive[inner], positive[outer]);
      ring.inner = inner;
      ring.outer = outer;
      ring.mass = ring.r * radiusStep * heightStep * Math.min(positive[own], steepestRatio(least, peak) * least);
      ring.slopeZ = (logarithms[above] - logarithms[node]) / heightStep;
      ring.slopeR = (logarithms[outer] - logarithms[inner]) / (2 * radiusStep);
      ring.fluxZ = 0;
      ring.fluxR = 0;
      ring.diffusionZZ = 0;
      ring.diffusionZR = 0;
      ring.diffusionRR = 0;
    }
  }

  /** out = Q = -D* (mass flux) / volume, as in (3.30) and (3.31). */
  divergence(out: Float64Array): void {
    const { rings, inverseVolumes } = this;
    const { heightStep, radiusStep } = this.layout;
    out.fill(0);
    for (const ring of rings) {
      const axial = (ring.mass * ring.fluxZ) / heightStep;
      const radial = (ring.mass * ring.fluxR) / (2 * radiusStep);
      out[ring.node] += axial;
      out[ring.above] -= axial;
      out[ring.inner] += radial;
      out[ring.outer] -= radial;
    }
    for (let node = 0; node < out.length; node++) {
      out[node] *= inverseVolumes[node];
    }
  }

  /**
   * A bound on the rates of the diffusion g -> D* (mass diffusion D (g/f)) / volume, which is the stiff part of the
   * Jacobian: its quadratic form is at most a weighted sum of squares, by (x - y)^2 <= 2 x^2 + 2 y^2.
   */
  fastestRate(): number {
    const { rings, inverseVolumes, positive, scratch } = this;
    const { heightStep, radiusStep } = this.layout;
    const zz = 2 / (heightStep * heightStep);
    const zr = 1 / (heightStep * radiusStep);
    const rr = 0.5 / (radiusStep * radiusStep);
    scratch.fill(0);
    for (const ring of rings) {
      const mixed = zr * Math.abs(ring.diffusionZR);
      const axial = ring.mass * (zz * ring.diffusionZZ + mixed);
      const radial = ring.mass * (rr * ring.diffusionRR + mixed);
      scratch[ring.node] += axial;
      scratch[ring.above] += axial;
      scratch[ring.inner] += radial;
      scratch[ring.outer] += radial;
    }
    let fastest = 0;
    for (let node = 0; node < scratch.length; node++) {
      fastest = Math.max(fastest, (scratch[node] * inverseVolumes[node]) / positive[node]);
    }
    return fastest;
  }

  private takeLogarithms(state: Float64Array, vacuum: number): void {
    const { positive, logarithms, layout } = this;
    for (let node = 0; node < state.length; node++) {
      positive[node] = Math.max(state[node] < 0 ? standIn(state, node, layout.across) : state[node], vacuum);
      logarithms[node] = Math.log(positive[node]);
    }
  }
}
