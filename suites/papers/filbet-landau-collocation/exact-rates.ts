/** One evaluation of Q, against closed forms. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { anisotropyFrequency, biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { kernelTable } from "../../../solvers/landau/collocation/kernel-table.ts";
import { check, type Experiment, experiment, is, relativeDifference, run, type Tier } from "../vocabulary.ts";
import { COLLOCATION, GALERKIN, gaussian, KNOWN } from "./cases.ts";

const UNIT = [1, 1, 1];

function kernel(samples: number | undefined, tolerance: number): Experiment {
  const highest = 3;
  const why = "one for all modes, from the error of the kernel's quadrature";
  return experiment(`kernel-${samples ?? "exact"}`, {
    title: `The table of |z|, ${samples === undefined ? "exact" : `from ${samples}^3 samples`}`,
    method: COLLOCATION,
    tier: "quick",
    checks() {
      const table = kernelTable(Array(3).fill(Math.PI), Array(3).fill(highest), samples);
      return KNOWN.kernel.map(([k, known]) => {
        const value = table[(k[0] * (highest + 1) + k[1]) * (highest + 1) + k[2]];
        return check.value(k.join("-"), `Psi(${k.join(", ")})`, value, is.within(tolerance, known, KNOWN, why));
      });
    },
  });
}

function biMaxwellians(method: string, points: number, halfWidth: number, share: number, tier?: Tier): Experiment[] {
  const why = "one for both states, of which the grid resolves one less well";
  const state = (along: number, across: number, least?: Tier): Experiment =>
    experiment(`bi-maxwellian-${method}-${points}-${along}`, {
      title: `Coulomb bi-Maxwellian, T_par = ${along}, T_perp = ${across}, N = ${points}`,
      tier: least,
      runs: run.evaluate(gaussian(method, { points, halfWidth }, [across, across, along])),
      checks({ rates: { secondMoment, density, energy } }) {
        const known = biMaxwellianRate(1, 1, along, across);
        return [
          check.value("rate", "dT_par/dt", secondMoment[2][2], is.near(share, known, "the closed form", why)),
          check.noise("mass", "Mass of Q", density, 1e-14),
          check.below("energy", "int |v|^2 Q", 2 * energy, 1e-4, "one for every grid, which the coarsest sets"),
        ];
      },
    });
  return [state(0.6, 1.2, tier), state(1.5, 0.75)];
}

function bkw(dimension: 2 | 3, k0: number, points: number, bound: number): Experiment {
  const model = { equation: "landau", dimension, constant: 1 } as const;
  return experiment(`bkw-${dimension}d-${points}`, {
    title: `Q of ${dimension}D Landau BKW, N = ${points}`,
    tier: dimension === 2 ? "quick" : "standard",
    runs: run.evaluate({ model, initial: { kind: "bkw", k0 }, grid: { points, halfWidth: 8 }, method: GALERKIN }),
    checks: ({ error }) => check.below("error", "Relative error of Q", error?.relativeMax, bound),
  });
}

/** On radial data the operator for gamma = 0 is linear, so BKW needs this beside it. */
function temperatureLaw(temperatures: number[], mean: number): Experiment {
  const model = { equation: "landau", dimension: temperatures.length as 2 | 3, constant: 1 } as const;
  const law = is.within(1e-6, anisotropyFrequency(model, 1) * (mean - temperatures[0]), "the temperature law");
  return experiment(`temperature-law-${model.dimension}d`, {
    title: `${model.dimension}D Maxwell molecules, T = (${temperatures.join(", ")})`,
    tier: model.dimension === 2 ? "quick" : "standard",
    runs: run.evaluate({ ...gaussian(GALERKIN, { points: 48, halfWidth: 10 }, temperatures), model }),
    checks: ({ rates }) => check.value("rate", "dT_x/dt", rates.secondMoment[0][0], law),
  });
}

const pairByPair = experiment("double-sum", {
  title: "Convolutions against the double sum, on noise, N = 8",
  tier: "quick",
  runs: ["fast", "direct"].map((summation) => run.operator(gaussian({ id: GALERKIN, summation }, { points: 8 }, UNIT))),
  checks(setups, { seed = 1 }) {
    const noise = Float64Array.from({ length: 8 ** 3 }, seededRandom(seed));
    const [fast, direct] = setups.map(({ operator }) => operator.representation.tabulate(rateOf(operator, noise)));
    return check.noise("difference", "Relative difference", relativeDifference(fast.values, direct.values), 1e-12);
  },
});

/** What limits the last row of Table 1 is the sampling of the kernel, and not the method. */
const samplingError = experiment("kernel-sampling", {
  title: "Q of a Maxwellian against the samples of the kernel, N = 32",
  runs: run.overKnown(KNOWN.samplingErrors, (kernelSamples) =>
    run.evaluate(gaussian({ id: COLLOCATION, kernelSamples }, { points: 32, halfWidth: 7 }, UNIT)),
  ),
  checks: (found) =>
    found.map(([count, { error }, known]) =>
      check.error(`${count}`, `max |Q|, K = ${count}`, error?.max, is.near(0.03, known, KNOWN)),
    ),
});

export const exactRateExperiments = [
  [kernel(undefined, 1e-6), kernel(1024, 1e-3), samplingError],
  biMaxwellians(COLLOCATION, 32, 7, 1e-4, "quick"),
  biMaxwellians(COLLOCATION, 48, 8, 2e-7),
  biMaxwellians(GALERKIN, 32, 7, 1e-3, "quick"),
  [bkw(2, 0.6, 32, 1e-3), bkw(2, 0.6, 64, 1e-8), bkw(3, 0.7, 32, 1e-4), bkw(3, 0.7, 48, 1e-7)],
  [temperatureLaw([1.2, 0.6], 0.9), temperatureLaw([1.2, 0.8, 0.6], 2.6 / 3), pairByPair],
];
