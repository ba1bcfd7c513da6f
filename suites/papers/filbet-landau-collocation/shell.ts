/** Section 4.2: the Rosenbluth shell, against the radial solver in place of the paper's run on 128^3 points. */

import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import { FILBET, FILBET_INDEPENDENT as KNOWN } from "../../../references/published/filbet-landau-collocation.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atMost, between, within } from "../../expectations.ts";
import { radialShell, SHELL } from "../../landau-problems.ts";
import type { Curve, Experiment, Outcome, Quantity } from "../experiment.ts";
import { errorBelow, linear, valueHeld, withinShare } from "../quantities.ts";

/** The cut f(0, 0, vz). */
const CUT = range(33).map((j) => j / 40);

const MOMENT_FIGURE = "Filbet: fourth moment of the shell";

interface History {
  readonly samples: readonly Sample[];
  readonly last: Sample;
}

async function relax(points: number, end: number, options: StudyOptions): Promise<History> {
  const input: Case = {
    ...SHELL,
    grid: { points, halfWidth: 1 },
    method: { id: "landau-collocation", steadyState: true },
    time: {
      stepper: "ssp-rk3",
      step: 0.1 * Math.min(1, (32 / points) ** 2),
      end,
      samples: KNOWN.shell.times.filter((time) => time < end),
    },
    observe: { points: CUT.map((vz) => [0, 0, vz]) },
  };
  const { samples } = await solveToEnd(input, options);
  return { samples, last: samples[samples.length - 1] };
}

function momentCurve(label: string, times: readonly number[], states: readonly { fourthMoment: number }[]): Curve {
  const ratios = states.map(({ fourthMoment }) => fourthMoment / states[0].fourthMoment);
  return {
    id: label.replace(/\W+/g, "-"),
    figure: MOMENT_FIGURE,
    label,
    x: linear("t", times),
    y: linear("M4 / M4(0)", ratios),
  };
}

function momentRatio({ samples, last }: History, tolerance: number, known: number): Quantity {
  const value = last.fourthMoment / samples[0].fourthMoment;
  return valueHeld("fourth-moment", `M4(${last.time}) / M4(0)`, value, within(tolerance, known, KNOWN.source));
}

function shell(points: number, end: number, tier: Tier, judge: (history: History) => Outcome): Experiment {
  return {
    id: `shell-${points}-to-${end}`,
    title: `The Rosenbluth shell to t = ${end}, N = ${points}`,
    method: "landau-collocation",
    tier,
    seconds: 1 + 0.6 * end * (points / 32) ** (points > 32 ? 5 : 3),
    run: async (options) => judge(await relax(points, end, options)),
  };
}

function ownCurve(points: number, { samples }: History): Curve {
  return momentCurve(
    `N = ${points}`,
    samples.map(({ time }) => time),
    samples,
  );
}

function drifts({ samples, last }: History): Quantity[] {
  const expected = atMost(10 * FILBET.shellDrift, `of the order of ${FILBET.shellDrift}, ${FILBET.source}`);
  const known = KNOWN.shellTemperatureDrift;
  const late = {
    reason: "The paper's figure fits the absolute drift over the first few units of time.",
    heldTo: between(
      known,
      (known * last.time) / 5,
      `the drift of ${KNOWN.source} by t = 5, which grows at most in proportion to the time`,
    ),
  };
  return [
    { id: "momentum-drift", title: "Absolute drift of the momentum", value: last.density * maxAbs(last.velocity) },
    {
      id: "temperature-drift",
      title: "Absolute drift of T",
      value: Math.abs(last.temperature - samples[0].temperature),
      mayDiffer: last.time > 5 ? late : undefined,
    },
  ].map((drift) => ({ ...drift, kind: "error", expected }));
}

function resolved(history: History): Outcome {
  const { samples, last } = history;
  const times = samples.map(({ time }) => time);
  const cuts = samples.map(({ time, values }) => ({
    id: `cut-${time}`,
    figure: "Filbet: the shell along vz, N = 32",
    label: `t = ${time}`,
    x: linear("vz", CUT),
    y: linear("f", values),
  }));
  return {
    quantities: [
      momentRatio(history, 3e-4, KNOWN.shell.fourthMomentRatio[4]),
      valueHeld("centre", "f(5, 0)", last.values[0], within(1e-5, KNOWN.shell.centre[4], KNOWN.source)),
      errorBelow("temperature", "Relative drift of T", last.temperature / samples[0].temperature - 1, 2e-5),
      valueHeld(
        "entropy",
        "Relative entropy at t = 5",
        last.relativeEntropy ?? Number.NaN,
        withinShare(0.05, KNOWN.shell.relativeEntropy[4], KNOWN.source),
      ),
    ],
    curves: [ownCurve(32, history), momentCurve("radial solver", times, radialSolution(radialShell(), times)), ...cuts],
  };
}

export const shellExperiments: readonly Experiment[] = [
  shell(16, 5, "standard", (history) => ({
    quantities: [momentRatio(history, 1e-3, KNOWN.shellByCollocation[16])],
    curves: [ownCurve(16, history)],
  })),
  shell(24, 5, "standard", (history) => ({
    quantities: [momentRatio(history, 1e-4, KNOWN.shellByCollocation[24]), ...drifts(history)],
    curves: [ownCurve(24, history)],
  })),
  shell(32, 5, "standard", resolved),
  shell(24, 50, "full", (history) => ({ quantities: drifts(history) })),
  shell(32, 50, "full", (history) => ({
    quantities: [
      momentRatio(history, 1e-3, KNOWN.shell.fourthMomentRatio[5]),
      valueHeld("centre", "f(50, 0)", history.last.values[0], within(2e-5, KNOWN.shell.centre[5], KNOWN.source)),
    ],
  })),
  // The paper's reference, 128^3 points to t = 50, would take ten hours.
  shell(64, 1.5, "full", (history) => ({ quantities: [momentRatio(history, 2e-5, KNOWN.shell.fourthMomentRatio[2])] })),
];
