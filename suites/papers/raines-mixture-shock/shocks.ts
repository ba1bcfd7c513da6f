/** Section 4: steady shocks in a mixture of two gases. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { peakParallelTemperature, shockJump } from "../../../references/flows.ts";
import {
  RAINES as PAPER,
  PARTICLE_SHOCKS,
  PARTICLES,
  ROUGH_JUMPS,
} from "../../../references/published/raines-mixture-shock.ts";
import { solveToState } from "../../../studies/solve.ts";
import type { Ramp, Reading } from "../shock-profile.ts";
import { densityOf, meanBetween, meanRamp, peakAlong, profileOf, rampCurves, temperatureOf } from "../shock-profile.ts";
import { Run } from "../vocabulary/run.ts";
import type { Case, Experiment, Findings, Quantity, Sample, Solved, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, maxDifference, NOISY, plot, range, run, sum } from "../vocabulary.ts";
import { METHOD, mixture, momenta } from "./cases.ts";

interface Gas {
  readonly mach: number;
  readonly lightMass: number;
  /** Of the light gas, by number. */
  readonly share: number;
}

interface Resolution extends Pick<Case, "method" | "grid"> {
  readonly name: string;
  readonly cells: number;
  readonly width: number;
  readonly step: number;
  readonly end: number;
  /** Of the thickness and the heat flux. */
  readonly tolerance: number;
}

/** The same reading of the heavy gas and of the light one. */
function ofSpecies(read: Reading): Reading[] {
  return [0, 1].map((a) => (cell) => read((cell.species ?? [])[a]));
}

/** T_1*, about the mixture's velocity. */
const sharedTemperature: Reading = ({ species: [heavy] = [], velocity }) => {
  const mass = Number(heavy.massDensity) / heavy.density;
  return 2 * (heavy.temperature + mass * ((heavy.velocity[2] - velocity[2]) ** 2 / 3));
};

/** The axial momenta at which the light gas is shown, as in Figure 7. */
const SLICE = range(25).map((j) => j / 4 - 2.5);

function shockCase({ mach, lightMass, share }: Gas, { method, grid, cells, width, step, end }: Resolution): Case {
  return {
    model: mixture(lightMass),
    initial: { kind: "shock", mach, temperature: 0.5, density: [1 - share, share] },
    grid,
    space: { kind: "slab", axis: "z", domain: [(-cells * width) / 2, (cells * width) / 2], cells, splitting: "lie" },
    method,
    time: { stepper: grid && "euler", step, end, averageFrom: end - 5 },
    observe: grid && { points: SLICE.map((p) => [0.39 / lightMass, 0, p / lightMass]) },
  };
}

function balances({ first, average = first }: Solved, { mach, lightMass, share }: Gas, { grid }: Resolution): Findings {
  const sides = [0, -1].map((end) => Number(first.profile?.at(end)?.position[0]));
  const atSides = (sample: Sample, read: Reading): number[] =>
    sides.map((x) => meanBetween(sample, read, x - 0.7, x + 0.7));
  const [before, after] = [first, average].map((at) => [...atSides(at, densityOf), ...atSides(at, temperatureOf)]);
  const departure = maxAbs(after.map((value, i) => value / before[i] - 1));
  const fluxes = ofSpecies((gas) => gas.density * gas.velocity[2]).map((read) => profileOf(average, read));
  const spread = maxAbs(fluxes.flatMap((flux) => flux.map((value) => (value * flux.length) / sum(flux) - 1)));
  const jump = is.near(0.02, shockJump(mach, 3).density, "Rankine and Hugoniot");
  const title = "Largest relative departure of the end states from their data";
  const known = ROUGH_JUMPS.gases.find((at) => at.mach === mach && at.lightMass === lightMass && at.share === share);
  return [
    known && grid === ROUGH.grid
      ? check.sampled("ends", title, departure, is.near(0.2, known.excess, ROUGH_JUMPS), { revision: 2 })
      : check.noise("ends", title, departure, 0.01),
    check.sampled("jump", "Ratio of the densities", after[1] / after[0], jump),
    check.noise("fluxes", "Largest relative variation of each n U", spread, 0.03),
  ];
}

