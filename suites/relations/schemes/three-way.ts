/** Ibragimov and Rjasanow's scheme against their Algorithm 3.1, and the tensor algebra against full arrays. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Choice, GridCase, Measurement } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { sinc } from "../../../core/numerics/special/waves.ts";
import { setUp } from "../../../driver/setup.ts";
import { lengthOf } from "../../../solvers/boltzmann/three-way/tensor/array.ts";
import { innerProduct, nearestConstrained } from "../../../solvers/boltzmann/three-way/tensor/constrained.ts";
import { crossApproximation } from "../../../solvers/boltzmann/three-way/tensor/cross.ts";
import { threeWayFit } from "../../../solvers/boltzmann/three-way/tensor/parafac.ts";
import { singularTerms } from "../../../solvers/boltzmann/three-way/tensor/singular.ts";
import * as tucker from "../../../solvers/boltzmann/three-way/tensor/tucker.ts";
import { atMost, judge, within, withinFactor } from "../../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { asked, boltzmann, gas, indicesIn, noise, relation, resolvedTo, rig } from "./kit.ts";

const [DENSE, TUCKER] = ["three-way-dense", "three-way-tucker"];

function caseOf(method: Choice, grid: GridCase, gamma = 1): Case {
  const initial = gas({ density: 0.7, velocity: [0.6, -0.2, 0.3] }, { density: 0.4, velocity: [-0.8, 0.5, 0] });
  return { model: boltzmann(3, { gamma }), initial, grid, method };
}

/** Algorithm 3.1 as it is written, with C = 1 / 4 pi. */
function literalRate(f: Float64Array, size: number, step: number, gamma: number): Float64Array {
  const [nodes, modes] = [0, -Math.floor(size / 2)].map((first) => indicesIn([size, size, size], () => first));
  const at = (node: number[]): number =>
    node.every((i) => i >= 0 && i < size) ? f[(node[0] * size + node[1]) * size + node[2]] : 0;
  const pairs = modes
    .filter((k) => dot(k, k) > 0)
    .flatMap((k) => {
      const weight = 2 ** (3 + gamma) * (step * Math.hypot(...k)) ** gamma * step ** 3;
      const both = (z: number[]): number => at(z.map((i, a) => i - k[a])) * at(z.map((i, a) => i + k[a]));
      return nodes.map((z) => ({ k, z, value: weight * both(z) })).filter(({ value }) => value !== 0);
    });
  const turn = (2 * Math.PI) / size;
  const out = new Float64Array(f.length);
  for (const j of modes) {
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      sum(
        pairs.map(({ k, z, value }) => {
          const gain = sinc(turn * Math.hypot(...k) * Math.hypot(...j));
          return value * (gain * wave(-turn * dot(j, z)) - wave(-turn * (dot(j, z) + dot(j, k))));
        }),
      ),
    );
    for (const [flat, v] of nodes.entries()) {
      out[flat] += (re * Math.cos(turn * dot(j, v)) - im * Math.sin(turn * dot(j, v))) / size ** 3;
    }
  }
  return out;
}

const literal = relation(DENSE, "literal", "Algorithm 3.1", (scope) =>
  [4, 5].map((points) => {
    const gamma = points === 4 ? 1 : -1.5;
    const { operator, state } = rig(caseOf(DENSE, { points, halfWidth: 3 }, gamma), scope);
    const wanted = literalRate(state, points, 6 / points, gamma);
    return agree(`points-${points}`, "Q against the literal sum", rateOf(operator, state), wanted);
  }),
);

const GRIDS: [string, GridCase, number][] = [
  ["closed", { points: 11, halfWidth: 5, centring: "closed" }, -1],
  ["cells", { points: 10, halfWidth: 5, centring: "cell", centre: [0.2, 0, -0.1] }, 0.5],
];

const compressed = relation(TUCKER, "full-arrays", `Beside ${DENSE}`, (scope) =>
  GRIDS.flatMap(([name, grid, gamma]) => {
    const [full, own] = [DENSE, { id: TUCKER, tolerance: 1e-9 }].map((method) => {
      const { operator, state } = setUp(caseOf(method, grid, gamma), scope);
      const { representation } = operator;
      const [rate, frequency] = [rateOf(operator, state), representation.create()];
      operator.lossFrequency?.(state, frequency);
      const [values, loss] = [rate, frequency].map((each) => representation.tabulate(each).values);
      return { rate: [values, representation.valueAt(rate, [0.3, -0.4, 1.1])], loss };
    });
    const bound = atMost(1e-8, "several compressions, each to 1e-9");
    return [
      agree(`rate-${name}`, "Q against that of the full arrays", own.rate, full.rate, bound),
      agree(`loss-${name}`, "The loss frequency against that of the full arrays", own.loss, full.loss, bound),
    ];
  }),
);

