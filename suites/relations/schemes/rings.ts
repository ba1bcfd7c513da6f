/** Each sum on rings against Lemou's formulas, written out pair by pair on the whole plane. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, GridCase } from "../../../core/formats/types.generated.ts";
import { lazy, remember } from "../../../core/lazy.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { exactIntegrals, seriesIntegrals } from "../../../solvers/landau/axisymmetric/angular-integrals.ts";
import { atMost, judge } from "../../expectations.ts";
import type { Scope } from "../../suite.ts";
import { AMPLIFIED_ROUND_OFF, agree, distance, type Relation, small } from "../relation.ts";
import { gas, imbalance, landau, noise, relation, rig } from "./kit.ts";

const CONSTANT = 0.7;
const ANGLES = range(200).map((j) => ((j + 0.5) * Math.PI) / 200);

/** The steps along and across the axis differ, and neither count fills a tree. */
const [ALONG, ACROSS, DZ, DR] = [15, 7, 2 / 7, 3 / 7];
const GRID: GridCase = { points: [2 * ACROSS, 2 * ACROSS, ALONG], halfWidth: [3, 3, 2] };

const rough = lazy(() => noise(ALONG * ACROSS, 5, 0.1));

function caseOf(name: string, gamma: number, grid: GridCase, options: object = {}): Case {
  const initial = gas(...[1.5, -0.5].map((vz) => ({ velocity: [0.3, -0.2, vz], temperature: 0.5 })));
  return { model: landau(3, gamma, CONSTANT), initial, grid, method: { id: `axisymmetric-${name}`, ...options } };
}

/** Each call is a new evaluation. */
function rates(scope: Scope, name: string, gamma: number, options: object = {}): () => Float64Array {
  const { operator } = rig(caseOf(name, gamma, GRID, options), scope);
  return () => rateOf(operator, rough());
}

/** The distance of two rings along the axis, and their radii. */
type Pair = readonly number[];

/** Along and across the axis. The second may have either sign. */
type Node = readonly number[];

/** A, B, B', C and D of (2.15), without its extra 2 pi, by the midpoint rule. Lambda is taken at the second pair. */
function coefficients(gamma: number, [d, r, s]: Pair, [d0, r0, s0]: Pair): number[] {
  const sums = [0, 0, 0, 0, 0];
  for (const e of ANGLES) {
    const cos = Math.cos(e);
    const lambda = (d0 * d0 + r0 * r0 + s0 * s0 - 2 * r0 * s0 * cos) ** (gamma / 2);
    const weight = (CONSTANT * lambda * 2 * Math.PI) / ANGLES.length;
    sums[0] += weight * (r * r + s * s - 2 * r * s * cos);
    sums[1] -= weight * d * (r - s * cos);
    sums[2] += weight * d * (s - r * cos);
    sums[3] += weight * (d * d + s * s * (1 - cos * cos));
    sums[4] += weight * (d * d * cos + r * s * (1 - cos * cos));
  }
  return sums;
}

