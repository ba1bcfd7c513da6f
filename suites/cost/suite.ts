import type { CostLaw } from "../../core/contract/promises.ts";
import { engineNamed } from "../../core/fft/engines.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { prepare } from "../../driver/setup.ts";
import { LOOP_RATIOS } from "../../references/loop-ratios.generated.ts";
import { finiteRate, rateOn } from "../../studies/evaluate.ts";
import { fitExponent } from "../../studies/orders.ts";
import { hasReferenceRate, type ReferenceRate } from "../../studies/reference-rate.ts";
import { timeAction } from "../../studies/timing.ts";
import { referenceOf, referenceSeconds } from "../convergence/references.ts";
import { usefulSizes } from "../convergence/velocity.ts";
import { because, judge, within } from "../expectations.ts";
import { treatmentOf } from "../outside/treatment.ts";
import { isForClassicalGases, MIXTURE } from "../standard-problems.ts";
import { coarseAndFine, type Subject, subjectsOf } from "../subjects.ts";
import { type Findings, type Job, reaches, type Scope, type Suite } from "../suite.ts";
import { relaxationJobs } from "./relaxation.ts";
import { structureJobs } from "./structure.ts";

/** Lower-order terms, such as N - 1 modes on N points, move an exponent by up to this much at affordable sizes. */
const EXPONENT_SLACK = 0.45;

const TIMING_SECONDS = { quick: 0.04, standard: 0.1, full: 1 };

/** The most that a method may be estimated to take, if it is timed only for the sake of a comparison. */
const RIVAL_SECONDS = { quick: 0.35, standard: 1.5, full: 30 };

/** A first evaluation for the error, one to warm up, and at least one that is timed. */
const EVALUATIONS = 4;

const SIZE = { name: "N", at: (size: number): number => size };

export const suite: Suite = {
  plan(scope) {
    const own = {
      ...scope,
      methods: scope.methods.filter((method) => treatmentOf(method).isCompared && isForClassicalGases(method)),
    };
    return [
      ...judgedSubjects(scope).flatMap((subject) => [
        ...(isCosted(subject) ? workJobs(subject) : []),
        ...(isTimed(subject) ? timeJobs(subject) : rivalJobs(subject)),
      ]),
      ...relaxationJobs(own),
      ...structureJobs(own),
    ];
  },
  planPeers: (scope) =>
    judgedSubjects(scope)
      .filter(isCosted)
      .flatMap((subject) => timeJobs(subject)),
};

function judgedSubjects(scope: Scope): Subject[] {
  return subjectsOf(scope, MIXTURE).filter(({ problem }) => hasReferenceRate(problem));
}

function isCosted({ model, isFirst }: Subject): boolean {
  return model.tier === "quick" || isFirst;
}

function isTimed(subject: Subject): boolean {
  const { method, scope, variant } = subject;
  return isCosted(subject) && (!method.isCheckedBriefly || (scope.tier !== "quick" && variant === undefined));
}

/** A spectral method reaches small errors at cheap sizes, so its default form is timed for the sake of a comparison. */
function rivalJobs(subject: Subject): Job[] {
  const { model, scope, variant, symmetry } = subject;
  const isCompared = model.comparedFrom !== undefined && reaches(scope.tier, model.comparedFrom);
  if (
    !isCompared ||
    variant !== undefined ||
    symmetry !== undefined ||
    subject.promises.accuracy.level !== "spectral"
  ) {
    return [];
  }
  const sizes = usefulSizes(subject, EVALUATIONS);
  const cheap = sizes.filter((_, i) => timingSeconds(subject, sizes.slice(0, i + 1)) <= RIVAL_SECONDS[scope.tier]);
  return timeJobs(subject, cheap);
}

function timingSeconds(subject: Subject, sizes: readonly number[]): number {
  return sum(sizes.map((size) => subject.seconds(size, EVALUATIONS)));
}

function workJobs(subject: Subject): Job[] {
  const sizes = usefulSizes(subject, EVALUATIONS);
  const { cost } = subject.promises;
  const seconds = timingSeconds(subject, sizes) / EVALUATIONS;
  return sizes.length < 2 || cost === undefined
    ? []
    : [{ ...subject.job("cost", "work"), seconds, run: () => countWork(subject, sizes, cost) }];
}

function timeJobs(subject: Subject, sizes = usefulSizes(subject, EVALUATIONS)): Job[] {
  const seconds = referenceSeconds(subject) + timingSeconds(subject, sizes);
  return sizes.length < 2 && !subject.treatment.hasGivenSizes
    ? []
    : [{ ...subject.job("cost", "time"), seconds, exclusive: true, run: () => takeTimes(subject, sizes) }];
}

/** The promised exponent, on the work that two evaluations really do while the quadratures stay at their coarsest. */
function countWork(subject: Subject, sizes: readonly number[], cost: CostLaw): Findings {
  const { quadratures = [] } = subject.promises;
  const fixed = Object.fromEntries(quadratures.map(({ option, values }) => [option, values[0]]));
  const { name, at } = cost.variable ?? SIZE;
  const pair = coarseAndFine(sizes);
  const operations = pair.map((size) => {
    const work = { operations: 0 };
    const operator = prepare(subject.configure(size, fixed), subject.scope, work);
    const state = operator.representation.project(subject.problem.initial);
    work.operations = 0;
    finiteRate(operator, state);
    return work.operations / (cost.logarithmic ? Math.log(at(size)) : 1);
  });
  const check = {
    id: "exponent",
    kind: "value",
    title: "Exponent of counted work",
    value: fitExponent(pair.map(at), operations),
    expected: because(
      within(EXPONENT_SLACK, cost.exponent, "the promise"),
      "terms of lower order move an exponent at affordable sizes",
    ),
    promise: { property: "cost", level: `${name}^${cost.exponent}${cost.logarithmic ? ` log ${name}` : ""}` },
  } as const;
  return { measurements: [judge(check)] };
}