function measures(solved: Solved, { mach, lightMass, share }: Gas, { tolerance }: Resolution): Quantity[] {
  const { first, average = first } = solved;
  const [whole, heavy, light] = [densityOf, ...ofSpecies(densityOf)].map((read) => meanRamp(solved, read));
  const known = PARTICLE_SHOCKS.find(
    (at) => at.mach === mach && at.lightMass === lightMass && (at.share ?? share) === share,
  );
  const [lag, lagTitle] = [heavy.middle - light.middle, "The heavy gas behind the light one"];
  if (known === undefined) {
    return [check.sampled("lag", lagTitle, lag, is.trend(is.atLeast(0, "the paper: the light gas changes first")))];
  }
  const heatFlux = Math.min(...profileOf(average, (cell) => 2 * cell.heatFlux[2]));
  const overshoot = Math.max(...meanRamp(solved, ofSpecies(temperatureOf)[0]).values);
  const pure = lightMass === 1 && is.near(0.03, peakParallelTemperature(mach), "the closed form", NOISY);
  const hotter = known.overshoot !== undefined && is.within(0.02, known.overshoot, PARTICLES);
  const distance = maxDifference(heavy.values, light.values);
  return [
    check.sampled("thickness", "Thickness", whole.thickness, is.near(tolerance, known.thickness, PARTICLES)),
    check.sampled("heat-flux", "Extreme of int m c_x c^2 f", heatFlux, is.near(tolerance, known.heatFlux, PARTICLES)),
    check.sampled("lag", lagTitle, lag, is.within(0.12, known.lag, PARTICLES, NOISY)),
    check.sampled("peak", "Highest T_xx", peakAlong(2, average), pure || is.near(0.03, known.peakParallel, PARTICLES)),
    hotter && check.sampled("overshoot", "Highest normalised T1", overshoot, hotter),
    pure && check.noise("alike", "Distance between the two normalised densities", distance, 0.02),
  ].filter((row) => row !== false);
}

function figures(solved: Solved, title: string): Findings {
  const { values, profile = [] } = solved.average ?? solved.first;
  const { middle } = meanRamp(solved, densityOf);
  const both = (name: string, read: Reading): Record<string, Ramp> =>
    Object.fromEntries(ofSpecies(read).map((own, a) => [`${name}${a + 1}`, meanRamp(solved, own)]));
  const slices = plot.figure(`${title}: the light gas at rho = 0.39`, "p", "f, as a density in velocity");
  const cells = [-1.5, 0, 1.5].flatMap((x) => profile.find(({ position }) => position[0] >= middle + x) ?? []);
  return [
    rampCurves(`${title}: n and U`, middle, { ...both("n", densityOf), ...both("U", (gas) => -gas.velocity[2]) }),
    rampCurves(`${title}: temperatures`, middle, {
      ...both("T", temperatureOf),
      "T1*": meanRamp(solved, sharedTemperature),
      ...both("parallel T", (gas) => temperatureAlong(2, gas)),
      ...both("radial T", (gas) => temperatureAlong(0, gas)),
    }),
    values.length > 0 &&
      cells.map(({ position: [x], species = [] }) =>
        slices.line(`x = ${(x - middle).toFixed(1)}`, SLICE, species[1].values),
      ),
  ];
}

function shock(gas: Gas, resolution: Resolution, tier: Tier = "full"): Experiment {
  const title = `M = ${gas.mach}, m2 = ${gas.lightMass}, chi2 = ${gas.share}, ${resolution.name}`;
  return experiment(`shock-${gas.mach}-${gas.lightMass}-${gas.share}-${resolution.name}`, {
    title,
    tier,
    runs: run.solve(shockCase(gas, resolution)),
    checks: (found) => [
      balances(found, gas, resolution),
      measures(found, gas, resolution),
      figures(found, `Raines, ${title}`),
    ],
  });
}

function onGrid(name: string, cubaturePoints: number, grid: Case["grid"], tolerance: number): Resolution {
  return { name, method: { id: METHOD, cubaturePoints }, grid, tolerance, cells: 90, width: 0.2, step: 0.01, end: 25 };
}

