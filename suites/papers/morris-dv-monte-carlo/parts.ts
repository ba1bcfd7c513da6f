/** The stencil, the selectors, the sampling of signed values, and the sweep. */
import { RandomStream } from "../../../core/numerics/random.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import type { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { DEFAULT_SEED } from "../../../driver/setup.ts";
import { swept } from "../../../solvers/boltzmann/lattice/interpolated/entropies.ts";
import {
  cumulate,
  drawByRejection,
  drawCumulative,
  partsInUnit,
} from "../../../solvers/boltzmann/lattice/interpolated/selectors.ts";
import { deposit } from "../../../solvers/boltzmann/lattice/interpolated/stencil.ts";
import { STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { fitExponent } from "../../../studies/orders.ts";
import type { ArraySetup, Case, Run } from "../vocabulary.ts";
import { ACCEPTANCE, check, dot, experiment, is, maxDifference, meanRate, range, run, sum } from "../vocabulary.ts";
import { caseOf, cube, maxwellian, PAIRS, SAMPLED, sampled } from "./cases.ts";

const stencil = experiment("stencil", {
  title: "The stencil, at 100 000 points in and round a grid",
  method: SAMPLED,
  tier: "quick",
  checks(_, { seed = DEFAULT_SEED }) {
    const [shape, random] = [[4, 5, 4], new RandomStream(seed)];
    const [counts, out] = [Int32Array.from(shape), new Float64Array(80)];
    const invariantsAt = (v: readonly number[]): number[] => [1, ...v, dot(v, v)];
    const ofNodes = range(80).map((n) => invariantsAt([Math.floor(n / 20), Math.floor(n / 4) % 5, n % 4]));
    const columns = range(5).map((k) => Float64Array.from(ofNodes, (row) => row[k]));
    let worst = 0;
    for (let trial = 0; trial < 1e5; trial++) {
      const [x, y, z] = shape.map((count) => (count + 3) * random.uniform() - 2);
      deposit(counts, out.fill(0), x, y, z, 1);
      const wanted = invariantsAt([x, y, z]);
      worst = Math.max(worst, ...columns.map((column, k) => Math.abs(dot(column, out) - wanted[k]) / (1 + wanted[4])));
    }
    deposit(counts, out.fill(0), 1.3, 2.2, 1.1, 1);
    const atOrigin = is.within(1e-12, 0.86, "(3.2.9)");
    return [
      check.noise("invariants", "Largest relative defect", worst, 1e-12),
      check.value("origin", "Weight of the origin at the offsets (0.3, 0.2, 0.1)", out[29], atOrigin),
      check.value("outer", "That of an outer neighbour", out[9], is.within(1e-6, -0.076667, "(3.2.9)")),
    ];
  },
});

const selectors = experiment("selectors", {
  title: "Both selectors, against |f| without the node itself",
  method: SAMPLED,
  tier: "quick",
  checks(_, { seed = DEFAULT_SEED }) {
    const [draws, own] = [50_000, 17];
    const sizes = Float64Array.from(range(101), (n) => 0.2 + Math.sin(n) ** 2 + 3 * Number(n === own));
    const means = sizes.map((size, n) => (n === own ? 0 : (draws * size) / (sum(sizes) - sizes[own])));
    const expected = is.atMost(99 + (STANDARD_ERRORS + 1) * Math.sqrt(198), "99 degrees of freedom");
    const [sums, starts, words] = [new Float64Array(102), new Int32Array(103), new Int32Array(4)];
    const bound = Math.max(...sizes.with(own, 0));
    cumulate(101, sizes, sums, starts);
    const both = {
      cumulative: () => drawCumulative(101, sums, starts, partsInUnit(101, sums), own, words),
      rejection: () => drawByRejection(101, sizes, bound, own, words),
    };
    return Object.entries(both).map(([name, partner]) => {
      const counts = new Float64Array(101);
      new RandomStream(seed, words).select(-1, -1);
      for (let draw = 0; draw < draws; draw++) {
        counts[partner()]++;
      }
      const square = sum(counts.map((count, n) => (count === means[n] ? 0 : (count - means[n]) ** 2 / means[n])));
      return check.sampled(name, `Chi squared, ${name}`, square, expected);
    });
  },
});

/** Beams on 7^3 nodes, of which a few are made negative. */
function signed(method: Case["method"], count: number, negative = [122, 164, 172, 220]): Run<ArraySetup> {
  return run.onArrays(caseOf(maxwellian(0.3), cube(0.7, 2.1), method), count).map((setup) => {
    return { ...setup, state: setup.state.map((f, node) => (negative.includes(node) ? -f : f)) };
  });
}

const signs = experiment("signed-mean", {
  title: "The mean sampled increment against that of all pairs, with negative nodes",
  runs: [signed(sampled(0.8, 1), 650), signed({ id: PAIRS, outcomes: 100 }, 1)],
  checks([setup, allPairs]) {
    const [counts, reference] = [[1, 4, 16], meanRate(allPairs, 1)];
    const distance = (runs: number): number => Math.hypot(...meanRate(setup, runs).map((q, j) => q - reference[j]));
    const errors = counts.map((runs) => Math.hypot(...range(12).map(() => distance(runs))) / Math.sqrt(12));
    const slope = fitExponent(counts, errors);
    return [
      check.sampled("slope", "Slope of the error in the runs", slope, is.within(0.1, -0.5, ACCEPTANCE)),
      check.noise("limit", "Relative distance after 400 runs", distance(400) / Math.hypot(...reference), 0.05),
    ];
  },
});

const sweep = experiment("sweep", {
  title: "The sweep of negative values",
  tier: "quick",
  // In the tails, where the stencil leaves them.
  runs: signed(SAMPLED, 0, [24, 73, 150, 168, 318]),
  checks({ operator, state }) {
    const [grid, before] = [operator.representation as PeriodicGrid, state.slice()];
    const copy = swept(grid, state);
    const [own, kept] = [state, copy].map((values) => Object.values(invariants(grid, values, 3)).flat());
    return [
      check.noise("invariants", "Change of the invariants", maxDifference(own, kept), 1e-12),
      check.noise("untouched", "Change of the solver's state", maxDifference(state, before), 0),
      check.noise("negative", "The most negative value afterwards", Math.min(0, ...copy), 0),
    ];
  },
});

export const parts = [stencil, selectors, signs, sweep];
