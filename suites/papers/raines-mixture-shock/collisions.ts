/** The collision step and the transport step, each alone. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Moments, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import { DEFAULT_SEED, setUp } from "../../../driver/setup.ts";
import { shockJump, temperatureExchange } from "../../../references/flows.ts";
import { LINEAR_RESIDUALS, RAINES as PAPER } from "../../../references/published/raines-mixture-shock.ts";
import { FLUX_SCHEMES } from "../../../solvers/transport/fluxes.ts";
import { meanOf, meanUntil, STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import { advected } from "../advection.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, noiseBelow, sampledValue, trend, valueHeld, withinShare } from "../quantities.ts";
import { CONSTANT, METHOD, mixture, momenta } from "./cases.ts";

const ALGORITHMS = ["direct", "linear", "logarithmic"];

/** Half of each species, at rest, the heavy one at the paper's T = 1. */
function atRest(model: Case["model"], lightTemperature: number, step: number, method: object): Case {
  const components = [
    { species: "heavy", density: 0.5, temperature: 0.5 },
    { species: "light", density: 0.5, temperature: lightTemperature / 2 },
  ];
  const rings = Math.round(3.9 / step);
  return {
    model,
    initial: { kind: "maxwellians", components },
    grid: momenta(2 * rings, rings, step),
    method: { id: METHOD, ...method },
  };
}

const conservation: Experiment = {
  id: "conservation",
  title: "One evaluation on random values, for m2 = 0.25 and d2 = 1.5",
  method: METHOD,
  tier: "quick",
  seconds: 0.2,
  run: async (options) =>
    ALGORITHMS.flatMap((algorithm) => {
      const { operator, state } = setUp(
        atRest(mixture(0.25, 1.5), 1, 0.26, { algorithm, cubaturePoints: 4000 }),
        options,
      );
      const random = seededRandom(options.seed ?? DEFAULT_SEED);
      const rate = rateOf(operator, (state as Float64Array).map(random)) as Float64Array;
      const [rates, sizes] = [rate, rate.map(Math.abs)].map((values) => moments(operator.representation, values, 3));
      const [heavy, light] = rates.species as Moments[];
      const defects = [
        heavy.density / sizes.density,
        light.density / sizes.density,
        rates.momentum[2] / sizes.energy,
        rates.energy / sizes.energy,
      ];
      return [
        noiseBelow(`${algorithm}-defect`, `Largest relative defect, ${algorithm}`, maxAbs(defects), 1e-12),
        sampledValue(
          `${algorithm}-exchange`,
          "Energy that passes between the species",
          Math.abs(heavy.energy / sizes.energy),
          atLeast(1e-7, "far above round-off"),
        ),
      ];
    }),
};

/** The rate of a faint gas is its part of Q_12 alone. The two parts are added, and so are their equal loss terms. */
const equilibrium: Experiment = {
  id: "equilibrium",
  title: "Q_12 of Maxwellians with one temperature, over its loss term",
  method: METHOD,
  tier: "standard",
  seconds: 12,
  async run(options) {
    const residualOf = (algorithm: string, step: number, shifts: number): number => {
      const { operator, state } = setUp(atRest(mixture(0.5), 1, step, { algorithm, cubaturePoints: 200_000 }), options);
      const { weights } = operator.representation.tabulate(state);
      const half = weights.length / 2;
      const residuals = [0, 1].map((a) => {
        const isFaint = (j: number): boolean => Math.floor(j / half) === a;
        const faint = (state as Float64Array).map((f, j) => (isFaint(j) ? 1e-9 * f : f));
        const mean = range(shifts).reduce(
          (total) => (rateOf(operator, faint) as Float64Array).map((q, j) => total[j] + q / shifts),
          faint.map(() => 0),
        );
        return sum(mean.map((q, j) => (isFaint(j) ? weights[j] * Math.abs(q) : 0)));
      });
      // The mean relative speed is sqrt(8 (T/m1 + T/m2) / pi).
      const loss = 1e-9 * 0.25 * 4 * Math.PI * CONSTANT * Math.sqrt(12 / Math.PI);
      return sum(residuals) / (2 * loss);
    };
    // Noise adds to a norm. The finer grid has four times the nodes and a quarter of the residual, so it needs more shifts.
    const found = LINEAR_RESIDUALS.map(([step], i) => residualOf("linear", step, i === 0 ? 4 : 32));
    return [
      noiseBelow("logarithmic", "Logarithmic, at h = 0.26", residualOf("logarithmic", 0.26, 1), 1e-12),
      ...LINEAR_RESIDUALS.map(([step, known], i) =>
        sampledValue(
          `linear-${step}`,
          `Linear, at h = ${step}: ln of its ratio to ${known}`,
          Math.log(found[i] / known),
          within(Math.log(1.5), 0, "an independent implementation"),
        ),
      ),
      sampledValue("ratio", "The first over the second", found[0] / found[1], within(0.75, 4.05, ACCEPTANCE)),
    ];
  },
};

