/** The largest absolute error of Q, or of the final f, for any problem. */

import type { Case, RecommendDocument } from "../../core/formats/types.generated.ts";
import { maxDifference, range } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { errorNorms } from "../../core/states/diagnostics.ts";
import { atSize } from "../../driver/configure.ts";
import { closedForm } from "../../references/closed-forms.ts";
import type { Outcome } from "../outcome.ts";
import { type Probes, valuesAt } from "../reference-rate.ts";
import type { Contender } from "./contenders.ts";
import type { Workbench } from "./workbench.ts";

export interface Judge {
  readonly reference: RecommendDocument["reference"];
  errorOf(outcome: Outcome): number;
}

const PROBE_COUNTS = { besideNodes: 40, alone: 300 };

/** Probes reach this many deviations into the tails, where a box that is too small shows. */
const TAIL = 7;

/** Probes miss the largest error, so theirs counts this many times. */
const MARGIN = 2;

/** A computed reference is refined until it changes by less than this share of the tolerance. */
const REFERENCE_SHARE = 0.25;

function scatteredProbes({ model, initial }: Problem, count: number): Probes {
  const random = seededRandom(1);
  const { bumps, velocity, temperature } = initial.scales();
  const all = [...bumps, { centre: velocity, width: Math.sqrt(temperature) }];
  return range(count).map((i) => {
    const { centre, width } = all[i % all.length];
    const direction = range(model.dimension).map(() => random() - 0.5);
    const distance = (TAIL * width * i) / count;
    return centre.map((v, axis) => v + (distance * direction[axis]) / Math.hypot(...direction));
  });
}

/** On every node, and between and beyond them, so that a few lucky nodes do not pass. */
export function exactJudge(problem: Problem, { time }: Case): Judge | undefined {
  const form = closedForm(problem);
  if (form === undefined) {
    return undefined;
  }
  const exact = time === undefined ? form.rate : form.solution(Number(time.end));
  const probes = scatteredProbes(problem, PROBE_COUNTS.besideNodes);
  return {
    reference: { kind: "closed-form", uncertainty: 0 },
    errorOf: ({ setup: { operator }, result }) =>
      Math.max(
        errorNorms(operator.representation.tabulate(result), exact).max,
        maxDifference(valuesAt(operator, result, probes), probes.map(exact)),
      ),
  };
}

/**
 * The finest run of one method, whose box, quadratures and step all improve with its size. Its change from the run
 * before stands for its own error, and is added to every error that it gives.
 */
export function computedJudge(
  problem: Problem,
  { name, method, start }: Contender,
  tolerance: number,
  workbench: Workbench,
  deadline: number,
): Judge | undefined {
  const probes = scatteredProbes(problem, PROBE_COUNTS.alone);
  const sample = ({ setup, result }: Outcome): number[] => valuesAt(setup.operator, result, probes);
  const usual = method.discretise(problem, { grid: start.grid, options: {} }).size;
  let [values, size, step]: [number[]?, number?, number?] = [];
  let uncertainty = Number.POSITIVE_INFINITY;
  for (const next of method.sizes.filter((each) => each > usual / 2)) {
    const input = { ...atSize(start, method, next), time: start.time && { ...start.time, step } };
    if (uncertainty <= REFERENCE_SHARE * tolerance || workbench.secondsFor(input) > deadline - workbench.elapsed()) {
      break;
    }
    const outcome = workbench.run(input);
    if (typeof outcome !== "string") {
      const finer = sample(outcome);
      uncertainty = values === undefined ? uncertainty : maxDifference(finer, values);
      [values, size, step] = [finer, next, 0.6 * Number(outcome.setup.resolved.time?.step)];
    }
  }
  const finest = values;
  return finest === undefined || !Number.isFinite(uncertainty)
    ? undefined
    : {
        reference: { kind: "computed", method: name, size, uncertainty },
        errorOf: (outcome) => MARGIN * maxDifference(sample(outcome), finest) + uncertainty,
      };
}
