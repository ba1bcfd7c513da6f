/** What a method makes of its standard data at its smallest size, brought back to the units and the frame of those data. */

import type { Discretisation } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { layoutOf } from "../../core/contract/released.ts";
import type { Layout } from "../../core/contract/representation.ts";
import type { GridCase, ModelCase } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { buildProblem } from "../../driver/problem.ts";
import { DEFAULT_SEED, prepare } from "../../driver/setup.ts";
import { finiteRate } from "../../studies/evaluate.ts";
import type { Subject } from "../subjects.ts";
import { initialOf } from "./gaussians.ts";
import type { Numbers } from "./relation.ts";
import { type Change, changedData, changedModel, changedVelocity, frequencyFactor, valueFactor } from "./units.ts";

/** One way to pose the physics of `model`. */
export interface Experiment {
  readonly model: ModelCase;
  readonly change?: Change;
  /** This factor of the kernel is given as `model.angular`. */
  readonly angular?: number;
  /** The gas is given as equal species, with these shares of its molecules. */
  readonly shares?: readonly number[];
  /** It changes with the gas. Default: the method's own. */
  readonly box?: { readonly halfWidth: number; readonly centre: readonly number[] };
  /** It is taken as it is. */
  readonly grid?: GridCase;
  readonly options?: object;
  /** Only values at a few velocities are compared, since the nodes are in another order. */
  readonly isAtPoints?: boolean;
  readonly isRateOnly?: boolean;
}

export interface Observation {
  readonly discretisation: Discretisation;
  readonly operator: Operator;
  readonly problem: Problem;
  /** Its nodes follow the gas, wherever the grid puts them. */
  readonly layout: Layout;
  readonly figures: readonly Numbers[];
}

const [MASS, DIAMETER, CHARGE] = [2.5, 1.3, 1.5];

const POINTS = [
  [0.31, -0.43, 0.57],
  [-1.13, 0.61, -0.23],
  [0.11, 1.29, 0.93],
];

/** In the time of the standard data. */
const STEP = 0.02;

export function problemIn({ problem }: Subject, { model: given, change = {}, angular, shares }: Experiment): Problem {
  const model = changedModel(change, given);
  const data = changedData(change, problem.initial.maxwellians ?? []);
  const constant = Number(model.constant);
  if (shares === undefined) {
    const kernel = angular === undefined ? {} : { angular, constant: constant / angular };
    return buildProblem({
      model: { ...model, ...kernel },
      initial: initialOf(data.map(({ species, ...rest }) => rest)),
    });
  }
  const { hasCharges } = LAWS[model.equation];
  const own = hasCharges ? { charge: CHARGE } : { diameter: DIAMETER };
  const species = shares.map((_, a) => ({ name: `gas-${a}`, mass: MASS, ...own }));
  const parts = species.flatMap((gas, a) =>
    data.map(({ density, velocity, temperature }) => ({
      density: shares[a] * density,
      velocity,
      temperature: temperature.map((T) => MASS * T),
      gas,
    })),
  );
  const strength = hasCharges ? CHARGE ** 4 / MASS ** 2 : DIAMETER ** 2;
  return buildProblem({ model: { ...model, species, constant: constant / strength }, initial: initialOf(parts) });
}

/** f, Q, and what the operator has of a loss frequency and a step of its own. Both sides of a relation draw the same numbers. */
export function observe(subject: Subject, experiment: Experiment): Observation {
  const { method, scope, fixedOptions } = subject;
  const { model, change = {}, box, options = fixedOptions, isAtPoints, isRateOnly } = experiment;
  const problem = problemIn(subject, experiment);
  const grid = {
    ...(box && {
      halfWidth: (change.speed ?? 1) * box.halfWidth,
      centre: changedVelocity(change, box.centre.slice(0, model.dimension)),
    }),
    ...experiment.grid,
  };
  const discretisation = method.discretise(problem, { size: method.sizes[0], grid, options });
  const operator = prepare({ problem, method, discretisation }, { ...scope, seed: DEFAULT_SEED });
  const { representation } = operator;
  const [value, frequency] = [valueFactor(change, model), frequencyFactor(change, model)];
  const points = POINTS.map((point) => changedVelocity(change, point.slice(0, model.dimension)));
  const seen = (state: unknown, unit: number): Numbers => [
    points.map((point) => representation.valueAt(state, point) / unit),
    isAtPoints ? [] : representation.tabulate(state).values.map((each) => each / unit),
  ];
  const state = representation.project(problem.initial);
  const figures = [seen(state, value), seen(finiteRate(operator, state), value * frequency)];
  if (operator.lossFrequency !== undefined) {
    const loss = representation.create();
    operator.lossFrequency(state, loss);
    figures.push(seen(loss, frequency));
  }
  if (operator.meanFrequency !== undefined) {
    figures.push(operator.meanFrequency(state) / frequency);
  }
  if (operator.step !== undefined && !isRateOnly) {
    operator.step(state, STEP / frequency);
    figures.push(seen(state, value));
  }
  return { discretisation, operator, problem, layout: layoutOf(representation.tabulate(state)), figures };
}
