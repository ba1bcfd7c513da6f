import { describeLevel, type Quadrature } from "../../core/contract/promises.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { relativeDifference, valuesAt } from "../../studies/reference-rate.ts";
import { atMost, judge } from "../expectations.ts";
import type { Subject } from "../subjects.ts";
import type { Findings, Job } from "../suite.ts";
import { floorOf, referenceOf, referenceSeconds } from "./references.ts";
import { judgeRefinement, refinementSeries } from "./verdict.ts";

/** The whole ladder costs about as much as this many evaluations with the default rule. */
const EVALUATIONS = 8;

/** A default rule may add this many times the grid's own error. */
const DEFAULT_ALLOWANCE = 2;

/** Refines each quadrature that the method declares, on the grid that just resolves the data. */
export function quadratureJobs(subject: Subject): Job[] {
  const size = subject.resolvedSize;
  if (
    !subject.sizes(EVALUATIONS).includes(size) ||
    subject.variant !== undefined ||
    !subject.isThorough ||
    !subject.isAccurateAt(size)
  ) {
    return [];
  }
  return (subject.promises.quadratures ?? []).map((quadrature) => ({
    ...subject.job("convergence", quadrature.option),
    seconds: referenceSeconds(subject) + subject.seconds(size, EVALUATIONS),
    run: () => study(subject, size, quadrature),
  }));
}

function study(subject: Subject, size: number, { option, values, dimension, accuracy }: Quadrature): Findings {
  const reference = referenceOf(subject);
  const rateWith = (options: object): number[] => {
    const operator = subject.prepare(size, options);
    return valuesAt(operator, rateOn(operator, subject.problem.initial), reference.probes);
  };
  const rates = values.map((value) => rateWith({ [option]: value }));
  const finest = rates[rates.length - 1];
  const gridError = Math.max(floorOf(subject, size), relativeDifference(finest, reference.values));
  const levels = values.slice(0, -1);
  const errors = levels.map((_, i) => relativeDifference(rates[i], finest));
  // Below the grid's error, a finer rule only integrates the grid's noise better.
  const refinement = {
    sizes: levels.map((value) => value ** (1 / dimension)),
    errors,
    floor: gridError,
    level: accuracy,
  };
  const byDefault = judge(
    {
      id: "default",
      kind: "error",
      title: `Error of the default ${option}`,
      value: relativeDifference(rateWith({}), finest),
      expected: atMost(
        DEFAULT_ALLOWANCE * gridError,
        `${DEFAULT_ALLOWANCE} times the grid's own error; a default need only not limit the grid`,
      ),
      promise: { property: "quadrature", level: describeLevel(accuracy) },
    },
    () => `The default has too few ${option}: it limits the accuracy of the grid.`,
  );
  const figure = `Option ${option}: ${subject.setting}`;
  const x = { label: option, values: levels };
  return {
    measurements: [judgeRefinement(refinement, "quadrature"), byDefault],
    series: [refinementSeries(refinement, figure, `${subject.label}, N = ${size}`, x, "Distance from the finest rule")],
  };
}
