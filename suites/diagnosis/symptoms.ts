/** Faults of a discretisation that have no one shape, and are known by where the error is or how it turns. */

import { maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { integrateTable } from "../../core/states/diagnostics.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { percent, readLadder } from "../../studies/ladder.ts";
import { valuesAt } from "../../studies/reference-rate.ts";
import { type Evidence, errorOf } from "../convergence/evidence.ts";
import { referenceOf } from "../convergence/references.ts";

/** No rule of equally spaced directions has both of these angles as near symmetries. */
const TURNS = [0.12, 0.33];

/** A symptom counts if it is at least this share of the error. */
const TELLING = 0.3;

/** Where f is below this share of its peak, so is the true Q. */
const EMPTY = 1e-9;

/** Errors that fall faster than this may be the grid's, and so may the change under a turn. */
const LASTING_ORDER = 1;

type Plane = readonly [number, number];

/** A turn about the z axis, and a tilt from it. */
const PLANES: readonly Plane[] = [
  [0, 1],
  [0, 2],
];

/** Whether the errors still fall, so that the grid may be their cause. One size cannot tell. */
function mayBeTheGrid({ answers }: Evidence): boolean {
  const errors = answers.map((answer) => errorOf(answer));
  const { order = 0, shape } = readLadder({ sizes: answers.map(({ size }) => size), errors, floor: 0 });
  return shape === "unresolved" || (shape === "falling" && order > LASTING_ORDER);
}

/** Near the gas this looks like a stronger loss, so it is asked before any factor is fitted. */
export function imageCollisions(evidence: Evidence): string | undefined {
  const cause = "That is how collisions between periodic images show: the cutoff is too long for the box.";
  // A model equation has no pairs that collide, and so no cutoff.
  const hasPairs = LAWS[evidence.subject.problem.model.equation].asModel === undefined;
  return hasPairs && !mayBeTheGrid(evidence) && shareAfar(evidence) > TELLING / 2
    ? `Q puts mass far from the gas, where it should be 0. ${cause}`
    : undefined;
}

export function anisotropy(evidence: Evidence): string | undefined {
  const { subject, answers, truth } = evidence;
  const { model } = subject.problem;
  const planes = PLANES.slice(0, subject.symmetry === undefined ? model.dimension - 1 : 0);
  const [turn = 0, tilt = 0] = planes.map((plane) =>
    Math.max(...TURNS.map((angle) => changeUnder(evidence, plane, angle))),
  );
  const inBulk = maxDifference(answers[answers.length - 1].samples, truth) / maxAbs(truth);
  if (Math.max(turn, tilt) < TELLING * inBulk) {
    return undefined;
  }
  const change = `Q changes by ${percent(Math.max(turn, tilt))} when the data are`;
  if (!LAWS[model.equation].hasScattering) {
    return `${change} rotated, so the error follows the axes of the grid.`;
  }
  if (mayBeTheGrid(evidence)) {
    return `${change} rotated, so the error comes from too few directions in the angular rule, or from the axes of the grid.`;
  }
  return turn < TELLING * tilt
    ? `${change} tilted from the z axis, and hardly when they are turned about it: the polar rule is too coarse.`
    : `${change} rotated: the angular rule has too few directions, or does not treat them alike.`;
}

/** The mass that Q puts where there is no gas, as a share of all that it puts in the wrong place. At most 1/2 if mass is kept. */
function shareAfar({ subject, points, operator, rate }: Evidence): number {
  const [{ everywhere }, { initial }] = [referenceOf(subject), subject.problem];
  if (everywhere === undefined) {
    return 0;
  }
  const [table, peak] = [operator.representation.tabulate(rate), maxAbs(points.map(initial.valueAt))];
  const afar = integrateTable(table, (value, v) => (initial.valueAt(v) < EMPTY * peak ? value : 0));
  return afar / integrateTable(table, (value, v) => Math.abs(value - everywhere(v)));
}

/** How far Q of the turned data is from the turned Q, as a share of Q. */
function changeUnder({ subject, points, truth, answers, operator }: Evidence, plane: Plane, angle: number): number {
  const { initial } = subject.problem;
  const data: Distribution = { scales: initial.scales, valueAt: (v) => initial.valueAt(turned(v, plane, -angle)) };
  const values = valuesAt(
    operator,
    rateOn(operator, data),
    points.map((point) => turned(point, plane, angle)),
  );
  return maxDifference(values, answers[answers.length - 1].samples) / maxAbs(truth);
}

function turned(velocity: ArrayLike<number>, [first, second]: Plane, angle: number): number[] {
  const [x, y] = [velocity[first], velocity[second]];
  return Array.from(velocity)
    .with(first, x * Math.cos(angle) - y * Math.sin(angle))
    .with(second, x * Math.sin(angle) + y * Math.cos(angle));
}
