/** The problems of section 7 in one space dimension: Rayleigh's plate, and the Mach 3 shock. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { freeShear, peakParallelTemperature, shockJump } from "../../../references/flows.ts";
import { PARTICLES } from "../../../references/published/raines-mixture-shock.ts";
import {
  TAN_VARGHESE_INDEPENDENT as KNOWN,
  TAN_VARGHESE as PAPER,
} from "../../../references/published/tan-varghese-delta-epsilon.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atMost, within, withinFactor } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, sampledValue, valueHeld, withinShare } from "../quantities.ts";
import { meanBetween, positionsOf, profileOf, rampCurve, rampOf } from "../shock-profile.ts";
import { AT_REST, AUTHORS, lattice, SAMPLED, variableHardSpheres } from "./cases.ts";

const DEPTH = 20;
const HARD_SPHERES = variableHardSpheres(Number.POSITIVE_INFINITY);

function rayleighCase(method: Case["method"], end: number, model = HARD_SPHERES): Case {
  const lower = { kind: "wall", temperature: 0.8, velocity: [2, 0, 0] };
  return {
    model,
    initial: AT_REST,
    // The odd lattice has no node at rest, and its half-range sums are twice as accurate.
    grid: method === "dsmc" ? undefined : lattice(0.75, "cell"),
    space: {
      kind: "slab",
      axis: "y",
      domain: [0, DEPTH],
      cells: method === "dsmc" ? 2 * DEPTH : DEPTH,
      splitting: "lie",
      boundaries: { lower },
    },
    method,
    time: { step: 0.1, end, samples: [1, 5] },
  };
}

/** int rho vx dy */
function momentumOf({ density, velocity }: Sample): number {
  return DEPTH * density * velocity[0];
}

const freePlate: Experiment = {
  id: "rayleigh-free",
  title: "Rayleigh's plate without collisions, at t = 5",
  method: SAMPLED,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const input = rayleighCase({ id: SAMPLED, threshold: 1e-6 }, 5, { ...HARD_SPHERES, constant: 0 });
    const { samples } = await solveToEnd(input, options);
    return [
      valueHeld(
        "momentum",
        "int rho vx dy",
        momentumOf(samples[2]),
        withinShare(0.06, 5 * freeShear(1, 0.5, 2), "the closed form"),
      ),
    ];
  },
};

function plate(id: string, end: number, tier: Tier): Experiment {
  return {
    id: `rayleigh-${id}-to-${end}`,
    title: `Figure 16: Rayleigh's plate, to t = ${end}`,
    method: id,
    tier,
    seconds: 0.5 * end,
    async run(options) {
      const method = id === SAMPLED ? { id, threshold: 1e-6, pairs: 20_000 } : id;
      const { samples } = await solveToEnd(rayleighCase(method, end), options);
      // The particles' own momentum is uncertain by about 0.05, which says little at t = 1.
      const known = KNOWN.rayleighMomentum.filter(([t]) => t <= end && (id === SAMPLED || t > 1));
      const readings = {
        density: ({ density }: Sample) => density,
        vx: ({ velocity }: Sample) => velocity[0],
        T: ({ temperature }: Sample) => 2 * temperature,
      };
      return {
        quantities: known.map(([t, momentum]) =>
          sampledValue(
            `momentum-${t}`,
            `int rho vx dy at t = ${t}`,
            momentumOf(samples.find(({ time }) => time === t) as Sample),
            withinShare(0.12, momentum, PARTICLES),
          ),
        ),
        curves: Object.entries(tier === "standard" ? readings : {}).map(([name, read]) => ({
          id: name,
          figure: `${AUTHORS}: Rayleigh's plate at t = 5 (Figure 16)`,
          label: `${name}, ${id}`,
          x: linear("y", positionsOf(samples[2])),
          y: linear(
            "In the paper's units",
            profileOf(samples[2], (cell) => read(cell as Sample)),
          ),
        })),
      };
    },
  };
}

const MACH = 3;

interface Sampling {
  readonly threshold: number;
  readonly pairs: number;
}

