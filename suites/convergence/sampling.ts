/** Methods whose Q is a random estimate: the mean of an ensemble against an exact law, and the noise against the work. */

import type { Operator } from "../../core/contract/operator.ts";
import type { Promises } from "../../core/contract/promises.ts";
import type { Series } from "../../core/formats/types.generated.ts";
import { dot, range } from "../../core/numerics/arrays.ts";
import { moments } from "../../core/states/diagnostics.ts";
import { prepare } from "../../driver/setup.ts";
import { hasSecondMomentLaw, secondMomentRate } from "../../references/moment-rates.ts";
import { meanUntil, STANDARD_ERRORS, spreadOf } from "../../studies/ensemble.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { fitExponent } from "../../studies/orders.ts";
import { farFrom } from "../caveats.ts";
import { atLeast, because, judge, within } from "../expectations.ts";
import type { Subject } from "../subjects.ts";
import type { Findings, Job } from "../suite.ts";

type Sampling = NonNullable<Promises["sampling"]>;

/** The gate allows four errors of a difference, 5.7 of these. So it sees a bias of 5% even when chance hides 2%. */
const STANDARD_ERROR = 0.005;

/** With few runs the standard error is itself uncertain. */
const RUNS = { fewest: 12, most: 2000 };

/** For the fewest runs. */
const SECONDS = 0.6;

const NOISE_RUNS = 12;

/** That of the exponent: each spread has about 3 NOISE_RUNS degrees of freedom, and the work spans a factor of 16. */
const EXPONENT_ERROR = 0.06;

export function samplingJobs(subject: Subject): Job[] {
  const { sampling } = subject.promises;
  if (sampling === undefined || !hasSecondMomentLaw(subject.problem)) {
    return [];
  }
  const [smallest] = subject.method.sizes;
  const mean = { ...subject.job("convergence", "mean"), seconds: 1, run: () => checkMean(subject, sampling) };
  const noise = {
    ...subject.job("convergence", "noise"),
    seconds: 1,
    run: () => checkNoise(subject, sampling, smallest),
  };
  return subject.isFirst && subject.scope.tier !== "quick" ? [mean, noise] : [mean];
}

/** The rates of the second moments, in the run with this index. */
function sampledRates(operator: Operator, { problem }: Subject, run: number): number[] {
  operator.stream?.(run, 0);
  return moments(
    operator.representation,
    rateOn(operator, problem.initial),
    problem.model.dimension,
  ).secondMoment.flat();
}

function checkMean(subject: Subject, { bias }: Sampling): Findings {
  const exact = secondMomentRate(subject.problem);
  const size = subject.method.sizes.findLast(
    (each, i) => i === 0 || (each <= subject.discretise().size && subject.seconds(each, RUNS.fewest) <= SECONDS),
  ) as number;
  const operator = subject.prepare(size);
  const shareIn = (run: number): number => dot(sampledRates(operator, subject, run), exact) / dot(exact, exact);
  const { value, standardError } = meanUntil(STANDARD_ERROR, RUNS.fewest, RUNS.most, shareIn);
  const check = {
    id: "stress",
    kind: "value",
    title: `Mean rate of the stress over the exact one, at size ${size}`,
    value,
    standardError,
    expected: because(
      within(bias + STANDARD_ERRORS * standardError, 1, "the exact law"),
      "the promised bias, and four standard errors",
    ),
    caveat: farFrom(
      `At size ${size} the mean rate of the stress`,
      value,
      1,
      `The method promises a bias of at most ${100 * bias}%.`,
    ),
    promise: { property: "accuracy", level: `mean within ${100 * bias}%` },
  } as const;
  return { measurements: [judge(check)] };
}

function checkNoise(subject: Subject, { option, values }: Sampling, size: number): Findings {
  const levels = values.map((value) => {
    const work = { operations: 0 };
    const own = option === subject.method.sizeOption ? undefined : size;
    const operator = prepare(subject.configure(own, { [option]: value }), subject.scope, work);
    const spread = spreadOf(range(NOISE_RUNS).map((run) => sampledRates(operator, subject, run)));
    return { spread: spread / Math.hypot(...secondMomentRate(subject.problem)), work: work.operations / NOISE_RUNS };
  });
  const [works, spreads] = [levels.map(({ work }) => work), levels.map(({ spread }) => spread)];
  const order = -fitExponent(works, spreads);
  const check = {
    id: "order",
    kind: "order",
    title: "Order of the noise in the counted work",
    value: order,
    standardError: EXPONENT_ERROR,
    expected: atLeast(0.5 - STANDARD_ERRORS * EXPONENT_ERROR, "1/2, less four standard errors"),
    promise: { property: "noise", level: "order 0.5" },
  } as const;
  const curve: Omit<Series, "suite"> = {
    id: "noise",
    topic: "convergence",
    figure: `Noise: ${subject.model.title}`,
    label: subject.label,
    x: { label: "Sampled collisions", values: works },
    y: { label: "Relative noise in the rate of the stress", values: spreads },
    extra: [{ label: "Option", values: [...values] }],
    order,
  };
  return { measurements: [judge(check)], series: [curve] };
}
