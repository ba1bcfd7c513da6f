/** The viscosity, the heat conductivity and the Prandtl number of every method that can hold a stress and a heat flux. */

import type { Method } from "../../core/contract/method.ts";
import { describeLevel } from "../../core/contract/promises.ts";
import type { Measurement, Series, Tier } from "../../core/formats/types.generated.ts";
import { remember } from "../../core/lazy.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { type Problem, takes } from "../../core/physics/problem.ts";
import type { RelaxationTimes } from "../../references/equations/answers.ts";
import { hasRelaxationTimes, relaxationTimes } from "../../references/transport-coefficients.ts";
import { STANDARD_ERRORS } from "../../studies/ensemble.ts";
import { leastOrder } from "../../studies/ladder.ts";
import {
  type Coefficients,
  coefficientsOf,
  DEFAULT_TERMS,
  perturbedProblem,
} from "../../studies/transport-coefficients.ts";
import { farFrom } from "../caveats.ts";
import { because, judge, within } from "../expectations.ts";
import { maxwelliansCase, modelsOf, type StandardData } from "../standard-problems.ts";
import { coarseAndFine, Subject } from "../subjects.ts";
import { type Findings, type Job, notRun, type Scope } from "../suite.ts";

type Name = keyof Coefficients;

const TITLES: Record<Name, string> = {
  viscosity: "Viscosity",
  conductivity: "Heat conductivity",
  prandtlNumber: "Prandtl number",
};

const NAMES = Object.keys(TITLES) as Name[];

const AT_REST: StandardData = {
  id: "transport",
  title: "a Maxwellian",
  initial: (dimension) => maxwelliansCase([{ density: 1, velocity: [0, 0, 0], temperature: [1, 1, 1] }], dimension),
};

/** The standard tier takes these. A method that has none of them gets its first, and the full tier takes all. */
const STANDARD_MODELS = ["hard-spheres-3d", "maxwell-3d", "coulomb"];

/** The estimated seconds at the finer size. */
const BUDGETS: Record<Tier, number> = { quick: 0, standard: 2.2, full: 20 };

/** A sampled operator gets as many runs as fit this share of the budget. With few, the standard error is uncertain. */
const RUNS = { fewest: 12, most: 100, share: 0.4 };

/**
 * What the study leaves on a resolving grid. Three Sonine terms miss 4e-4 on hard spheres, and the rest is for the tails,
 * which moments of degree 7 weigh more than Q does. Two terms at the sampled operators' amplitude miss 1e-2.
 */
const FLOORS = { exact: 5e-3, sampled: 1.2e-2 };

/** Richardson's estimate of an error is trusted to this factor. */
const SAFETY = 2;

/** A relative tolerance is never wider, however much a value moves with the size. */
const WIDEST = 0.5;

/** Under a wider relative tolerance, a value that is far off may come from a right method or a wrong one. */
const TELLING = 0.25;

export function transportJobs(scope: Scope): Job[] {
  const methods = scope.tier === "quick" ? [] : scope.methods.filter(({ outside }) => outside === undefined);
  return methods.flatMap((method) => subjectsOf(scope, method).map(jobOf));
}

function subjectsOf(scope: Scope, method: Method): Subject[] {
  const able = modelsOf(method)
    .map((model) => new Subject(scope, method, model, AT_REST))
    .filter(({ problem }) => takes(problem, problem.model.equation, ["angular", "nonCutoff"]) === true)
    .filter(({ problem }) => hasRelaxationTimes(problem.model) && method.supports(perturbedProblem(problem)) === true);
  const standard = able.filter(({ model }) => STANDARD_MODELS.includes(model.id));
  return scope.tier === "full" ? able : standard.length > 0 ? standard : able.slice(0, 1);
}

function jobOf(subject: Subject): Job {
  const { method, promises, scope, resolvedSize } = subject;
  const problem = perturbedProblem(subject.problem);
  const isSampled = promises.sampling !== undefined;
  const seconds = (size: number, runs = RUNS.fewest): number => {
    const discretisation = method.discretise(problem, { size, options: {} });
    const { setupSeconds, evaluationSeconds } = method.estimate(problem, discretisation);
    const evaluations = 2 * (isSampled ? runs * DEFAULT_TERMS.sampled : DEFAULT_TERMS.exact);
    return setupSeconds + evaluations * evaluationSeconds;
  };
  const largest = method.discretise(problem, { options: {} }).size;
  const budget = BUDGETS[scope.tier] * (isSampled ? RUNS.share : 1);
  const affordable = method.sizes.filter((size) => size <= largest && seconds(size) <= budget);
  const about = subject.job("convergence", AT_REST.id);
  if (!affordable.some((size) => size >= resolvedSize) || (!isSampled && affordable.length < 2)) {
    return notRun(about, seconds(resolvedSize));
  }
  const [coarse, fine] = coarseAndFine(affordable);
  const sizes = isSampled || !isPromised(subject, fine) ? [fine] : [coarse, fine];
  const fitting = Math.floor(budget / (seconds(fine, 1) - seconds(fine, 0)));
  const runs = Math.max(RUNS.fewest, Math.min(RUNS.most, fitting));
  const total = 1 + sum(sizes.map((size) => seconds(size, runs)));
  return { ...about, seconds: total, run: () => study(subject, problem, sizes, runs) };
}

