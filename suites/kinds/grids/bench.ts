/** What the exams on grids share: the gases, the solver's meshes for them, and what is true on those. */
import type { Tier } from "../../../core/formats/types.generated.ts";
import { remember } from "../../../core/lazy.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import { type Scaling, scalingOf } from "../../../solvers/external/units.ts";
import { modelsOf, type StandardModel } from "../../standard-problems.ts";
import type { Scope } from "../../suite.ts";
import { beams, coldAndHot, type Gas, gasOf, maxwellian, shapeOf } from "../gases.ts";
import { type Reference, referenceOf } from "../reference.ts";
import { combined } from "../spectral-run.ts";
import { familyGases } from "./family.ts";
import { Mesh } from "./mesh.ts";

/** The states of one gas at each time, on one of the solver's grids and in the units of the gas's shape. */
export type History = readonly Float64Array[];

/** Estimated, for a reference. */
export const REFERENCE_SECONDS: Readonly<Record<Tier, number>> = { quick: 6, standard: 30, full: 150 };

/** The density is near no usual factor, and below 1, so that a step which is stable for that gas is for these. */
const GAS = { temperature: 0.72, speed: 1.2, density: 0.77, hotWidth: 1.12 };

/** No gas has the density 1 or the temperature 1, which a solver might take for granted. */
const BKW = { k0: 0.65, density: 0.88, width: 1.03 };
const MAXWELLIAN_WIDTH = 0.97;

export class Bench {
  readonly scaling: Scaling;
  readonly setting: StandardModel;
  /** A cold and a hot gas of one shape. */
  readonly pair: readonly Gas[];
  /** None unless it solves the model. */
  readonly bkw: readonly Gas[];
  readonly maxwellian: Gas;
  /** All of those, as they stand in a batch. */
  readonly gases: readonly Gas[];
  readonly finest: OwnGrid;
  private readonly meshes = new Map<OwnGrid, Map<Gas, Mesh>>();

  /** With `isTangent`, the truth at a time t is f + t Q(f). */
  constructor(
    readonly solver: OutsideSolver,
    readonly scope: Scope,
    readonly isTangent: boolean,
  ) {
    this.scaling = scalingOf(solver);
    const { model } = this.scaling;
    [this.setting] = modelsOf({ models: [model] });
    this.finest = solver.grids[solver.grids.length - 1];
    const { symmetry } = this.finest;
    this.pair =
      familyGases(solver, model) ??
      coldAndHot(beams(model, GAS.temperature, GAS.speed, symmetry), GAS.density, GAS.hotWidth);
    const bkw = shapeOf(model, { kind: "bkw", k0: BKW.k0 }, symmetry);
    this.bkw =
      closedForm(bkw.problem) === undefined || solver.family !== undefined ? [] : [gasOf(bkw, BKW.density, BKW.width)];
    const [{ density, width, shape }] = this.pair;
    const steady = { ...maxwellian(model, symmetry), drift: shape.drift };
    this.maxwellian = gasOf(steady, density, solver.family === undefined ? MAXWELLIAN_WIDTH : width);
    this.gases = [...this.pair, ...this.bkw, this.maxwellian];
  }

  mesh(grid: OwnGrid, gas: Gas): Mesh {
    const own = remember(this.meshes, grid, () => new Map<Gas, Mesh>());
    return remember(own, gas, () => new Mesh(grid, gas, this.scaling.speed, this.solver.centre));
  }

  /** The solver's f over that of the shape. */
  amplitudeOf({ density, width }: Gas): number {
    return (this.scaling.amplitude * density) / width ** this.solver.model.dimension;
  }

  /** The time of the shape over the solver's. */
  paceOf({ pace }: Gas): number {
    return (pace * this.scaling.rate) / this.scaling.amplitude;
  }

  /** In the solver's units, of the faster gas of the pair. */
  get relaxationTime(): number {
    return Math.min(...this.pair.map((gas) => gas.shape.relaxationTime / this.paceOf(gas)));
  }

  entries(grid: OwnGrid, gases: readonly Gas[]): Float64Array[] {
    return gases.map((gas) => combined([this.amplitudeOf(gas)], [this.mesh(grid, gas).initial()]));
  }

  /** It reaches a little beyond the last of the solver's times, for this gas and for the pair. */
  reference(gas: Gas, times: readonly number[]): Reference {
    const pace = Math.max(...[gas, ...this.pair].map((each) => this.paceOf(each)));
    const end = this.isTangent ? 0 : 1.1 * pace * times[times.length - 1];
    return referenceOf(gas.shape, Number(end.toPrecision(6)), REFERENCE_SECONDS[this.scope.tier], this.scope);
  }

  /** At the solver's times. `change` is the furthest that it gets from the data, and `uncertainty` is over that. */
  truth(grid: OwnGrid, gas: Gas, times: readonly number[]): { states: History; change: number; uncertainty: number } {
    const mesh = this.mesh(grid, gas);
    const own = times.map((time) => this.paceOf(gas) * time);
    const exact = closedForm(gas.shape.problem);
    // Only the change is interpolated, so the data themselves are exact.
    const interpolated = (level: "fine" | "coarse"): History => {
      const solution = this.reference(gas, times)[level];
      const changes = own.map((time) => combined([1, -1], [solution.valuesAt(time), solution.valuesAt(0)]));
      return changes.map((change) => combined([1, 1], [mesh.initial(), mesh.interpolate(solution.grid, change)]));
    };
    const known =
      exact &&
      own.map((time) =>
        this.isTangent
          ? combined([1, time], [mesh.initial(), mesh.sample(exact.rate)])
          : mesh.sample(exact.solution(time)),
      );
    const [states, other] = known === undefined ? [interpolated("fine"), interpolated("coarse")] : [known, known];
    const change = Math.max(...states.map((state) => maxDifference(state, mesh.initial())));
    return { states, change, uncertainty: distanceOf(states, other) / change };
  }
}

export function distanceOf(history: History, other: History): number {
  return Math.max(...history.map((state, i) => maxDifference(state, other[i])));
}

/** The sum of the histories, each times its factor. */
export function combinedHistory(factors: readonly number[], histories: readonly History[]): History {
  return histories[0].map((_, i) =>
    combined(
      factors,
      histories.map((history) => history[i]),
    ),
  );
}
