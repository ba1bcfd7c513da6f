/**
 * Values on a grid that moves and stretches. With the stretch s and the shift p, the node w of the grid has the velocity
 * centre + p + (w - centre) / s, and f = s^d G there.
 */

import { laidOut } from "../../../core/contract/released.ts";
import type { Packing, Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { addMultiple, maxAbs } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { joined } from "../../../core/states/stacks.ts";

/** A state, or a rate. Read as a function of the velocity, a rate is Q; added to a state, it also moves the frame. */
export class Framed {
  isRate = true;
  /** G */
  readonly values: Float64Array;
  /** s - 1, and then p. */
  readonly frame: Float64Array;
  /** Of a rate: what the motion of the frame adds to that of G, and that motion. */
  readonly drift: Float64Array;
  readonly motion: Float64Array;

  constructor(nodes: number, dimension: number) {
    [this.values, this.drift] = [new Float64Array(nodes), new Float64Array(nodes)];
    [this.frame, this.motion] = [new Float64Array(dimension + 1), new Float64Array(dimension + 1)];
  }
}

export class MovingFrame implements Representation<Framed>, Packing<Framed> {
  readonly fixed: PeriodicGrid;

  constructor(private readonly grid: Grid) {
    this.fixed = new PeriodicGrid(grid);
  }

  create(): Framed {
    return new Framed(this.fixed.length, this.grid.points.length);
  }

  project(data: Distribution): Framed {
    const state = Object.assign(this.create(), { isRate: false });
    state.values.set(this.fixed.project(data));
    return state;
  }

  /** Frames combine as points do: exactly where the coefficients of the states add up to 1, or where all have one frame. */
  combine(out: Framed, coefficients: ArrayLike<number>, states: readonly Framed[]): void {
    const base = (states.find(({ isRate }) => !isRate) ?? states[0]).frame;
    const frame = base.map((own, k) =>
      states.reduce((total, { isRate, frame }, i) => total + (isRate ? 0 : coefficients[i] * (frame[k] - own)), own),
    );
    for (const part of ["values", "drift", "motion"] as const) {
      this.fixed.combine(
        out[part],
        coefficients,
        states.map((state) => state[part]),
      );
    }
    out.isRate = states.every(({ isRate }) => isRate);
    out.frame.set(frame);
    if (!out.isRate) {
      addMultiple(out.values, 1, out.drift);
      addMultiple(out.frame, 1, out.motion);
      out.drift.fill(0);
      out.motion.fill(0);
    }
  }

  /** Where the grid is now, and f on it. */
  laboratory({ values, frame }: Framed): { nodes: PeriodicGrid; f: Float64Array } {
    const { halfWidth, centre } = this.grid;
    const stretch = 1 + frame[0];
    const moved = {
      halfWidth: halfWidth.map((width) => width / stretch),
      centre: centre.map((u, axis) => u + frame[1 + axis]),
    };
    return {
      nodes: new PeriodicGrid({ ...this.grid, ...moved }),
      f: values.map((value) => value * stretch ** centre.length),
    };
  }

  integrate(state: Framed, weight: Polynomial): number {
    const { nodes, f } = this.laboratory(state);
    return nodes.integrate(f, weight);
  }

  valueAt(state: Framed, velocity: readonly number[]): number {
    const { nodes, f } = this.laboratory(state);
    return nodes.valueAt(f, velocity);
  }

  tabulate(state: Framed): Table {
    const { nodes, f } = this.laboratory(state);
    return { ...nodes.tabulate(f), ...laidOut("moving-box") };
  }

  norm({ values, frame }: Framed): number {
    return frame[0] > -1 ? maxAbs(values) : Number.NaN;
  }

  assess({ values }: Framed, data: Distribution): Warning[] {
    return this.fixed.assess(values, data);
  }

  pack({ values, frame }: Framed): Float64Array {
    return joined([values, frame]);
  }

  unpack(numbers: Float64Array, out: Framed): void {
    out.isRate = false;
    out.values.set(numbers.subarray(0, out.values.length));
    out.frame.set(numbers.subarray(out.values.length));
  }
}
