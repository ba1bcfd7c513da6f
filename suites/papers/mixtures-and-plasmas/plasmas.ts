import { BOLTZMANN, UNIT_CHARGE } from "../../../core/formats/units.ts";
import { moments, temperatureAlong } from "../../../core/states/diagnostics.ts";
import { lorentzDrift, spitzerDrift } from "../../../references/mixtures/conductivity.ts";
import { exchangeRates } from "../../../references/mixtures/exchange.ts";
import {
  BEAMS,
  CARBON_BEAM,
  DRIFTING_ELECTRONS,
  EQUILIBRATION,
  SPITZER_HARM,
} from "../../../references/published/mixtures-and-plasmas.ts";
import { linearResponse } from "../../../solvers/landau/splines/response.ts";
import { COULOMB, TWO_BEAMS } from "../../landau-problems.ts";
import { type Case, check, experiment, type Findings, is, plot, run, type Sample, type Solved } from "../vocabulary.ts";

const METHOD = "coulomb-splines";
const EXACT = "the exact exchange between Maxwellians";

type Gas = {
  name: string;
  mass: number | string;
  charge?: number;
  density?: number;
  temperature?: number | string;
  drift?: number;
};

function plasma(gases: readonly Gas[], options: object = {}, model: Case["model"] = COULOMB): Case {
  const components = gases.map(({ name, density, temperature, drift = 0 }) => ({
    species: name,
    density,
    temperature,
    velocity: [0, 0, drift],
  }));
  return {
    model: { ...model, species: gases.map(({ name, mass, charge }) => ({ name, mass, charge })) },
    initial: { kind: "maxwellians", components },
    method: { id: METHOD, ...options },
  };
}

const ELECTRONS = { name: "e", mass: 1, charge: -1 };
const PROTONS = { name: "H", mass: 1836, temperature: 0.5 };
const BURNING = plasma([
  { ...ELECTRONS, temperature: 10 },
  { name: "D", mass: 3670, temperature: 10 },
  { name: "alpha", mass: 7294, charge: 2, density: 1e-4, temperature: 2333 },
]);

const timesOf = (known: object): number[] => Object.keys(known).map(Number);

function through(known: object, tolerance = 1e-7, end = Math.max(...timesOf(known))): Case["time"] {
  return { end, samples: timesOf(known), tolerance };
}

const temperatureOf =
  (a: number, unit = 1) =>
  (sample: Sample): number =>
    Number(sample.species?.[a].temperature) / unit;

/** A row for each time at which the quantity is known. */
function history(
  name: string,
  { samples }: Solved,
  read: (sample: Sample) => number,
  known: object,
  tolerance: number,
  source: { source: string },
): Findings {
  return Object.entries(known).map(([time, value]) => {
    const sample = samples.find((each) => each.time === Number(time));
    const expected = is.within(tolerance, value, source, "its last digits");
    return check.value(
      `${name.toLowerCase().replace(/\W+/g, "-")}-${time}`,
      `${name} at t = ${time}`,
      sample && read(sample),
      expected,
    );
  });
}

function drift(solved: Solved): Findings {
  const densities = solved.first.species?.map((_, a) => (sample: Sample) => sample.species?.[a].density) ?? [];
  const energy = ({ secondMoment }: Sample): number => secondMoment[0][0] + secondMoment[1][1] + secondMoment[2][2];
  return check.noise(
    "drift",
    "Drift of the densities and the energy",
    solved.relativeDrift(energy, ...densities),
    1e-9,
    "round-off, times the longest step",
  );
}

const exchange = experiment("exchange", {
  title: "The exchange between drifting ions, and the heating by alpha particles",
  tier: "quick",
  runs: [
    run.evaluate(
      plasma(
        [
          { name: "A", mass: 1, drift: 0.5 },
          { name: "B", mass: 4, charge: 2, density: 0.5, temperature: 0.5, drift: -0.25 },
        ],
        { cells: 24, degree: 10 },
      ),
    ),
    run.evaluate(BURNING),
  ],
  checks([ions, burning]) {
    const [[exact], { species: [found] = [], density, momentum, energy }] = [
      exchangeRates(ions.setup.problem),
      ions.rates,
    ];
    const why = "the accuracy that is asked of these cells";
    return [
      check.value("momentum", "Friction", found.momentum[2], is.within(1e-7, exact.momentum[2], EXACT, why)),
      check.value("energy", "Heating", found.energy, is.within(1e-7, exact.energy, EXACT, why)),
      check.noise("totals", "Rates of the invariants", Math.hypot(density, momentum[2], energy), 1e-13),
      exchangeRates(burning.setup.problem).map(({ energy: known }, a) => {
        const { name, energy: own } = burning.rates.species?.[a] ?? {};
        return check.value(`heating-${name}`, `Heating of ${name}`, own, is.near(1e-5, known, EXACT, why));
      }),
    ];
  },
});

const hydrogen = experiment("hydrogen", {
  title: "Electrons and protons come to one temperature",
  runs: run.solve(plasma([ELECTRONS, PROTONS]), through(EQUILIBRATION.hydrogen, 1e-7, 1e5)),
  checks: (solved) => [
    history("Te", solved, temperatureOf(0), EQUILIBRATION.hydrogen, 2e-6, EQUILIBRATION),
    check.noise(
      "gap",
      "Te - Ti at the end",
      temperatureOf(0)(solved.last) - temperatureOf(1)(solved.last),
      1e-10,
      "round-off, times the longest step",
    ),
    drift(solved),
  ],
});

const VOLT = UNIT_CHARGE / BOLTZMANN;
const IN_SI: Case["model"] = { equation: "landau", dimension: 3, coulombLogarithm: 15 };

