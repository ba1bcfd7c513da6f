/** Whole runs: the same relaxation by every method that can solve it, with its error against the time that it takes. */

import type { Method } from "../../core/contract/method.ts";
import type { Case, Measurement, Sample, Tier } from "../../core/formats/types.generated.ts";
import { lazy } from "../../core/lazy.ts";
import { sum } from "../../core/numerics/arrays.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { temperatureAlong } from "../../core/states/diagnostics.ts";
import { atSize } from "../../driver/configure.ts";
import { problemOf } from "../../driver/problem.ts";
import { stepperOf } from "../../driver/stepping.ts";
import { runSeconds } from "../../driver/time-step.ts";
import { radialSolution } from "../../references/landau/radial-solver.ts";
import { TWO_BEAM_RELAXATION } from "../../references/published/landau-relaxation.ts";
import { largeError } from "../caveats.ts";
import { atMost, judge } from "../expectations.ts";
import { radialShell, SHELL, TWO_BEAMS } from "../landau-problems.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { timedSolve } from "./timed-solve.ts";

interface Relaxation {
  readonly id: string;
  readonly title: string;
  readonly physics: Case;
  readonly end: number;
  readonly quantity: string;
  read(sample: Sample): number;
  /** The quantity at the end. */
  reference(): number;
}

const SHELL_END = 5;

const RELAXATIONS: readonly Relaxation[] = [
  {
    id: "shell",
    title: `Rosenbluth shell to t = ${SHELL_END}`,
    physics: SHELL,
    end: SHELL_END,
    quantity: "<|v|^4>",
    read: ({ fourthMoment, density }) => fourthMoment / density,
    reference: lazy(() => {
      const [{ fourthMoment, density }] = radialSolution(radialShell(), [SHELL_END], 300);
      return fourthMoment / density;
    }),
  },
  {
    id: "two-beams",
    title: `Two Coulomb beams to t = ${TWO_BEAM_RELAXATION.time}`,
    physics: TWO_BEAMS,
    end: TWO_BEAM_RELAXATION.time,
    quantity: "T_par",
    read: (sample) => temperatureAlong(2, sample),
    reference: () => TWO_BEAM_RELAXATION.parallelTemperature,
  },
];

/** The estimated seconds of the longest run. The quick tier has none. */
const LONGEST_RUN: Record<Tier, number> = { quick: 0, standard: 2, full: 40 };

/** So many of the largest affordable sizes are run. */
const MOST_SIZES = 4;

export function relaxationJobs(scope: Scope): Job[] {
  return (LONGEST_RUN[scope.tier] === 0 ? [] : RELAXATIONS).flatMap((relaxation) => {
    const problem = problemOf(relaxation.physics);
    return scope.methods
      .filter((method) => method.supports(problem) === true)
      .map((method) => jobOf(scope, relaxation, problem, method));
  });
}

function jobOf(scope: Scope, relaxation: Relaxation, problem: Problem, method: Method): Job {
  const time = { end: relaxation.end };
  const { item: stepper } = stepperOf(time, method, scope.registry);
  const seconds = (size: number): number => {
    const estimate = method.estimate(problem, method.discretise(problem, { size, options: {} }));
    return estimate.setupSeconds + runSeconds(estimate, stepper, time);
  };
  const sizes = method.sizes.filter((size, i) => i < 2 || seconds(size) <= LONGEST_RUN[scope.tier]).slice(-MOST_SIZES);
  return {
    id: `cost/${method.id}/${relaxation.id}`,
    subject: method.id,
    setting: relaxation.title,
    seconds: 1 + sum(sizes.map(seconds)),
    exclusive: true,
    run: () => compare(scope, relaxation, method, sizes),
  };
}

function compare(scope: Scope, relaxation: Relaxation, method: Method, sizes: readonly number[]): Findings {
  const runs = sizes.map((size) => timedRun(scope, relaxation, method, size));
  const finest = runs[runs.length - 1];
  const error = judge({
    id: "error",
    kind: "error",
    title: `Relative error of ${relaxation.quantity} at size ${sizes.at(-1)}`,
    value: finest.error,
    expected: atMost(finest.idleError / 5, "a fifth of the error of leaving f unchanged"),
    isSnapshot: true,
    caveat: largeError(finest.error, "The run is one of a comparison of costs, at a size that the tier can afford."),
  });
  const time: Measurement = {
    id: "time",
    kind: "time",
    title: "Its time",
    value: finest.seconds,
    unit: "s",
    status: "pass",
  };
  const curve = {
    id: "error",
    figure: relaxation.title,
    label: method.id,
    x: { label: "Seconds for set-up and steps", values: runs.map((run) => run.seconds) },
    y: { label: `Relative error of ${relaxation.quantity}`, values: runs.map((run) => run.error) },
    extra: [
      { label: "Size N", values: [...sizes] },
      { label: "Step", values: runs.map((run) => run.step) },
    ],
  };
  return { measurements: [error, time], series: [{ ...curve, topic: "efficiency" }] };
}

interface Run {
  readonly seconds: number;
  readonly step: number;
  /** NaN after a blow-up. */
  readonly error: number;
  readonly idleError: number;
}

/** With the method's default box, options, stepper and step. */
function timedRun(scope: Scope, { physics, end, read, reference }: Relaxation, method: Method, size: number): Run {
  const { document, seconds } = timedSolve(atSize({ ...physics, time: { end } }, method, size), scope);
  const [idleError, error = Number.NaN] = document.samples.map((sample) => Math.abs(read(sample) / reference() - 1));
  return {
    seconds,
    step: Number(document.case.time?.step),
    error,
    idleError,
  };
}
