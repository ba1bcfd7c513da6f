/** Section 4: steady shocks in a mixture of two gases. */

import type { Case, GridCase, Quantities, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, sum } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { peakParallelTemperature, shockJump } from "../../../references/flows.ts";
import { PARTICLE_SHOCKS, PARTICLES, RAINES } from "../../../references/published/raines-mixture-shock.ts";
import { solveToEnd, solveToState } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { linear, NOISY, noiseBelow, sampledValue, trend, withinShare } from "../quantities.ts";
import { meanBetween, positionsOf, profileOf, type Ramp, type Reading, rampCurve, rampOf } from "../shock-profile.ts";
import { METHOD, mixture, momenta } from "./cases.ts";

interface Gas {
  readonly mach: number;
  readonly lightMass: number;
  /** Of the light gas, by number. */
  readonly share: number;
}

interface Resolution {
  readonly name: string;
  readonly method: { readonly id: string; readonly [option: string]: unknown };
  readonly grid?: GridCase;
  readonly cells: number;
  readonly width: number;
  readonly step: number;
  readonly end: number;
  /** Of the thickness and the heat flux. */
  readonly tolerance: number;
  readonly seconds: number;
}

const ofSpecies =
  (a: number, read: Reading): Reading =>
  (cell) =>
    read((cell.species as Quantities[])[a]);
const density: Reading = (cell) => cell.density;
const temperature: Reading = (cell) => 2 * cell.temperature;

/** T_i*, about the mixture's velocity. */
function sharedTemperature(a: number): Reading {
  return (cell) => {
    const own = (cell.species as Quantities[])[a];
    return (
      2 * (own.temperature + (Number(own.massDensity) / own.density) * ((own.velocity[2] - cell.velocity[2]) ** 2 / 3))
    );
  };
}

/** The sums over rings have errors of order h^2, so each profile runs between its own values on the two sides at t = 0. */
function rampsOf(first: Sample, average: Sample): (read: Reading) => Ramp {
  return (read) => rampOf(average, read, profileOf(first, read)[0], profileOf(first, read).at(-1) as number);
}

function shockCase({ mach, lightMass, share }: Gas, { method, grid, cells, width, step, end }: Resolution): Case {
  return {
    model: mixture(lightMass),
    initial: { kind: "shock", mach, temperature: 0.5, density: [1 - share, share] },
    grid,
    space: { kind: "slab", axis: "z", domain: [(-cells * width) / 2, (cells * width) / 2], cells, splitting: "lie" },
    method,
    time: { step, end, averageFrom: end - 5 },
    observe: grid && { points: SLICE.map((p) => [0.39 / lightMass, 0, p / lightMass]) },
  };
}

/** The axial momenta at which the light gas is shown, as in Figure 7. */
const SLICE = Array.from({ length: 25 }, (_, j) => j / 4 - 2.5);

function balances(first: Sample, average: Sample, { mach }: Gas): Quantity[] {
  const positions = positionsOf(first);
  const [lowest, highest] = [positions[0], positions[positions.length - 1]];
  const jump = shockJump(mach, 3);
  const ends = [density, temperature].flatMap((read) => {
    const near = (sample: Sample, from: number): number => meanBetween(sample, read, from - 0.7, from + 0.7);
    return [lowest, highest].map((end) => near(average, end) / near(first, end) - 1);
  });
  const fluxes = [0, 1].map((a) =>
    profileOf(
      average,
      ofSpecies(a, (gas) => gas.density * gas.velocity[2]),
    ),
  );
  const spread = maxAbs(fluxes.flatMap((flux) => flux.map((value) => (value * flux.length) / sum(flux) - 1)));
  const ratio =
    meanBetween(average, density, highest - 0.7, highest) / meanBetween(average, density, lowest, lowest + 0.7);
  return [
    noiseBelow("ends", "Largest relative departure of the end states from their data", maxAbs(ends), 0.01),
    sampledValue("jump", "Ratio of the densities", ratio, withinShare(0.02, jump.density, "Rankine and Hugoniot")),
    noiseBelow("fluxes", "Largest relative variation of each n U", spread, 0.03),
  ];
}

