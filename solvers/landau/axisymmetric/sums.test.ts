/** Each sum against the paper's formulas, written out pair by pair on the whole plane. */
import { describe, expect, it } from "vitest";
import { dot, range } from "../../../core/arrays.ts";
import { rateOf } from "../../../core/operator.ts";
import { seededRandom } from "../../../core/random.ts";
import { relativeDifference } from "../../../suites/studies/reference-rate.ts";
import { prepare, setUp } from "../../../suites/studies/setup.ts";

const CONSTANT = 0.7;
const ANGLES = range(200).map((j) => ((j + 0.5) * Math.PI) / 200);

/** The steps along and across the axis differ, and neither count fills a tree. */
const [ALONG, ACROSS, DZ, DR] = [15, 7, 2 / 7, 3 / 7];

function rig(gamma, id, options = {}, points = [2 * ACROSS, 2 * ACROSS, ALONG], seed = 1) {
  const input = {
    model: { equation: "landau", dimension: 3, constant: CONSTANT, gamma },
    initial: { kind: "bkw" },
    grid: { points, halfWidth: [3, 3, 2] },
    method: { id: `axisymmetric-${id}`, ...options },
  };
  const work = { operations: 0 };
  const setup = setUp(input, {});
  const operator = prepare(setup, { seed }, work);
  const random = seededRandom(5);
  const f = setup.state.map(() => 0.1 + random());
  return { f, work, operator, rate: () => rateOf(operator, f) };
}

/** The midpoint rule is spectral on a period. A, B, B', C and D of (2.15), without its extra 2 pi. Lambda is taken at `frozen`. */
function coefficients(gamma, [d, r, s], [d0, r0, s0]) {
  const sums = [0, 0, 0, 0, 0];
  for (const e of ANGLES) {
    const [cos, sin2] = [Math.cos(e), Math.sin(e) ** 2];
    const lambda = (d0 * d0 + r0 * r0 + s0 * s0 - 2 * r0 * s0 * cos) ** (gamma / 2);
    const weight = (CONSTANT * lambda * 2 * Math.PI) / ANGLES.length;
    sums[0] += weight * (r * r + s * s - 2 * r * s * cos);
    sums[1] -= weight * d * (r - s * cos);
    sums[2] += weight * d * (s - r * cos);
    sums[3] += weight * (d * d + s * s * sin2);
    sums[4] += weight * (d * d * cos + r * s * sin2);
  }
  return sums;
}

const known = new Map();

/** (3.29) to (3.31). `weightOf` and `freeze` take the indices [i, k] of two nodes, with k of either sign. */
function plainRate(gamma, f, weightOf = () => 1, freeze = (_a, _b, pair) => pair) {
  const at = (i, k) => f[i * ACROSS + Math.max(k, -1 - k)];
  const radius = (k) => Math.abs(k + 0.5) * DR;
  const slopes = (i, k) => [Math.log(at(i + 1, k) / at(i, k)) / DZ, Math.log(at(i, k + 1) / at(i, k - 1)) / (2 * DR)];
  const inside = range(ALONG - 1).flatMap((i) => range(2 * ACROSS - 2).map((k) => [i, k - ACROSS + 1]));
  const flux = (i, k) => {
    const total = [0, 0];
    const isInside = i >= 0 && i < ALONG - 1 && k < ACROSS - 1;
    for (const [j, l] of isInside ? inside.filter(([j, l]) => j !== i || radius(l) !== radius(k)) : []) {
      const pair = [(i - j) * DZ, radius(k), radius(l)];
      const frozen = freeze([i, k], [j, l], pair);
      const key = `${gamma} ${pair} ${frozen}`;
      known.set(key, known.get(key) ?? coefficients(gamma, pair, frozen));
      const [A, B, BPrime, C, D] = known.get(key);
      const [[p, q], [pPrime, qPrime]] = [slopes(i, k), slopes(j, l)];
      const [s, sPrime] = [Math.sign(k + 0.5), Math.sign(l + 0.5)];
      const weight = (weightOf([i, k], [j, l]) * at(i, k) * at(j, l) * radius(k) * radius(l) * DZ * DR) / 2;
      total[0] += weight * (A * (p - pPrime) + s * B * q - sPrime * BPrime * qPrime);
      total[1] += weight * (s * B * (p - pPrime) + C * q - s * sPrime * D * qPrime);
    }
    return total;
  };
  const fluxes = range(ALONG + 1).map((i) => range(ACROSS + 2).map((k) => flux(i - 1, k - 1)));
  return f.map((_, node) => {
    const [i, k] = [Math.floor(node / ACROSS) + 1, (node % ACROSS) + 1];
    const axial = (fluxes[i][k][0] - fluxes[i - 1][k][0]) / DZ;
    return (axial + (fluxes[i][k + 1][1] - fluxes[i][k - 1][1]) / (2 * DR)) / radius(k - 1);
  });
}