const criterion = relation(DENSE, "criterion", "Two beams", (scope) => {
  // Shares 3/4 and 1/4 at cx = 1 and -3, with T = 1 each: T = 2, P - T I = diag(2, -1, -1), qx = -3, <|c|^4> = 66.
  const initial = gas({ density: 1.5, velocity: [2, 1, 0] }, { density: 0.5, velocity: [-2, 1, 0] });
  const { operator, state } = rig({ ...caseOf(DENSE, { points: 24, halfWidth: 9 }), initial }, scope);
  const found = operator.diagnostics?.(state).equilibriumCriterion;
  return [agree("value", "The criterion of equilibrium", found, Math.sqrt(3 + 1.8 + 9 / 120) / 2, resolvedTo(1e-6))];
});

type Entry = (index: readonly number[]) => number;

function arrayOf(size: number, entry: Entry): Parameters<typeof tucker.compress>[0] {
  return { shape: [size, size, size], values: Float64Array.from(indicesIn([size, size, size]), entry) };
}

function randomTensor(size: number, shape: [number, number, number]): ReturnType<typeof tucker.tuckerOf> {
  const factors = shape.map((rank, axis) => range(rank).map((i) => noise(size, 100 * rank + 10 * axis + i, -0.5)));
  return tucker.tuckerOf({ shape, values: noise(shape[0] * shape[1] * shape[2], 1, -0.5) }, factors);
}

function gap(found: Float64Array, wanted: Float64Array): number {
  return lengthOf(found.map((value, j) => value - wanted[j])) / lengthOf(wanted);
}

/** Smooth, of no exact rank, and large about the middle of 24 nodes. */
const bump: Entry = ([i, j, k]) => 1 / (1 + (i - 12) ** 2 / 30 + (j - 11 + i / 9) ** 2 / 50 + (k - 13) ** 2 / 40) ** 4;

/** An error far below the tolerance means a rank that is too high. */
function nearTolerance(id: string, error: number, tolerance: number): Measurement {
  const expected = withinFactor(5, 0.2, "within the tolerance, and not much further");
  return judge({
    id,
    kind: "value",
    title: "Error over tolerance",
    value: error / tolerance,
    expected,
    boundOnly: true,
  });
}

const compression = relation(TUCKER, "compression", "Tucker tensors", () => {
  const array = arrayOf(24, bump);
  const errors = [1e-3, 1e-8].map((tolerance) =>
    nearTolerance(
      `to-${tolerance}`,
      gap(tucker.expand(tucker.compress(array, tolerance)).values, array.values),
      tolerance,
    ),
  );
  const [a, b] = [randomTensor(10, [3, 2, 4]), randomTensor(10, [2, 2, 1])];
  const both = tucker.sumOf([2, -3], [a, b], 1e-12);
  const [first, second, found] = [a, b, both].map((tensor) => tucker.expand(tensor).values);
  const rest = tucker.recompress(tucker.sumOf([1, -2], [both, a], 1e-12), 1e-10);
  const wanted = first.map((value, j) => 2 * value - 3 * second[j]);
  return [
    ...errors,
    agree("sum", "A sum against that of the full arrays", found, wanted),
    agree("ranks", "The ranks that are left when one term cancels", rest.core.shape, [2, 2, 1]),
  ];
});

/** The columns are those of U diag(values) V, with U and V from the discrete sine transform. */
const singular = relation(TUCKER, "singular-values", "A matrix whose singular values are known", () =>
  [1e-9, 1e9].map((scale) => {
    const sine = (size: number, i: number, k: number): number =>
      Math.sqrt(2 / (size + 1)) * Math.sin((Math.PI * (i + 1) * (k + 1)) / (size + 1));
    const values = range(6).map((k) => scale * 0.3 ** k);
    const columns = range(6).map((j) =>
      Float64Array.from(range(9), (i) => sum(values.map((value, k) => sine(9, i, k) * value * sine(6, j, k)))),
    );
    const found = [0, 1.1 * values[4]].map((allowed) => singularTerms(columns, allowed).map(({ value }) => value));
    return agree(`scale-${scale}`, "All the values, and those above a tolerance", found, [values, values.slice(0, 4)]);
  }),
);