function measures(first: Sample, average: Sample, gas: Gas, { tolerance }: Resolution): Quantity[] {
  const ramp = rampsOf(first, average);
  const [heavy, light] = [0, 1].map((a) => ramp(ofSpecies(a, density)));
  const known = PARTICLE_SHOCKS.find(
    (row) => row.mach === gas.mach && row.lightMass === gas.lightMass && (row.share ?? gas.share) === gas.share,
  );
  const peak = Math.max(...profileOf(average, (cell) => 2 * temperatureAlong(2, cell)));
  const lag = heavy.middle - light.middle;
  if (known === undefined) {
    return [
      sampledValue(
        "lag",
        "The heavy gas behind the light one",
        lag,
        trend(atLeast(0, "the paper: the light gas changes first")),
      ),
    ];
  }
  const heatFlux = Math.min(...profileOf(average, (cell) => 2 * cell.heatFlux[2]));
  const overshoot = Math.max(...ramp(ofSpecies(0, temperature)).values);
  return [
    sampledValue("thickness", "Thickness", ramp(density).thickness, withinShare(tolerance, known.thickness, PARTICLES)),
    sampledValue(
      "heat-flux",
      "Extreme of int m c_x c^2 f",
      heatFlux,
      withinShare(tolerance, known.heatFlux, PARTICLES),
    ),
    sampledValue("lag", "The heavy gas behind the light one", lag, because(within(0.12, known.lag, PARTICLES), NOISY)),
    sampledValue(
      "peak",
      "Highest T_xx",
      peak,
      gas.lightMass === 1
        ? because(withinShare(0.03, peakParallelTemperature(gas.mach), "the closed form"), NOISY)
        : withinShare(0.03, known.peakParallel, PARTICLES),
    ),
    ...(known.overshoot === undefined
      ? []
      : [sampledValue("overshoot", "Highest normalised T1", overshoot, within(0.02, known.overshoot, PARTICLES))]),
    ...(gas.lightMass === 1
      ? [
          noiseBelow(
            "alike",
            "Distance between the two normalised densities",
            maxDifference(heavy.values, light.values),
            0.02,
          ),
        ]
      : []),
  ];
}

function figures(first: Sample, average: Sample, title: string): Curve[] {
  const ramp = rampsOf(first, average);
  const { middle } = ramp(density);
  const speed: Reading = (cell) => -cell.velocity[2];
  const drawn = (name: string, readings: Record<string, Reading>): Curve[] =>
    Object.entries(readings).map(([label, read]) => rampCurve(`${title}: ${name}`, label, ramp(read), middle));
  const both = (name: string, read: (a: number) => Reading): Record<string, Reading> => ({
    [`${name}1`]: read(0),
    [`${name}2`]: read(1),
  });
  const [parallel, radial] = [2, 0].map((axis) => (a: number) => ofSpecies(a, (gas) => temperatureAlong(axis, gas)));
  const cells = [-1.5, 0, 1.5].flatMap((x) => average.profile?.find(({ position }) => position[0] >= middle + x) ?? []);
  return [
    ...drawn("n and U", { ...both("n", (a) => ofSpecies(a, density)), ...both("U", (a) => ofSpecies(a, speed)) }),
    ...drawn("temperatures", {
      ...both("T", (a) => ofSpecies(a, temperature)),
      "T1*": sharedTemperature(0),
      ...both("parallel T", parallel),
      ...both("radial T", radial),
    }),
    ...(average.values.length === 0 ? [] : cells).map(({ position, species = [] }, i) => ({
      id: `slice-${i}`,
      figure: `${title}: the light gas at rho = 0.39`,
      label: `x = ${(position[0] - middle).toFixed(1)}`,
      x: linear("p", SLICE),
      y: linear("f, as a density in velocity", species[1].values),
    })),
  ];
}

function shock(gas: Gas, resolution: Resolution, tier: Tier = "full"): Experiment {
  const title = `M = ${gas.mach}, m2 = ${gas.lightMass}, chi2 = ${gas.share}, ${resolution.name}`;
  return {
    id: `shock-${gas.mach}-${gas.lightMass}-${gas.share}-${resolution.name}`,
    title,
    method: resolution.method.id,
    tier,
    seconds: resolution.seconds,
    async run(options) {
      const {
        samples: [first],
        average = first,
      } = await solveToEnd(shockCase(gas, resolution), options);
      return {
        quantities: [...balances(first, average, gas), ...measures(first, average, gas, resolution)],
        curves: figures(first, average, `Raines, ${title}`),
      };
    },
  };
}

const withPoints = (cubaturePoints: number): Resolution["method"] => ({ id: METHOD, cubaturePoints });

const REDUCED: Resolution = {
  name: "reduced",
  method: withPoints(20_000),
  grid: momenta(46, 22, 0.26, 1.04),
  cells: 48,
  width: 0.3,
  step: 0.02,
  end: 20,
  tolerance: 0.1,
  seconds: 45,
};
const ROUGH: Resolution = {
  name: "rough",
  method: withPoints(66_000),
  grid: momenta(60, 30, 0.26, 1.04),
  cells: 90,
  width: 0.2,
  step: 0.01,
  end: 25,
  tolerance: 0.1,
  seconds: 600,
};
const FINE = {
  name: "fine",
  method: withPoints(198_000),
  width: 0.2,
  step: 0.01,
  end: 25,
  tolerance: 0.03,
  seconds: 1500,
};
const FINE_MACH_3: Resolution = { ...FINE, grid: momenta(154, 77, 0.1, 1), cells: 90 };
const FINE_MACH_2: Resolution = {
  ...FINE,
  grid: momenta(146, 73, 0.08, 0.8),
  cells: 100,
  width: 0.32,
  end: 50,
  seconds: 3000,
};