/** (3.29) to (3.31). With a `lattice` above 1, only the pairs on a sub-lattice of that size count. */
function plainRate(gamma: number, lattice = 1, freeze = (_x: Node, _y: Node, pair: Pair) => pair): Float64Array {
  const known = new Map<string, number[]>();
  const at = (i: number, k: number): number => rough()[i * ACROSS + Math.max(k, -1 - k)];
  const radius = (k: number): number => Math.abs(k + 0.5) * DR;
  const slopes = (i: number, k: number): number[] => [
    Math.log(at(i + 1, k) / at(i, k)) / DZ,
    Math.log(at(i, k + 1) / at(i, k - 1)) / (2 * DR),
  ];
  const inside = range(ALONG - 1).flatMap((i) => range(2 * ACROSS - 2).map((k) => [i, k - ACROSS + 1]));
  const flux = (i: number, k: number): number[] => {
    const total = [0, 0];
    const isPartner = ([j, l]: Node): boolean =>
      (j !== i || radius(l) !== radius(k)) && (i - j) % lattice === 0 && (k - l) % lattice === 0;
    for (const [j, l] of i >= 0 && i < ALONG - 1 && k < ACROSS - 1 ? inside.filter(isPartner) : []) {
      const pair = [(i - j) * DZ, radius(k), radius(l)];
      const frozen = freeze([i, k], [j, l], pair);
      const [A, B, BPrime, C, D] = remember(known, `${pair} ${frozen}`, () => coefficients(gamma, pair, frozen));
      const [[p, q], [pPrime, qPrime]] = [slopes(i, k), slopes(j, l)];
      const [s, sPrime] = [Math.sign(k + 0.5), Math.sign(l + 0.5)];
      const weight = (lattice ** 2 * at(i, k) * at(j, l) * radius(k) * radius(l) * DZ * DR) / 2;
      total[0] += weight * (A * (p - pPrime) + s * B * q - sPrime * BPrime * qPrime);
      total[1] += weight * (s * B * (p - pPrime) + C * q - s * sPrime * D * qPrime);
    }
    return total;
  };
  const fluxes = range(ALONG + 1).map((i) => range(ACROSS + 2).map((k) => flux(i - 1, k - 1)));
  return rough().map((_, node) => {
    const [i, k] = [Math.floor(node / ACROSS) + 1, (node % ACROSS) + 1];
    const axial = (fluxes[i][k][0] - fluxes[i - 1][k][0]) / DZ;
    return (axial + (fluxes[i][k + 1][1] - fluxes[i][k - 1][1]) / (2 * DR)) / radius(k - 1);
  });
}

/** At the centres of the largest boxes that hold the two nodes and do not touch. */
function atBoxCentres(x: Node, y: Node, pair: Pair): Pair {
  for (const side of [8, 4, 2]) {
    const [a, b] = [x, y].map(([i, k]) => [Math.floor(i / side), Math.floor(Math.max(k, -1 - k) / side)]);
    if (a.some((index, axis) => Math.abs(index - b[axis]) > 1)) {
      return [(a[0] - b[0]) * side * DZ, (a[1] + 0.5) * side * DR, (b[1] + 0.5) * side * DR];
    }
  }
  return pair;
}

const LITERAL = "Q of noise against the literal sum";

const literal = [
  relation("axisymmetric-quadratic", "literal", "All pairs", (scope) => [
    agree("coulomb", LITERAL, rates(scope, "quadratic", -3)(), plainRate(-3)),
  ]),
  relation("axisymmetric-sublattice", "literal", "Sub-lattices of 3 and 4", (scope) => {
    const [three, four] = [3, 4].map((size) => plainRate(-3, size));
    const inTurn = range(3).map(rates(scope, "sublattice", -3, { sublattices: [3, 4] }));
    const mean = rates(scope, "sublattice", -3, { sublattices: [3, 4], combination: "mean" })();
    const wanted = three.map((value, j) => (value + four[j]) / 2);
    return [agree("in-turn", LITERAL, inTurn, [three, four, three]), agree("mean", LITERAL, mean, wanted)];
  }),
  relation("axisymmetric-multipole", "literal", "Lambda frozen between separated boxes", (scope) => [
    agree("coulomb", LITERAL, rates(scope, "multipole", -3)(), plainRate(-3, 1, atBoxCentres)),
    agree("maxwell", LITERAL, rates(scope, "multipole", 0)(), plainRate(0)),
  ]),
  relation("axisymmetric-multigrid", "mean", "The mean of many draws", (scope) => {
    const whole = rates(scope, "quadratic", -3)();
    const draws = range(1600).map(rates(scope, "multigrid", -3, { seed: 1 }));
    const mean = whole.map((_, j) => sum(draws.map((draw) => draw[j])) / draws.length);
    const miss = (values: Float64Array): number => Math.hypot(...values.map((value, j) => value - whole[j]));
    const standardError = Math.hypot(...draws.map(miss)) / draws.length;
    const title = "Distance of the mean from the whole sum, in standard errors";
    const expected = atMost(2, "a norm over a hundred nodes varies little");
    return [judge({ id: "bias", kind: "value", title, value: miss(mean) / standardError, expected, boundOnly: true })];
  }),
];

