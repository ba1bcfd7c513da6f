/** Sections 3.2 and 3.5, and Figure 1: the signs of the discrete-velocity coefficients, and what follows from them. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { carlemanTerms } from "../../../solvers/boltzmann/carleman-kernel.ts";
import { latticeWeights } from "../../../solvers/boltzmann/entropic/lattice-form.ts";
import { filteredTerms } from "../../../solvers/boltzmann/entropic/operators.ts";
import { ModeBox } from "../../../solvers/fourier/mode-box.ts";
import type { Case, Experiment, Quantity, Run } from "../vocabulary.ts";
import { check, dot, experiment, is, maxAbs, plot, problemOf, range, relativeDifference, run } from "../vocabulary.ts";
import { DIRECT, FAST, HALF_WIDTHS, maxwellCase, PLAIN } from "./cases.ts";

/** G(y, z) without the filter, and with it. */
function weightsOn(points: number): ReturnType<typeof latticeWeights>[] {
  const halfWidth = [HALF_WIDTHS[2], HALF_WIDTHS[2]];
  const grid: Grid = { points: [points, points], halfWidth, centre: [0, 0], centring: "node" };
  const box = new ModeBox(grid, "collocation", "zero");
  const { model } = problemOf(maxwellCase(2, points, DIRECT));
  const terms = carlemanTerms(model, { cutoff: 6, directions: 4 * points + 16 });
  return [terms, filteredTerms(terms, box)].map((each) => latticeWeights(each, box));
}

function leastShare(values: ArrayLike<number>, scale = maxAbs(values)): number {
  return Math.min(...Array.from(values)) / scale;
}

function notNegative(id: string, title: string, share: number): Quantity {
  return check.value(id, title, share, is.atLeast(-1e-14), { boundOnly: true });
}

/** Q at the nodes, for these values of f. */
function rateFor(input: Case, valuesOf: (seed?: number) => Float64Array): Run<Float64Array> {
  return run
    .operator(input)
    .map(({ operator }, { seed }) => operator.representation.tabulate(rateOf(operator, valuesOf(seed))).values);
}

const figure1 = experiment("figure-1", {
  title: "Figure 1: G(y, z) at z = (T/2, T/2), N = 32",
  method: DIRECT,
  checks() {
    const [plain, filtered] = weightsOn(32).map((weightOf) => range(32 * 32).map((y) => weightOf(y, 8 * 32 + 8)));
    const steps = range(31).map((j) => j - 15);
    const cut = (values: number[]): number[] => steps.map((j) => values[((j + 32) % 32) * 32 + 24]);
    const figure = plot.figure("Cai, Fan and Ying: G(y, z) along y2 = -T/2", "y1 / h", "G");
    return [
      check.value("plain", "Least G over the largest, with no filter", leastShare(plain), is.atMost(-0.01, "Figure 1")),
      notNegative("filtered", "With the filter", leastShare(filtered, maxAbs(plain))),
      figure.lines(steps, { plain: cut(plain), filtered: cut(filtered) }),
    ];
  },
});

const noise = (seed = 1): Float64Array => Float64Array.from({ length: 49 }, seededRandom(seed));

const latticeForm = experiment("lattice-form", {
  title: "The discrete-velocity form on positive noise, N = 7",
  tier: "quick",
  runs: ["lattice", "modes"].map((summation) => rateFor(maxwellCase(2, 7, DIRECT, { summation }), noise)),
  checks([lattice, modes], { seed }) {
    const [, weightOf] = weightsOn(7);
    const weights = range(49 * 49).map((k) => weightOf(k % 49, Math.floor(k / 49)));
    return [
      check.noise("difference", "Relative difference of (3.25) and (2.5)", relativeDifference(lattice, modes), 1e-12),
      notNegative("coefficients", "Least coefficient over the largest", leastShare(weights)),
      check.value("entropy", "Sum of Q ln f", dot(modes, noise(seed).map(Math.log)), is.atMost(0, "the H-theorem")),
    ];
  },
});

function spikes(points: number): Experiment {
  const middle = Math.floor(points / 2);
  const places = [(middle + 1) * points + middle + 2, (middle - 2) * points + middle];
  const state = (): Float64Array => new Float64Array(points ** 2).map((_, j) => Number(places.includes(j)));
  const elsewhere = (rate: Float64Array): Float64Array => rate.filter((_, j) => !places.includes(j));
  return experiment(`spikes-${points}`, {
    title: `Unit spikes at the nodes (1, 2) and (-2, 0), N = ${points}`,
    tier: "quick",
    runs: [FAST, PLAIN].map((id) => rateFor(maxwellCase(2, points, id, { angles: 2 }), state)),
    checks: ([entropic, plain]) => [
      notNegative("entropic", "Least Q where f = 0, over max |Q|", leastShare(elsewhere(entropic), maxAbs(entropic))),
      check.value("plain", "The same with no filter", leastShare(elsewhere(plain), maxAbs(plain)), is.atMost(-0.01)),
    ],
  });
}

export const structureExperiments = [figure1, latticeForm, spikes(16), spikes(17)];