const BY_PARTICLES: Resolution = {
  ...REDUCED,
  name: "particles",
  method: { id: "dsmc", particles: 8000 },
  grid: undefined,
  step: 0.04,
  end: 12,
  seconds: 20,
};

/** A weak shock is thick, and the paper's 18 to 20 mean free paths are too few for it. */
function rough({ mach }: Gas): Resolution {
  const [width, end] = { 1.5: [0.6, 120], 2: [0.35, 50] }[mach] ?? [ROUGH.width, ROUGH.end];
  return { ...ROUGH, width, end, seconds: (ROUGH.seconds * end) / ROUGH.end };
}

const GASES: readonly Gas[] = [
  ...[0.1, 0.5, 0.9, 0.95, 0.999].map((share) => ({ mach: 3, lightMass: 0.5, share })),
  ...[0.1, 0.5, 0.9, 0.95].map((share) => ({ mach: 2, lightMass: 0.25, share })),
  ...[0.5, 0.25].map((lightMass) => ({ mach: 1.5, lightMass, share: 0.9 })),
  { mach: 2, lightMass: 0.1, share: 0.5 },
];

const stepTimes: Experiment = {
  id: "step-times",
  title: "Section 6: the time of a step on each of the paper's grids",
  method: METHOD,
  tier: "full",
  seconds: 20,
  isTimed: true,
  async run(options) {
    const secondsOf = (gas: Gas, resolution: Resolution): number => {
      const { step } = resolution;
      const clock: number[] = [];
      const onProgress = (): void => {
        clock.push(performance.now());
      };
      solveToState({ ...shockCase(gas, resolution), time: { step, end: 5 * step } }, { ...options, onProgress });
      return Math.min(...clock.slice(1).map((now, i) => now - clock[i])) / 1000;
    };
    const roughSeconds = secondsOf(GASES[1], ROUGH);
    const runs = [
      ["fine", GASES[1], FINE_MACH_3],
      ["weaker", GASES[6], FINE_MACH_2],
    ] as const;
    return runs.map(([id, gas, resolution]) => ({
      id,
      kind: "time",
      title: `The fine grid of M = ${gas.mach} over the rough one`,
      value: secondsOf(gas, resolution) / roughSeconds,
      expected: withinShare(0.5, RAINES.stepSeconds[id] / RAINES.stepSeconds.rough, RAINES.source),
      timeRemark:
        id === "weaker"
          ? "The two fine grids have the same points, and nearly the same nodes and cells. The paper does not say why one takes twice as long."
          : undefined,
    }));
  },
};

const selfConvergence: Experiment = {
  id: "self-convergence",
  title: "Section 6: M = 3, m2 = 0.5, chi2 = 0.5, on the rough grid against the fine one",
  method: METHOD,
  tier: "full",
  seconds: ROUGH.seconds + FINE.seconds,
  async run(options) {
    const measuresOn = async (resolution: Resolution): Promise<Quantity[]> => {
      const {
        samples: [first],
        average = first,
      } = await solveToEnd(shockCase(GASES[1], resolution), options);
      return measures(first, average, GASES[1], resolution).filter(({ id }) => id !== "lag");
    };
    const [coarse, fine] = [await measuresOn(ROUGH), await measuresOn(FINE_MACH_3)];
    return fine.map(({ id, title, value }, i) => ({
      ...sampledValue(
        id,
        `${title}: relative difference`,
        Math.abs(coarse[i].value / value - 1),
        atMost(RAINES.accuracy, RAINES.source),
      ),
      mayDiffer: {
        reason: "The paper does not say which quantities it compares, or on which grids.",
        heldTo: atMost(
          ROUGH.tolerance + FINE.tolerance,
          "what the two may each be off from particles; one-sided, as they may agree",
        ),
      },
    }));
  },
};

export const shockExperiments: readonly Experiment[] = [
  shock(GASES[2], REDUCED, "standard"),
  shock({ mach: 3, lightMass: 1, share: 0.3 }, REDUCED, "standard"),
  shock(GASES[1], BY_PARTICLES, "standard"),
  ...GASES.map((gas) => shock(gas, rough(gas))),
  shock(GASES[1], FINE_MACH_3),
  shock(GASES[6], FINE_MACH_2),
  stepTimes,
  selfConvergence,
];
