/** A solver's grid, in the units of one gas's shape, and in the frame where that is at rest. */
import { lazy } from "../../../core/lazy.ts";
import { forEachIndex, product, sum, typedDot } from "../../../core/numerics/arrays.ts";
import { axisNodes, type Grid, spacing } from "../../../core/states/grid.ts";
import { cardinal } from "../../../core/states/periodic-grid.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import type { Gas } from "../gases.ts";
import { GROWTH, meansOf } from "../observables.ts";

/** In |v|^2 / T. */
const TAIL = 20;

export class Mesh {
  /** The nodes of each velocity component. */
  readonly axes: readonly (readonly number[])[];
  /** Of the shape (nodes, d). */
  readonly nodes: Float64Array;
  /** The weight of each node, under each rule by which the solver may conserve. */
  readonly rules: readonly Float64Array[];
  readonly box?: Grid;
  /** The shape's data at the nodes. */
  readonly initial = lazy(() => this.sample(this.gas.shape.problem.initial.valueAt));
  private readonly squares = lazy(() => this.sample((velocity) => typedDot(velocity, velocity)));

  /** `speed` is the solver's speeds over the suites'. */
  constructor(
    readonly grid: OwnGrid,
    readonly gas: Gas,
    speed: number,
    centre: readonly number[],
  ) {
    const unit = speed * gas.width;
    const d = centre.length;
    const { drift } = gas.shape;
    this.axes = grid.axes.map((nodes, axis) => nodes.map((v) => (v - centre[axis]) / unit - drift[axis]));
    this.nodes = new Float64Array(d * product(grid.shape));
    forEachIndex(
      this.axes.map(({ length }) => length),
      (index, flat) => {
        for (let axis = 0; axis < d; axis++) {
          this.nodes[flat * d + axis] = this.axes[axis][index[axis]];
        }
      },
    );
    this.rules = grid.rules.map((rule) =>
      Float64Array.from(
        rule.reduce<number[]>((all, weights) => all.flatMap((a) => weights.map((b) => a * b)), [unit ** -d]),
      ),
    );
    this.box = grid.box && {
      points: grid.shape,
      centring: grid.box.centring,
      halfWidth: grid.box.halfWidth.map((width) => width / unit),
      centre: drift.map((u) => 0 - u),
    };
  }

  sample(valueAt: (velocity: Float64Array) => number): Float64Array {
    const d = this.axes.length;
    return this.rules[0].map((_, j) => valueAt(this.nodes.subarray(j * d, (j + 1) * d)));
  }

  /** Those of `meansOf`. */
  means(values: Float64Array): Float64Array {
    return meansOf(
      this.gas.shape,
      this.nodes,
      values.map((value, j) => value * this.rules[0][j]),
    );
  }

  /** From the initial data to these values. */
  momentumChange(values: Float64Array): number[] {
    const change = values.map((value, j) => (value - this.initial()[j]) * this.rules[0][j]);
    return this.axes.map((_, axis) =>
      typedDot(
        change,
        this.sample((velocity) => velocity[axis]),
      ),
    );
  }

  /** The most that the values far out, where a gas has next to no mass, can add to a moment. A box spoils those first. */
  tailOf(values: Float64Array, moment: number): number {
    const from = TAIL * this.gas.shape.problem.initial.scales().temperature;
    return sum(
      this.squares().map((square, j) =>
        square > from ? this.rules[0][j] * Math.abs(values[j]) * square ** (GROWTH[moment] / 2) : 0,
      ),
    );
  }

  /** The trigonometric interpolant of values on a periodic grid, one axis at a time. It is 0 outside that box. */
  interpolate(grid: Grid, values: Float64Array): Float64Array {
    return this.axes.reduce((partial, targets, axis) => {
      const [sources, step] = [axisNodes(grid, axis), spacing(grid, axis)];
      const rest = partial.length / sources.length;
      // The first axis is summed over, and its targets become the last.
      const out = new Float64Array(rest * targets.length);
      for (const [i, v] of targets.entries()) {
        for (let j = 0; j < sources.length && Math.abs(v) <= grid.halfWidth[axis]; j++) {
          const weight = cardinal((v - sources[j]) / step, sources.length);
          for (let k = 0; k < rest; k++) {
            out[k * targets.length + i] += weight * partial[j * rest + k];
          }
        }
      }
      return out;
    }, values);
  }

  /** The largest magnitude at the ends of the axes, but not at the centre of a symmetry. */
  edgeOf(values: Float64Array): number {
    const ends = this.axes.map((nodes) =>
      [Math.min(...nodes), Math.max(...nodes)].filter((v, i) => (i === 0 ? v < 0 : v > 0)),
    );
    const d = ends.length;
    const isAtEdge = (j: number): boolean => ends.some((own, axis) => own.includes(this.nodes[j * d + axis]));
    return values.reduce((most, value, j) => (Math.abs(value) > most && isAtEdge(j) ? Math.abs(value) : most), 0);
  }
}
