/** The discrete Fourier transforms of the weights on a line and on its normal. */

import type { Engine } from "../../../core/fft/engine.ts";
import { complexArray } from "../../../core/numerics/arrays.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { ModeBox } from "../../fourier/mode-box.ts";
import { Workspace } from "../../fourier/workspace.ts";
import type { Offset } from "./directions.ts";

/** The lattice sum is a cyclic convolution, so products wrap round and every mode counts, the Nyquist ones too. */
export function cyclicWorkspace(grid: Grid, engine: Engine): Workspace {
  return new Workspace(new ModeBox(grid, "collocation", "keep"), engine);
}

/** The row-major index of the node that an offset reaches from node 0. */
export function wrappedIndex(points: readonly number[], offset: Offset): number {
  return points.reduce((flat, count, axis) => flat * count + ((offset[axis] + count) % count), 0);
}

/** The sum of weights[j] exp(2 pi i K.offsets[j] / n) at each mode K. Default weight: 1. The next call overwrites it. */
export type StencilModes = (offsets: readonly Offset[], weights?: ArrayLike<number>) => Float64Array;

/** For even stencils, whose modes are real. */
export function stencilModes(workspace: Workspace): StencilModes {
  const { size, shape } = workspace.box;
  const stencil = new Float64Array(size);
  const modes = complexArray(size);
  return (offsets, weights) => {
    stencil.fill(0);
    for (let j = 0; j < offsets.length; j++) {
      // The engine's forward transform divides by the number of nodes.
      stencil[wrappedIndex(shape, offsets[j])] += size * (weights?.[j] ?? 1);
    }
    workspace.load(stencil);
    workspace.space.read(workspace.modes, modes);
    return modes.re;
  };
}
