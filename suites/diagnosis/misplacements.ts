/** The usual ways in which the right values end up at the wrong nodes. */
import { range } from "../../core/numerics/arrays.ts";
import { axisNodes, spacing } from "../../core/states/grid.ts";
import { valuesAt } from "../../studies/reference-rate.ts";
import type { Evidence } from "../convergence/evidence.ts";
import { describeFactor } from "./factors.ts";
import type { Hypothesis } from "./fits.ts";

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

export function misplacements({ subject, answers, points, truth, operator, rate }: Evidence): Hypothesis[] {
  const { grid } = subject.discretise(answers[answers.length - 1].size);
  if (grid === undefined || subject.symmetry !== undefined) {
    return [];
  }
  const first = grid.points.map((_, axis) => axisNodes(grid, axis)[0]);
  const moved = (move: Move, probe: readonly number[]): number[] =>
    move(
      probe.map((v, axis) => (v - first[axis]) / spacing(grid, axis)),
      grid.points,
    ).map((j, axis) => first[axis] + spacing(grid, axis) * (j - grid.points[axis] * Math.floor(j / grid.points[axis])));
  return movesIn(first.length).map(([message, move]) => ({
    samples: valuesAt(
      operator,
      rate,
      points.map((point) => moved(move, point)),
    ),
    shapes: [truth],
    describe([factor], uncertainty) {
      const words = describeFactor(factor, uncertainty, grid);
      return words === undefined ? message : `${message} It also comes ${words}.`;
    },
  }));
}
