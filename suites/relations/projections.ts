/** The collisions of the two projection methods, against plain twins that take the same points of the lattice. */

import type { Measurement } from "../../core/formats/types.generated.ts";
import { dot, forEachIndex, product, range, sum } from "../../core/numerics/arrays.ts";
import { korobovRule, ShiftedLattice } from "../../core/numerics/quadrature/korobov.ts";
import { RandomStream } from "../../core/numerics/random.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { buildModel } from "../../core/physics/model.ts";
import { NODES_EACH, PairGeometry } from "../../solvers/boltzmann/lattice/mixture-projection/geometry.ts";
import { Collisions } from "../../solvers/boltzmann/lattice/projection-interpolation/collisions.ts";
import { Cubature } from "../../solvers/boltzmann/lattice/projection-interpolation/cubature.ts";
import { StretchedGrid } from "../../solvers/boltzmann/lattice/projection-interpolation/stretched-grid.ts";
import { atMost } from "../expectations.ts";
import type { Scope } from "../suite.ts";
import { twoBeams } from "./gaussians.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, relationsOf } from "./relation.ts";

const MODEL = buildModel({ equation: "boltzmann", dimension: 3, gamma: 0.38, constant: 0.11 });
const { points: POINTS, generator: GENERATOR } = korobovRule(4000);

const [STEP, LOWEST, HEIGHTS, RINGS] = [0.4, -2.13, 12, 6];
const GASES = [
  { name: "heavy", mass: 1, diameter: 1.3 },
  { name: "light", mass: 0.37, diameter: 0.9 },
];

/** [height, radius] of a momentum. */
type Ring = readonly number[];

const ringAt = (i: number, k: number): Ring => [LOWEST + i * STEP, (k + 0.5) * STEP];
const indicesOf = ([height, radius]: Ring): number[] => [
  Math.round((height - LOWEST) / STEP),
  Math.floor(radius / STEP),
];
const isStored = (ring: Ring): boolean => indicesOf(ring).every((n, axis) => n >= 0 && n < [HEIGHTS, RINGS][axis]);
const energyOf = (pair: readonly Ring[]): number => sum(pair.map((ring, a) => dot(ring, ring) / GASES[a].mass));

/** The other corners of the cell of nodes about an outcome, which keep the momentum. */
function cornersOf(outcome: readonly Ring[], nearest: readonly Ring[]): Ring[][] {
  const towards = (a: number, axis: number): number =>
    outcome[a][axis] > nearest[a][axis] || (axis === 1 && nearest[a][1] < STEP) ? STEP : -STEP;
  const corners: Ring[][] = [];
  forEachIndex([2, 2, 2], ([up, ...out]) => {
    corners.push(nearest.map(([z, r], a) => [z + up * towards(a, 0), r + out[a] * towards(a, 1)]));
  });
  return corners.slice(1);
}

/** Raines's (4) and (16) at one point: the six nodes, the share of the last pair, and the rate. None if it is dropped. */
function plainCollision(u: Float64Array): number[] | undefined {
  const before = range(2).map((a) => ringAt(Math.floor(u[a] * HEIGHTS), Math.floor(u[2 + a] * RINGS)));
  const vector = ([z, r]: Ring, turns: number): number[] => [
    r * Math.cos(2 * Math.PI * turns),
    r * Math.sin(2 * Math.PI * turns),
    z,
  ];
  const momenta = before.map((ring, a) => vector(ring, u[4 + a]));
  const normal = vector([2 * u[6] - 1, 2 * Math.sqrt(u[6] * (1 - u[6]))], u[7]);
  const [m1, m2] = GASES.map(({ mass }) => mass);
  const g = range(3).map((i) => momenta[1][i] / m2 - momenta[0][i] / m1);
  const outcome = momenta.map((p, a) => {
    const [x, y, z] = p.map((each, i) => each + ((1 - 2 * a) * 2 * m1 * m2 * dot(g, normal) * normal[i]) / (m1 + m2));
    return [z, Math.hypot(x, y)];
  });
  const nearest = outcome.map((ring) => ringAt(indicesOf(ring)[0], indicesOf(ring)[1]));
  const shareOf = (pair: Ring[]): number =>
    (energyOf(before) - energyOf(nearest)) / (energyOf(pair) - energyOf(nearest));
  const distanceOf = (pair: Ring[]): number =>
    sum(pair.flatMap((ring, a) => ring.map((x, i) => (x - outcome[a][i]) ** 2)));
  const bracketing = cornersOf(outcome, nearest).filter((pair) => shareOf(pair) >= 0 && shareOf(pair) <= 1 + 1e-12);
  const [second] = bracketing.sort((a, b) => distanceOf(a) - distanceOf(b));
  if (second === undefined || ![...nearest, ...second].every(isStored) || Math.abs(shareOf(second) - 0.5) > 0.499) {
    return undefined;
  }
  const entries = [before, nearest, second].flatMap((pair) =>
    pair.map((ring, a) => dot([a, ...indicesOf(ring)], [HEIGHTS * RINGS, RINGS, 1])),
  );
  const volumes = before.map(([, r], a) => (2 * Math.PI * r * STEP ** 2 * HEIGHTS * RINGS) / GASES[a].mass ** 3);
  // Over the impact directions, the kernel is 2 C d^2 |g|^gamma |cos|.
  const kernel = 2 * MODEL.constant * 1.1 ** 2 * Math.hypot(...g) ** (MODEL.gamma - 1) * Math.abs(dot(g, normal));
  return [...entries, shareOf(second), (4 * Math.PI * kernel * volumes[0] * volumes[1]) / POINTS];
}

