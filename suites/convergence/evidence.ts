/** A method's Q at rising sizes, beside the true Q. The judge and the diagnosis both work from this alone. */

import type { Method } from "../../core/contract/method.ts";
import type { Operator } from "../../core/contract/operator.ts";
import { remember } from "../../core/lazy.ts";
import { dot, maxAbs, range } from "../../core/numerics/arrays.ts";
import { tableMap } from "../../core/states/diagnostics.ts";
import { axisNodes, type Grid, spacing } from "../../core/states/grid.ts";
import { boxError, resolutionError } from "../../core/states/grid-assessment.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { type Ladder, percent } from "../../studies/ladder.ts";
import { precisionFault } from "../../studies/precision.ts";
import { type Probes, probesOf, type ReferenceRate, valuesAt } from "../../studies/reference-rate.ts";
import { gridOf, remedyFor, resolvedFrom, TRUSTED_LIMIT, TRUSTED_MARGIN, trustedFor } from "../outside/trusted.ts";
import type { Subject } from "../subjects.ts";
import { floorOf, referenceOf } from "./references.ts";

/** Computed and true values. With `weights` the error is their distance in L2, and otherwise the largest difference. */
interface Comparison {
  readonly computed: Float64Array;
  readonly expected: Float64Array;
  readonly weights?: Float64Array;
}

export interface Answer extends Comparison {
  readonly size: number;
  /** Q at the evidence's `points`. */
  readonly samples: readonly number[];
  /** The error at the reference's own probes or nodes. */
  readonly plainError: number;
}

/** How small an error can be asked for. */
export interface Allowance {
  readonly floor: number;
  readonly source: string;
  /** The Euclidean norm of what a correct method may be off by, over the `points`. */
  readonly noise: number;
  readonly resolvedFrom?: number;
  /** Why nothing can be told from the errors, if that is so. */
  readonly obstacle?: string;
}

export interface Evidence {
  readonly subject: Subject;
  readonly answers: readonly Answer[];
  /** Where faults are fitted, and the true Q there. */
  readonly points: Probes;
  readonly truth: readonly number[];
  /** The reference's own error, over its largest value. */
  readonly uncertainty: number;
  readonly allowance: Allowance;
  /** At the finest size. */
  readonly operator: Operator;
  readonly rate: unknown;
}

/** Where Q is cheap, so many points within so many widths of the data. They meet the largest error on any grid. */
const POINTS = { count: 240, widths: 3.5, builtIn: 24 };

/** An outside solver may stall here with a fixed quadrature; and no fault below the second is looked for. */
const LEAST = { floor: 1e-6, noise: 1e-9 };

/** Round-off in single precision leaves up to this many times the noise that it shows in a second difference. */
const PRECISION_MARGIN = 100;

/** An outside solver's jobs all come back to its evidence on the beams. Its operators hold no tables, so they can be kept. */
const gathered = new WeakMap<Method, Map<string, Evidence>>();

export function gatherEvidence(subject: Subject, sizes: readonly number[]): Evidence {
  const { method, data, scope } = subject;
  const known = subject.treatment.isDiagnosed ? remember(gathered, method, () => new Map()) : new Map();
  return remember(known, `${data.title} ${sizes} ${scope.tier}`, () => gather(subject, sizes));
}

function gather(subject: Subject, sizes: readonly number[]): Evidence {
  const reference = referenceOf(subject);
  const finest = sizes[sizes.length - 1];
  const points = pointsOf(subject, reference, finest);
  const truth = reference.everywhere === undefined ? reference.values : points.map(reference.everywhere);
  const answerOf = (size: number, operator: Operator, rate = rateOn(operator, subject.problem.initial)): Answer => {
    const comparison = compare(subject, reference, operator, rate);
    const plainError = comparison.weights === undefined ? reference.errorOf(operator, rate) : errorOf(comparison);
    return { ...comparison, size, samples: valuesAt(operator, rate, points), plainError };
  };
  const coarser = sizes.slice(0, -1).map((size) => answerOf(size, subject.prepare(size)));
  const operator = subject.prepare(finest);
  const rate = rateOn(operator, subject.problem.initial);
  const floor = floorOf(subject, finest);
  const allowance = subject.treatment.hasMeasuredFloor
    ? measuredAllowance(subject, operator, truth, answerOf)
    : { floor, source: "the floor of the study", noise: floor * norm(truth) };
  const answers = [...coarser, answerOf(finest, operator, rate)];
  return { subject, answers, points, truth, uncertainty: reference.uncertainty, allowance, operator, rate };
}

/** With `scale`, as if Q had been multiplied by that. */
export function ladderOf({ answers, allowance: { floor, resolvedFrom } }: Evidence, scale = 1): Ladder {
  const errors = answers.map((answer) => errorOf(answer, scale));
  return { sizes: answers.map(({ size }) => size), errors, floor, resolvedFrom };
}