const PAIRS: readonly Pair[] = [
  [0.7, 0.4, 1.3],
  [0, 0.05, 0.15],
  [0.05, 3, 3],
  [-4, 0.1, 2],
];

const angular = relation("axisymmetric-quadratic", "azimuth", "The integrals over the azimuth", () => {
  const miss = (integrals: ReturnType<typeof exactIntegrals>, kernel: (a: number, x: number) => number): number => {
    const misses = PAIRS.map(([d, r, s]) => {
      const [a, out] = [d * d + r * r + s * s, new Float64Array(4).fill(7)];
      integrals(d, r, s, out, 1);
      const wanted = [() => 1, Math.cos, (e: number) => Math.sin(e) ** 2].map(
        (weight) => 4 * integrate((e) => kernel(a, (-2 * r * s * Math.cos(e)) / a) * weight(e), 0, Math.PI),
      );
      return distance(out.subarray(1), wanted);
    });
    return maxAbs(misses);
  };
  const exact = [-4.5, -3, -1, 0, 0.5, 2, 3].map((gamma) =>
    miss(exactIntegrals({ constant: 2, gamma }), (a, x) => (a * (1 + x)) ** (gamma / 2)),
  );
  // The binomial series of (1 + x)^(-3/2).
  const binomials = [1, -1.5, 1.875, -2.1875, 2.4609375];
  const series = [0, 2, 4].map((degree) =>
    miss(
      seriesIntegrals({ constant: 2, gamma: -3 }, degree),
      (a, x) => a ** -1.5 * sum(range(degree + 1).map((n) => binomials[n] * x ** n)),
    ),
  );
  return [
    small("exact", "The integrals against adaptive quadrature", maxAbs(exact), AMPLIFIED_ROUND_OFF),
    small("series", "Their series against the same polynomial", maxAbs(series)),
  ];
});

const structure = ["quadratic", "sublattice", "multigrid", "multipole"].map((name) =>
  relation(`axisymmetric-${name}`, "structure", "Small grids, and one long step", (scope) => {
    const defects = [4, 5, 6, 7, 10, 19].flatMap((points) => {
      const { operator, state } = rig(caseOf(name, -1.5, { points }), scope);
      const { nodes, weights } = operator.representation.tabulate(state);
      const rate = rateOf(operator, noise(state.length, 5, 0.1));
      const invariants = [
        () => 1,
        (v: Float64Array) => v[2],
        (v: Float64Array) => (v[0] - 0.3) ** 2 + (v[1] + 0.2) ** 2 + v[2] ** 2,
      ];
      return invariants.map((psi) =>
        imbalance(
          rate,
          weights.map((w, j) => w * psi(nodes.subarray(3 * j, 3 * j + 3))),
        ),
      );
    });
    const { operator, state } = rig(caseOf(name, -3, { points: 13 }), scope);
    const equilibrium = discreteEquilibrium(operator.representation, state, 3);
    operator.step?.(state, 30);
    const relaxed = atMost(2e-3, "what is left after many collision times");
    return [
      small("invariants", "The largest defect of an invariant, on noise", maxAbs(defects)),
      agree("long-step", "The state after one long step, against the Maxwellian", state, equilibrium, relaxed),
    ];
  }),
);

const values = relation("axisymmetric-quadratic", "values", "A cubic that is even in r", (scope) => {
  const { operator, problem } = rig(caseOf("quadratic", -3, { points: 10, halfWidth: 2, centre: [0, 0, 1] }), scope);
  const valueAt = (v: ArrayLike<number>): number =>
    (1 + (v[0] - 0.3) ** 2 + (v[1] + 0.2) ** 2) * (v[2] ** 3 - v[2] + 2);
  const state = operator.representation.project({ ...problem.initial, valueAt });
  const inside = [
    [0.3, -0.2, -1],
    [1, 0.5, 0.37],
    [2.25, -0.2, 3],
  ];
  const found = [...inside, [0, 0, 3.01]].map((velocity) => operator.representation.valueAt(state, velocity));
  return [agree("cubic", "Values between the rings, and 0 outside", found, [inside.map(valueAt), 0])];
});

export const ringRelations: readonly Relation[] = [...literal, angular, ...structure, values];