const cross = relation(TUCKER, "cross", "Cross approximation", () => {
  const approximate = (entry: Entry, tolerance: number): ReturnType<typeof crossApproximation> =>
    crossApproximation(
      { size: 24, cheapestAxis: 2, leastScale: 0, line: (axis, point) => (i) => entry(point.with(axis, i)) },
      tolerance,
      1,
    );
  const { values } = tucker.expand(randomTensor(24, [3, 5, 2]));
  const exact = approximate(([i, j, k]) => values[(i * 24 + j) * 24 + k], 1e-10).tensor;
  const { tensor, entries } = approximate(bump, 1e-6);
  const estimated = atMost(5e-6, "the tolerance, which is only tried at a few entries");
  return [
    agree("ranks", "The ranks of an array that has exact ones", exact.core.shape, [3, 5, 2]),
    agree("exact", "The values of that array", tucker.expand(exact).values, values, AMPLIFIED_ROUND_OFF),
    agree("smooth", "The values of a smooth array", tucker.expand(tensor).values, arrayOf(24, bump).values, estimated),
    judge({
      id: "share",
      kind: "value",
      title: "The share of its entries that are read",
      value: entries / 24 ** 3,
      expected: atMost(0.2, "ranks of about 8"),
      boundOnly: true,
    }),
  ];
});

const constrained = relation(TUCKER, "constraints", "Least squares under constraints", () => {
  const nodes = Float64Array.from(range(24), (i) => (i - 12) / 2);
  const rows = ["000", "100", "010", "001", "200"].map((powers) => {
    const vectors = [...powers].map((power) => nodes.map((v) => v ** Number(power)));
    return tucker.rankOne(1 / tucker.normOf(tucker.rankOne(1, vectors)), vectors);
  });
  const [start, moved] = [0, 0.01].map((shift) =>
    tucker.rankOne(1 + shift, Array(3).fill(nodes.map((v) => Math.exp(-((v - shift) ** 2) / 2)))),
  );
  const constraints = rows.map((row) => ({ row, value: innerProduct(moved, row) }));
  const found = nearestConstrained(start, start, constraints) ?? start;
  const misses = constraints.map(({ row, value }) => innerProduct(found, row) - value);
  const target = tucker.sumOf(Array(6).fill(1), [randomTensor(24, [2, 2, 2]), ...rows], 0);
  const one = [{ row: rows[2], value: innerProduct(target, rows[2]) + 0.1 }];
  const value = tucker.normOf(tucker.sumOf([1, -1], [nearestConstrained(target, target, one) ?? target, target], 0));
  const expected = within(1e-9, 0.1, "the plain projection on a row of length 1; the rest is round-off");
  return [
    small("rank-one", "The defects of five constraints at rank 1", maxAbs(misses)),
    judge({ id: "least", kind: "value", title: "The least change that meets one constraint", value, expected }),
  ];
});

const fit = relation(DENSE, "three-way-fit", "The three-way fit", () => {
  const termsAt =
    (terms: readonly (readonly Float64Array[])[]): Entry =>
    ([i, j, k]) =>
      sum(terms.map(([x, y, z]) => x[i] * y[j] * z[k]));
  const five = arrayOf(4, termsAt(range(5).map((n) => range(3).map((axis) => noise(4, 3 * n + axis + 1, -0.5)))));
  const [smooth, found] = [arrayOf(24, bump), threeWayFit(five, 1e-6)];
  const fitted = arrayOf(24, termsAt(threeWayFit(smooth, 1e-3)));
  return [
    agree("rank", "The terms that are found in a sum of five", found.length, 5),
    small("five", "The error of that fit", gap(arrayOf(4, termsAt(found)).values, five.values), asked(1e-6)),
    nearTolerance("smooth", gap(fitted.values, smooth.values), 1e-3),
  ];
});

export const threeWayRelations: readonly Relation[] = [
  literal,
  compressed,
  criterion,
  compression,
  singular,
  cross,
  constrained,
  fit,
];
