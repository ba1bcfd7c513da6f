/** The kinetic equation with its coefficients held fixed, which makes it linear: df/dt = L f. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { type Nodal, SpeciesStack } from "../../../core/states/stacks.ts";
import type { Closure } from "./closure.ts";
import { Coefficients, type Potentials } from "./coefficients.ts";
import { Couplings } from "./couplings.ts";
import { FluxDivergence } from "./divergence.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";
import { gather, scatter } from "./matrices.ts";
import { AngleSweep, SpeedSweep, type Surroundings } from "./sweeps.ts";
import { FluxTube, Transport } from "./transport.ts";

/** Solves (I - step D) x = values in place, where D is the part of L that acts along one direction. */
export type Sweep = (values: Float64Array, step: number) => void;

/** One species at one position. Its values are a run of the state. */
interface Block {
  readonly start: number;
  readonly coefficients: Coefficients;
  readonly surroundings: Surroundings;
}

const HOMOGENEOUS: readonly Surroundings[] = [{ focusing: 0, inwards: 0 }];

export class FrozenEquation {
  /** Row-major in the position, the species, the speed and the angle. */
  readonly representation: Nodal;
  /** In the speed, if anything diffuses, and in the angle. */
  readonly velocitySweeps: readonly Sweep[];
  /** In the position, if there is space. */
  readonly spaceSweeps: readonly Sweep[];
  /** With neither collisions nor heating, speeds do not mix, and need no boundary conditions. */
  private readonly diffuses: boolean;
  private readonly blocks: readonly Block[];
  /** The coefficients of the blocks, by position. */
  private readonly cells: readonly (readonly Coefficients[])[];
  private readonly couplings: Couplings;
  private readonly divergence: FluxDivergence;
  private readonly transport?: Transport;
  /** The values of one block. */
  private readonly piece: Float64Array;

  constructor(
    { model, initial, fieldLine }: Problem,
    grid: LobattoGrid,
    potentials: Potentials,
    private readonly closure: Closure,
    work: WorkCounter,
  ) {
    const cell = model.species === undefined ? grid : new SpeciesStack(grid, model.species, initial);
    const tube = fieldLine && new FluxTube(cell, fieldLine);
    const places = tube?.surroundings ?? HOMOGENEOUS;
    this.representation = tube ?? cell;
    this.diffuses = model.constant > 0 || model.superthermal > 0;
    this.cells = places.map(() => range(cell.length / grid.length).map(() => new Coefficients(grid.length)));
    this.blocks = places.flatMap((surroundings, k) =>
      this.cells[k].map((coefficients, a) => ({
        start: k * cell.length + a * grid.length,
        coefficients,
        surroundings,
      })),
    );
    this.couplings = new Couplings(model, grid, potentials);
    this.divergence = new FluxDivergence(grid, closure, work);
    this.transport = tube && new Transport(tube, grid, work);
    this.piece = grid.create();
    const inVelocity = [...(this.diffuses ? [new SpeedSweep(grid, closure, work)] : []), new AngleSweep(grid, work)];
    this.velocitySweeps = inVelocity.map((sweep) => this.onEachBlock(sweep));
    this.spaceSweeps = this.transport === undefined ? [] : [this.transport.solve.bind(this.transport)];
  }

  /** Takes the coefficients from this state. */
  freeze(state: Float64Array): void {
    const { cells } = this;
    for (let k = 0; k < cells.length && this.diffuses; k++) {
      this.couplings.write(cells[k], state, (k * state.length) / cells.length);
    }
  }

  /** out = L state */
  apply(state: Float64Array, out: Float64Array): void {
    const { blocks, piece } = this;
    out.fill(0);
    for (let b = 0; b < blocks.length && this.diffuses; b++) {
      this.divergence.apply(blocks[b].coefficients, state, blocks[b].start, piece);
      this.closure.constrain(piece);
      out.set(piece, blocks[b].start);
    }
    this.transport?.addTo(out, state);
    this.tieOrigins(out);
  }

  tieOrigins(values: Float64Array): void {
    const { blocks, piece } = this;
    for (let b = 0; b < blocks.length && this.diffuses; b++) {
      gather(piece, values, blocks[b].start, 1);
      this.closure.tieOrigin(piece);
      scatter(piece, values, blocks[b].start, 1);
    }
  }

  private onEachBlock(sweep: SpeedSweep | AngleSweep): Sweep {
    const { blocks, piece } = this;
    return (values, step) => {
      for (const { start, coefficients, surroundings } of blocks) {
        gather(piece, values, start, 1);
        sweep.solve(piece, step, coefficients, surroundings);
        scatter(piece, values, start, 1);
      }
    };
  }
}
