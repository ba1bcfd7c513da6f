/**
 * Section 3.1, figures 1 to 5: the shell relaxes, with no overshoot at v = 0. The paper gives no unit of time. The
 * amplitude 0.01 and C = 1 / (8 pi) fit all that it describes; its t = 2500 is then t = 99.5 with C = 1.
 */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { FILBET_INDEPENDENT } from "../../../references/published/filbet-landau-collocation.ts";
import {
  KHABIBRAKHMANOV_INDEPENDENT as KNOWN,
  KHABIBRAKHMANOV as PAPER,
} from "../../../references/published/khabibrakhmanov-khazanov-coulomb-collocation.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, linear, noiseBelow, ROUND_OFF, trend, valueHeld, withinShare } from "../quantities.ts";
import { completeRun, curve, driftOf, energyOf, history, METHOD, maxwellianLike, type Run } from "./common.ts";

const { points, largestSpeed, step, snapshotInterval, end } = PAPER.relaxation;

/** Where f is observed. */
const SPEEDS = range(61).map((i) => i / 40);
const SHELL_INDEX = SPEEDS.indexOf(0.3);

export const PAPER_RELAXATION: Case = {
  ...SHELL,
  model: { ...COULOMB, constant: 1 / (8 * Math.PI) },
  grid: { points, halfWidth: largestSpeed },
  method: { id: METHOD, splitting: "adi", densityConstraint: true },
  time: { step, end, samples: range(end / snapshotInterval).map((i) => i * snapshotInterval) },
  observe: { points: SPEEDS.map((v) => [0, 0, v]) },
};

export const centreOf = ({ values }: Sample): number => values[0];

export function centreCurve(label: string, run: Run): Curve {
  return history("f(0) of the shell", label, run, "f(0)", centreOf);
}

export function noOvershoot({ samples }: Run): Quantity {
  const expected = atMost(KNOWN.shell.equilibriumCentre, "the equilibrium");
  return valueHeld("overshoot", "Largest f(0)", Math.max(...samples.map(centreOf)), expected);
}

function changes({ samples }: Run, read: (sample: Sample) => number): number[] {
  return samples.slice(1).map((sample, i) => read(sample) - read(samples[i]));
}

function entropyFalls(run: Run): Quantity {
  const value = Math.max(...changes(run, ({ entropy }) => entropy));
  return {
    ...valueHeld("entropy", "Largest rise of the entropy between snapshots", value, atMost(0, PAPER.source)),
    boundOnly: true,
  };
}

function figures(run: Run, maxwellian: readonly number[], gaps: readonly number[]): Curve[] {
  const { samples, last } = run;
  const speeds = linear("v", SPEEDS);
  const body = (values: readonly number[]): readonly number[] => values.slice(0, SPEEDS.indexOf(0.8) + 1);
  const profiles = [0, 1, 2, 4, 8, samples.length - 1].map((i) =>
    curve(
      "the shell relaxes",
      `t = ${samples[i].time}`,
      linear("v", body(SPEEDS)),
      linear("f", body(samples[i].values)),
    ),
  );
  const tail = (label: string, values: readonly number[]): Curve =>
    curve(`the tail at t = ${end}`, label, speeds, { label: "|f|", values: values.map(Math.abs) });
  return [
    ...profiles,
    centreCurve(`collocation, ${points} points`, run),
    history("entropy of the shell", `${points} points`, run, "int f ln f", ({ entropy }) => entropy),
    curve(`f - M at t = ${end}`, `${points} points`, speeds, linear("f - M", gaps)),
    tail(`${points} points`, last.values),
    tail("Maxwellian", maxwellian),
  ];
}

