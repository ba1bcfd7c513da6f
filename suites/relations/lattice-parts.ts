/** The grids, stencils and ledgers of the lattice methods, in closed form. */

import { rateOf } from "../../core/contract/operator.ts";
import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { moments } from "../../core/states/diagnostics.ts";
import type { Grid } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";
import type { Setup } from "../../driver/configuration.ts";
import { DEFAULT_SEED } from "../../driver/setup.ts";
import { entropiesOf } from "../../solvers/boltzmann/lattice/interpolated/entropies.ts";
import { Projector, type StencilSize } from "../../solvers/boltzmann/lattice/projection-interpolation/stencils.ts";
import {
  StretchedGrid,
  stretchedAxis,
} from "../../solvers/boltzmann/lattice/projection-interpolation/stretched-grid.ts";
import { meanOf } from "../../studies/ensemble.ts";
import { atMost } from "../expectations.ts";
import type { Scope } from "../suite.ts";
import { runOf, setUpCase, valuesOf } from "./decay.ts";
import { entropyOf, initialOf, isotropic, twoBeams } from "./gaussians.ts";
import {
  agree,
  agreeByField,
  flatten,
  type Relation,
  ROUND_OFF,
  relationsOf,
  small,
  under,
  withinNoise,
} from "./relation.ts";
import { loadOn } from "./walls.ts";

const MODEL = { equation: "boltzmann", dimension: 3, gamma: 0.38, constant: 0.11 } as const;

const TRIALS = 100;

/** Each stencil starts at the nearest node, and has the mass, the momentum and the energy of its two outcomes. */
function stencilRows(size: StencilSize): Measurement[] {
  const box: Grid = { points: [12, 14, 10], halfWidth: [6, 7, 5], centre: [0, 0, 0], centring: "cell" };
  const grid = StretchedGrid.of(box, size === 2 ? [1, 1, 1] : [0.7, 0.8, 0.6], false);
  const [projector, { nodes }, random] = [
    new Projector(grid, size),
    grid.tabulate(grid.create()),
    seededRandom(DEFAULT_SEED),
  ];
  const nodeAt = (n: number): number[] => [...nodes.subarray(3 * projector.entries[n], 3 * projector.entries[n] + 3)];
  const nearestTo = (v: Float64Array): number[] =>
    grid.axes.map((axis, i) => axis.nodes.reduce((best, x) => (Math.abs(x - v[i]) < Math.abs(best - v[i]) ? x : best)));
  const carried = (v: ArrayLike<number>): number[] => [1, v[0], v[1], v[2], dot(v, v)];
  const [found, wanted]: number[][][] = [[], []];
  for (let trial = 0; trial < TRIALS; trial++) {
    // A collision of two nodes of a uniform grid keeps their sum, which is then a whole number on each axis.
    const first = Float64Array.from(range(3), (axis) => 2 * random() + [1.5, -1, -1.5][axis]);
    const outcomes = [first, first.map((v, axis) => [1, 0, -1][axis] - v)];
    if (projector.project(outcomes[0], outcomes[1])) {
      const total = range(5).map((k) => sum(range(2 * size).map((n) => projector.shares[n] * carried(nodeAt(n))[k])));
      found.push([...nodeAt(0), ...nodeAt(1), ...total]);
      wanted.push([...outcomes.flatMap(nearestTo), ...range(5).map((k) => sum(outcomes.map((v) => carried(v)[k])))]);
    }
  }
  const dropped = size === 2 ? atMost(0.05, "two pairs of nodes cannot always bracket the energy") : ROUND_OFF;
  return under(`stencil-${size}`, [
    agree("nodes", `Error of the nearest nodes and the invariants of the stencil of ${size}`, found, wanted),
    small(
      "dropped",
      `Share of outcomes near the centre that the stencil of ${size} drops`,
      1 - found.length / TRIALS,
      dropped,
    ),
  ]);
}

function stretchedRows(): Measurement[] {
  // Widths of 0.5 + 0.1 i^2 add up to 3.4.
  const { nodes, widths } = stretchedAxis(8, 3.4, 0.5);
  const wanted = [
    [-2.7, -1.55, -0.8, -0.25, 0.25, 0.8, 1.55, 2.7],
    [1.4, 0.9, 0.6, 0.5, 0.5, 0.6, 0.9, 1.4],
  ];
  const wall = { kind: "wall", temperature: 1.6, velocity: [0, 0.4, 0] };
  const [folded, whole] = [undefined, false].map((isFolded) => {
    const { last, setup } = runOf({
      model: { ...MODEL, constant: 0 },
      initial: { kind: "maxwellians", components: [{ density: "1.5 + sin(4 x)", velocity: ["0.5 + y", -0.2, 0] }] },
      grid: { points: 10, halfWidth: 5.5 },
      space: {
        kind: "mesh",
        cells: [3, 3],
        boundaries: { left: wall, right: "specular", lower: "periodic", upper: "periodic" },
      },
      method: { id: "projection-interpolation", leastWidth: 0.9, ...(isFolded !== undefined && { folded: isFolded }) },
      time: { step: 0.02, end: 0.02 },
      observe: { points: [[0.31, -0.43, -0.57]] },
    });
    const { secondMoment, heatFlux, entropy, values, diagnostics } = last;
    return {
      count: valuesOf(setup).length,
      figures: [secondMoment, heatFlux, entropy, values, loadOn("left", diagnostics, 3)],
    };
  });
  return [
    agree("axis", "Error of the nodes and the widths of a stretched axis", [nodes, widths], wanted),
    agree(
      "folded",
      "A flow on half of the nodes against that on all",
      [(2 * folded.count) / whole.count, folded.figures],
      [1, whole.figures],
    ),
    ...([2, 5, 7] as const).flatMap(stencilRows),
  ];
}

