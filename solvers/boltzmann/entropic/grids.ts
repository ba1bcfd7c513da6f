import type { Warning } from "../../../core/formats/types.generated.ts";
import { forEachIndex } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { type Grid, spacing } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";

/** In cells. Smooth data change by its square, which is below round-off. */
const MOLLIFIER_WIDTH = 1e-9;

/** Equation (3.26), with a mollifier so narrow that it only gives a node on a jump the mean of both sides. */
export class MollifiedGrid extends PeriodicGrid {
  override project(data: Distribution): Float64Array {
    if (data.maxwellians !== undefined || data.bkw !== undefined || data.sampled !== undefined) {
      return super.project(data);
    }
    const corners: number[][] = [];
    const offset = (side: number, axis: number): number => (2 * side - 1) * MOLLIFIER_WIDTH * spacing(this.grid, axis);
    forEachIndex(
      this.grid.points.map(() => 2),
      (sides) => corners.push(sides.map(offset)),
    );
    const valueAt = (v: ArrayLike<number>): number =>
      corners.reduce((total, corner) => total + data.valueAt(corner.map((step, axis) => v[axis] + step)), 0) /
      corners.length;
    return super.project({ ...data, valueAt });
  }
}

/** Trigonometric polynomials that are nowhere negative. Data become one by a filter. */
export class FilteredGrid extends MollifiedGrid {
  /** Values that are set node by node are in general negative between the nodes, and so are no state of this kind. */
  override readonly isNodal = false;

  constructor(
    grid: Grid,
    private readonly smooth: (values: Float64Array) => void,
  ) {
    super(grid);
  }

  override project(data: Distribution): Float64Array {
    const state = super.project(data);
    this.smooth(state);
    return state;
  }

  /** The filter's long tails are the method's own error, and no fault of the box. */
  override assess(_: Float64Array, data: Distribution): Warning[] {
    return super.assess(super.project(data), data);
  }
}
