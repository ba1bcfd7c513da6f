/** The usual mistakes in the operator itself: a factor on it or on a term, or another kernel. */

import { formatNumber } from "../../core/formats/numbers.ts";
import { remember } from "../../core/lazy.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { equilibriumOf } from "../../core/physics/initial/maxwellians.ts";
import type { Model } from "../../core/physics/model.ts";
import type { Portion } from "../../references/beam-terms.ts";
import { equalTemperatureRate } from "../../references/equal-temperatures.ts";
import { gridFreeRate, hasGridFreeRate } from "../../references/grid-free.ts";
import { percent } from "../../studies/ladder.ts";
import type { Probes } from "../../studies/reference-rate.ts";
import type { Evidence } from "../convergence/evidence.ts";
import { hasBeamRate } from "../convergence/references.ts";
import { describeFactor, formatFactor } from "./factors.ts";
import type { Hypothesis } from "./fits.ts";

/** Hypotheses that differ in one number, which is to be fitted. */
export interface Family {
  /** The model's own value, if it has one. A small departure from it is looked for in every solver. */
  readonly own?: number;
  /** Where a search starts. It stays between the first and the last. */
  readonly starts: readonly number[];
  at(value: number): Hypothesis;
}

function factorWords({ subject, answers }: Evidence, factor: number, uncertainty: number): string | undefined {
  return describeFactor(factor, uncertainty, subject.discretise(answers[answers.length - 1].size).grid);
}

function timesWords(evidence: Evidence, factor: number, uncertainty: number): string {
  return factorWords(evidence, factor, uncertainty) ?? `times the constant factor ${formatFactor(factor, uncertainty)}`;
}

/** Within this share of Q, a short cutoff or another kernel can look like a factor. */
const ROUGH_FIT = 0.03;

export function constantFactor(evidence: Evidence): Hypothesis {
  return {
    shapes: [evidence.truth],
    describe: ([factor], uncertainty) =>
      `Q is the right one ${timesWords(evidence, factor, uncertainty)}.${uncertainty > ROUGH_FIT ? ` That fits only to ${percent(uncertainty)}, so a fault that looks like a factor is possible too.` : ""}`,
  };
}

export function relaxation({ subject, points }: Evidence): Hypothesis {
  const { initial } = subject.problem;
  const equilibrium = equilibriumOf(initial);
  return {
    shapes: [points.map((point) => equilibrium.valueAt(point) - initial.valueAt(point))],
    describe: ([rate]) => `Q is a BGK model, ${formatNumber(rate)} (M - f), and not the collision operator.`,
  };
}

/** The share of Q to which the quadrature is taken, where there is no cheaper reference. */
const QUADRATURE_TOLERANCE = 1e-4;

/** With this share of its points, the reference for beams still has nine digits. */
const FINENESS = 0.55;

/** By the points of an evidence. */
const rates = new WeakMap<Probes, Map<string, number[]>>();

/** Q of a changed model at the points. A portion of it needs `hasBeamRate`. */
function rateWith(
  { subject: { problem }, points, truth }: Evidence,
  changes: Partial<Model>,
  portion?: Portion,
): number[] {
  const model = { ...problem.model, ...changes };
  const tolerance = QUADRATURE_TOLERANCE * maxAbs(truth);
  const known = remember(rates, points, () => new Map());
  return remember(known, JSON.stringify([Object.entries(changes), portion]), () =>
    hasBeamRate(problem)
      ? points.map(equalTemperatureRate(model, problem.initial.maxwellians ?? [], { ...portion, fineness: FINENESS }))
      : points.map((point) => gridFreeRate({ ...problem, model }, point, tolerance).value),
  );
}

/** A factor on one term of Q, or one on each of two. */
export function termFactors(evidence: Evidence): Hypothesis[] {
  const { problem } = evidence.subject;
  const { equation, gamma, dimension, heating, quantum, angular } = problem.model;
  const minus = (whole: readonly number[], part: readonly number[]): number[] =>
    whole.map((value, j) => value - part[j]);
  const split = (names: [string, string], first: readonly number[], whole = evidence.truth): Hypothesis[] => {
    const shapes = [first, minus(whole, first)];
    const words = (i: number, factor: number, uncertainty: number): string =>
      `${names[i]} is the right one ${timesWords(evidence, factor, uncertainty)}`;
    const alone = shapes.map(
      (shape, i): Hypothesis => ({
        base: minus(evidence.truth, shape),
        shapes: [shape],
        describe: ([factor], uncertainty) =>
          Math.abs(factor) < 0.01
            ? `The ${names[i]} is missing.`
            : `The ${words(i, factor, uncertainty)}. The rest of Q is right.`,
      }),
    );
    const both: Hypothesis = {
      base: minus(evidence.truth, whole),
      shapes,
      describe: ([a, b], uncertainty) => `The ${words(0, a, uncertainty)}, and the ${words(1, b, uncertainty)}.`,
    };
    return [...alone, both];
  };
  if (!hasBeamRate(problem)) {
    const canSplit = quantum !== 0 && hasGridFreeRate(problem);
    return canSplit ? split(["classical term", "cubic quantum term"], rateWith(evidence, { quantum: 0 })) : [];
  }
  const collisions = heating === 0 ? evidence.truth : rateWith(evidence, { heating: 0 });
  const hasLoss = LAWS[equation].hasScattering && gamma > -dimension && angular?.integrable !== false;
  return [
    ...(hasLoss ? split(["loss term", "gain term"], rateWith(evidence, {}, { isLoss: true }), collisions) : []),
    ...(heating === 0 ? [] : split(["collision term", "heating term"], collisions)),
  ];
}

