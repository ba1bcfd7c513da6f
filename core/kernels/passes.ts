/** The kernels of a transform, one for each axis. `layout.ts` describes the arrays between them. */

import { paddedIndex } from "../fft/engine.ts";
import { range } from "../numerics/arrays.ts";
import { Code, type Complex, ZERO } from "./code.ts";
import type { Kernel } from "./kernel.ts";
import type { LatticeLayout } from "./layout.ts";
import { transformLine } from "./line-transform.ts";
import { KEPT, lines, type Sink, type Source, transposed } from "./ports.ts";

type Direction = "forward" | "inverse";

/** The first pass of an inverse transform, from the spectrum. */
export function firstInversePass(layout: LatticeLayout, source: Source): Kernel {
  const sink =
    layout.spectralAxis === 0 ? acrossSlabs(layout) : transposed(layout, layout.inversePlaneRow, layout.stored[2]);
  return pass(layout, layout.spectralAxis, "inverse", source, sink);
}

/** The middle pass of an inverse transform in three dimensions, for one slab. */
export function middleInversePass(layout: LatticeLayout): Kernel {
  return pass(layout, 2, "inverse", withinSlab(layout), transposed(layout, layout.inversePlaneRow, layout.stored[2]));
}

/** The last pass of an inverse transform, from the plane to one sheet of a field. */
export function lastInversePass(layout: LatticeLayout, sink: Sink): Kernel {
  return pass(layout, 1, "inverse", lines("plane", [layout.inversePlaneRow, 0], layout.element), sink);
}

/** The first pass of a forward transform, from one sheet of a field to the plane. */
export function firstForwardPass(layout: LatticeLayout, source: Source): Kernel {
  return pass(layout, 1, "forward", source, transposed(layout, layout.forwardPlaneRow, layout.modes[1]));
}

/** The middle pass of a forward transform in three dimensions, for one slab. */
export function middleForwardPass(layout: LatticeLayout): Kernel {
  return pass(layout, 2, "forward", forwardPlane(layout), withinSlab(layout));
}

/** The last pass of a forward transform, to the spectrum. */
export function lastForwardPass(layout: LatticeLayout, sink: Sink): Kernel {
  const source = layout.spectralAxis === 0 ? acrossSlabs(layout) : forwardPlane(layout);
  return pass(layout, layout.spectralAxis, "forward", source, sink);
}

function acrossSlabs({ modes, element, slab }: LatticeLayout): Source & Sink {
  return lines("slabs", [modes[2] * element, element], slab);
}

function withinSlab({ modes, element }: LatticeLayout): Source & Sink {
  return lines("slab", [modes[2] * element, 0], element);
}

function forwardPlane({ forwardPlaneRow, element }: LatticeLayout): Source {
  return lines("plane", [forwardPlaneRow, 0], element);
}

/** Modes and nodes that only the padding has are known zeros going in and are dropped coming out, so they cost no memory. */
function pass(layout: LatticeLayout, axis: number, direction: Direction, source: Source, sink: Sink): Kernel {
  const code = new Code(layout.lanes);
  const length = layout.points[axis];
  const count = layout.modes[axis];
  const modeAt = new Map(range(count).map((mode) => [paddedIndex(mode, count, length), mode]));
  const nodeAt = (j: number): number | undefined => (j < layout.stored[axis] ? j : undefined);
  const load = (j: number): Complex => {
    const index = direction === "inverse" ? modeAt.get(j) : nodeAt(j);
    return index === undefined ? ZERO : source.load(code, index);
  };
  const store = (k: number, z: Complex): void => {
    const index = direction === "forward" ? modeAt.get(k) : nodeAt(k);
    if (index !== undefined) {
      sink.store(code, index, z);
    }
  };
  source.begin?.(code);
  sink.begin?.(code);
  code.endBlock();
  transformLine(
    code,
    { length, sign: direction === "inverse" ? 1 : -1, load, store },
    KEPT * layout.element + (sink.room ?? 0),
  );
  sink.end?.(code);
  return {
    loops: [axis === 1 ? layout.nodeGroups : layout.groups, axis === 0 ? layout.modes[2] : 1],
    pointers: [...source.pointers, ...sink.pointers],
    blocks: code.blocks,
    scratchSize: code.scratchSize,
  };
}