function exactExchange(lightMass: number, diameter: number): number {
  const gas = { density: 0.5, mass: 1, diameter: 1, temperature: 0.5 };
  return 2 * temperatureExchange(CONSTANT, gas, { density: 0.5, mass: lightMass, diameter, temperature: 1 });
}

function exchange(algorithm: string, step: number, bias: number, tier: Tier, diameter = 1): Experiment {
  return {
    id: `exchange-${algorithm}-${step}${diameter === 1 ? "" : `-diameter-${diameter}`}`,
    title: `dT1/dt for T1 = 1, T2 = 2, m2 = 0.5 and d2 = ${diameter}: ${algorithm}, at h = ${step}`,
    method: METHOD,
    tier,
    seconds: 1.5,
    async run(options) {
      const { operator, state } = setUp(
        atRest(mixture(0.5, diameter), 2, step, { algorithm, cubaturePoints: 66_000 }),
        options,
      );
      const exact = exactExchange(0.5, diameter);
      const rateIn = (): number =>
        ((moments(operator.representation, rateOf(operator, state), 3).species as Moments[])[0].energy * 8) / 3;
      const { value, standardError } = meanUntil(0.003 * exact, 12, 400, rateIn);
      return [
        {
          ...valueHeld(
            "rate",
            "Its mean over shifts",
            value,
            within(bias * exact + 2 * standardError, exact, "the closed form"),
          ),
          standardError,
        },
      ];
    },
  };
}

/** The same over one short step, whose own bias is below 1%. */
const particleExchange: Experiment = {
  id: "exchange-particles",
  title: "dT1/dt for T1 = 1, T2 = 2, m2 = 0.5 and d2 = 2, by particles",
  method: "dsmc",
  tier: "standard",
  seconds: 4,
  async run(options) {
    const { model, initial } = atRest(mixture(0.5, 2), 2, 1, {});
    const input = { model, initial, method: { id: "dsmc", particles: 100_000 }, time: { step: 0.1, end: 0.1 } };
    const exact = exactExchange(0.5, 2);
    const rateIn = (run: number): number => {
      const { samples } = solveToState(input, {
        ...options,
        seed: 1000 * (options.seed ?? DEFAULT_SEED) + run,
      }).document;
      const [before, after] = samples.map(({ species = [] }) => 2 * (species[1].temperature - species[0].temperature));
      return Math.log(before / after) / (2 * 0.1);
    };
    const { value, standardError } = meanOf(range(12).map(rateIn));
    // In that time the mean relative speed falls by 1%, and the gases begin to leave their Maxwellians.
    const expected = within(0.02 * exact + STANDARD_ERRORS * standardError, exact, "the closed form");
    return [{ ...valueHeld("rate", "From the decay of T2 - T1 up to t = 0.1", value, expected), standardError }];
  },
};

const squareWave: Experiment = {
  id: "square-wave",
  title: "SHASTA on a square wave, once round its period",
  method: METHOD,
  tier: "quick",
  seconds: 0.1,
  async run() {
    const wave = range(100).map((j) => Number(j >= 20 && j < 50));
    const [shasta, upwind] = (["shasta", "upwind"] as const).map((name) =>
      advected(FLUX_SCHEMES[name].flux, wave, 0.4, 250),
    );
    const errorOf = (values: readonly number[]): number => sum(values.map((value, j) => Math.abs(value - wave[j])));
    return [
      noiseBelow("mass", "Relative change of the mass", sum(shasta) / sum(wave) - 1, 1e-13),
      noiseBelow("extrema", "Overshoot", Math.max(0, Math.max(...shasta) - 1, -Math.min(...shasta)), 1e-15),
      valueHeld(
        "error",
        "L1 error over that of upwind",
        errorOf(shasta) / errorOf(upwind),
        trend(atMost(1, ACCEPTANCE)),
      ),
    ];
  },
};

const jumps: Experiment = {
  id: "downstream-states",
  title: "The captions of Figures 2 and 3",
  method: METHOD,
  tier: "quick",
  seconds: 0,
  run: async () =>
    PAPER.downstream.flatMap((row) =>
      (["density", "temperature", "mach"] as const).map((name) =>
        valueHeld(
          `${name}-${row.upstreamMach}`,
          `Downstream ${name} at Mach ${row.upstreamMach}`,
          shockJump(row.upstreamMach, 3)[name],
          withinShare(4e-4, row[name], PAPER.source),
        ),
      ),
    ),
};

export const collisionExperiments: readonly Experiment[] = [
  conservation,
  equilibrium,
  ...ALGORITHMS.map((algorithm) => exchange(algorithm, 0.26, algorithm === "linear" ? 0.06 : 0.03, "standard")),
  ...ALGORITHMS.map((algorithm) => exchange(algorithm, 0.13, 0.02, "standard")),
  exchange("logarithmic", 0.26, 0.03, "standard", 2),
  particleExchange,
  squareWave,
  jumps,
];