function isPromised({ promises }: Subject, size: number): boolean {
  const { sampling, accuracy, highMoments } = promises;
  return sampling !== undefined || (highMoments.level !== "not-held" && size >= (accuracy.from ?? 0));
}

/** The relative error that the promises allow in the viscosity and in the conductivity, and where it comes from. */
function allowance({ promises }: Subject, sizes: readonly number[], found: readonly Coefficients[]): [number, string] {
  const { sampling, accuracy, highMoments } = promises;
  if (sampling !== undefined) {
    // A coefficient is the inverse of a rate.
    return [FLOORS.sampled + sampling.bias / (1 - sampling.bias), "the promised bias, and four standard errors"];
  }
  const { level } = highMoments;
  const floor = FLOORS.exact + (accuracy.floor ?? 0);
  if (level === "round-off" || level === "not-held") {
    return [floor, "the floor of the study"];
  }
  // One of the two can stand still by chance.
  const [coarse, fine] = found;
  const change = Math.max(...NAMES.slice(0, 2).map((name) => Math.abs(coarse[name].value / fine[name].value - 1)));
  const estimate = change / ((sizes[1] / sizes[0]) ** leastOrder(level) - 1);
  return [
    Math.min(WIDEST, floor + SAFETY * estimate),
    `the floor of the study and the change from size ${sizes[0]}, if the error is ${level === "spectral" ? "" : "of "}${describeLevel(level)}`,
  ];
}

const knownTimes = new Map<string, RelaxationTimes>();

function study(subject: Subject, problem: Problem, sizes: readonly number[], runs: number): Findings {
  const { method, scope, model } = subject;
  const found = sizes.map((size) => {
    const discretisation = method.discretise(problem, { size, options: {} });
    return coefficientsOf({ problem, method, discretisation }, { ...scope, runs });
  });
  const [size, finest] = [sizes[sizes.length - 1], found[found.length - 1]];
  const { stress, heatFlux, source } = remember(knownTimes, model.title, () => relaxationTimes(problem.model));
  const known: Record<Name, number> = {
    viscosity: stress,
    conductivity: (1 + problem.model.dimension / 2) * heatFlux,
    prandtlNumber: stress / heatFlux,
  };
  const measurements = NAMES.map((name): Measurement => {
    const check = { id: name, kind: "value", title: `${TITLES[name]} at size ${size}`, ...finest[name] } as const;
    const caveatOf = (why: string): string | undefined => farFrom(check.title, check.value, known[name], why);
    if (!isPromised(subject, size)) {
      const reason = "Accuracy is not promised at this size.";
      return { ...check, status: "skip", reason, caveat: caveatOf(reason) };
    }
    const [share, reason] = allowance(subject, sizes, found);
    // The errors of the two coefficients may add up in their ratio.
    const allowed = Math.min(WIDEST, name === "prandtlNumber" ? 2 * share : share) * known[name];
    const tolerance = allowed + STANDARD_ERRORS * (check.standardError ?? 0);
    const measurement = judge({ ...check, expected: because(within(tolerance, known[name], source), reason) });
    const caveat = caveatOf(
      `That is within the ${Math.round((100 * tolerance) / known[name])}% that is allowed for ${reason}.`,
    );
    return qualified(measurement, caveat, tolerance / known[name]);
  });
  return { measurements, series: [rowOf(subject, size, finest, known)] };
}

/** A pass that is far from the truth says so, and is none if its tolerance would let a wrong method through as well. */
function qualified(measurement: Measurement, caveat: string | undefined, share: number): Measurement {
  if (measurement.status !== "pass" || caveat === undefined) {
    return measurement;
  }
  const reason =
    "At this size a right method cannot be told from a wrong one. The library function transportCoefficients can try a finer grid.";
  return share <= TELLING
    ? { ...measurement, caveat }
    : { ...measurement, status: "inconclusive", reason, caveat, revision: 2 };
}

/** A curve of one point, which is one row of the model's table. */
function rowOf(
  { label, model }: Subject,
  size: number,
  found: Coefficients,
  known: Record<Name, number>,
): Omit<Series, "suite"> {
  const errorOf = (name: Name): Series["x"] => ({
    label: `Relative error of the ${TITLES[name].toLowerCase()}`,
    values: [Math.abs(found[name].value / known[name] - 1)],
  });
  const errors = NAMES.flatMap((name) => {
    const { standardError } = found[name];
    return standardError === undefined ? [] : [{ label: `${TITLES[name]}, standard error`, values: [standardError] }];
  });
  const values = NAMES.map((name) => ({
    label: `${TITLES[name]} (true: ${known[name].toPrecision(4)})`,
    values: [found[name].value],
  }));
  return {
    id: "coefficients",
    topic: "transport",
    figure: `Transport coefficients: ${model.title}`,
    label,
    x: errorOf("viscosity"),
    y: errorOf("conductivity"),
    extra: [{ label: "Size N", values: [size] }, ...values, ...errors],
  };
}