/** A kernel that does not depend on the angle, where the model's does. */
export function droppedAngular(evidence: Evidence): Hypothesis[] {
  const { problem } = evidence.subject;
  const describe = (): string => "Q is that of a kernel which does not depend on the angle: model.angular is not used.";
  return problem.model.angular !== undefined && hasBeamRate(problem)
    ? [{ shapes: [rateWith(evidence, { angular: undefined })], describe }]
    : [];
}

/** The digits of a fitted number that show how it differs from the right one. */
function formatBeside(value: number, own: number): string {
  const decimals = Math.min(10, Math.max(2, 1 + Math.ceil(-Math.log10(Math.abs(value - own)))));
  return String(Number(value.toFixed(decimals)) + 0);
}

export function families(evidence: Evidence): Family[] {
  const { problem } = evidence.subject;
  if (!hasBeamRate(problem)) {
    return [];
  }
  const { hasScattering } = LAWS[problem.model.equation];
  return [
    otherGamma(evidence),
    ...(hasScattering ? [otherRestitution(evidence), shortCutoff(evidence, true)] : []),
    shortCutoff(evidence, false),
    wrongWeight(evidence),
  ];
}

function otherGamma(evidence: Evidence): Family {
  const { gamma: own, dimension } = evidence.subject.problem.model;
  return {
    own,
    starts: [-dimension - 1.9, -3, -2, -1, 0, 1, 2, 4],
    at: (gamma) => ({
      shapes: [rateWith(evidence, { gamma })],
      parameters: 1,
      describe([factor], uncertainty) {
        const words = factorWords(evidence, factor, 5 * uncertainty);
        const also = words === undefined ? "" : `, ${words}`;
        return `Q has the wrong gamma: it is that of gamma = ${formatBeside(gamma, own)}, not ${own}${also}.`;
      },
    }),
  };
}

function otherRestitution(evidence: Evidence): Family {
  const { restitution } = evidence.subject.problem.model;
  const own = typeof restitution === "number" ? restitution : undefined;
  return {
    own,
    starts: [0, 0.5, 1],
    at: (value) => ({
      base: rateWith(evidence, { restitution: value }),
      shapes: [],
      parameters: 1,
      describe: () =>
        `Q has the wrong restitution: it is that of ${formatBeside(value, own ?? 2)}, not ${own ?? "of the model's law"}.`,
    }),
  };
}

/** In the solver's own units. */
function formatSpeed({ subject }: Evidence, speed: number): string {
  return formatNumber(speed * subject.treatment.speed, 2);
}

/** Multiples of the data's thermal speed. */
function speedsOf({ subject }: Evidence, count: number): number[] {
  return range(count).map((i) => (0.3 + 0.7 * i) * subject.problem.initial.scales().finest);
}

function shortCutoff(evidence: Evidence, isCarleman: boolean): Family {
  const dropped = isCarleman ? "with a step in Carleman's variables" : "with a relative speed";
  return {
    starts: speedsOf(evidence, 14),
    at: (cutoff) => ({
      base: rateWith(evidence, {}, { cutoff, isCarleman }),
      shapes: [],
      parameters: 1,
      isTruncation: true,
      describe: () =>
        `The cutoff radius is too short: Q leaves out the collisions ${dropped} above ${formatSpeed(evidence, cutoff)}.`,
    }),
  };
}

function wrongWeight(evidence: Evidence): Family {
  return {
    starts: speedsOf(evidence, 12),
    at: (speed) => ({
      base: evidence.truth,
      shapes: [rateWith(evidence, {}, { speed })],
      parameters: 1,
      isTruncation: true,
      describe: ([weight]) =>
        `Collisions at relative speeds near ${formatSpeed(evidence, speed)} count too ${weight > 0 ? "much" : "little"}. Check the radial quadrature.`,
    }),
  };
}
