/** What an experiment would take, from the estimates of the methods that its cases name. Every machine gets the same. */
import { InputError } from "../../../core/errors.ts";
import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { remember } from "../../../core/lazy.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { isFieldLine } from "../../../core/physics/field-line.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { evaluations, type StudySeconds, secondsOf, wantedConfiguration } from "../../../driver/configure.ts";
import { bytesOf } from "../../../driver/memory.ts";
import { problemOf } from "../../../driver/problem.ts";
import { runCost } from "../../../driver/run-cost.ts";
import { builtIn } from "../../../solvers/registry.ts";
import type { Cost } from "../experiment.ts";
import type { Work } from "./run.ts";

/** For what no case shows: an experiment's references and its own sums. */
const OWN_SECONDS: Record<Tier, number> = { quick: 0.1, standard: 0.3, full: 5 };

/** A timing warms up for half as long again. */
const WARM_UP = 1.5;

const knownData = new Map<string, Distribution>();

/** It takes a while to measure the scales of an expression. Many cases have the same, or cost the same with any data. */
function problemFor(input: Case): Problem {
  const { initial, grid, time, model, space } = input;
  const isSizeGiven = grid?.points !== undefined && (time === undefined || time.step !== undefined);
  if (initial.kind === "expression" && isSizeGiven && (space === undefined || isFieldLine(space)) && !model.quantum) {
    return problemOf({ ...input, initial: { kind: "maxwellians", components: [{}] } });
  }
  const problem = problemOf(input);
  const { dimension, quantum, species } = problem.model;
  const key = JSON.stringify([initial, space, dimension, quantum, species]);
  return { ...problem, initial: remember(knownData, key, () => problem.initial) };
}

/** A `solve`, or one evaluation if the case has no `time`. */
function studyOf(input: Case): StudySeconds {
  return input.time === undefined ? evaluations(1) : runCost(input, {}).forEngine;
}

function costOfWork({ input, evaluations: count, repeats = 1, timedFor = 0 }: Work): Cost {
  try {
    const configuration = wantedConfiguration(input, builtIn, problemFor(input));
    const study = count === undefined ? studyOf(input) : evaluations(count);
    const seconds = secondsOf(configuration, study) + WARM_UP * timedFor;
    return { seconds: repeats * seconds, bytes: bytesOf(configuration) };
  } catch (error) {
    // The run itself reports a case that is refused.
    if (error instanceof InputError) {
      return { seconds: 0, bytes: 0 };
    }
    throw error;
  }
}

export function costOfAll(work: readonly Work[], tier: Tier): Cost {
  const costs = work.map(costOfWork);
  return {
    seconds: OWN_SECONDS[tier] + sum(costs.map(({ seconds }) => seconds)),
    bytes: Math.max(0, ...costs.map(({ bytes }) => bytes)),
  };
}
