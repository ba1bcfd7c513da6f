/** The collision step and the transport step, each alone. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import { DEFAULT_SEED } from "../../../driver/setup.ts";
import { shockJump, temperatureExchange } from "../../../references/flows.ts";
import { LINEAR_RESIDUALS, RAINES as PAPER } from "../../../references/published/raines-mixture-shock.ts";
import { FLUX_SCHEMES } from "../../../solvers/transport/fluxes.ts";
import { meanOf, meanUntil, STANDARD_ERRORS } from "../../../studies/ensemble.ts";
import { advected } from "../advection.ts";
import type { Case, Experiment, Run } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, maxAbs, meanRate, range, run, sum } from "../vocabulary.ts";
import { CONSTANT, METHOD, mixture, momenta } from "./cases.ts";

const ALGORITHMS = ["direct", "linear", "logarithmic"];

/** Half of each species, at rest, the heavy one at the paper's T = 1. */
function atRest(model: Case["model"], lightTemperature: number): Case {
  const components = [
    { species: "heavy", density: 0.5, temperature: 0.5 },
    { species: "light", density: 0.5, temperature: lightTemperature / 2 },
  ];
  return { model, initial: { kind: "maxwellians", components } };
}

function onRings(gas: Case, step: number, algorithm: string, cubaturePoints: number): Case {
  const rings = Math.round(3.9 / step);
  return { ...gas, grid: momenta(2 * rings, rings, step), method: { id: METHOD, algorithm, cubaturePoints } };
}

const conservation = experiment("conservation", {
  title: "One evaluation on random values, for m2 = 0.25 and d2 = 1.5",
  tier: "quick",
  runs: ALGORITHMS.map((algorithm) => run.onArrays(onRings(atRest(mixture(0.25, 1.5), 1), 0.26, algorithm, 4000))),
  checks: (setups, { seed = DEFAULT_SEED }) =>
    setups.map(({ operator, state }, i) => {
      const rate = rateOf(operator, state.map(seededRandom(seed)));
      const [rates, sizes] = [rate, rate.map(Math.abs)].map((values) => moments(operator.representation, values, 3));
      const [name, species] = [ALGORITHMS[i], rates.species ?? []];
      const masses = species.map(({ density }) => density / sizes.density);
      const defect = maxAbs([...masses, rates.momentum[2] / sizes.energy, rates.energy / sizes.energy]);
      const [passed, some] = [Math.abs(species[0].energy / sizes.energy), is.atLeast(1e-7, "far above round-off")];
      return [
        check.noise(`${name}-defect`, `Largest relative defect, ${name}`, defect, 1e-12),
        check.sampled(`${name}-exchange`, "Energy that passes between the species", passed, some),
      ];
    }),
});

/** The rate of a faint gas is its part of Q_12 alone. The two parts are added, and so are their equal loss terms. */
function residual(algorithm: string, step: number, shifts: number): Run<number> {
  const input = onRings(atRest(mixture(0.5), 1), step, algorithm, 200_000);
  return run.onArrays(input, 2 * shifts).map(({ operator, state }) => {
    const { weights } = operator.representation.tabulate(state);
    const residuals = [0, 1].map((a) => {
      const isFaint = (j: number): boolean => Math.floor(j / (weights.length / 2)) === a;
      const mean = meanRate({ operator, state: state.map((f, j) => (isFaint(j) ? 1e-9 * f : f)) }, shifts);
      return sum(mean.map((q, j) => (isFaint(j) ? weights[j] * Math.abs(q) : 0)));
    });
    // The mean relative speed is sqrt(8 (T/m1 + T/m2) / pi).
    const loss = 1e-9 * 0.25 * 4 * Math.PI * CONSTANT * Math.sqrt(12 / Math.PI);
    return sum(residuals) / (2 * loss);
  });
}

const equilibrium = experiment("equilibrium", {
  title: "Q_12 of Maxwellians with one temperature, over its loss term",
  // Noise adds to a norm. The finer grid has four times the nodes and a quarter of the residual, so it needs more shifts.
  runs: [residual("logarithmic", 0.26, 1), LINEAR_RESIDUALS.map(([h], i) => residual("linear", h, i === 0 ? 4 : 32))],
  checks: ([logarithmic, linear]) => [
    check.noise("logarithmic", "Logarithmic, at h = 0.26", logarithmic, 1e-12),
    LINEAR_RESIDUALS.map(([step, known], i) => {
      const title = `Linear, at h = ${step}: ln of its ratio to ${known}`;
      const expected = is.within(Math.log(1.5), 0, "an independent implementation");
      return check.sampled(`linear-${step}`, title, Math.log(linear[i] / known), expected);
    }),
    check.sampled("ratio", "The first over the second", linear[0] / linear[1], is.within(0.75, 4.05, ACCEPTANCE)),
  ],
});

