/** Sections 3.2 and 3.5, and Figure 1: the signs of the discrete-velocity coefficients, and what follows from them. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { problemOf, type StudyOptions, setUp } from "../../../driver/setup.ts";
import { carlemanTerms } from "../../../solvers/boltzmann/carleman-kernel.ts";
import { latticeWeights } from "../../../solvers/boltzmann/entropic/lattice-form.ts";
import { filteredTerms } from "../../../solvers/boltzmann/entropic/operators.ts";
import { ModeBox } from "../../../solvers/fourier/mode-box.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atLeast, atMost } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, valueHeld } from "../quantities.ts";
import { DIRECT, FAST, HALF_WIDTHS, maxwellCase } from "./cases.ts";

/** G(y, z) without the filter, and with it. */
function weightsOn(points: number): ReturnType<typeof latticeWeights>[] {
  const grid: Grid = {
    points: [points, points],
    halfWidth: [HALF_WIDTHS[2], HALF_WIDTHS[2]],
    centre: [0, 0],
    centring: "node",
  };
  const box = new ModeBox(grid, "collocation", "zero");
  const terms = carlemanTerms(problemOf(maxwellCase(2, points, DIRECT)).model, {
    cutoff: 6,
    directions: 4 * points + 16,
  });
  return [terms, filteredTerms(terms, box)].map((each) => latticeWeights(each, box));
}

function leastShare(values: ArrayLike<number>, scale = maxAbs(values)): number {
  return Math.min(...Array.from(values)) / scale;
}

function notNegative(id: string, title: string, share: number): Quantity {
  return { ...valueHeld(id, title, share, atLeast(-1e-14, ACCEPTANCE)), boundOnly: true };
}

function rateOnValues(input: Case, values: Float64Array, options: StudyOptions): Float64Array {
  const { operator } = setUp(input, options);
  return operator.representation.tabulate(rateOf(operator, values)).values;
}

const figure1: Experiment = {
  id: "figure-1",
  title: "Figure 1: G(y, z) at z = (T/2, T/2), N = 32",
  method: DIRECT,
  tier: "standard",
  seconds: 1,
  async run() {
    const [plain, filtered] = weightsOn(32).map((weightOf) => range(32 * 32).map((y) => weightOf(y, 8 * 32 + 8)));
    const steps = range(31).map((j) => j - 15);
    const curves = Object.entries({ plain, filtered }).map(([label, values]) => ({
      id: label,
      figure: "Cai, Fan and Ying: G(y, z) along y2 = -T/2",
      label,
      x: linear("y1 / h", steps),
      y: linear(
        "G",
        steps.map((j) => values[((j + 32) % 32) * 32 + 24]),
      ),
    }));
    const negative = valueHeld(
      "plain",
      "Least G over the largest, with no filter",
      leastShare(plain),
      atMost(-0.01, "Figure 1"),
    );
    return {
      quantities: [negative, notNegative("filtered", "With the filter", leastShare(filtered, maxAbs(plain)))],
      curves,
    };
  },
};

const latticeForm: Experiment = {
  id: "lattice-form",
  title: "The discrete-velocity form on positive noise, N = 7",
  method: DIRECT,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const noise = Float64Array.from({ length: 49 }, seededRandom(options.seed ?? 1));
    const [lattice, modes] = ["lattice", "modes"].map((summation) =>
      rateOnValues(maxwellCase(2, 7, DIRECT, { summation }), noise, options),
    );
    const [, weightOf] = weightsOn(7);
    return [
      noiseBelow("difference", "Relative difference of (3.25) and (2.5)", relativeDifference(lattice, modes), 1e-12),
      notNegative(
        "coefficients",
        "Least coefficient over the largest",
        leastShare(range(49 * 49).map((k) => weightOf(k % 49, Math.floor(k / 49)))),
      ),
      valueHeld("entropy", "Sum of Q ln f", dot(modes, noise.map(Math.log)), atMost(0, "the H-theorem")),
    ];
  },
};

function spikes(points: number): Experiment {
  return {
    id: `spikes-${points}`,
    title: `Unit spikes at the nodes (1, 2) and (-2, 0), N = ${points}`,
    method: FAST,
    tier: "quick",
    seconds: 0.1,
    async run(options) {
      const middle = Math.floor(points / 2);
      const state = new Float64Array(points * points);
      state[(middle + 1) * points + middle + 2] = 1;
      state[(middle - 2) * points + middle] = 1;
      const [entropic, plain] = [FAST, "spectral-carleman"].map((id) => {
        const rate = rateOnValues(maxwellCase(2, points, id, { angles: 2 }), state, options);
        return leastShare(
          rate.filter((_, j) => state[j] === 0),
          maxAbs(rate),
        );
      });
      return [
        notNegative("entropic", "Least Q where f = 0, over max |Q|", entropic),
        valueHeld("plain", "The same with no filter", plain, atMost(-0.01, ACCEPTANCE)),
      ];
    },
  };
}

export const structureExperiments: readonly Experiment[] = [figure1, latticeForm, spikes(16), spikes(17)];
