/** Solves vx g' + nu g = source for each velocity node, cell after cell, in the scheme of transport/galerkin.ts. */
import { range } from "../../core/numerics/arrays.ts";
import { DERIVATIVE, ENTRY, EXIT, type GalerkinTransport, pointsOf } from "../transport/galerkin.ts";

/** For a node in a cell: the inverse of its 3 x 3 matrix by rows, each followed by the response to what enters. */
const ENTRIES = 12;

export class Sweeps {
  /** After a solve: g where the nodes that leave each end arrive at the other. */
  readonly arriving: readonly Float64Array[];
  /** By side and cell, in the order of that side's nodes. */
  private readonly inverses: readonly Float64Array[][];
  /** The share of each end's molecules that it reflects. */
  private readonly reflected: readonly number[];
  private readonly mirror?: Int32Array;
  /** The share of what leaves an end that arrives at the other. */
  private readonly transmission: Float64Array;

  constructor(private readonly transport: GalerkinTransport) {
    const { speeds, leaving, widths, ends } = transport;
    this.arriving = ends.map(() => new Float64Array(speeds.length));
    this.inverses = leaving.map(({ length }) => widths.map(() => new Float64Array(ENTRIES * length)));
    this.reflected = ends.map(({ surface }) => 1 - (surface?.accommodation ?? 1));
    this.mirror = ends.find(({ surface }) => surface?.mirror)?.surface?.mirror;
    this.transmission = new Float64Array(speeds.length);
  }

  get hasReflection(): boolean {
    return this.mirror !== undefined;
  }

  /** `frequencies` is nu at each position and node. */
  factor(frequencies: readonly Float64Array[]): void {
    const { speeds, leaving, widths } = this.transport;
    this.transmission.fill(1);
    for (const [side, nodes] of leaving.entries()) {
      for (const [c, width] of widths.entries()) {
        invert(nodes, speeds, 1 / width, pointsOf(frequencies, c, side), this.inverses[side][c], this.transmission);
      }
    }
  }

  /** `emitted` is the multiple of its shape that each end sends in, besides what it reflects. */
  solve(sources: readonly Float64Array[], emitted: ArrayLike<number>, out: readonly Float64Array[]): void {
    const { arriving, transport } = this;
    const start = (side: number): void => {
      const shape = transport.ends[side].surface?.shape;
      for (let j = 0; j < arriving[side].length; j++) {
        arriving[side][j] = shape === undefined ? 0 : emitted[side] * shape[j];
      }
    };
    start(0);
    start(1);
    this.cross(sources, out);
    if (this.mirror !== undefined) {
      const reflections = this.reflections(this.mirror);
      for (const [side, nodes] of transport.leaving.entries()) {
        start(side);
        for (const j of nodes) {
          arriving[side][j] += reflections[j];
        }
      }
      this.cross(sources, out);
    }
  }

  /** What each node gains by reflection where it leaves its end. That couples only vx and -vx, in a 2 x 2 system. */
  private reflections(mirror: Int32Array): Float64Array {
    const { arriving, transmission, reflected, transport } = this;
    const gains = new Float64Array(mirror.length);
    for (const up of transport.leaving[0]) {
      const down = mirror[up];
      if (down !== up) {
        const round = reflected[0] * reflected[1] * transmission[up] * transmission[down];
        const atLower = arriving[1][down] + transmission[down] * reflected[1] * arriving[0][up];
        gains[up] = (reflected[0] * atLower) / (1 - round);
        gains[down] = reflected[1] * (arriving[0][up] + transmission[up] * gains[up]);
      }
    }
    return gains;
  }

  private cross(sources: readonly Float64Array[], out: readonly Float64Array[]): void {
    const { leaving, widths } = this.transport;
    for (const [side, nodes] of leaving.entries()) {
      for (const c of side === 0 ? range(widths.length) : range(widths.length).reverse()) {
        crossCell(
          nodes,
          this.inverses[side][c],
          pointsOf(sources, c, side),
          this.arriving[side],
          pointsOf(out, c, side),
        );
      }
    }
  }
}

/** By cofactors, for the matrix (|vx| / h) DERIVATIVE + diag(nu). */
function invert(
  nodes: Int32Array,
  speeds: Float64Array,
  inverseWidth: number,
  [nu0, nu1, nu2]: readonly Float64Array[],
  out: Float64Array,
  transmission: Float64Array,
): void {
  const [[d00, d01, d02], [d10, d11, d12], [d20, d21, d22]] = DERIVATIVE;
  for (let k = 0, at = 0; k < nodes.length; k++, at += ENTRIES) {
    const j = nodes[k];
    const s = Math.abs(speeds[j]) * inverseWidth;
    const a = s * d00 + nu0[j];
    const e = s * d11 + nu1[j];
    const i = s * d22 + nu2[j];
    out[at] = e * i - s * s * d12 * d21;
    out[at + 1] = s * (s * d02 * d21 - d01 * i);
    out[at + 2] = s * (s * d01 * d12 - d02 * e);
    out[at + 4] = s * (s * d12 * d20 - d10 * i);
    out[at + 5] = a * i - s * s * d02 * d20;
    out[at + 6] = s * (s * d02 * d10 - d12 * a);
    out[at + 8] = s * (s * d10 * d21 - d20 * e);
    out[at + 9] = s * (s * d01 * d20 - d21 * a);
    out[at + 10] = a * e - s * s * d01 * d10;
    const scale = 1 / (a * out[at] + s * (d01 * out[at + 4] + d02 * out[at + 8]));
    let passed = 0;
    for (let row = 0, first = at; row < 3; row++, first += 4) {
      out[first] *= scale;
      out[first + 1] *= scale;
      out[first + 2] *= scale;
      out[first + 3] = s * (out[first] * ENTRY[0] + out[first + 1] * ENTRY[1] + out[first + 2] * ENTRY[2]);
      passed += EXIT[row] * out[first + 3];
    }
    transmission[j] *= passed;
  }
}

/** `edge` holds g where these nodes enter the cell, and then where they leave it. */
function crossCell(
  nodes: Int32Array,
  inverse: Float64Array,
  [source0, source1, source2]: readonly Float64Array[],
  edge: Float64Array,
  [out0, out1, out2]: readonly Float64Array[],
): void {
  const [e0, e1, e2] = EXIT;
  for (let k = 0, at = 0; k < nodes.length; k++, at += ENTRIES) {
    const j = nodes[k];
    const s0 = source0[j];
    const s1 = source1[j];
    const s2 = source2[j];
    const entering = edge[j];
    const g0 = inverse[at] * s0 + inverse[at + 1] * s1 + inverse[at + 2] * s2 + inverse[at + 3] * entering;
    const g1 = inverse[at + 4] * s0 + inverse[at + 5] * s1 + inverse[at + 6] * s2 + inverse[at + 7] * entering;
    const g2 = inverse[at + 8] * s0 + inverse[at + 9] * s1 + inverse[at + 10] * s2 + inverse[at + 11] * entering;
    out0[j] = g0;
    out1[j] = g1;
    out2[j] = g2;
    edge[j] = e0 * g0 + e1 * g1 + e2 * g2;
  }
}
