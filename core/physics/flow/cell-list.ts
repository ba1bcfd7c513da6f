import { laidOut, layoutOf } from "../../contract/released.ts";
import {
  type CellPart,
  type Packing,
  type Polynomial,
  pack,
  type Representation,
  type SpeciesPart,
  type Table,
  unpack,
} from "../../contract/representation.ts";
import type { Warning } from "../../formats/types.generated.ts";
import { range, sum } from "../../numerics/arrays.ts";
import { joined } from "../../states/stacks.ts";
import type { Distribution } from "../initial/distribution.ts";
import type { Cell } from "./cell.ts";

/** A state of any kind in each cell of a mesh. Read as a whole, f is its mean over the volume. */
export class CellList<State> implements Representation<State[]>, Packing<State[]> {
  readonly cells: readonly CellPart<State[]>[];
  readonly species?: readonly SpeciesPart<State[]>[];
  private readonly shares: readonly number[];

  constructor(
    private readonly part: Representation<State>,
    cells: readonly Cell[],
  ) {
    const volume = sum(cells.map((cell) => cell.volume));
    this.shares = cells.map((cell) => cell.volume / volume);
    this.cells = cells.map(({ position }, c) => ({
      position,
      share: this.shares[c],
      representation: part,
      stateOf: (state) => state[c],
    }));
    this.species = part.species?.map((gas) => ({
      ...gas,
      representation: new CellList(gas.representation, cells),
      stateOf: (state) => state.map((cell) => gas.stateOf(cell)),
    }));
  }

  create(): State[] {
    return this.cells.map(() => this.part.create());
  }

  project(data: Distribution): State[] {
    return this.cells.map(({ position }) => this.part.project(data.at?.(position) ?? data));
  }

  combine(out: State[], coefficients: ArrayLike<number>, states: readonly State[][]): void {
    for (const [c, cell] of out.entries()) {
      this.part.combine(
        cell,
        coefficients,
        states.map((state) => state[c]),
      );
    }
  }

  integrate(state: State[], weight: Polynomial): number {
    return sum(state.map((cell, c) => this.shares[c] * this.part.integrate(cell, weight)));
  }

  valueAt(state: State[], velocity: readonly number[]): number {
    return sum(state.map((cell, c) => this.shares[c] * this.part.valueAt(cell, velocity)));
  }

  /** Cells whose tables differ in length make one long list. */
  tabulate(state: State[]): Table {
    const tables = state.map((cell) => this.part.tabulate(cell));
    const [{ shape, firstAxis, blocks = [{}] }] = tables;
    const layout = layoutOf(tables[0]);
    const values = joined(tables.map((table) => table.values));
    const nodes = joined(tables.map((table) => table.nodes));
    const weights = joined(tables.map((table, c) => table.weights.map((weight) => this.shares[c] * weight)));
    if (layout === "changing-list") {
      return { shape: [values.length], nodes, weights, values, ...laidOut(layout) };
    }
    const labels = this.cells.flatMap(({ position }) => blocks.map((inner) => ({ position, ...inner })));
    return {
      shape: [tables.length, ...shape],
      nodes,
      weights,
      values,
      firstAxis,
      ...laidOut(layout),
      blocks: labels,
    };
  }

  norm(state: State[]): number {
    return state.reduce((largest, cell) => Math.max(largest, this.part.norm(cell)), 0);
  }

  /** Whether the velocity grid holds the blend of the data. */
  assess(_: State[], data: Distribution): Warning[] {
    return this.part.assess?.(this.part.project(data), data) ?? [];
  }

  /** The length of each cell's numbers, and then those numbers. */
  pack(state: State[]): Float64Array {
    const parts = state.map((cell) => pack(this.part, cell));
    return joined([Float64Array.from(parts, ({ length }) => length), ...parts]);
  }

  unpack(numbers: Float64Array, out: State[]): void {
    let start = out.length;
    for (const c of range(out.length)) {
      unpack(this.part, numbers.subarray(start, start + numbers[c]), out[c]);
      start += numbers[c];
    }
  }
}
