/** How long a run takes, before anything has been set up: its number of steps, times the cost of one. */

import type { Estimate, Stepper } from "../core/contract/method.ts";
import { claimsOf } from "../core/contract/promises.ts";
import type { Case, TimeCase } from "../core/formats/types.generated.ts";
import { product, sum } from "../core/numerics/arrays.ts";
import { LAWS } from "../core/physics/equations/table.generated.ts";
import type { Problem } from "../core/physics/problem.ts";
import { isIsolated, relaxationOf } from "../core/physics/relaxation.ts";
import { spacing } from "../core/states/grid.ts";
import { builtIn } from "../solvers/registry.ts";
import { EVALUATIONS_PER_STEP, implicitExtrapolation } from "../solvers/steppers/extrapolation/stepper.ts";
import type { Configuration } from "./configuration.ts";
import type { StudyCost, StudySeconds } from "./configure.ts";
import type { StudyOptions } from "./setup.ts";
import { LONGEST_DECAY } from "./step-size.ts";
import { type Control, canControl, controlOf, stepperOf } from "./stepping.ts";
import { defaultStep, type Frequencies, runSeconds } from "./time-step.ts";

/** The fastest hard spheres collide this many times as often as the bulk. */
const TAIL = 3;

/**
 * A state settles at about this departure, after so many relaxation times for each factor e, and at least so many. A
 * scheme whose energy drifts stops sooner, and the others wait for their slowest mode.
 */
const SETTLING = {
  withDrift: { departure: 1e-5, perDecay: 1.3, least: 4 },
  without: { departure: 1e-6, perDecay: 2.5, least: 15 },
};

/** Beyond these ratios of the rates, the slow stage has steps of its own; and those lose order, so that it needs more. */
const TWO_SCALES = { apart: 10, stiff: 100 };

/** Evaluations that find the first step. */
const STARTING_EVALUATIONS = 4;

/** What any run takes to check its case and to warm up, and what the driver adds to each step. */
const OVERHEAD = { runSeconds: 0.025, stepSeconds: 1e-5 };

/** A sample takes so long for each node. A method that uses a symmetry has fewer than its box, as its memory shows. */
const SAMPLE = { nodeSeconds: 1e-6, nodeBytes: 64 };

/** A given step is tiny if it makes a run so many times as long as steps under this tolerance would. */
const TINY_STEP = { factor: 10, tolerance: 1e-4 };

/** Of a case that has `time`. */
export function expectedSeconds(input: Case, { registry = builtIn }: StudyOptions): StudySeconds {
  const time = input.time as TimeCase;
  return (estimate, method, problem, discretisation) => {
    const { item: stepper } = stepperOf(time, method, registry, input.space !== undefined);
    return secondsWith(time, stepper, { problem, method, discretisation }, estimate);
  };
}

export function runCost(input: Case, { registry = builtIn }: StudyOptions): StudyCost {
  const time = input.time as TimeCase;
  const stepperFor = (method: Configuration["method"]): Stepper =>
    stepperOf(time, method, registry, input.space !== undefined).item;
  return {
    // The grid does not pay for a tiny step that the case has asked for.
    forSize(estimate, method, problem, discretisation) {
      const [configuration, stepper] = [{ problem, method, discretisation }, stepperFor(method)];
      const seconds = secondsWith(time, stepper, configuration, estimate);
      if (time.step === undefined || time.tolerance !== undefined || problem.flow !== undefined) {
        return seconds;
      }
      const tolerance = canControl(configuration, stepper) === true ? TINY_STEP.tolerance : undefined;
      const needed = secondsWith({ ...time, step: undefined, tolerance }, stepper, configuration, estimate);
      return seconds > TINY_STEP.factor * needed ? needed : seconds;
    },
    // Engines differ in their last bits. So a fixed step keeps the engine of every release, and a first step has no say.
    forEngine: (estimate, method, problem, discretisation) =>
      time.tolerance === undefined
        ? runSeconds(estimate, stepperFor(method), time, problem)
        : secondsWith(time, stepperFor(method), { problem, method, discretisation }, estimate),
  };
}