export function errorOf({ computed, expected, weights }: Comparison, scale = 1): number {
  if (weights === undefined) {
    let largest = 0;
    for (let j = 0; j < computed.length; j++) {
      largest = Math.max(largest, Math.abs(scale * computed[j] - expected[j]));
    }
    return largest / maxAbs(expected);
  }
  const squares = (values: Float64Array): number =>
    dot(
      weights,
      values.map((value) => value * value),
    );
  return Math.sqrt(squares(computed.map((value, j) => scale * value - expected[j])) / squares(expected));
}

export function norm(values: readonly number[]): number {
  return Math.sqrt(dot(values, values));
}

/** An outside solver's are nodes of its finest grid, where no interpolation blurs a small fault. */
function pointsOf(subject: Subject, { probes, everywhere }: ReferenceRate, size: number): Probes {
  if (everywhere === undefined) {
    return probes;
  }
  if (!subject.treatment.givesOnlyNodes) {
    return probesOf(subject.problem, POINTS.builtIn);
  }
  const grid = gridOf(subject, size);
  const nodes = probesOf(subject.problem, POINTS.count, POINTS.widths).map((probe) => nearestNode(grid, probe));
  return [...new Map(nodes.map((node) => [String(node), node])).values()];
}

function nearestNode(grid: Grid, velocity: readonly number[]): number[] {
  return range(velocity.length).map((axis) => {
    const nodes = axisNodes(grid, axis);
    const index = Math.round((velocity[axis] - nodes[0]) / spacing(grid, axis));
    return nodes[Math.max(0, Math.min(nodes.length - 1, index))];
  });
}

/** On every node if the reference is cheap. An outside solver is also held to it between them, as a function. */
function compare(subject: Subject, reference: ReferenceRate, operator: Operator, rate: unknown): Comparison {
  const { everywhere, probes, values } = reference;
  if (everywhere === undefined) {
    return { computed: Float64Array.from(valuesAt(operator, rate, probes)), expected: Float64Array.from(values) };
  }
  const table = operator.representation.tabulate(rate);
  const between = subject.treatment.givesOnlyNodes ? probesOf(subject.problem, POINTS.count, POINTS.widths) : [];
  return {
    computed: joined(table.values, valuesAt(operator, rate, between)),
    expected: joined(
      tableMap(table, (_, velocity) => everywhere(velocity)),
      between.map(everywhere),
    ),
    weights: subject.promises.accuracy.norm === "l2" ? table.weights : undefined,
  };
}

function joined(first: Float64Array, second: readonly number[]): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function measuredAllowance(
  subject: Subject,
  operator: Operator,
  truth: readonly number[],
  answerOf: (size: number, operator: Operator) => Answer,
): Allowance {
  const { problem, promises, method, scope } = subject;
  const precision = precisionFault(operator, problem.initial);
  const trusted = scope.isRehearsal ? undefined : trustedFor(subject);
  const answer = trusted && answerOf(trusted.size, trusted.subject.prepare(trusted.size));
  const [grid, scales] = [gridOf(subject, method.sizes[method.sizes.length - 1]), problem.initial.scales()];
  const reached = answer ? errorOf(answer) : (boxError(grid, scales) + resolutionError(grid, scales)) / TRUSTED_MARGIN;
  const atPoints = answer ? norm(answer.samples.map((value, j) => value - truth[j])) / norm(truth) : reached;
  const witness = trusted ? `${trusted.subject.method.id} reaches` : "an estimate gives";
  const uncertainty = 3 * referenceOf(subject).uncertainty;
  const floors: [floor: number, source: string][] =
    promises.accuracy.floor === undefined
      ? [
          [TRUSTED_MARGIN * reached, `${TRUSTED_MARGIN} times the ${percent(reached)} that ${witness} on these nodes`],
          [precision?.isSingle ? PRECISION_MARGIN * precision.noise : 0, "round-off in single precision"],
          [LEAST.floor, "six digits"],
        ]
      : [[promises.accuracy.floor, "the solver's truncationFloor"]];
  const [floor, source] = floors.reduce(
    (highest, next) => (next[0] > highest[0] ? next : highest),
    [uncertainty, "the reference's own error"],
  );
  const obstacle = `Even for a correct solver, ${witness} an error of ${percent(reached)} on these nodes. ${remedyFor(subject)}`;
  return {
    floor,
    source,
    noise: Math.max(TRUSTED_MARGIN * atPoints, uncertainty, LEAST.noise) * norm(truth),
    resolvedFrom: resolvedFrom(subject),
    obstacle: reached > TRUSTED_LIMIT ? obstacle : undefined,
  };
}
