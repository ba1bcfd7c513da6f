/** Section 5.2: two Maxwellians relax under `sav-2nd-lm`, Figures 6 to 8. */
import type { Bound, Experiment, Quantity, Run, Solved } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, range, run } from "../vocabulary.ts";
import { type Equation, KNOWN, NAMES, paperCase, timeOf } from "./cases.ts";
import { actual, driftCurve, entropyCurves, figure, mass, modified } from "./readings.ts";

const id = "sav-2nd-lm";
const { firstEntropy, leastEntropy } = KNOWN.twoMaxwellians;

/** (5.2) */
const components = [
  { density: 0.5, velocity: [-1, 2], temperature: 1 },
  { density: 0.5, velocity: [3, -3], temperature: 1 },
];

/** The Boltzmann box is small for the final temperature, 6.125, and its tolerance is wider for that. */
const SETTINGS = {
  boltzmann: { support: 5, step: 0.01, stressTolerance: 1e-2 },
  landau: { support: 7.5, step: 0.002, stressTolerance: 1e-4 },
};

/** vx along the line through both centres. */
const LINE = range(57).map((i) => i / 4 - 6);
const PROFILES = figure("two Maxwellians, f through the centres", "vx", "f");

function relax(equation: Equation, step: number, end: number): Run<Solved> {
  const input = paperCase(equation, SETTINGS[equation].support, { kind: "maxwellians", components });
  const observe = { points: LINE.map((vx) => [vx, (3 - 5 * vx) / 4]) };
  return run.solve({ ...input, observe }, timeOf({ id, step, end, intervals: 5 * end }));
}

function atTheEnd(equation: Equation, { last, drift }: Solved, gap: Bound): Quantity[] {
  const shear = last.secondMoment[0][1] - last.density * last.velocity[0] * last.velocity[1];
  // For both operators, Pxy = -5 exp(-t / 2).
  const law = is.within(SETTINGS[equation].stressTolerance, -5 * Math.exp(-last.time / 2), "closed form");
  return [
    check.value("stress", "Pxy at the end", shear, law),
    check.noise("mass", "Drift of the mass", drift(mass), 1e-12),
    check.value("gap", "The modified entropy less the actual one, at the end", modified(last) - actual(last), gap),
  ];
}

/** `gap` is what the two entropies differ by. */
function early(equation: Equation, step: number, gap = is.within(2e-3, 0, ACCEPTANCE)): Experiment {
  return experiment(`two-maxwellians-${equation}-${step}`, {
    title: `Section 5.2: ${NAMES[equation]}, two Maxwellians to t = 2, step ${step}`,
    method: id,
    runs: relax(equation, step, 2),
    checks: (found) => [
      check.value("first", "H at the start", actual(found.first), is.within(1e-5, firstEntropy, KNOWN)),
      atTheEnd(equation, found, gap),
    ],
  });
}

function relaxed(equation: Equation): Experiment {
  const name = NAMES[equation];
  return experiment(`two-maxwellians-${equation}-relaxed`, {
    title: `Figures 6 to 8: ${name}, two Maxwellians to t = 10`,
    method: id,
    tier: "full",
    runs: relax(equation, SETTINGS[equation].step, 10),
    checks: (found) => [
      // A thousandth of the fall of H, and as much again for the drift of the energy.
      check.value("last", "H at the end", actual(found.last), is.within(2e-3, leastEntropy, "closed form")),
      atTheEnd(equation, found, is.within(0.011, 0, "a hundredth of the fall of H, the width of a line")),
      [found.first, found.last].map(({ time, values }) => PROFILES.line(`${name} at t = ${time}`, LINE, values)),
      entropyCurves("two Maxwellians, entropy", name, found, 0),
      driftCurve("two Maxwellians, conservation", name, found, 0),
    ],
  });
}

export const twoMaxwellianExperiments = [
  // Half of this gap opens in the first step, as collisions fill the tails. It takes half the step to close to 2e-3.
  early("boltzmann", SETTINGS.boltzmann.step, is.toItsDigits(0.01, KNOWN.boltzmannGap, KNOWN)),
  early("boltzmann", SETTINGS.boltzmann.step / 2),
  [early("landau", SETTINGS.landau.step), relaxed("boltzmann"), relaxed("landau")],
];