export function secondsWith(
  time: TimeCase,
  stepper: Stepper,
  configuration: Configuration,
  estimate: Estimate,
): number {
  const { problem, method, discretisation } = configuration;
  const control = controlOf(time, configuration, stepper);
  if (problem.flow !== undefined || method.evolution === "exact") {
    return runSeconds(estimate, stepper, time, problem);
  }
  const { sampling, energy } = claimsOf(method.promises(problem, discretisation.options));
  const rates = { ...expectedFrequencies(configuration, estimate), isNoisy: sampling !== undefined };
  const end = Number(time.end);
  const { steps, duration } =
    control === undefined
      ? { steps: Math.ceil(end / Number(time.step ?? defaultStep(stepper, rates))) || 0, duration: end }
      : controlledSteps(problem, control, end, energy.level === "spectral");
  const secondsFor = (count: number): number =>
    count * (OVERHEAD.stepSeconds + stepSeconds(stepper, estimate, duration / count || 0, rates));
  const nodes = product(discretisation.grid?.points ?? [discretisation.size]);
  const sampleSeconds =
    SAMPLE.nodeSeconds *
    Math.min(nodes, (estimate.stateBytes ?? Number.POSITIVE_INFINITY) / 8, estimate.bytes / SAMPLE.nodeBytes);
  const samples = 2 + (time.samples?.length ?? 0) + (control === undefined ? 0 : Math.log2(steps));
  const start = OVERHEAD.runSeconds + STARTING_EVALUATIONS * estimate.evaluationSeconds + samples * sampleSeconds;
  if (control === undefined) {
    return start + secondsFor(Math.max(steps, time.samples?.length ?? 0));
  }
  const limit = control.keepsStructure && control.pair !== undefined ? 1 : stepper.stabilityLimit;
  const count = Math.max(steps, (duration * rates.fastest) / limit);
  return start + secondsFor(count) + (control.pair === undefined ? secondsFor(2 * count) : 0);
}

function expectedFrequencies(
  { problem, discretisation: { grid } }: Configuration,
  { stiffness }: Estimate,
): Frequencies {
  const typical = LAWS[problem.model.equation].typicalFrequency * relaxationOf(problem).fastest;
  // Heating is a diffusion, which damps the finest mode of the grid fastest.
  const heating =
    problem.model.heating * sum(grid?.points.map((_, axis) => (Math.PI / spacing(grid, axis)) ** 2) ?? []);
  return { typical, fastest: heating + (stiffness ?? typical * TAIL ** Math.abs(problem.model.gamma)) };
}

/**
 * A departure A exp(-nu t) allows nu step = (tolerance exp(nu t) / (constant A))^(1 / power). The steps are the integral
 * of 1 / step, up to the end or until the state has settled.
 */
function controlledSteps(
  problem: Problem,
  { law, tolerance, pair }: Control,
  end: number,
  drifts: boolean,
): { steps: number; duration: number } {
  const { fastest, slowest, departure } = relaxationOf(problem);
  const { departure: last, perDecay, least } = drifts ? SETTLING.withDrift : SETTLING.without;
  const decays = Math.max(least, perDecay * Math.log(departure / last));
  const duration = isIsolated(problem) && 2 * decays < slowest * end ? decays / slowest : end;
  const power = law.order + (law.addsUp ? 0 : 1);
  const atFirst = ((law.constant * departure) / tolerance) ** (1 / power);
  const stepsAt = (rate: number): number => -power * atFirst * Math.expm1((-rate * duration) / power);
  const stiffening = Math.sqrt(Math.max(1, fastest / slowest / TWO_SCALES.stiff));
  const accurate = stepsAt(fastest) + (fastest > TWO_SCALES.apart * slowest ? stiffening * stepsAt(slowest) : 0);
  if (pair?.isImplicit) {
    // It keeps its order, and its steps grow by about a third each.
    return { steps: 4 + stepsAt(fastest) + 3.5 * Math.log1p(fastest * duration), duration };
  }
  return { steps: 1 + accurate + (slowest * duration) / LONGEST_DECAY, duration };
}

function stepSeconds(stepper: Stepper, estimate: Estimate, step: number, { fastest }: Frequencies): number {
  const {
    evaluationSeconds,
    ownStep = { seconds: evaluationSeconds },
    iterationSeconds = 2 * evaluationSeconds,
  } = estimate;
  if (stepper.needs.includes("step")) {
    return ownStep.seconds + step * (ownStep.secondsPerTime ?? 0);
  }
  if (stepper === implicitExtrapolation) {
    return EVALUATIONS_PER_STEP * evaluationSeconds;
  }
  // A Krylov solver takes about the root of the condition number in iterations.
  const isImplicit = stepper.needs.some((capability) => capability.endsWith("Product"));
  return isImplicit ? (3 + 1.3 * Math.sqrt(fastest * step)) * iterationSeconds : stepper.order * evaluationSeconds;
}