/** A peak and a trough that are so far apart that each is alone. */
function entropyRows(): Measurement[] {
  const [peak, trough] = [isotropic(1.7, [3.5, 0.2, -0.1], 0.3), isotropic(0.2, [-4, 0, 0.3], 0.3)];
  const grid = new PeriodicGrid({ points: [40, 20, 20], halfWidth: [8, 4, 4], centre: [0, 0, 0], centring: "cell" });
  const found = (gases: (typeof peak)[]): object => entropiesOf(grid, grid.project(maxwellianMixture(gases)));
  const bound = atMost(1e-8, "the grid cuts the Maxwellians at 6.5 deviations");
  const own = -entropyOf(peak) / peak.density;
  const signed = {
    entropyOfPositive: -entropyOf(peak) / 1.5,
    entropyOfMagnitudes: (entropyOf(trough) - entropyOf(peak)) / 1.5,
  };
  return [
    ...agreeByField(
      (name) => `Error of ${name} of a Maxwellian`,
      found([peak]),
      { entropySwept: own, entropyOfGibbs: own },
      bound,
    ),
    ...agreeByField(
      (name) => `Error of ${name} with a trough`,
      found([peak, { ...trough, density: -0.2 }]),
      signed,
      bound,
    ),
  ];
}

const SPARSE: Case = {
  model: MODEL,
  initial: initialOf(twoBeams(3)),
  grid: { points: 7, halfWidth: 5.25, centre: [0.3, -0.2, 0.4] },
};

/** What truncation removes is in the ledger. */
function ledgerRows(scope: Scope): Measurement[] {
  const method = { id: "delta-epsilon", threshold: 2e-4 };
  const { first, last } = runOf({ ...SPARSE, method, time: { step: 0.1, end: 0.3 } }, scope);
  const [before, after] = [first, last].map(({ density, velocity, secondMoment, diagnostics = {} }) => {
    const held = [density, ...velocity.map((u) => density * u), sum(secondMoment.map((row, i) => row[i])) / 2];
    return ["Mass", "MomentumX", "MomentumY", "MomentumZ", "Energy"].map(
      (name, k) => held[k] + diagnostics[`removed${name}`],
    );
  });
  return [agree("ledger", "Change of the invariants with what the ledger holds", after, before)];
}

/** Sampling has no bias against the sum over all pairs, on the same lattice. */
function unbiasedRows(scope: Scope): Measurement[] {
  const setUpWith = (method: object): Setup =>
    setUpCase({ ...SPARSE, method: { id: "delta-epsilon", threshold: 1e-5, ...method } }, scope);
  const stressOf = ({ operator, state }: Setup): number[] =>
    flatten(moments(operator.representation, rateOf(operator, state), 3).secondMoment);
  const exact = stressOf(setUpWith({ id: "delta-epsilon-exact" }));
  return [0, 30].map((leastDraws) => {
    const setup = setUpWith({ pairs: 20_000, leastDraws });
    const { value, standardError } = meanOf(range(40).map(() => dot(stressOf(setup), exact) / dot(exact, exact)));
    return withinNoise(
      `least-draws-${leastDraws}`,
      `Bias of the rate of the stress, with leastDraws = ${leastDraws}`,
      value,
      1,
      standardError,
    );
  });
}

/** Q is quadratic, and the draws go by |f|. */
function signRows(id: string, scope: Scope): Measurement[] {
  const setup = setUpCase({ ...SPARSE, method: id }, scope);
  const { operator, state } = setup;
  const [plain, negated] = [1, -2].map((factor) => {
    operator.representation.combine(state, [factor], [state]);
    operator.stream?.(3, 5);
    return valuesOf(setup, rateOf(operator, state)).map((q) => q / factor ** 2);
  });
  return [agree("sign", "Q(-2 f) against 4 Q(f), with the same draws", negated, plain)];
}

export function latticePartRelations(): Relation[] {
  const of = (id: string): ReturnType<typeof relationsOf> => relationsOf(`lattices/${id}`, id);
  return [
    of("projection-interpolation")("grid", "Stretched grids", stretchedRows),
    of("interpolated-pairs")("entropies", "Entropies", entropyRows),
    of("delta-epsilon")("ledger", "gamma = 0.38", ledgerRows),
    of("delta-epsilon")("sampling", "gamma = 0.38", unbiasedRows, 0.5),
    ...["delta-epsilon", "interpolated-monte-carlo"].map((id) =>
      of(id)("sign", "gamma = 0.38", (scope) => signRows(id, scope)),
    ),
  ];
}
