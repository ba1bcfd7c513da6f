/**
 * Transport in the frame, (7). Each new value is a combination of neighbouring cells at one node, so the lists of all
 * cells are merged, the scheme runs on the nodes of that list, and each cell is truncated again. Nothing bounds the list.
 */

import { remember } from "../../../../core/lazy.ts";
import type { Flow, Transport } from "../../../../core/physics/flow/flow.ts";
import type { Distribution } from "../../../../core/physics/initial/distribution.ts";
import { boundaryData, specularAxes, transportOn } from "../../../transport/flow.ts";
import { componentsOf } from "../../../transport/nodes.ts";
import { Accumulator, Frame } from "./frame.ts";
import type { SparseLattice } from "./lattice.ts";

interface Merged {
  readonly transport: Transport<Float64Array>;
  /** The values of each cell on the merged nodes. */
  readonly arrays: readonly Float64Array[];
}

export class FrameTransport implements Transport<Frame> {
  readonly honours = ["accommodation", "grading"] as const;
  private readonly nodes = new Frame();
  private readonly scratch = new Frame();
  private readonly images = new Accumulator();
  /** What the boundaries hold or emit. */
  private readonly entering: readonly Frame[];
  private readonly projections = new Map<string, Frame>();

  constructor(
    private readonly lattice: SparseLattice,
    private readonly flow: Flow,
  ) {
    this.entering = [...new Set(boundaryData(flow).map((data) => this.project(data)))];
  }

  longestStep(cells: readonly Frame[]): number {
    const { transport, arrays } = this.merge(cells);
    return transport.longestStep(arrays);
  }

  move(cells: readonly Frame[], timeStep: number): void {
    const { transport, arrays } = this.merge(cells);
    const { count, keys } = this.nodes;
    transport.move(arrays, timeStep);
    for (const [c, cell] of cells.entries()) {
      cell.reserve(count);
      for (let n = 0; n < count; n++) {
        if (arrays[c][n] !== 0) {
          cell.push(keys[n], arrays[c][n]);
        }
      }
      this.lattice.truncate(cell);
    }
  }

  diagnostics(cells: readonly Frame[]): Record<string, number> {
    const { transport, arrays } = this.merge(cells);
    const nodes = cells.reduce((total, { count }) => total + count, 0) / cells.length;
    return { nodes, ...transport.diagnostics?.(arrays) };
  }

  private project(data: Distribution): Frame {
    const { lattice, projections } = this;
    return remember(projections, JSON.stringify(data.maxwellians ?? data.scales()), () => lattice.project(data));
  }

  private merge(cells: readonly Frame[]): Merged {
    const { nodes, lattice, flow } = this;
    nodes.reserve(0);
    for (const frame of [...this.entering, ...cells]) {
      this.include(frame);
    }
    for (const axis of specularAxes(flow)) {
      this.includeImages(axis);
    }
    const { nodes: velocities, weights } = lattice.tabulate(nodes);
    const components = componentsOf(velocities, nodes.count);
    const project = (data: Distribution): Float64Array => this.aligned(this.project(data));
    return {
      transport: transportOn({ components, weights, masses: [1], project }, flow),
      arrays: cells.map((cell) => this.aligned(cell)),
    };
  }

  private include(frame: Frame): void {
    this.scratch.merge(0, this.nodes, 0, frame);
    this.nodes.swap(this.scratch);
  }

  /** A mirror sends each node to another, which must be in the list too. */
  private includeImages(axis: number): void {
    const { origin, spacing } = this.lattice;
    const indices = this.lattice.indicesOf(this.nodes);
    for (let n = 0; n < this.nodes.count; n++) {
      indices[3 * n + axis] = Math.round((-2 * origin[axis]) / spacing) - indices[3 * n + axis];
      this.images.add(indices[3 * n], indices[3 * n + 1], indices[3 * n + 2], 0);
    }
    const mirrored = new Frame();
    this.images.drain(mirrored);
    this.include(mirrored);
  }

  private aligned({ count, keys, values }: Frame): Float64Array {
    const array = new Float64Array(this.nodes.count);
    for (let n = 0, own = 0; own < count; n++) {
      if (this.nodes.keys[n] === keys[own]) {
        array[n] = values[own++];
      }
    }
    return array;
  }
}
