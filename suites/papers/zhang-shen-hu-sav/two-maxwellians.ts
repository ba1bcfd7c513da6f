/** Section 5.2: two Maxwellians relax under `sav-2nd-lm`, Figures 6 to 8. */

import type { Case, Expectation, Sample } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { ZHANG_SHEN_HU_INDEPENDENT as KNOWN } from "../../../references/published/zhang-shen-hu-sav.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, toItsDigits, valueHeld } from "../quantities.ts";
import {
  curve,
  drift,
  driftCurve,
  type Equation,
  entropyCurve,
  lastReading,
  NAMES,
  paperCase,
  readings,
  timeOf,
} from "./cases.ts";

const id = "sav-2nd-lm";

/** (5.2) */
const INITIAL: Case["initial"] = {
  kind: "maxwellians",
  components: [
    { density: 0.5, velocity: [-1, 2], temperature: 1 },
    { density: 0.5, velocity: [3, -3], temperature: 1 },
  ],
};

/** The Boltzmann box is small for the final temperature, 6.125, and its tolerance is wider for that. */
const SETTINGS = {
  boltzmann: { support: 5, step: 0.01, stressTolerance: 1e-2, stepSeconds: 8e-4 },
  landau: { support: 7.5, step: 0.002, stressTolerance: 1e-4, stepSeconds: 1.5e-3 },
} as const;

/** vx along the line through both centres. */
const LINE = range(57).map((i) => i / 4 - 6);

async function relax(equation: Equation, step: number, end: number, options: StudyOptions): Promise<Sample[]> {
  const { support } = SETTINGS[equation];
  const input = {
    ...paperCase(equation, support, INITIAL),
    time: timeOf({ id, step, end, intervals: 5 * end }),
    observe: { points: LINE.map((vx) => [vx, (3 - 5 * vx) / 4]) },
  };
  return (await solveToEnd(input, options)).samples;
}

/** For both operators, Pxy = -5 exp(-t / 2). */
function shearStress(samples: readonly Sample[], tolerance: number): Quantity {
  const { time, density, velocity, secondMoment } = samples[samples.length - 1];
  const shear = secondMoment[0][1] - density * velocity[0] * velocity[1];
  return valueHeld("stress", "Pxy at the end", shear, within(tolerance, -5 * Math.exp(-time / 2), "closed form"));
}

function gapOf(samples: readonly Sample[]): number {
  return lastReading(samples, "modifiedEntropy") - lastReading(samples, "actualEntropy");
}

const GAP = "The modified entropy less the actual one, at the end";

function massDrift(samples: readonly Sample[]): Quantity {
  return noiseBelow("mass", "Drift of the mass", drift(samples, "mass"), 1e-12);
}

/** `gap` is what the two entropies differ by. */
function early(equation: Equation, step: number, gap: Expectation): Experiment {
  const { stressTolerance, stepSeconds } = SETTINGS[equation];
  return {
    id: `two-maxwellians-${equation}-${step}`,
    title: `Section 5.2: ${NAMES[equation]}, two Maxwellians to t = 2, step ${step}`,
    method: id,
    tier: "standard",
    seconds: 0.1 + (2 * stepSeconds) / step,
    async run(options) {
      const samples = await relax(equation, step, 2, options);
      const expected = within(1e-5, KNOWN.twoMaxwellians.firstEntropy, KNOWN.source);
      return [
        valueHeld("first", "H at the start", readings(samples, "actualEntropy")[0], expected),
        shearStress(samples, stressTolerance),
        massDrift(samples),
        valueHeld("gap", GAP, gapOf(samples), gap),
      ];
    },
  };
}

function relaxed(equation: Equation): Experiment {
  const [name, { step, stressTolerance, stepSeconds }] = [NAMES[equation], SETTINGS[equation]];
  return {
    id: `two-maxwellians-${equation}-relaxed`,
    title: `Figures 6 to 8: ${name}, two Maxwellians to t = 10`,
    method: id,
    tier: "full",
    seconds: 0.3 + (10 * stepSeconds) / step,
    async run(options) {
      const samples = await relax(equation, step, 10, options);
      // A thousandth of the fall of H, and as much again for the drift of the energy.
      const least = within(2e-3, KNOWN.twoMaxwellians.leastEntropy, "closed form");
      const profiles = [samples[0], samples[samples.length - 1]].map(({ time, values }) =>
        curve(
          "two Maxwellians, f through the centres",
          `${name} at t = ${time}`,
          linear("vx", LINE),
          linear("f", values),
        ),
      );
      return {
        quantities: [
          valueHeld("last", "H at the end", lastReading(samples, "actualEntropy"), least),
          shearStress(samples, stressTolerance),
          massDrift(samples),
          valueHeld("gap", GAP, gapOf(samples), within(0.011, 0, "a hundredth of the fall of H, the width of a line")),
        ],
        curves: [
          ...profiles,
          entropyCurve("two Maxwellians, entropy", name, "modified", samples, 0),
          entropyCurve("two Maxwellians, entropy", name, "actual", samples, 0),
          driftCurve("two Maxwellians, conservation", name, samples, 0),
        ],
      };
    },
  };
}

const MATCHING = within(2e-3, 0, ACCEPTANCE);

export const twoMaxwellianExperiments: readonly Experiment[] = [
  // Half of this gap opens in the first step, as collisions fill the tails. It takes half the step to close to 2e-3.
  early("boltzmann", SETTINGS.boltzmann.step, toItsDigits(0.01, KNOWN.boltzmannGap, KNOWN.source)),
  early("boltzmann", SETTINGS.boltzmann.step / 2, MATCHING),
  early("landau", SETTINGS.landau.step, MATCHING),
  relaxed("boltzmann"),
  relaxed("landau"),
];