const asPublished: Experiment = {
  id: "relaxation",
  title: `The shell to t = ${end}, with ${points} points and the density constraint`,
  method: METHOD,
  tier: "standard",
  seconds: 3,
  async run(options) {
    const run = await completeRun(PAPER_RELAXATION, options);
    const { last } = run;
    const maxwellian = SPEEDS.map((v) => maxwellianLike(last, v));
    const excess = (i: number): number => last.values[i] / maxwellian[i] - 1;
    const gaps = last.values.map((f, i) => f - maxwellian[i]);
    const sign = (quantity: Quantity): Quantity => ({ ...quantity, boundOnly: true });
    const quantities = [
      noiseBelow(
        "density",
        "Drift of the density",
        driftOf(({ density }) => density, run),
        1e-11,
        `${ROUND_OFF}, over ${end / step} steps`,
      ),
      noOvershoot(run),
      valueHeld("centre", "Final f(0)", centreOf(last), withinShare(5e-3, KNOWN.shell.equilibriumCentre, ACCEPTANCE)),
      sign(
        valueHeld(
          "monotonic",
          "Least rise of f(0) between snapshots",
          Math.min(...changes(run, centreOf)),
          atLeast(0, PAPER.source),
        ),
      ),
      {
        ...entropyFalls(run),
        mayDiffer: {
          reason:
            "33 points barely resolve the shell: each late rise is below a thousandth of the whole fall. With 49 there are none.",
          heldTo: within(
            FILBET_INDEPENDENT.shell.relativeEntropy[0] / 1000,
            0,
            `a thousandth of the whole fall, by ${KNOWN.source}`,
          ),
        },
      },
      sign(valueHeld("low-centre", "Final f / M - 1 at v = 0", excess(0), atMost(0, PAPER.source))),
      {
        ...sign(valueHeld("high-shell", "Final f / M - 1 at v = 0.3", excess(SHELL_INDEX), atLeast(0, PAPER.source))),
        mayDiffer: {
          reason: "f - M changes sign at v = 0.3, on finer grids too. The surplus is on the outer flank of the shell.",
          heldTo: within(
            1 - KNOWN.shell.centres[KNOWN.shell.times.indexOf(100)] / KNOWN.shell.equilibriumCentre,
            0,
            `what ${KNOWN.source} has left at v = 0`,
          ),
        },
      },
      valueHeld(
        "surplus",
        "Speed of the largest f - M",
        SPEEDS[gaps.indexOf(Math.max(...gaps))],
        within(0.14, 0.3, `${PAPER.source}: on the shell, down to a tenth of its height`),
      ),
      sign(
        valueHeld(
          "tail",
          "Final |f / M - 1| at v = 1.5",
          Math.abs(excess(SPEEDS.length - 1)),
          trend(atLeast(1, `${PAPER.source}: the tail is not resolved`)),
        ),
      ),
    ];
    return { quantities, curves: figures(run, maxwellian, gaps) };
  },
};

const resolved: Experiment = {
  id: "relaxation-49",
  title: `The shell to t = ${end}, with 49 points`,
  method: METHOD,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const time = { ...PAPER_RELAXATION.time, end, step: 5 * step };
    const run = await completeRun(
      { ...PAPER_RELAXATION, grid: { points: 49, halfWidth: largestSpeed }, time },
      options,
    );
    return [entropyFalls(run), noOvershoot(run)];
  },
};

const unitAmplitude: Experiment = {
  id: "relaxation-unit-amplitude",
  title: "The shell with the amplitude 1, C = 1/2 and the paper's step",
  method: METHOD,
  tier: "standard",
  seconds: 0.3,
  async run(options) {
    const initial = { kind: "expression", f: "exp(-10 (v / 0.3 - 1)^2)" } as const;
    const input = { ...PAPER_RELAXATION, model: { ...COULOMB, constant: 0.5 }, initial, time: { step, end: 5 } };
    const gain = driftOf(energyOf, await completeRun(input, options));
    return [valueHeld("energy", "Gain of energy", gain, within(5e-4, KNOWN.shell.gainWithUnitAmplitude, KNOWN.source))];
  },
};

export const relaxationExperiments = [asPublished, resolved, unitAmplitude];
