/** From a case with `time` to all that its run needs: the set-up, the stepper and the step. */

import { type Advance, type Stepper, takesAnyStepper } from "../core/contract/method.ts";
import { type FlowOperator, flowPartsOf, type Operator } from "../core/contract/operator.ts";
import { InputError } from "../core/errors.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { Case, TimeCase } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { lazy } from "../core/lazy.ts";
import { usualThreads } from "../core/machine.ts";
import type { Flow } from "../core/physics/flow/flow.ts";
import { builtIn } from "../solvers/registry.ts";
import { type CellStep, cellStep, inTurn, splitAdvance } from "../solvers/transport/splitting.ts";
import { onThreads } from "./cell-threads.ts";
import type { Setup } from "./configuration.ts";
import { runCost } from "./run-cost.ts";
import { requireCapabilities, type StudyOptions, setUp } from "./setup.ts";
import { remembers, watchedForMemory } from "./stepper-memory.ts";
import { type Control, controlOf, stepperOf } from "./stepping.ts";
import {
  crowdingOf,
  defaultStep,
  type Frequencies,
  flowFrequencies,
  flowStep,
  frequencies,
  longestMove,
} from "./time-step.ts";
import { withTrialSteps } from "./trial-steps.ts";

export interface RunPlan {
  readonly input: Case;
  readonly setup: Setup;
  /** With the stepper and the step filled in. */
  readonly time: TimeCase & { readonly step: number };
  readonly stepper: Stepper;
  readonly stepperOptions: object;
  /** Of a flow. */
  readonly splitting?: Flow["splitting"];
  /** Of a run that chooses its steps. `time.step` is then only the first. */
  readonly control?: Control;
  /** At the start of the run. */
  rates(): Frequencies;
  /** Of a flow at its start. */
  readonly crowding?: number;
}

/** Threads pay where a step's collisions take this long, and a cell's take much longer than copying it. */
const THREADS_PAY = { stepSeconds: 1e-3, runSeconds: 2, secondsPerByte: 2e-9 };

export function planRun(input: Case, options: StudyOptions): RunPlan {
  const checked = checkCase(input);
  const { time, space } = checked;
  if (time === undefined) {
    throw new InputError("time: it is missing. Give at least time.end; or for a flow, steady: true.");
  }
  const setup = setUp(checked, options, runCost(checked, options));
  const { operator, problem, method } = setup;
  const {
    choice,
    item: stepper,
    options: stepperOptions,
  } = stepperOf(time, method, options.registry ?? builtIn, space !== undefined);
  const parts = flowPartsOf(operator);
  const splitting = parts && splittingOf(problem.flow as Flow, stepper);
  const stepped = parts !== undefined && (splitting !== "none" || stepper.inFlow === "whole") ? parts.cell : operator;
  requireCapabilities("time.stepper", stepper, method, stepped);
  if (!takesAnyStepper(method) && !stepper.needs.includes("step")) {
    throw new InputError(`time.stepper: ${method.id} advances only by its own rule. Leave it out, or give own-step.`);
  }
  const control = controlOf(time, setup, stepper);
  const iterations = control === undefined ? undefined : 1;
  // The state may have blown up by the time that the rates are asked for.
  const crowding = parts && crowdingOf(setup);
  const rates = lazy(() =>
    crowding === undefined ? frequencies(operator, problem, iterations) : flowFrequencies(setup, crowding),
  );
  const usual = (): number =>
    parts === undefined ? defaultStep(stepper, rates()) : flowStep(setup, stepper, rates(), splitting);
  const step = Number(time.step ?? Math.min(method.evolution === "exact" ? Infinity : usual(), Number(time.end) || 1));
  const longest = splitting === "none" ? parts && longestMove(setup, splitting) : undefined;
  if (step > (1 + 1e-9) * Number(longest)) {
    const limit = `the transport is stable only up to ${formatNumber(longest)}`;
    throw new InputError(`time.step: ${step} is too long, since ${limit}. Lower it; only a split run takes sub-steps.`);
  }
  return {
    input,
    setup,
    time: { ...time, stepper: choice, step },
    stepper,
    stepperOptions,
    splitting,
    control,
    rates,
    crowding,
  };
}

