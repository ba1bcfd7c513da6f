/** States that hold one array for each species, or for each cell of space, one after another. */
import { ArrayRepresentation } from "./array-representation.ts";
import { range, sum } from "./arrays.ts";
import type { Warning } from "./formats/types.generated.ts";
import type { Distribution } from "./initial/distribution.ts";
import type { Species } from "./model.ts";
import type { Block, CellPart, Polynomial, Representation, SpeciesPart, Table } from "./representation.ts";

/** A representation whose state is the array of its values at fixed nodes. */
export type Nodal = Representation<Float64Array> & { readonly length: number };

/** Blocks of one representation. Read as a whole, f is the sum of shares[b] times block b. */
abstract class Stack extends ArrayRepresentation implements Nodal {
  readonly isNodal = true;
  private layout?: Omit<Table, "values">;

  constructor(
    protected readonly part: Nodal,
    private readonly labels: readonly Block[],
    private readonly shares: readonly number[],
  ) {
    super(labels.length * part.length);
  }

  protected abstract dataOf(data: Distribution, block: number): Distribution;

  protected block(state: Float64Array, index: number): Float64Array {
    return state.subarray(index * this.part.length, (index + 1) * this.part.length);
  }

  project(data: Distribution): Float64Array {
    return joined(this.labels.map((_, b) => this.part.project(this.dataOf(data, b))));
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(this.shares.map((share, b) => share * this.part.integrate(this.block(state, b), weight)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    return sum(this.shares.map((share, b) => share * this.part.valueAt(this.block(state, b), velocity)));
  }

  tabulate(state: Float64Array): Table {
    this.layout ??= this.repeated(this.part.tabulate(this.part.create()));
    return { ...this.layout, values: state };
  }

  private repeated({ shape, nodes, weights, firstAxis, blocks = [{}] }: Table): Omit<Table, "values"> {
    return {
      shape: [this.labels.length, ...shape],
      nodes: joined(this.labels.map(() => nodes)),
      weights: joined(this.shares.map((share) => weights.map((weight) => share * weight))),
      firstAxis,
      blocks: this.labels.flatMap((label) => blocks.map((inner) => ({ ...label, ...inner }))),
    };
  }
}

function joined(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.length * arrays[0].length);
  for (const [i, array] of arrays.entries()) {
    whole.set(array, i * array.length);
  }
  return whole;
}

/** The species of a mixture, all on one grid. */
export class SpeciesStack extends Stack {
  readonly species: readonly SpeciesPart<Float64Array>[];
  private readonly weights: Float64Array;
  /** The density of each species, which is its unit in the norm. */
  private readonly units: readonly number[];

  constructor(part: Nodal, species: readonly Species[], typical: Distribution) {
    super(
      part,
      species.map(({ name }) => ({ species: name })),
      species.map(() => 1),
    );
    this.species = species.map(({ name, mass }, a) => ({
      name,
      mass,
      representation: part,
      stateOf: (state) => this.block(state, a),
    }));
    this.weights = part.tabulate(part.create()).weights;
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
      for (let node = 0; node < weights.length; node++, entry++) {
        total += weights[node] * Math.abs(state[entry]);
      }
      largest = Math.max(largest, total / units[a]);
    }
    return largest;
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    return this.species.flatMap(({ name }, a) => {
      const warnings = this.part.assess?.(this.block(state, a), this.dataOf(data, a)) ?? [];
      return warnings.map(({ code, message }) => ({ code, message: `Species ${name}: ${message}` }));
    });
  }
}

export interface Cell {
  readonly position: readonly number[];
  /** In any unit. */
  readonly volume: number;
}

/** The cells of a space, each with one gas or a mixture. */
export class CellStack extends Stack {
  readonly cells: readonly CellPart<Float64Array>[];
  readonly species?: readonly SpeciesPart<Float64Array>[];

  constructor(part: Nodal, cells: readonly Cell[]) {
    const volume = sum(cells.map((cell) => cell.volume));
    super(
      part,
      cells.map(({ position }) => ({ position })),
      cells.map((cell) => cell.volume / volume),
    );
    this.cells = cells.map(({ position }, c) => ({
      position,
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
    return Math.max(...this.cells.map((_, c) => this.part.norm(this.block(state, c))));
  }

  /** Whether the velocity grid holds the blend of the data. */
  assess(_: Float64Array, data: Distribution): Warning[] {
    return this.part.assess?.(this.part.project(data), data) ?? [];
  }
}
