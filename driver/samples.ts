/** What a run reports of its state, and when. */

import type { Reporter } from "../core/contract/operator.ts";
import type { Sample } from "../core/formats/types.generated.ts";
import { range } from "../core/numerics/arrays.ts";
import { flowRates } from "../core/physics/flow/rates.ts";
import { addQuantumFigures } from "../core/physics/quantum/figures.ts";
import { relaxationOf } from "../core/physics/relaxation.ts";
import { reportedDiagnostics, reportedSample } from "../core/physics/reported.ts";
import { sampleState } from "../core/states/diagnostics.ts";
import { relativeEntropy } from "../core/states/equilibrium.ts";
import type { Progress } from "./progress.ts";
import type { RunPlan } from "./run-plan.ts";

/** An average takes at most so many instants, at equal distances, and a plot at least so many. */
export const MOST_INSTANTS = 40;

/** The start of a long run is plotted at up to so many more times, which shrink by this ratio. */
const EARLY = { count: 24, ratio: 1.4, leastChange: 0.05 };

/** Rising, and without 0 and the end. */
export function plotTimes({ time, setup: { problem } }: RunPlan): number[] {
  const gap = Number(time.end) / MOST_INSTANTS;
  const { fastest } = relaxationOf(problem);
  const early = range(EARLY.count)
    .map((k) => (3 * gap) / EARLY.ratio ** (EARLY.count - k))
    .filter((instant) => instant * fastest >= EARLY.leastChange && gap * fastest > 4 * EARLY.leastChange);
  const even = range(MOST_INSTANTS).map((k) => k * gap);
  return problem.flow === undefined ? [...early, ...even.filter((instant) => instant > (early.at(-1) ?? 0))] : [];
}

/** The figures that depend on the state alone. To take them changes nothing in the run. */
export function instantOf({ setup }: Pick<RunPlan, "setup">, time: number, state = setup.state): Sample {
  const { operator, problem, points } = setup;
  const { representation } = operator;
  const sample: Sample = { time, ...sampleState(representation, state, problem.model.dimension, points) };
  if (sample.species === undefined && sample.profile === undefined && sample.density > 0 && sample.temperature > 0) {
    sample.relativeEntropy = relativeEntropy(representation.tabulate(state), sample);
  }
  if (problem.model.quantum !== 0) {
    addQuantumFigures(sample, problem.model, representation, state);
  }
  return reportedSample(sample, problem.model);
}

export function sampleOf(
  run: Pick<RunPlan, "setup">,
  advance: Reporter,
  time: number,
  state = run.setup.state,
): Sample {
  const { operator, problem } = run.setup;
  const sample = instantOf(run, time, state);
  if (operator.diagnostics !== undefined || advance.diagnostics !== undefined) {
    const figures = { ...operator.diagnostics?.(state), ...advance.diagnostics?.(state) };
    sample.diagnostics = reportedDiagnostics(figures, run.setup.problem.model);
  }
  const rates = problem.flow === undefined ? {} : flowRates(problem.flow, sample);
  return Object.keys(rates).length === 0 ? sample : { ...sample, diagnostics: { ...sample.diagnostics, ...rates } };
}

export function addToAverage(progress: Progress, sample: Sample): void {
  const count = (progress.average?.count ?? 0) + 1;
  progress.average = { mean: blended(progress.average?.mean ?? sample, sample, 1 / count), count };
}

/** Each number of `mean` moves by this share of the way to that of `next`. */
function blended<Value>(mean: Value, next: Value, share: number): Value {
  if (typeof mean === "number") {
    return (mean + share * (Number(next) - mean)) as Value;
  }
  if (typeof mean !== "object" || mean === null) {
    return mean;
  }
  const entries = Object.entries(mean).map(([key, item]) => [key, blended(item, next[key as keyof Value], share)]);
  return (Array.isArray(mean) ? entries.map(([, item]) => item) : Object.fromEntries(entries)) as Value;
}