const SHORT = { cells: 48, width: 0.3, step: 0.02, end: 20 };
const REDUCED = { ...onGrid("reduced", 20_000, momenta(46, 22, 0.26, 1.04), 0.1), ...SHORT };
const ROUGH = onGrid("rough", 66_000, momenta(60, 30, 0.26, 1.04), 0.1);
const FINE = onGrid("fine", 198_000, momenta(154, 77, 0.1, 1), 0.03);
const FINE_MACH_2 = { ...FINE, grid: momenta(146, 73, 0.08, 0.8), cells: 100, width: 0.32, end: 50 };
const DSMC = { id: "dsmc", particles: 8000 };
const BY_PARTICLES = { ...SHORT, name: "particles", method: DSMC, step: 0.04, end: 12, tolerance: 0.1 };

/** By the Mach number. A weak shock is thick, and the paper's 18 to 20 mean free paths are too few for it. */
const WIDER: Record<number, Partial<Resolution>> = { 1.5: { width: 0.6, end: 120 }, 2: { width: 0.35, end: 50 } };

const GASES: readonly Gas[] = [
  ...[0.1, 0.5, 0.9, 0.95, 0.999].map((share) => ({ mach: 3, lightMass: 0.5, share })),
  ...[0.1, 0.5, 0.9, 0.95].map((share) => ({ mach: 2, lightMass: 0.25, share })),
  ...[0.5, 0.25].map((lightMass) => ({ mach: 1.5, lightMass, share: 0.9 })),
  { mach: 2, lightMass: 0.1, share: 0.5 },
];
const [MACH_3, MACH_2] = [GASES[1], GASES[6]];

/** The shortest time between the ends of five steps. */
function stepTime(gas: Gas, resolution: Resolution): Run<number> {
  const input = {
    ...shockCase(gas, resolution),
    time: { stepper: "euler", step: resolution.step, end: 5 * resolution.step },
  };
  return new Run([{ input, timedFor: 0 }], (options) => {
    const clock: number[] = [];
    solveToState(input, { ...options, onProgress: () => clock.push(performance.now()) });
    return Math.min(...clock.slice(1).map((now, i) => now - clock[i]));
  });
}

const stepTimes = experiment("step-times", {
  title: "Section 6: the time of a step on each of the paper's grids",
  tier: "full",
  tables: [PAPER.tables.stepTimes],
  runs: { rough: stepTime(MACH_3, ROUGH), fine: stepTime(MACH_3, FINE), weaker: stepTime(MACH_2, FINE_MACH_2) },
  checks(times) {
    const row = (id: "fine" | "weaker", { mach }: Gas): Quantity => {
      const expected = is.near(0.5, PAPER.stepSeconds[id] / PAPER.stepSeconds.rough, PAPER);
      return check.time(id, `The fine grid of M = ${mach} over the rough one`, times[id] / times.rough, expected);
    };
    const timeRemark =
      "The two fine grids have the same points, and nearly the same nodes and cells. The paper does not say why one takes twice as long.";
    return [row("fine", MACH_3), { ...row("weaker", MACH_2), timeRemark }];
  },
});

const UNSTATED = is.excused(
  "unstated",
  "The paper does not say which quantities it compares, or on which grids.",
  is.atMost(
    ROUGH.tolerance + FINE.tolerance,
    "what the two may each be off from particles",
    "one-sided, as they may agree",
  ),
);

const selfConvergence = experiment("self-convergence", {
  title: "Section 6: M = 3, m2 = 0.5, chi2 = 0.5, on the rough grid against the fine one",
  tier: "full",
  tables: [PAPER.tables.gridAgreement],
  runs: [ROUGH, FINE].map((grid) => run.solve(shockCase(MACH_3, grid)).map((found) => measures(found, MACH_3, grid))),
  checks: ([coarse, fine]) =>
    fine.map(({ id, title, value }, i) => {
      const [difference, expected] = [Math.abs(coarse[i].value / value - 1), is.atMost(PAPER.accuracy, PAPER)];
      return id !== "lag" && check.sampled(id, `${title}: relative difference`, difference, expected, UNSTATED);
    }),
});

export const shocks = [
  shock(GASES[2], REDUCED, "standard"),
  shock({ mach: 3, lightMass: 1, share: 0.3 }, REDUCED, "standard"),
  shock(MACH_3, BY_PARTICLES, "standard"),
  GASES.map((gas) => shock(gas, { ...ROUGH, ...WIDER[gas.mach] })),
  shock(MACH_3, FINE),
  shock(MACH_2, FINE_MACH_2),
  stepTimes,
  selfConvergence,
];