function splittingOf({ splitting }: Flow, { id, inFlow }: Stepper): Flow["splitting"] {
  if (inFlow === "whole" && splitting !== undefined && splitting !== "none") {
    throw new InputError(`space.splitting: ${id} takes transport and collisions together. Leave it out.`);
  }
  if (inFlow === "never") {
    throw remembers(id);
  }
  return splitting ?? (inFlow === "whole" ? "none" : "strang");
}

function correctedAdvance({ stepper, stepperOptions }: RunPlan, operator: Operator): Advance<unknown> {
  const advance = stepper.prepare(operator, stepperOptions);
  if (stepper.correctsStages || operator.correct === undefined) {
    return advance;
  }
  const corrected = (state: unknown, timeStep: number): void => {
    advance(state, timeStep);
    operator.correct?.(state);
  };
  return Object.assign(corrected, advance);
}

/** Needs a flow. */
export function collisionsOf(run: RunPlan): CellStep<unknown> {
  const parts = (run.setup.operator as FlowOperator).flow;
  const fresh = (): CellStep<unknown> => cellStep(parts, correctedAdvance(run, parts.cell));
  return builtIn.steppers.includes(run.stepper) ? fresh() : watchedForMemory(fresh, parts.cell, run.stepper.id);
}

/** Calls `use` with the run's advance, for as long as its threads are needed. The initial data have then settled. */
export function withAdvance<Result>(
  run: RunPlan,
  options: StudyOptions,
  use: (advance: Advance<unknown>) => Result,
): Result {
  const { operator, state, problem } = run.setup;
  const parts = flowPartsOf(operator);
  const reporting = (advance: Advance<unknown>): Advance<unknown> =>
    run.stepper.needs.includes("step") ? withTrialSteps(advance, operator, run.time.step) : advance;
  if (parts === undefined || run.splitting === "none") {
    if (problem.flow?.settle) {
      throw new InputError("space.settle: it needs a splitting, which can collide without moving. Leave it out.");
    }
    return use(reporting(correctedAdvance(run, operator)));
  }
  const [cells, collide, threads] = [state as unknown[], collisionsOf(run), threadsFor(run, options)];
  const order = { input: run.input, options: { engine: options.engine, seed: options.seed } };
  const shared = threads > 1 ? onThreads(threads, order, parts.cell.representation, cells, collide) : undefined;
  const collideAll = shared?.collide ?? inTurn(collide);
  try {
    const settling = Math.ceil(Number(problem.flow?.settle) / run.time.step - 1e-9);
    for (let step = -settling; step < 0; step++) {
      collideAll(cells, step - 1, run.time.step);
    }
    return use(reporting(splitAdvance(parts, run.splitting, collideAll) as Advance<unknown>));
  } finally {
    shared?.stop();
  }
}

/** A thread sets the run up from its case, and so has only what is built in. */
function threadsFor({ setup, stepper, time }: RunPlan, { threads }: StudyOptions): number {
  const { method, problem, discretisation } = setup;
  const cells = problem.flow?.knudsen.filter(Number.isFinite).length ?? 0;
  if (!builtIn.methods.includes(method) || !builtIn.steppers.includes(stepper)) {
    return 1;
  }
  const { evaluationSeconds, stateBytes = 0 } = method.estimate(problem, discretisation);
  const pays =
    cells * evaluationSeconds > THREADS_PAY.stepSeconds &&
    (cells * evaluationSeconds * Number(time.end)) / time.step > THREADS_PAY.runSeconds &&
    evaluationSeconds > THREADS_PAY.secondsPerByte * stateBytes;
  return Math.min(cells, threads ?? (pays ? usualThreads() : 1));
}
