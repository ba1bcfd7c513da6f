/** A solver's answers on its grids, with the error of the step taken out, beside the truth. */
import { remember } from "../../../core/lazy.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import type { Ladder } from "../../../studies/ladder.ts";
import type { Gas } from "../gases.ts";
import { type Bench, distanceOf, type History } from "./bench.ts";
import { type Floor, floorOf, isResolved } from "./floor.ts";

/** What a kind makes of the answers. */
export interface Answers {
  /** What is compared, such as "f". */
  readonly quantity: string;
  /** The solver's. */
  readonly times: readonly number[];
  /** As the solver gave it on the finest grid, and in words with which step. */
  given(gas: Gas): History;
  readonly conditions: string;
  /** With no error of the step, as far as that can be taken out. */
  limit(grid: OwnGrid, gas: Gas): History;
  /** Another estimate of that on the finest grid. Its distance from `limit` stands for the error that is left. */
  otherLimit(gas: Gas): History;
  /** What is allowed for an error of the step that cannot be measured, over the change of f. */
  readonly assumed: number;
  /** They are the same at all steps, though the solver is not said to be exact in time. */
  readonly ignoresStep: boolean;
}

export class Evidence {
  private readonly truths = new Map<OwnGrid, Map<Gas, ReturnType<Bench["truth"]>>>();
  private readonly floors = new Map<Gas, Floor>();

  constructor(
    readonly bench: Bench,
    readonly answers: Answers,
  ) {}

  truth(grid: OwnGrid, gas: Gas): ReturnType<Bench["truth"]> {
    const own = remember(this.truths, grid, () => new Map());
    return remember(own, gas, () => this.bench.truth(grid, gas, this.answers.times));
  }

  floor(gas: Gas): Floor {
    return remember(this.floors, gas, () => floorOf(this.bench, gas));
  }

  /** Over the change of f. */
  errorOf(history: History, grid: OwnGrid, gas: Gas): number {
    return distanceOf(history, this.truth(grid, gas).states) / this.truth(this.bench.finest, gas).change;
  }

  /** The error that is neither the grid's nor a fault: of the box, of the reference, and what is left of the step's. */
  floorFor(gases: readonly Gas[]): number {
    const {
      bench: { finest, solver },
      answers,
    } = this;
    const each = gases.map((gas) => {
      const { change, uncertainty } = this.truth(finest, gas);
      const ofStep = (2 * distanceOf(answers.limit(finest, gas), answers.otherLimit(gas))) / change;
      const { error, obstacle } = this.floor(gas);
      return (solver.truncationFloor ?? (obstacle === undefined ? error : 0)) + uncertainty + ofStep + answers.assumed;
    });
    return Math.max(...each);
  }

  /** The errors of these gases against the size, with that of the step taken out. */
  ladderOf(gases: readonly Gas[]): Ladder {
    const { grids, sizes } = this.bench.solver;
    const errors = grids.map((grid) =>
      Math.max(...gases.map((gas) => this.errorOf(this.answers.limit(grid, gas), grid, gas))),
    );
    return { sizes, errors, floor: this.floorFor(gases), resolvedFrom: this.resolvedFrom(gases) };
  }

  /** The least size that resolves these gases. */
  resolvedFrom(gases: readonly Gas[]): number {
    const { solver, finest } = this.bench;
    const first = solver.grids.find((grid) => gases.every((gas) => isResolved(this.bench.mesh(grid, gas))));
    return first?.size ?? finest.size + 1;
  }
}
