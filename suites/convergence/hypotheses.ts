/** The usual mistakes in a solver. Each predicts its values up to a constant factor. */
import { range } from "../../core/arrays.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { axisNodes, type Grid, spacing } from "../../core/grid.ts";
import { equilibriumOf } from "../../core/initial/maxwellians.ts";
import type { Problem } from "../../core/problem.ts";
import { gridFreeRate, hasGridFreeRate } from "../../references/grid-free.ts";
import { type Probes, probesOf, type ReferenceRate } from "../studies/reference-rate.ts";

export interface Suspect {
  readonly problem: Problem;
  readonly grid?: Grid;
  readonly reference: ReferenceRate;
  /** Its Q. */
  computedAt(probes: Probes): number[];
}

export interface Hypothesis {
  readonly computed: readonly number[];
  /** If it holds, `computed` is a multiple of this. */
  readonly shape: readonly number[];
  /** `words` tell of that multiple, unless it is 1. */
  describe(words: string | undefined, factor: number): string;
}

/** Where the right value of a node has ended up, in units of nodes from the first. */
type Move = (index: readonly number[], points: readonly number[]) => number[];

const TRANSPOSED = "The output is transposed relative to the input. Axis i of both must be velocity component i.";

function shiftBy(cells: number, words: string): [string, Move][] {
  const advice = "Check grid.centring, and the phase of the Fourier modes.";
  return [cells, -cells].map((shift) => [
    `The output is shifted ${words} relative to the input, towards ${shift > 0 ? "higher" : "lower"} velocities. ${advice}`,
    (index) => index.map((j) => j + shift),
  ]);
}

function movesIn(dimension: number): [string, Move][] {
  const orders = dimension === 2 ? ["10"] : ["210", "102", "021", "120", "201"];
  const alongOne = range(dimension).flatMap((only) =>
    shiftBy(0.5, `half a cell along v${"xyz"[only]}`).map(([words, move]): [string, Move] => [
      words,
      (index, points) => index.with(only, move(index, points)[only]),
    ]),
  );
  const mirrored = "The output is mirrored relative to the input. Check the sign in the inverse transform.";
  return [
    ...orders.map((order): [string, Move] => [TRANSPOSED, (index) => [...order].map((axis) => index[Number(axis)])]),
    ...shiftBy(0.5, "half a cell"),
    ...shiftBy(1, "one cell"),
    ...alongOne,
    [
      "The output is shifted by half the box. An fftshift is missing, or is there twice.",
      (index, points) => index.map((j, axis) => j + Math.floor(points[axis] / 2)),
    ],
    ...[0, 1].map((last): [string, Move] => [
      mirrored,
      (index, points) => index.map((j, axis) => points[axis] - last - j),
    ]),
  ];
}

/** The right Q in the right place comes first; then the right Q in a wrong one. */
export function rearrangements({ grid, reference: { probes, values }, computedAt }: Suspect): Hypothesis[] {
  const inPlace: Hypothesis = {
    computed: computedAt(probes),
    shape: values,
    describe: (words, factor) =>
      `Q is the right one ${words ?? `times the constant factor ${formatNumber(factor, 8)}`}.`,
  };
  if (grid === undefined) {
    return [inPlace];
  }
  const first = grid.points.map((_, axis) => axisNodes(grid, axis)[0]);
  const moved = (move: Move, probe: readonly number[]): number[] =>
    move(
      probe.map((v, axis) => (v - first[axis]) / spacing(grid, axis)),
      grid.points,
    ).map((j, axis) => first[axis] + spacing(grid, axis) * (j - grid.points[axis] * Math.floor(j / grid.points[axis])));
  const misplaced = movesIn(first.length).map(
    ([message, move]): Hypothesis => ({
      computed: computedAt(probes.map((probe) => moved(move, probe))),
      shape: values,
      describe: (words) => (words === undefined ? message : `${message} It also comes ${words}.`),
    }),
  );
  return [inPlace, ...misplaced];
}

export function relaxation({ problem: { initial }, reference: { probes }, computedAt }: Suspect): Hypothesis {
  const equilibrium = equilibriumOf(initial);
  return {
    computed: computedAt(probes),
    shape: probes.map((probe) => equilibrium.valueAt(probe) - initial.valueAt(probe)),
    describe: (_, factor) => `Q is a BGK model, ${formatNumber(factor)} (M - f), and not the collision operator.`,
  };
}

/** Two free numbers fit a few probes by chance, so the search has more, at a lower accuracy. */
const KERNEL_PROBES = 8;
const KERNEL_TOLERANCE = 1e-3;

/** The gamma that fits best: a whole number, and then ever closer to that. Undefined if it is the model's own. */
export function otherKernel(
  { problem, reference, computedAt }: Suspect,
  misfit: (hypothesis: Hypothesis) => number,
): Hypothesis | undefined {
  if (!hasGridFreeRate(problem)) {
    return undefined;
  }
  const { model } = problem;
  const probes = probesOf(problem, KERNEL_PROBES);
  const computed = computedAt(probes);
  const tolerance = KERNEL_TOLERANCE * Math.max(...reference.values.map(Math.abs));
  const withGamma = (gamma: number): Hypothesis & { gamma: number } => ({
    gamma,
    computed,
    shape: probes.map((probe) => gridFreeRate({ ...problem, model: { ...model, gamma } }, probe, tolerance).value),
    describe: (words) =>
      `Q has the wrong gamma: it is that of gamma = ${gamma}, not ${model.gamma}${words === undefined ? "" : `, ${words}`}.`,
  });
  const isAllowed = (gamma: number): boolean => gamma > -model.dimension - (model.equation === "landau" ? 2 : 0);
  const closest = (all: readonly ReturnType<typeof withGamma>[]): ReturnType<typeof withGamma> =>
    all.reduce((best, next) => (misfit(next) < misfit(best) ? next : best));
  let best = closest([-3, -2, -1, 0, 1, 2].filter(isAllowed).map(withGamma));
  for (const step of [0.5, 0.25, 0.125]) {
    best = closest([best, ...[best.gamma - step, best.gamma + step].filter(isAllowed).map(withGamma)]);
  }
  return Math.abs(best.gamma - model.gamma) < 0.125 ? undefined : best;
}