function exactExchange(diameter: number): number {
  const gas = { density: 0.5, mass: 1, diameter: 1, temperature: 0.5 };
  return 2 * temperatureExchange(CONSTANT, gas, { density: 0.5, mass: 0.5, diameter, temperature: 1 });
}

function exchange(algorithm: string, step: number, bias: number, diameter = 1): Experiment {
  return experiment(`exchange-${algorithm}-${step}${diameter === 1 ? "" : `-diameter-${diameter}`}`, {
    title: `dT1/dt for T1 = 1, T2 = 2, m2 = 0.5 and d2 = ${diameter}: ${algorithm}, at h = ${step}`,
    runs: run.operator(onRings(atRest(mixture(0.5, diameter), 2), step, algorithm, 66_000), 50),
    checks({ operator, state }) {
      const exact = exactExchange(diameter);
      const { value, standardError } = meanUntil(0.003 * exact, 12, 400, () => {
        const { species = [] } = moments(operator.representation, rateOf(operator, state), 3);
        return (species[0].energy * 8) / 3;
      });
      const expected = is.within(bias * exact + 2 * standardError, exact, "the closed form");
      return check.value("rate", "Its mean over shifts", value, expected, { standardError });
    },
  });
}

const BY_PARTICLES: Case = { ...atRest(mixture(0.5, 2), 2), method: { id: "dsmc", particles: 100_000 } };

/** The same over one short step, whose own bias is below 1%. */
const particleExchange = experiment("exchange-particles", {
  title: "dT1/dt for T1 = 1, T2 = 2, m2 = 0.5 and d2 = 2, by particles",
  runs: run.seeds(12, run.solve(BY_PARTICLES, { step: 0.1, end: 0.1 })),
  checks(runs) {
    const gaps = runs.map((each) =>
      each.history(({ species = [] }) => species[1].temperature - species[0].temperature),
    );
    const { value, standardError } = meanOf(gaps.map(([before, after]) => Math.log(before / after) / (2 * 0.1)));
    const exact = exactExchange(2);
    // In that time the mean relative speed falls by 1%, and the gases begin to leave their Maxwellians.
    const expected = is.within(0.02 * exact + STANDARD_ERRORS * standardError, exact, "the closed form");
    return check.value("rate", "From the decay of T2 - T1 up to t = 0.1", value, expected, { standardError });
  },
});

const squareWave = experiment("square-wave", {
  title: "SHASTA on a square wave, once round its period",
  method: METHOD,
  tier: "quick",
  checks() {
    const wave = range(100).map((j) => Number(j >= 20 && j < 50));
    const [shasta, upwind] = [FLUX_SCHEMES.shasta, FLUX_SCHEMES.upwind].map(({ flux }) =>
      advected(flux, wave, 0.4, 250),
    );
    const errorOf = (values: readonly number[]): number => sum(values.map((value, j) => Math.abs(value - wave[j])));
    return [
      check.noise("mass", "Relative change of the mass", sum(shasta) / sum(wave) - 1, 1e-13),
      check.noise("extrema", "Overshoot", Math.max(0, Math.max(...shasta) - 1, -Math.min(...shasta)), 1e-15),
      check.value("error", "L1 error over that of upwind", errorOf(shasta) / errorOf(upwind), is.trend(is.atMost(1))),
    ];
  },
});

const jumps = experiment("downstream-states", {
  title: "The captions of Figures 2 and 3",
  method: METHOD,
  tier: "quick",
  tables: [PAPER.tables.downstreamStates],
  checks: () =>
    PAPER.downstream.map(({ upstreamMach: mach, ...printed }) =>
      (["density", "temperature", "mach"] as const).map((name) => {
        const expected = is.near(4e-4, printed[name], PAPER);
        return check.value(`${name}-${mach}`, `Downstream ${name} at Mach ${mach}`, shockJump(mach, 3)[name], expected);
      }),
    ),
});

const exchanges = [
  ALGORITHMS.map((algorithm) => exchange(algorithm, 0.26, algorithm === "linear" ? 0.06 : 0.03)),
  ALGORITHMS.map((algorithm) => exchange(algorithm, 0.13, 0.02)),
  exchange("logarithmic", 0.26, 0.03, 2),
];

export const collisions = [conservation, equilibrium, exchanges, particleExchange, squareWave, jumps];
