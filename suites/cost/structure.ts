/**
 * What positivity, conservation and entropy decay cost: every method for 2D Maxwell molecules on the same two runs, and
 * each correction and structure-keeping stepper on the cheapest spectral method.
 */

import type { Method } from "../../core/contract/method.ts";
import type { Level } from "../../core/contract/promises.ts";
import type {
  Case,
  Expectation,
  Measurement,
  Sample,
  SolveDocument,
  Tier,
} from "../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
import { integrate } from "../../core/numerics/quadrature/adaptive.ts";
import { bkwProfile } from "../../core/physics/initial/bkw.ts";
import type { Maxwellian } from "../../core/physics/initial/distribution.ts";
import { atSize } from "../../driver/configure.ts";
import { mixtureMoments, momentsAfter } from "../../references/maxwell-molecules.ts";
import { WHOLE_SUM } from "../../solvers/fourier/symmetric-operator.ts";
import { builtIn } from "../../solvers/registry.ts";
import { largeError } from "../caveats.ts";
import { atMost, judge } from "../expectations.ts";
import { leastOrderOf } from "../kinds/bracket.ts";
import { BKW, MODELS, maxwelliansCase } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { timedSolve } from "./timed-solve.ts";

const [MODEL] = MODELS;
const END = 1;

/** SSP-RK3 keeps what an Euler step keeps. Other steppers take as many evaluations, in three times the steps. */
const STEP = 0.05;
const EVALUATIONS = (3 * END) / STEP;

const SIZES: Record<Tier, readonly number[]> = { quick: [], standard: [24, 40, 64], full: [24, 40, 64, 128] };
const LONGEST_RUN: Record<Tier, number> = { quick: 0, standard: 1, full: 60 };

/** At rest, with unit density and with a stress. */
const BEAMS: readonly Maxwellian[] = [
  { density: 0.6, velocity: [0.8, 0.3], temperature: [0.6, 0.7] },
  { density: 0.4, velocity: [-1.2, -0.45], temperature: [0.9, 0.6] },
];

interface Run {
  readonly id: string;
  readonly title: string;
  readonly initial: Case["initial"];
  readonly errorLabel: string;
  errorOf(document: SolveDocument): number;
  /** That of leaving f as it is. */
  idleError(): number;
}

const RUNS: readonly Run[] = [
  {
    id: "bkw",
    title: "BKW",
    initial: { kind: "bkw" },
    errorLabel: "Relative L1 error of f",
    errorOf: ({ error }) => error?.relativeL1 ?? Number.NaN,
    idleError() {
      const [before, after] = [0, END].map((time) => bkwProfile(2, 1 - Math.exp(-time / 8) / 2).valueAt);
      return integrate((v) => 2 * Math.PI * v * Math.abs(after([v, 0]) - before([v, 0])), 0, 12);
    },
  },
  {
    id: "beams",
    title: "two beams",
    initial: maxwelliansCase(BEAMS, 2),
    errorLabel: "Relative error of the stress",
    errorOf({ samples }) {
      const { secondMoment, time } = samples[samples.length - 1];
      const [[normal, shear]] = momentsAfter(mixtureMoments(BEAMS), 1, END).stress;
      const computed = [(secondMoment[0][0] - secondMoment[1][1]) / 2, secondMoment[0][1]];
      return time === END ? maxDifference(computed, [normal, shear]) / maxAbs([normal, shear]) : Number.NaN;
    },
    idleError: () => Math.exp(END / 2) - 1,
  },
];

/** One row of the comparison. */
interface Contender {
  readonly id: string;
  readonly label: string;
  readonly method: Method;
  readonly additions: Pick<Case, "correction" | "time">;
}

export function structureJobs(scope: Scope): Job[] {
  if (SIZES[scope.tier].length === 0) {
    return [];
  }
  return contendersOf(scope).flatMap((contender) => {
    const subject = new Subject(scope, contender.method, MODEL, BKW);
    const sizes = SIZES[scope.tier].filter(
      (size, i) => i === 0 || subject.seconds(size, EVALUATIONS) <= LONGEST_RUN[scope.tier],
    );
    return RUNS.map((run) => ({
      id: `cost/${contender.id}/structure-${run.id}`,
      subject: contender.id,
      setting: `${MODEL.title}, ${run.title} to t = ${END}`,
      seconds: 0.2 + sum(sizes.map((size) => subject.seconds(size, EVALUATIONS))),
      exclusive: true,
      run: () => compare(scope, run, contender, sizes),
    }));
  });
}