const hydrogenInSi = experiment("hydrogen-si", {
  title: "Hydrogen at 1000 and 100 eV",
  tier: "full",
  runs: run.solve(
    {
      units: "si",
      ...plasma(
        [
          { ...ELECTRONS, mass: "electron", density: 1e20, temperature: "1 keV" },
          { name: "H", mass: "proton", charge: 1, density: 1e20, temperature: "100 eV" },
        ],
        {},
        IN_SI,
      ),
    },
    through(EQUILIBRATION.hydrogenInSi),
  ),
  checks: (solved) => [
    history("Te", solved, temperatureOf(0, VOLT), EQUILIBRATION.hydrogenInSi, 0.005, EQUILIBRATION),
    drift(solved),
  ],
});

const alphas = experiment("alphas", {
  title: "Alpha particles slow down",
  tier: "full",
  runs: run.solve(BURNING, through(EQUILIBRATION.alphas)),
  checks: (solved) => [
    history("T", solved, temperatureOf(2), EQUILIBRATION.alphas, 0.2, EQUILIBRATION),
    drift(solved),
    plot.figure("Alpha particles in a plasma", "t", "T").history("alphas", solved, temperatureOf(2)),
  ],
});

const momentumOf = ({ massDensity, velocity }: Pick<Sample, "massDensity" | "velocity">): number =>
  Number(massDensity) * velocity[2];

const driftingElectrons = experiment("drifting-electrons", {
  title: "Electrons that drift through protons",
  tier: "full",
  runs: run.solve(
    plasma([{ ...ELECTRONS, drift: 0.5 }, PROTONS], { degree: 4 }),
    through(DRIFTING_ELECTRONS.momentum, 1e-6, 1000),
  ),
  checks: (solved) => [
    history(
      "Momentum",
      solved,
      ({ species = [] }) => momentumOf(species[0]),
      DRIFTING_ELECTRONS.momentum,
      1e-5,
      DRIFTING_ELECTRONS,
    ),
    history("Te", solved, temperatureOf(0), DRIFTING_ELECTRONS.temperature, 1e-5, DRIFTING_ELECTRONS),
    check.noise(
      "momentum",
      "Drift of the whole momentum",
      solved.drift(momentumOf),
      1e-10,
      "round-off, times the longest step",
    ),
  ],
});

const beams = experiment("two-beams", {
  title: "Two beams of one gas",
  runs: run.solve({ ...TWO_BEAMS, method: { id: METHOD, degree: 16 } }, through(BEAMS.parallelTemperature, 1e-5)),
  checks: (solved) =>
    history("T_par", solved, (sample) => temperatureAlong(2, sample), BEAMS.parallelTemperature, 1e-5, BEAMS),
});

const CARBON = { mass: 1.9921003e-26, charge: 6, temperature: "500 eV" };

const carbonBeam = experiment("carbon-beam", {
  title: "A beam of carbon ions, ten thermal speeds fast",
  tier: "full",
  runs: run.solve(
    {
      units: "si",
      ...plasma(
        [
          { name: "beam", ...CARBON, density: 1e25, drift: 6.55e5 },
          { name: "plasma", ...CARBON, density: 1e26 },
        ],
        {},
        { ...IN_SI, coulombLogarithm: 10 },
      ),
    },
    { end: 3e-11, tolerance: 1e-4 },
  ),
  checks: ({ last: { species = [] } }) =>
    check.value(
      "parallel",
      "T_par of the beam, in keV",
      temperatureAlong(2, species[0]) / (1000 * UNIT_CHARGE),
      is.near(0.02, CARBON_BEAM.parallelTemperature, CARBON_BEAM),
    ),
});

/** So weak that the response is linear to the last digit that is checked. */
const WEAK_FIELD = 1e-6;

const conductivity = experiment("conductivity", {
  title: "Spitzer's conductivity",
  runs: run.overKnown(SPITZER_HARM.ratios, (charge) =>
    run
      .onArrays(
        {
          model: { ...COULOMB, electricField: [0, 0, WEAK_FIELD], fixedIons: { density: 1 / charge, charge } },
          initial: { kind: "equilibrium" },
          method: { id: METHOD, degree: 1 },
        },
        40,
      )
      .map(
        ({ operator, state }) =>
          moments(operator.representation, linearResponse(operator, state), 3).momentum[2] / WEAK_FIELD,
      ),
  ),
  checks: (drifts) =>
    drifts.map(([charge, found, published]) => [
      check.value(
        `drift-${charge}`,
        `Drift for Z = ${charge}`,
        found,
        is.within(2e-5, spitzerDrift(charge), "an expansion in Sonine polynomials", "five decimals"),
      ),
      check.value(
        `ratio-${charge}`,
        `Over Lorentz's, for Z = ${charge}`,
        found / lorentzDrift(charge),
        is.near(0.005, published, SPITZER_HARM),
      ),
    ]),
});

const FIELD = 1e-4;

const current = experiment("current", {
  title: "The current that a field drives in hydrogen",
  runs: run.solve(
    plasma([ELECTRONS, { ...PROTONS, temperature: 1 }], { degree: 2 }, { ...COULOMB, electricField: [0, 0, FIELD] }),
    { end: 100, tolerance: 1e-5 },
  ),
  checks: ({ last: { species = [] } }) =>
    check.value(
      "drift",
      "u_i - u_e over E",
      (species[1].velocity[2] - species[0].velocity[2]) / FIELD,
      is.near(1e-3, 3.712, EQUILIBRATION),
    ),
});

export const plasmas = [
  exchange,
  hydrogen,
  hydrogenInSi,
  alphas,
  driftingElectrons,
  beams,
  carbonBeam,
  conductivity,
  current,
];
