/** One evaluation of Q, against closed forms. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { setUp } from "../../../driver/setup.ts";
import { anisotropyFrequency, biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { FILBET_INDEPENDENT as KNOWN } from "../../../references/published/filbet-landau-collocation.ts";
import { kernelTable } from "../../../solvers/landau/collocation/kernel-table.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { because, within } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Experiment } from "../experiment.ts";
import { errorBelow, noiseBelow, valueHeld, withinShare } from "../quantities.ts";

const gaussian = (temperature: number[]): Case["initial"] => ({ kind: "maxwellians", components: [{ temperature }] });

function kernel(samples: number | undefined, tolerance: number): Experiment {
  const highest = 3;
  return {
    id: `kernel-${samples ?? "exact"}`,
    title: `The table of |z|, ${samples === undefined ? "exact" : `from ${samples}^3 samples`}`,
    method: "landau-collocation",
    tier: "quick",
    seconds: 0.1,
    async run() {
      const table = kernelTable(Array(3).fill(Math.PI), Array(3).fill(highest), samples);
      return KNOWN.kernel.map(([k, known]) => {
        const value = table[(k[0] * (highest + 1) + k[1]) * (highest + 1) + k[2]];
        return valueHeld(
          k.join("-"),
          `Psi(${k.join(", ")})`,
          value,
          because(
            within(tolerance, known, KNOWN.source),
            "one for all modes, from the error of the kernel's quadrature",
          ),
        );
      });
    },
  };
}

function biMaxwellian(method: string, points: number, halfWidth: number, tolerance: number, tier: Tier): Experiment[] {
  return [
    [0.6, 1.2],
    [1.5, 0.75],
  ].map(([along, across], i) => ({
    id: `bi-maxwellian-${method}-${points}-${along}`,
    title: `Coulomb bi-Maxwellian, T_par = ${along}, T_perp = ${across}, N = ${points}`,
    method,
    tier: i === 0 ? tier : "standard",
    seconds: 0.5 * (points / 32) ** 3,
    async run(options) {
      const input = { model: COULOMB, initial: gaussian([across, across, along]), grid: { points, halfWidth }, method };
      const { rates } = await evaluate(input, options);
      const expected = because(
        withinShare(tolerance, biMaxwellianRate(1, 1, along, across), "the closed form"),
        "one for both states, of which the grid resolves one less well",
      );
      return [
        valueHeld("rate", "dT_par/dt", rates.secondMoment[2][2], expected),
        noiseBelow("mass", "Mass of Q", rates.density, 1e-14),
        errorBelow("energy", "int |v|^2 Q", 2 * rates.energy, 1e-4, "one for every grid, which the coarsest sets"),
      ];
    },
  }));
}

function bkw(dimension: 2 | 3, k0: number, points: number, bound: number): Experiment {
  const input: Case = {
    model: { equation: "landau", dimension, constant: 1 },
    initial: { kind: "bkw", k0 },
    grid: { points, halfWidth: 8 },
    method: "landau-galerkin",
  };
  return {
    id: `bkw-${dimension}d-${points}`,
    title: `Q of ${dimension}D Landau BKW, N = ${points}`,
    method: "landau-galerkin",
    tier: dimension === 2 ? "quick" : "standard",
    seconds: 0.1 + 1e-5 * points ** dimension,
    run: async (options) => [
      errorBelow("error", "Relative error of Q", (await evaluate(input, options)).error?.relativeMax, bound),
    ],
  };
}

/** On radial data the operator for gamma = 0 is linear, so BKW needs this beside it. */
function temperatureLaw(temperatures: number[], mean: number): Experiment {
  const dimension = temperatures.length as 2 | 3;
  const input: Case = {
    model: { equation: "landau", dimension, constant: 1 },
    initial: gaussian(temperatures),
    grid: { points: 48, halfWidth: 10 },
    method: "landau-galerkin",
  };
  const law = anisotropyFrequency({ constant: 1, dimension }, 1) * (mean - temperatures[0]);
  return {
    id: `temperature-law-${dimension}d`,
    title: `${dimension}D Maxwell molecules, T = (${temperatures.join(", ")})`,
    method: "landau-galerkin",
    tier: dimension === 2 ? "quick" : "standard",
    seconds: dimension === 2 ? 0.1 : 1,
    async run(options) {
      const { rates } = await evaluate(input, options);
      return [valueHeld("rate", "dT_x/dt", rates.secondMoment[0][0], within(1e-6, law, "the temperature law"))];
    },
  };
}

const pairByPair: Experiment = {
  id: "double-sum",
  title: "Convolutions against the double sum, on noise, N = 8",
  method: "landau-galerkin",
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const noise = Float64Array.from({ length: 8 ** 3 }, seededRandom(options.seed ?? 1));
    const [fast, direct] = ["fast", "direct"].map((summation) => {
      const method = { id: "landau-galerkin", summation };
      const input = { model: COULOMB, initial: gaussian([1, 1, 1]), grid: { points: 8 }, method };
      const { operator } = setUp(input, options);
      return operator.representation.tabulate(rateOf(operator, noise)).values;
    });
    return [noiseBelow("difference", "Relative difference", relativeDifference(fast, direct), 1e-12)];
  },
};

/** What limits the last row of Table 1 is the sampling of the kernel, and not the method. */
const samplingError: Experiment = {
  id: "kernel-sampling",
  title: "Q of a Maxwellian against the samples of the kernel, N = 32",
  method: "landau-collocation",
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const quantities = Object.entries(KNOWN.samplingErrors).map(async ([samples, known]) => {
      const method = { id: "landau-collocation", kernelSamples: Number(samples) };
      const input = { model: COULOMB, initial: gaussian([1, 1, 1]), grid: { points: 32, halfWidth: 7 }, method };
      const value = (await evaluate(input, options)).error?.max ?? Number.NaN;
      const expected = withinShare(0.03, known, KNOWN.source);
      return { id: samples, kind: "error", title: `max |Q|, K = ${samples}`, value, expected } as const;
    });
    return Promise.all(quantities);
  },
};

export const exactRateExperiments: readonly Experiment[] = [
  kernel(undefined, 1e-6),
  kernel(1024, 1e-3),
  samplingError,
  ...biMaxwellian("landau-collocation", 32, 7, 1e-4, "quick"),
  ...biMaxwellian("landau-collocation", 48, 8, 2e-7, "standard"),
  ...biMaxwellian("landau-galerkin", 32, 7, 1e-3, "quick"),
  bkw(2, 0.6, 32, 1e-3),
  bkw(2, 0.6, 64, 1e-8),
  bkw(3, 0.7, 32, 1e-4),
  bkw(3, 0.7, 48, 1e-7),
  temperatureLaw([1.2, 0.6], 0.9),
  temperatureLaw([1.2, 0.8, 0.6], 2.6 / 3),
  pairByPair,
];
