/** The stencil, the selectors, the sampling of signed values, and the sweep. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import type { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { DEFAULT_SEED, type StudyOptions, setUp } from "../../../driver/setup.ts";
import { swept } from "../../../solvers/boltzmann/lattice/interpolated/entropies.ts";
import { CumulativeSelector, RejectionSelector } from "../../../solvers/boltzmann/lattice/interpolated/selectors.ts";
import { Stencil } from "../../../solvers/boltzmann/lattice/interpolated/stencil.ts";
import { STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, noiseBelow, sampledValue, valueHeld } from "../quantities.ts";
import { cube, maxwellian, PAIRS, PSEUDO_MAXWELL, SAMPLED, sampled } from "./cases.ts";

const stencil: Experiment = {
  id: "stencil",
  title: "The stencil, at 100 000 points in and round a grid",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.3,
  async run({ seed = DEFAULT_SEED }) {
    const [shape, random] = [[4, 5, 4], new RandomStream(seed)];
    const [rule, out] = [new Stencil(shape), new Float64Array(80)];
    const invariantsAt = (v: readonly number[]): number[] => [1, ...v, dot(v, v)];
    const ofNodes = range(80).map((n) => invariantsAt([Math.floor(n / 20), Math.floor(n / 4) % 5, n % 4]));
    const columns = range(5).map((k) => Float64Array.from(ofNodes, (row) => row[k]));
    let worst = 0;
    for (let trial = 0; trial < 1e5; trial++) {
      const [x, y, z] = shape.map((count) => (count + 3) * random.uniform() - 2);
      rule.deposit(out.fill(0), x, y, z, 1);
      const wanted = invariantsAt([x, y, z]);
      worst = Math.max(worst, ...columns.map((column, k) => Math.abs(dot(column, out) - wanted[k]) / (1 + wanted[4])));
    }
    rule.deposit(out.fill(0), 1.3, 2.2, 1.1, 1);
    return [
      noiseBelow("invariants", "Largest relative defect", worst, 1e-12),
      valueHeld(
        "origin",
        "Weight of the origin at the offsets (0.3, 0.2, 0.1)",
        out[29],
        within(1e-12, 0.86, "(3.2.9)"),
      ),
      valueHeld("outer", "That of an outer neighbour", out[9], within(1e-6, -0.076667, "(3.2.9)")),
    ];
  },
};

const selectors: Experiment = {
  id: "selectors",
  title: "Both selectors, against |f| without the node itself",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.1,
  async run({ seed = DEFAULT_SEED }) {
    const [draws, own] = [50_000, 17];
    const sizes = Float64Array.from(range(101), (n) => 0.2 + Math.sin(n) ** 2 + 3 * Number(n === own));
    const expected = sizes.map((size, n) => (n === own ? 0 : (draws * size) / (sum(sizes) - sizes[own])));
    return Object.entries({ cumulative: new CumulativeSelector(101), rejection: new RejectionSelector() }).map(
      ([name, selector]) => {
        const [random, counts] = [new RandomStream(seed), new Float64Array(101)];
        selector.load(sizes);
        for (let draw = 0; draw < draws; draw++) {
          counts[selector.draw(own, random)]++;
        }
        const square = sum(
          counts.map((count, n) => (count === expected[n] ? 0 : (count - expected[n]) ** 2 / expected[n])),
        );
        return sampledValue(
          name,
          `Chi squared, ${name}`,
          square,
          atMost(99 + (STANDARD_ERRORS + 1) * Math.sqrt(198), "99 degrees of freedom"),
        );
      },
    );
  },
};

/** Beams on 7^3 nodes, of which a few are made negative. */
function signedSetUp(
  method: Case["method"],
  options: StudyOptions,
  negative = [122, 164, 172, 220],
): ReturnType<typeof setUp> & { state: Float64Array } {
  const setup = setUp({ model: PSEUDO_MAXWELL, initial: maxwellian(0.3), grid: cube(0.7, 2.1), method }, options);
  const state = setup.state as Float64Array;
  for (const node of negative) {
    state[node] *= -1;
  }
  return { ...setup, state };
}

const signs: Experiment = {
  id: "signed-mean",
  title: "The mean sampled increment against that of all pairs, with negative nodes",
  method: SAMPLED,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const meanOver = (runs: number, { operator, state }: ReturnType<typeof signedSetUp>): Float64Array =>
      range(runs).reduce(
        (mean) => (rateOf(operator, state) as Float64Array).map((q, j) => mean[j] + q / runs),
        state.map(() => 0),
      );
    const reference = meanOver(1, signedSetUp({ id: PAIRS, outcomes: 100 }, options));
    const [counts, setup] = [[1, 4, 16], signedSetUp(sampled(0.8, 1), options)];
    const distance = (runs: number): number => Math.hypot(...meanOver(runs, setup).map((q, j) => q - reference[j]));
    const errors = counts.map((runs) => Math.hypot(...range(12).map(() => distance(runs))) / Math.sqrt(12));
    return [
      sampledValue(
        "slope",
        "Slope of the error in the runs",
        fitExponent(counts, errors),
        within(0.1, -0.5, ACCEPTANCE),
      ),
      noiseBelow("limit", "Relative distance after 400 runs", distance(400) / Math.hypot(...reference), 0.05),
    ];
  },
};

const sweep: Experiment = {
  id: "sweep",
  title: "The sweep of negative values",
  method: SAMPLED,
  tier: "quick",
  seconds: 0.1,
  async run(options) {
    // In the tails, where the stencil leaves them.
    const { operator, state } = signedSetUp(SAMPLED, options, [24, 73, 150, 168, 318]);
    const [grid, before] = [operator.representation as PeriodicGrid, state.slice()];
    const copy = swept(grid, state);
    const [own, kept] = [state, copy].map((values) => Object.values(invariants(grid, values, 3)).flat());
    return [
      noiseBelow("invariants", "Change of the invariants", maxDifference(own, kept), 1e-12),
      noiseBelow("untouched", "Change of the solver's state", maxDifference(state, before), 0),
      noiseBelow("negative", "The most negative value afterwards", Math.min(0, ...copy), 0),
    ];
  },
};

export const partExperiments: readonly Experiment[] = [stencil, selectors, signs, sweep];