interface Cost {
  readonly setup: number;
  readonly evaluation: number;
  /** Not known of another program. */
  readonly bytes?: number;
  readonly error: number;
  readonly remark?: string;
}

type Figure = Exclude<keyof Cost, "remark">;

function takeTimes(subject: Subject, sizes: readonly number[]): Findings {
  const costs = sizes.flatMap(
    (size) => (subject.treatment.isBatched ? reportedCost : measureCost)(subject, size) ?? [],
  );
  if (costs.length < sizes.length) {
    const reason = "The solver was not started here, so its time is not known.";
    return { measurements: [{ id: "not-run", kind: "time", value: null, status: "not-run", reason }] };
  }
  const hasMemory = costs.every(({ bytes }) => bytes !== undefined);
  const column = (label: string, field: Figure, unit = 1): { label: string; values: number[] } => ({
    label,
    values: costs.map((cost) => Number(cost[field]) / unit),
  });
  const time = column("Seconds per evaluation", "evaluation");
  const error = column("Relative error of Q", "error");
  const { at } = subject.promises.cost?.variable ?? SIZE;
  const exponent = (field: Figure, against = sizes.map(at)): number =>
    fitExponent(
      against,
      costs.map((cost) => Number(cost[field])),
    );
  const report = (id: string, title: string, value: number, unit?: string): Measurement => ({
    id,
    kind: "time",
    title,
    value,
    unit,
    status: "pass",
  });
  const size = { label: "Size N", values: [...sizes] };
  const { method, scope } = subject;
  const overC = LOOP_RATIOS[`${method.id} ${engineNamed(scope.engine).id}`] ?? LOOP_RATIOS[`${method.id} any`];
  const extra = [
    column("Set-up seconds", "setup"),
    ...(hasMemory ? [column("Memory, MiB", "bytes", 2 ** 20)] : []),
    error,
    ...(overC === undefined ? [] : [{ label: "Its loop over plain C, as recorded", values: sizes.map(() => overC) }]),
  ];
  const exponents = [
    report("exponent", "Exponent of the time of an evaluation", exponent("evaluation")),
    report("setup-exponent", "Exponent of the set-up time", exponent("setup")),
    report("memory-exponent", "Exponent of the memory", exponent("bytes")),
  ].filter(({ value }) => Number.isFinite(value));
  return {
    measurements: [
      ...sizes.map((n, i) => ({
        ...report(`size-${n}`, `Time of one evaluation at size ${n}`, time.values[i], "s"),
        reason: costs[i].remark,
      })),
      ...exponents,
    ],
    series: [
      {
        id: "time",
        topic: "cost",
        figure: `Cost: ${subject.setting}`,
        label: subject.label,
        x: size,
        y: time,
        extra,
        order: sizes.length > 1 ? exponent("evaluation", [...sizes]) : undefined,
      },
      {
        id: "error",
        topic: "efficiency",
        figure: `Efficiency: ${subject.setting}`,
        label: subject.label,
        x: time,
        y: error,
        extra: [size],
      },
    ],
  };
}

/** That of a program, which was timed when it answered its batches. Its set-up is its start. */
function reportedCost(subject: Subject, size: number): Cost | undefined {
  const operator = subject.prepare(size);
  const error = referenceOf(subject).errorOf(operator, rateOn(operator, subject.problem.initial));
  const timing = subject.treatment.timingAt?.(size);
  const remark = timing?.isUpperBound ? "At most this: it is lost in the noise of the start-up." : undefined;
  return timing && { setup: timing.startSeconds, evaluation: timing.evaluationSeconds, error, remark };
}

/**
 * Memory is what the operator holds beyond the heap before it or after it, whichever is less: optimised code can keep
 * an operator alive for a while, and so spoil either one.
 */
function measureCost(subject: Subject, size: number): Cost {
  const reference = referenceOf(subject);
  const before = liveBytes();
  const cost = runOperator(subject, size, reference);
  return { ...cost, bytes: Math.max(1, Number(cost.bytes) - Math.min(before, liveBytes())) };
}

/** With every option at its default, as a user would run it. `bytes` is all that is live while the operator is. */
function runOperator(subject: Subject, size: number, reference: ReferenceRate): Cost {
  const start = performance.now();
  const operator = subject.prepare(size);
  const setup = (performance.now() - start) / 1000;
  const state = operator.representation.project(subject.problem.initial);
  const rate = finiteRate(operator, state);
  const { best } = timeAction(() => operator.rate(state, rate), TIMING_SECONDS[subject.scope.tier]);
  return { setup, evaluation: best, bytes: liveBytes(), error: reference.errorOf(operator, rate) };
}

/** Workers run with --expose-gc. The second collection waits for the buffers that the first one freed. */
function liveBytes(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