function shock(name: string, half: number, sampling: Sampling, step: number, steps: number, tier: Tier): Experiment {
  // The initial step sends ripples upstream, which return as sound. That takes about 1.5 times `half` to leave.
  const [last, end] = [step * steps, 1.5 * half];
  const input: Case = {
    model: variableHardSpheres(4),
    initial: { kind: "shock", mach: MACH, temperature: 0.5 },
    grid: lattice(0.7185),
    space: { kind: "slab", domain: [-half, half], cells: 2 * half, splitting: "lie" },
    method: { id: SAMPLED, ...sampling },
    time: { step, end, samples: [last - step, last], averageFrom: end - 200 * step },
  };
  return {
    id: `shock-${name}`,
    title: `Figures 17 and 18: the Mach 3 shock of Maxwell molecules, ${name}`,
    method: SAMPLED,
    tier,
    seconds: 2 * half * (end / step) * (1.2e-7 * sampling.pairs + 4e-4),
    async run(options) {
      const { samples, average = samples[0] } = await solveToEnd(input, options);
      const jump = shockJump(MACH, 3);
      const density = rampOf(average, (cell) => cell.density, 1, jump.density);
      const temperature = rampOf(average, (cell) => 2 * cell.temperature, 1, jump.temperature);
      const ends = [1, jump.density].flatMap((n, side) => {
        const near = (read: Parameters<typeof meanBetween>[1]): number =>
          meanBetween(average, read, side ? half - 4 : -half, side ? half : 4 - half);
        return [
          near((cell) => cell.density) / n - 1,
          near((cell) => 2 * cell.temperature) / (side ? jump.temperature : 1) - 1,
        ];
      });
      const parallel = profileOf(average, (cell) => 2 * temperatureAlong(0, cell));
      const densities = profileOf(average, (cell) => cell.density);
      const offLine = densities.map((n, j) => (n * parallel[j]) / (1 + (5 / 3) * MACH ** 2 * (1 - 1 / n)) - 1);
      const [before, after] = samples.slice(1, 3).map((sample) => profileOf(sample, (cell) => cell.density));
      const residual: Quantity = {
        ...sampledValue(
          "residual",
          `Rms change of the density in step ${steps}`,
          Math.hypot(...after.map((n, j) => n - before[j])) / Math.sqrt(2 * half),
          atMost(2 * PAPER.residuals.shock, `twice that of ${PAPER.source}`),
        ),
        mayDiffer: {
          reason: "It is the noise of the samples, which the paper's closure at the ends and its threshold also set.",
          heldTo: withinFactor(15, PAPER.residuals.shock, PAPER.source),
        },
      };
      const figure = `${AUTHORS}: Mach 3, ${name} (Figure 17)`;
      return {
        quantities: [
          noiseBelow("ends", "Largest relative error of the end states", maxAbs(ends), 0.01),
          noiseBelow("rayleigh-line", "Largest relative distance from the Rayleigh line", maxAbs(offLine), 0.03),
          sampledValue(
            "thickness",
            `Thickness; particles give ${KNOWN.shock.thickness}`,
            density.thickness,
            within(0.8, 5.4, ACCEPTANCE),
          ),
          sampledValue(
            "peak",
            "Highest T_xx",
            Math.max(...parallel),
            withinShare(0.03, peakParallelTemperature(MACH), "the closed form"),
          ),
          ...(tier === "full" ? [residual] : []),
        ],
        curves: [
          rampCurve(figure, "density", density, density.middle),
          rampCurve(figure, "temperature", temperature, density.middle),
        ],
      };
    },
  };
}

export const slabExperiments: readonly Experiment[] = [
  freePlate,
  plate(SAMPLED, 5, "standard"),
  plate("dsmc", 5, "standard"),
  plate(SAMPLED, 10, "full"),
  shock("reduced", 20, { threshold: 1e-6, pairs: 3000 }, 0.05, 600, "standard"),
  // The paper gives no threshold. Over this run 1e-6 would cool the gas behind the shock by 4%, and 1e-8 does by 0.1%.
  shock("whole", 40, { threshold: 1e-8, pairs: 10_000 }, 0.025, 1100, "full"),
];
