/** States that hold one array for each species, or for each cell of space, one after another. */

import type { Block, CellPart, Polynomial, Representation, SpeciesPart, Table } from "../contract/representation.ts";
import type { Warning } from "../formats/types.generated.ts";
import { range, sum } from "../numerics/arrays.ts";
import type { Cell } from "../physics/flow/cell.ts";
import type { Distribution } from "../physics/initial/distribution.ts";
import type { Species } from "../physics/model.ts";
import { ArrayRepresentation } from "./array-representation.ts";

/** A representation whose state is the array of its values at fixed nodes. */
export type Nodal = Representation<Float64Array> & { readonly length: number };

/** Blocks of equal length. Read as a whole, f is the sum of shares[b] times block b. */
abstract class Stack extends ArrayRepresentation implements Nodal {
  readonly isNodal = true;
  readonly carriedAxes?: readonly number[];
  private layout?: Omit<Table, "values">;

  constructor(
    protected readonly parts: readonly Nodal[],
    private readonly labels: readonly Block[],
    private readonly shares: readonly number[],
  ) {
    super(labels.length * parts[0].length);
    this.carriedAxes = parts[0].carriedAxes;
  }

  protected abstract dataOf(data: Distribution, block: number): Distribution;

  protected block(state: Float64Array, index: number): Float64Array {
    return state.subarray(index * this.parts[0].length, (index + 1) * this.parts[0].length);
  }

  project(data: Distribution): Float64Array {
    return joined(this.labels.map((_, b) => this.parts[b].project(this.dataOf(data, b))));
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(this.shares.map((share, b) => share * this.parts[b].integrate(this.block(state, b), weight)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    return sum(this.shares.map((share, b) => share * this.parts[b].valueAt(this.block(state, b), velocity)));
  }

  tabulate(state: Float64Array): Table {
    this.layout ??= this.joinedLayout(this.parts.map((part) => part.tabulate(part.create())));
    return { ...this.layout, values: state };
  }

  private joinedLayout(tables: readonly Table[]): Omit<Table, "values"> {
    const [{ shape, firstAxis }] = tables;
    const ownAxis = (table: Table): Block[] => [{ coordinates: table.firstAxis?.coordinates }];
    return {
      shape: [this.labels.length, ...shape],
      nodes: joined(tables.map(({ nodes }) => nodes)),
      weights: joined(tables.map(({ weights }, b) => weights.map((weight) => this.shares[b] * weight))),
      firstAxis,
      blocks: this.labels.flatMap((label, b) =>
        (tables[b].blocks ?? ownAxis(tables[b])).map((inner) => ({ ...label, ...inner })),
      ),
    };
  }
}

export function joined(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(sum(arrays.map(({ length }) => length)));
  let start = 0;
  for (const array of arrays) {
    whole.set(array, start);
    start += array.length;
  }
  return whole;
}

/** The species of a mixture, on one grid or each on its own. */
export class SpeciesStack extends Stack {
  readonly species: readonly SpeciesPart<Float64Array>[];
  private readonly weights: Float64Array;
  /** The density of each species, which is its unit in the norm. */
  private readonly units: readonly number[];

  constructor(grids: Nodal | readonly Nodal[], species: readonly Species[], typical: Distribution) {
    super(
      species.map((_, a) => ("create" in grids ? grids : grids[a])),
      species.map(({ name }) => ({ species: name })),
      species.map(() => 1),
    );
    this.species = species.map(({ name, mass }, a) => ({
      name,
      mass,
      representation: this.parts[a],
      stateOf: (state) => this.block(state, a),
    }));
    this.weights = this.tabulate(this.create()).weights;
    this.units = species.map((_, a) => this.dataOf(typical, a).scales().density);
  }

  protected dataOf({ species }: Distribution, block: number): Distribution {
    if (species === undefined) {
      throw new Error("The state of a mixture needs data for each species.");
    }
    return species[block];
  }

  /**
   * The largest int |f| of a species, in its own unit. A maximum of |f| would see only the heaviest gas, or the thin
   * core that a heavy gas leaves in a light one, and neither sets the pace of the mixture.
   */
  override norm(state: Float64Array): number {
    const { weights, units } = this;
    let largest = 0;
    for (let a = 0, entry = 0; a < units.length; a++) {
      let total = 0;
      for (let node = 0; node < this.parts[a].length; node++, entry++) {
        total += weights[entry] * Math.abs(state[entry]);
      }
      largest = Math.max(largest, total / units[a]);
    }
    return largest;
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    return this.species.flatMap(({ name }, a) => {
      const warnings = this.parts[a].assess?.(this.block(state, a), this.dataOf(data, a)) ?? [];
      return warnings.map(({ code, message }) => ({ code, message: `Species ${name}: ${message}` }));
    });
  }
}

/** The cells of a space, each with one gas or a mixture. */
export class CellStack extends Stack {
  readonly cells: readonly CellPart<Float64Array>[];
  readonly species?: readonly SpeciesPart<Float64Array>[];

  constructor(part: Nodal, cells: readonly Cell[]) {
    const volume = sum(cells.map((cell) => cell.volume));
    super(
      cells.map(() => part),
      cells.map(({ position }) => ({ position })),
      cells.map((cell) => cell.volume / volume),
    );
    this.cells = cells.map(({ position }, c) => ({
      position,
      share: cells[c].volume / volume,
      representation: part,
      stateOf: (state) => this.block(state, c),
    }));
    this.species = part.species?.map((gas) => ({
      ...gas,
      representation: new CellStack(gas.representation as Nodal, cells),
      stateOf: (state) => joined(range(cells.length).map((c) => gas.stateOf(this.block(state, c)) as Float64Array)),
    }));
  }

  protected dataOf(data: Distribution, block: number): Distribution {
    return data.at?.(this.cells[block].position) ?? data;
  }

  override norm(state: Float64Array): number {
    return Math.max(...this.cells.map((_, c) => this.parts[c].norm(this.block(state, c))));
  }

  /** Whether the velocity grid holds the blend of the data. */
  assess(_: Float64Array, data: Distribution): Warning[] {
    return this.parts[0].assess?.(this.parts[0].project(data), data) ?? [];
  }
}
