/** What an experiment would take, from the estimates of the methods that its cases name. Every machine gets the same. */
import { InputError } from "../../../core/errors.ts";
import type { Tier } from "../../../core/formats/types.generated.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { bytesOf } from "../../../driver/memory.ts";
import { evaluations, wantedConfiguration } from "../../../driver/setup.ts";
import { solving } from "../../../studies/forecast.ts";
import type { Cost } from "../experiment.ts";
import type { Work } from "./run.ts";

/** For what no case shows: an experiment's references and its own sums. */
const OWN_SECONDS: Record<Tier, number> = { quick: 0.1, standard: 0.3, full: 5 };

/** A timing warms up for half as long again. */
const WARM_UP = 1.5;

function costOfWork({ input, evaluations: count, repeats = 1, timedFor = 0 }: Work): Cost {
  try {
    const configuration = wantedConfiguration(input);
    const { problem, method, discretisation } = configuration;
    const estimate = method.estimate(problem, discretisation);
    const study = count === undefined ? solving(input) : evaluations(count);
    const seconds = estimate.setupSeconds + study(estimate, method, problem) + WARM_UP * timedFor;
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