/** A share at either end of its range may be a tie, which round-off decides. Both sides leave those collisions out. */
function geometryRows({ seed }: Scope): Measurement[] {
  const grid = {
    step: STEP,
    heights: Float64Array.from(range(HEIGHTS), (i) => ringAt(i, 0)[0]),
    rings: RINGS,
    centre: [0, 0, 0],
  };
  const geometry = new PairGeometry(grid, { ...MODEL, species: GASES }, GASES, [0, 1], POINTS, GENERATOR);
  geometry.redraw(new RandomStream(seed));
  const found = range(geometry.count)
    .filter((c) => Math.abs(geometry.shares[c] - 0.5) <= 0.499)
    .map((c) => [
      ...geometry.nodes.subarray(NODES_EACH * c, NODES_EACH * c + 6),
      geometry.shares[c],
      geometry.rates[c],
    ]);
  const lattice = new ShiftedLattice(POINTS, GENERATOR);
  lattice.shift(new RandomStream(seed));
  const wanted = range(POINTS).flatMap(() => {
    lattice.next();
    const collision = plainCollision(lattice.point);
    return collision === undefined ? [] : [collision];
  });
  return [
    agree(
      "collisions",
      "The nodes, share and rate of each collision against a plain twin",
      found,
      wanted,
      AMPLIFIED_ROUND_OFF,
    ),
  ];
}

/** Rogozin's (57), (59) and (70): one collision after another, but for those that would make a value negative. */
function stepRows({ seed }: Scope): Measurement[] {
  const grid = StretchedGrid.of(
    { points: [10, 10, 10], halfWidth: [4, 4, 4], centre: [0, 0, 0], centring: "cell" },
    [0.7, 0.7, 0.7],
    false,
  );
  const cubature = new Cubature(grid, MODEL, 7, { cubaturePoints: POINTS, generator: GENERATOR });
  cubature.redraw(new RandomStream(seed));
  const { count, stride, entries, shares, kernels, scale, order } = cubature;
  const [state, step] = [grid.project(maxwellianMixture(twoBeams(3))), 0.5];
  let [f, skipped] = [state.slice(), 0];
  for (const c of range(count)) {
    const [nodes, r] = [entries, shares].map((all) => [...all.subarray(stride * c, stride * (c + 1))]);
    const direct = f[nodes[0]] * f[nodes[1]];
    const moved =
      step * scale * kernels[c] * (direct - product(range(stride - 2).map((n) => f[nodes[n + 2]] ** r[n + 2])));
    const next = f.slice();
    const isPositive = nodes.every((j, n) => {
      next[j] += (moved * r[n]) / grid.weights[j];
      return next[j] >= 0;
    });
    skipped += isPositive ? 0 : scale * kernels[c] * Math.abs(f[nodes[2]] * f[nodes[3]] - direct);
    f = isPositive ? next : f;
  }
  const found = new Collisions(cubature, grid.weights).step(state, step);
  const bound = atMost(1e-7, "the logarithms are updated by a series of nine digits");
  return [
    agree("step", "A step against a plain twin", state, f, bound),
    agree("skipped", "The part of the integral that it skips, against the twin's", found / skipped, 1, bound),
    agree(
      "order",
      "The random order against a permutation",
      [...order.subarray(0, count)].sort((a, b) => a - b),
      range(count),
    ),
  ];
}

export function projectionRelations(): Relation[] {
  const twin = (id: string, check: Relation["check"]): Relation =>
    relationsOf(`lattices/${id}`, id)("twin", "gamma = 0.38", check);
  return [twin("mixture-projection", geometryRows), twin("projection-interpolation", stepRows)];
}
