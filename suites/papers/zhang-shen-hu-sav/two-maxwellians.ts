/** Section 5.2: two Maxwellians relax under `sav-2nd-lm`, Figures 6 to 8. */
import { range } from "../../../core/arrays.ts";
import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { ZHANG_SHEN_HU_INDEPENDENT as KNOWN } from "../../../references/published/zhang-shen-hu-sav.ts";
import { within } from "../../expectations.ts";
import type { StudyOptions } from "../../studies/setup.ts";
import { solveToEnd } from "../../studies/solve.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, noiseBelow, valueHeld } from "../quantities.ts";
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
  boltzmann: { support: 5, step: 0.01, stressTolerance: 1e-2, secondsPerUnitTime: 0.06 },
  landau: { support: 7.5, step: 0.002, stressTolerance: 1e-4, secondsPerUnitTime: 0.4 },
} as const;

/** vx along the line through both centres. */
const LINE = range(57).map((i) => i / 4 - 6);

async function relax(equation: Equation, end: number, options: StudyOptions): Promise<Sample[]> {
  const { support, step } = SETTINGS[equation];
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

function structure(samples: readonly Sample[]): Quantity[] {
  const gap = lastReading(samples, "modifiedEntropy") - lastReading(samples, "actualEntropy");
  return [
    noiseBelow("mass", "Drift of the mass", drift(samples, "mass"), 1e-12),
    errorBelow("entropies", "Gap between the modified and the actual entropy at the end", gap, 2e-3),
  ];
}

function early(equation: Equation): Experiment {
  const { stressTolerance, secondsPerUnitTime } = SETTINGS[equation];
  return {
    id: `two-maxwellians-${equation}`,
    title: `Section 5.2: ${NAMES[equation]}, two Maxwellians to t = 2`,
    method: id,
    tier: "standard",
    seconds: 0.1 + 2 * secondsPerUnitTime,
    async run(options) {
      const samples = await relax(equation, 2, options);
      const expected = within(1e-5, KNOWN.twoMaxwellians.firstEntropy, KNOWN.source);
      return [
        valueHeld("first", "H at the start", readings(samples, "actualEntropy")[0], expected),
        shearStress(samples, stressTolerance),
        ...structure(samples),
      ];
    },
  };
}

function relaxed(equation: Equation): Experiment {
  const [name, { stressTolerance, secondsPerUnitTime }] = [NAMES[equation], SETTINGS[equation]];
  return {
    id: `two-maxwellians-${equation}-relaxed`,
    title: `Figures 6 to 8: ${name}, two Maxwellians to t = 10`,
    method: id,
    tier: "full",
    seconds: 0.3 + 10 * secondsPerUnitTime,
    async run(options) {
      const samples = await relax(equation, 10, options);
      // A thousandth of the fall of H, and as much again for the drift of the energy.
      const least = within(2e-3, KNOWN.twoMaxwellians.leastEntropy, "closed form");
      const profiles = [samples[0], samples[samples.length - 1]].map(({ time, values }) =>
        curve(
          "two Maxwellians, f through the centres",
          `${name}, t = ${time}`,
          linear("vx", LINE),
          linear("f", values),
        ),
      );
      return {
        quantities: [
          valueHeld("last", "H at the end", lastReading(samples, "actualEntropy"), least),
          shearStress(samples, stressTolerance),
          ...structure(samples),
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

export const twoMaxwellianExperiments: readonly Experiment[] = (["boltzmann", "landau"] as const).flatMap(
  (equation) => [early(equation), relaxed(equation)],
);
