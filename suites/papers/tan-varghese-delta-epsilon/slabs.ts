/** The problems of section 7 in one space dimension: Rayleigh's plate, and the Mach 3 shock. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { freeShear, peakParallelTemperature, shockJump } from "../../../references/flows.ts";
import { PARTICLES } from "../../../references/published/raines-mixture-shock.ts";
import {
  densityOf,
  meanBetween,
  positionsOf,
  profileOf,
  rampCurves,
  rampOf,
  speedOf,
  temperatureOf,
} from "../shock-profile.ts";
import type { Case, Experiment, Run, Sample, Solved, Tier } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, maxAbs, plot, run } from "../vocabulary.ts";
import { AT_REST, AUTHORS, KNOWN, lattice, PAPER, residual, SAMPLED, variableHardSpheres } from "./cases.ts";

const DEPTH = 20;
const HARD_SPHERES = variableHardSpheres(Number.POSITIVE_INFINITY);

function rayleigh(method: Case["method"], end: number, model = HARD_SPHERES): Run<Solved> {
  const boundaries = { lower: { kind: "wall", temperature: 0.8, velocity: [2, 0, 0] } };
  // The odd lattice has no node at rest, and its half-range sums are twice as accurate.
  const [grid, cells] = method === "dsmc" ? [undefined, 2 * DEPTH] : [lattice(0.75, "cell"), DEPTH];
  const space = { kind: "slab", axis: "y", domain: [0, DEPTH], cells, splitting: "lie", boundaries };
  return run.solve({ model, initial: AT_REST, grid, space, method }, { step: 0.1, end, samples: [1, 5] });
}

/** int rho vx dy */
function momentumOf({ density, velocity }: Sample): number {
  return DEPTH * density * velocity[0];
}

const freePlate = experiment("rayleigh-free", {
  title: "Rayleigh's plate without collisions, at t = 5",
  runs: rayleigh({ id: SAMPLED, threshold: 1e-6 }, 5, { ...HARD_SPHERES, constant: 0 }),
  checks: ({ last }) =>
    check.value(
      "momentum",
      "int rho vx dy",
      momentumOf(last),
      is.near(0.06, 5 * freeShear(1, 0.5, 2), "the closed form"),
    ),
});

function plate(id: string, end: number, tier: Tier): Experiment {
  // The particles' own momentum is uncertain by about 0.05, which says little at t = 1.
  const known = KNOWN.rayleighMomentum.filter(([t]) => t <= end && (id === SAMPLED || t > 1));
  const figure = plot.figure(`${AUTHORS}: Rayleigh's plate at t = 5 (Figure 16)`, "y", "In the paper's units");
  const drawn = tier === "standard" ? Object.entries({ density: densityOf, vx: speedOf, T: temperatureOf }) : [];
  return experiment(`rayleigh-${id}-to-${end}`, {
    title: `Figure 16: Rayleigh's plate, to t = ${end}`,
    tier,
    runs: rayleigh(id === SAMPLED ? { id, threshold: 1e-6, pairs: 20_000 } : id, end),
    checks: ({ last, times, history }) => [
      known.map(([t, momentum]) => {
        const found = history(momentumOf)[times.indexOf(t)];
        return check.sampled(`momentum-${t}`, `int rho vx dy at t = ${t}`, found, is.near(0.12, momentum, PARTICLES));
      }),
      drawn.map(([name, read]) => figure.line(`${name}, ${id}`, positionsOf(last), profileOf(last, read))),
    ],
  });
}

const MACH = 3;
const JUMP = shockJump(MACH, 3);
const PEAK = is.near(0.03, peakParallelTemperature(MACH), "the closed form");

function shock(name: string, half: number, sampling: object, step: number, steps: number, tier: Tier): Experiment {
  // The initial step sends ripples upstream, which return as sound. That takes about 1.5 times `half` to leave.
  const [last, end] = [step * steps, 1.5 * half];
  return experiment(`shock-${name}`, {
    title: `Figures 17 and 18: the Mach 3 shock of Maxwell molecules, ${name}`,
    tier,
    tables: tier === "full" ? [PAPER.tables.residuals] : [],
    runs: run.solve({
      model: variableHardSpheres(4),
      initial: { kind: "shock", mach: MACH, temperature: 0.5 },
      grid: lattice(0.7185),
      space: { kind: "slab", domain: [-half, half], cells: 2 * half, splitting: "lie" },
      method: { id: SAMPLED, ...sampling },
      time: { step, end, samples: [last - step, last], averageFrom: end - 200 * step },
    }),
    checks({ samples, first, average = first }) {
      const density = rampOf(average, densityOf, 1, JUMP.density);
      const temperature = rampOf(average, temperatureOf, 1, JUMP.temperature);
      const ends = [densityOf, temperatureOf].flatMap((read, i) => [
        meanBetween(average, read, -half, 4 - half) - 1,
        meanBetween(average, read, half - 4, half) / [JUMP.density, JUMP.temperature][i] - 1,
      ]);
      const parallel = profileOf(average, (cell) => 2 * temperatureAlong(0, cell));
      const [densities, before, after] = [average, samples[1], samples[2]].map((at) => profileOf(at, densityOf));
      const offLine = densities.map((n, j) => (n * parallel[j]) / (1 + (5 / 3) * MACH ** 2 * (1 - 1 / n)) - 1);
      const changes = after.map((n, j) => n - before[j]);
      const title = `Thickness; particles give ${KNOWN.shock.thickness}`;
      return [
        check.noise("ends", "Largest relative error of the end states", maxAbs(ends), 0.01),
        check.noise("rayleigh-line", "Largest relative distance from the Rayleigh line", maxAbs(offLine), 0.03),
        check.sampled("thickness", title, density.thickness, is.within(0.8, 5.4, ACCEPTANCE)),
        check.sampled("peak", "Highest T_xx", Math.max(...parallel), PEAK),
        tier === "full" && residual(`step ${steps}`, changes, PAPER.residuals.shock, "ends"),
        rampCurves(`${AUTHORS}: Mach 3, ${name} (Figure 17)`, density.middle, { density, temperature }),
      ];
    },
  });
}

export const slabs = [
  [freePlate, plate(SAMPLED, 5, "standard"), plate("dsmc", 5, "standard"), plate(SAMPLED, 10, "full")],
  shock("reduced", 20, { threshold: 1e-6, pairs: 3000 }, 0.05, 600, "standard"),
  // The paper gives no threshold. Over this run 1e-6 would cool the gas behind the shock by 4%, and 1e-8 does by 0.1%.
  shock("whole", 40, { threshold: 1e-8, pairs: 10_000 }, 0.025, 1100, "full"),
];