const onLattice = (a) => (x, y) => (x.every((index, axis) => (index - y[axis]) % a === 0) ? a * a : 0);

/** At the centres of the largest boxes that hold the two nodes and do not touch. */
function atBoxCentres(x, y, pair) {
  const boxes = (side) => [x, y].map(([i, k]) => [Math.floor(i / side), Math.floor(Math.max(k, -1 - k) / side)]);
  const side = [8, 4, 2].find((side) => {
    const [a, b] = boxes(side);
    return a.some((index, axis) => Math.abs(index - b[axis]) > 1);
  });
  const [a, b] = boxes(side ?? 1);
  return side === undefined ? pair : [(a[0] - b[0]) * side * DZ, (a[1] + 0.5) * side * DR, (b[1] + 0.5) * side * DR];
}

function expectSame(rate, expected) {
  expect(relativeDifference(rate, expected)).toBeLessThan(1e-12);
}

it.each([-3, 0])("sums all pairs for gamma = %d", (gamma) => {
  const { f, rate } = rig(gamma, "quadratic");
  expectSame(rate(), plainRate(gamma, f));
});

it("sums one sub-lattice, two in turn, or their mean", () => {
  const { f, rate } = rig(-3, "sublattice", { sublattices: [3, 4] });
  const [three, four] = [3, 4].map((size) => plainRate(-3, f, onLattice(size)));
  for (const expected of [three, four, three]) {
    expectSame(rate(), expected);
  }
  expectSame(rig(-3, "sublattice", { sublattices: [4] }).rate(), four);
  const mean = three.map((value, j) => (value + four[j]) / 2);
  expectSame(rig(-3, "sublattice", { sublattices: [3, 4], combination: "mean" }).rate(), mean);
});

it("freezes only Lambda between separated boxes, which is exact for gamma = 0", () => {
  const { f, rate } = rig(-3, "multipole");
  expectSame(rate(), plainRate(-3, f, undefined, atBoxCentres));
  expectSame(rig(0, "multipole").rate(), plainRate(0, f));
});

describe("the Monte Carlo sum", () => {
  it("has the whole sum as its mean, with an error that falls like one over the root of the draws", () => {
    const { f, rate } = rig(-3, "multigrid");
    const whole = rig(-3, "quadratic").rate();
    const draws = range(1600).map(rate);
    const mean = f.map((_, j) => draws.reduce((total, draw) => total + draw[j], 0) / draws.length);
    const miss = (values) => Math.hypot(...values.map((value, j) => value - whole[j]));
    const typical = Math.hypot(...draws.map(miss)) / 40;
    expect(typical).toBeGreaterThan(0.01 * Math.hypot(...whole));
    expect(miss(mean)).toBeLessThan((2 * typical) / 40);
  });

  it("repeats with its seed, which the option overrides", () => {
    const first = (options, seed) => rig(-3, "multigrid", options, undefined, seed).rate();
    expect(first({}, 4)).toEqual(first({ seed: 4 }, 9));
    expect(first({}, 4)).not.toEqual(first({}, 9));
  });
});

describe.each(["quadratic", "sublattice", "multigrid", "multipole"])("the %s sum", (id) => {
  it.each([4, 5, 6, 7, 10, 19, 36])("conserves, and lowers the entropy, on %d points", (points) => {
    const { f, operator, rate } = rig(-1.5, id, {}, points);
    const { nodes, weights } = operator.representation.tabulate(f);
    const change = rate().map((value, j) => value * weights[j]);
    const share = (psi) => dot(change, psi) / dot(change.map(Math.abs), psi.map(Math.abs));
    for (const invariant of [() => 1, (v) => v[2], (v) => dot(v, v)]) {
      expect(Math.abs(share(f.map((_, j) => invariant(nodes.subarray(3 * j, 3 * j + 3)))))).toBeLessThan(1e-13);
    }
    expect(share(f.map(Math.log))).toBeLessThan(-0.01);
  });
});

it.each([
  ["sublattice", { sublattices: [7, 8] }, -3, 20],
  ["multigrid", {}, -3, 12],
  ["multipole", {}, -3, 30],
  ["multipole", {}, 0, 300],
])("saves work with %s %j for gamma = %d", (id, options, gamma, gain) => {
  const { f, work, rate } = rig(gamma, id, options, 65);
  rate();
  expect(work.operations).toBeGreaterThan(2 * f.length);
  expect(work.operations).toBeLessThan((64 * 31) ** 2 / 2 / gain);
});