function contendersOf(scope: Scope): Contender[] {
  const subjectsOf = (methods: readonly Method[]): Subject[] =>
    methods.map((method) => new Subject(scope, method, MODEL, BKW)).filter(({ isSupported }) => isSupported);
  const [{ method: base }] = subjectsOf(builtIn.methods)
    .filter(({ promises }) => promises.accuracy.level === "spectral" && promises.mass.level === "round-off")
    .sort((a, b) => a.seconds(64, EVALUATIONS) - b.seconds(64, EVALUATIONS));
  const time = { stepper: "ssp-rk3", step: STEP, end: END };
  const onBase = (id: string, additions: Contender["additions"]): Contender => ({
    id,
    label: `${base.id} + ${id}`,
    method: base,
    additions,
  });
  return [
    ...subjectsOf(scope.methods).map(({ method }) => ({
      id: method.id,
      label: method.id,
      method,
      additions: { time: { ...time, stepper: method.stepper ?? time.stepper } },
    })),
    ...scope.corrections.filter(({ promises }) => promises).map(({ id }) => onBase(id, { correction: id, time })),
    ...scope.steppers
      .filter(({ keepsStructure }) => keepsStructure)
      .map(({ id }) => onBase(id, { time: { ...time, stepper: id, step: END / EVALUATIONS } })),
  ];
}

type Reading = (samples: readonly Sample[]) => number;

function drift(read: (sample: Sample) => number[]): Reading {
  return (samples) => maxAbs(samples.map((sample) => maxDifference(read(sample), read(samples[0]))));
}

/** The largest over the run's samples. The data have unit density and energies of order 1. */
const READINGS: Readonly<Record<string, Reading>> = {
  "Negative mass": (samples) => maxAbs(samples.map(({ negativeMass }) => negativeMass)),
  "Mass drift": drift(({ density }) => [density]),
  "Momentum drift": drift(({ density, velocity }) => velocity.map((u) => density * u)),
  "Energy drift": drift(({ secondMoment }) => [(secondMoment[0][0] + secondMoment[1][1]) / 2]),
  "Entropy change": (samples) => samples[samples.length - 1].entropy - samples[0].entropy,
  "Entropy rise": (samples) => Math.max(0, ...samples.slice(1).map(({ entropy }, i) => entropy - samples[i].entropy)),
};

/**
 * The last error must be below that of doing nothing. But a promised order says nothing of the error's size: at N = 128, Fejer's
 * filter alone moves the exact BKW solution further than the collisions do. Such an error must still be falling at its order.
 */
export function boundOn(errors: readonly number[], sizes: readonly number[], level: Level, idle: number): Expectation {
  const order = typeof level === "string" ? undefined : leastOrderOf(level.order);
  const falling = Number(errors.at(-2)) * (Number(sizes.at(-2)) / Number(sizes.at(-1))) ** Number(order);
  return falling > idle
    ? atMost(falling, `the error at size ${sizes.at(-2)}, and the promised order`)
    : atMost(idle, "the error of leaving f unchanged");
}

function compare(scope: Scope, run: Run, { label, method, additions }: Contender, sizes: readonly number[]): Findings {
  const time = { ...additions.time, end: END, samples: range(5).map((i) => (END * i) / 5) };
  const choice = { id: method.id, ...(method.options?.useSymmetry && WHOLE_SUM) };
  const input = { model: MODEL.model, initial: run.initial, method: choice, ...additions, time };
  const solved = (size: number): ReturnType<typeof timedSolve> => timedSolve(atSize(input, method, size), scope);
  // The first run of new code is spent in the compiler.
  timedSolve(atSize({ ...input, time: { ...time, end: END / 5, samples: [] } }, method, sizes[0]), scope);
  const outcomes = sizes.map(solved);
  const errors = outcomes.map(({ document }) => run.errorOf(document));
  const check = {
    id: "error",
    kind: "error",
    title: `${run.errorLabel} at size ${sizes.at(-1)}`,
    value: errors[errors.length - 1],
    isSnapshot: true,
    caveat: largeError(
      errors[errors.length - 1],
      "The run is one of a comparison of costs, at a size that the tier can afford.",
    ),
  } as const;
  const subject = new Subject(scope, method, MODEL, BKW);
  const error: Measurement = !subject.isAccurateAt(sizes[sizes.length - 1])
    ? { ...check, status: "skip", reason: "Accuracy is not promised at this size." }
    : judge({ ...check, expected: boundOn(errors, sizes, subject.promises.accuracy.level, run.idleError()) });
  const columns = Object.entries(READINGS).map(([name, read]) => ({
    label: name,
    values: outcomes.map(({ document }) => read(document.samples)),
  }));
  const curve = {
    id: "error",
    figure: `Structure: ${MODEL.title}, ${run.title} to t = ${END}`,
    label,
    x: { label: "Seconds for set-up and steps", values: outcomes.map(({ seconds }) => seconds) },
    y: { label: run.errorLabel, values: errors },
    extra: [{ label: "Size N", values: [...sizes] }, ...columns],
  };
  return { measurements: [error], series: [{ ...curve, topic: "structure" }] };
}
