import type { Case, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  BOBYLEV_RJASANOW_INDEPENDENT as KNOWN,
  BOBYLEV_RJASANOW as PAPER,
} from "../../../references/published/bobylev-rjasanow-fft-maxwell.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { linear, noiseBelow, ofAnError, valueHeld } from "../quantities.ts";
import { AUTHORS, beams, exactStress, type Instant, METHOD, STEP, stressHistory, TEMPERATURE } from "./cases.ts";

const COMPONENTS = ["p11", "p22"];

function known(id: string, title: string, value: number, expected: number, tolerance: number): Quantity {
  return valueHeld(id, title, value, within(tolerance, expected, KNOWN.source));
}

/** E_1 and E_2. The paper displays them as absolute errors, and tabulates them as relative ones. */
function stressErrors(history: readonly Instant[]): number[] {
  return range(2).map((j) => maxAbs(history.map(({ time, stress }) => stress[j] / exactStress(time)[j] - 1)));
}

function against(history: readonly Instant[], figure: string, label: string, y: string, values: number[]): Curve {
  const times = history.map(({ time }) => time);
  const id = label.replace(/\W+/g, "-");
  return { id, figure: `${AUTHORS}: ${figure}`, label, x: linear("t", times), y: linear(y, values) };
}

function stressCurves(history: readonly Instant[]): Curve[] {
  const figure = "the stress at n = 16 (Figure 2)";
  return COMPONENTS.flatMap((name, j) => {
    const [computed, exact] = [history.map(({ stress }) => stress[j]), history.map(({ time }) => exactStress(time)[j])];
    return [
      against(history, figure, name, "Stress", computed),
      against(history, figure, `${name}, exact`, "Stress", exact),
    ];
  });
}

function tableRow(points: keyof typeof PAPER.stressErrors, end: number, tier: Tier): Experiment {
  return {
    id: `table-2-${points}-to-${end}`,
    title: `Table 2: errors of the stress at n = ${points}, up to t = ${end}`,
    method: METHOD,
    tier,
    seconds: 0.05 + 6e-8 * end * points ** 4,
    async run(options) {
      const history = stressHistory(beams(points), end, options);
      const errors = stressErrors(history);
      const quantities = errors.map((error, j) =>
        ofAnError(
          valueHeld(`e${j + 1}`, `E_${j + 1}`, error, within(2e-5, PAPER.stressErrors[points][j], PAPER.source)),
        ),
      );
      if (points === 64) {
        const mayDiffer = {
          reason: "The other nine entries agree, and an independent implementation has this one too. A misprint?",
          heldTo: within(2e-5, KNOWN.finestError, KNOWN.source),
        };
        quantities[0] = { ...quantities[0], mayDiffer };
        quantities.push(known("e1-independent", "E_1", errors[0], KNOWN.finestError, 2e-5));
      }
      return { quantities, curves: points === 16 ? stressCurves(history.slice(0, 121)) : [] };
    },
  };
}

const order: Experiment = {
  id: "order",
  title: "The order of E_2 from n = 16 to 64",
  method: METHOD,
  tier: "standard",
  seconds: 4,
  async run(options) {
    const sizes = [16, 32, 64];
    const errors = sizes.map((n) => stressErrors(stressHistory(beams(n), 3, options))[1]);
    const expected = within(0.1, PAPER.order, PAPER.source);
    return [{ id: "order", kind: "order", title: "Order of E_2", value: -fitExponent(sizes, errors), expected }];
  },
};

const temperature: Experiment = {
  id: "figure-1",
  title: "Figure 1: the temperature on the nodes",
  method: METHOD,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const runs = KNOWN.temperatures.map(([n, ...expected]) => {
      const history = stressHistory(beams(n), 30, options);
      const values = history.map(({ stress }) => (stress[0] + 2 * stress[1]) / 3);
      const found = { first: values[0], highest: Math.max(...values), last: values[values.length - 1] };
      const quantities = Object.entries(found).map(([name, value], i) =>
        known(`${name}-${n}`, `The ${name} T at n = ${n}`, value, expected[i], 1e-4),
      );
      return { values, quantities, curve: against(history, "the temperature (Figure 1)", `n = ${n}`, "T", values) };
    });
    const error = maxAbs(runs[2].values.map((value) => value / TEMPERATURE - 1));
    const [, , highest] = KNOWN.temperatures[2];
    const quoted: Quantity = {
      ...valueHeld(
        "error",
        "Largest relative error of T at n = 16",
        error,
        within(5e-4, PAPER.temperatureError, PAPER.source),
      ),
      mayDiffer: {
        reason: "The text gives it as approximate. An independent implementation has 4.09%.",
        heldTo: within(1e-4, highest / TEMPERATURE - 1, KNOWN.source),
      },
    };
    return { quantities: [...runs.flatMap((run) => run.quantities), quoted], curves: runs.map((run) => run.curve) };
  },
};

async function samplesOf(input: Case, times: number[], options: StudyOptions): Promise<Sample[]> {
  const time = { step: STEP, end: times[times.length - 1], samples: times };
  return (await solveToEnd({ ...input, time }, options)).samples;
}

const profiles: Experiment = {
  id: "figure-3",
  title: "Figures 3 and 4: f at n = 16",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const speeds = range(57).map((i) => (i - 28) / 4);
    const observe = { points: speeds.map((v) => [v, 0, 0]) };
    const samples = await samplesOf({ ...beams(16), observe }, [2, 5, 30], options);
    const [first, atTwo, , last] = samples;
    const drift = maxAbs(samples.map(({ density }) => density - first.density));
    return {
      quantities: [
        ...COMPONENTS.map((name, j) =>
          known(name, `${name} at t = 2`, atTwo.secondMoment[j][j], KNOWN.atTwo.stress[j], 1e-5),
        ),
        known("centre", "f(0) at t = 2", atTwo.values[28], KNOWN.atTwo.peak, 3e-5),
        known("late-centre", "f(0) at t = 30", last.values[28], KNOWN.latePeak, 1e-6),
        valueHeld(
          "limit",
          "The same",
          last.values[28],
          within(2e-5, (2 * Math.PI * TEMPERATURE) ** -1.5, "the Maxwellian"),
        ),
        noiseBelow("mass", "Drift of the mass", drift, 1e-13),
      ],
      curves: samples.map(({ time, values }) => ({
        id: `t-${time}`,
        figure: `${AUTHORS}: f along vx (Figures 3 and 4)`,
        label: `t = ${time}`,
        x: linear("vx", speeds),
        y: linear("f", values.map(Number)),
      })),
    };
  },
};

const otherMoments: Experiment = {
  id: "moments",
  title: "The modes next to 0 from the exact moments, and left to the sum, at n = 16",
  method: METHOD,
  tier: "standard",
  seconds: 0.5,
  async run(options) {
    const errors = stressErrors(stressHistory(beams(16, { moments: "exact" }), 20, options));
    const { stress } = stressHistory(beams(16, { moments: "none" }), 40, options)[400];
    return COMPONENTS.flatMap((name, j) => [
      ofAnError(known(`exact-e${j + 1}`, `E_${j + 1} with exact moments`, errors[j], KNOWN.exactMomentErrors[j], 1e-4)),
      known(`frozen-${name}`, `${name} at t = 40 with frozen modes`, stress[j], KNOWN.frozenStress[j], 2e-3),
    ]);
  },
};

const generality: Experiment = {
  id: "kernel-and-drift",
  title: "An angular kernel, and drifting data, at n = 16 and t = 2",
  method: METHOD,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const { model, ...rest } = beams(16);
    const [, angular] = await samplesOf(
      { ...rest, model: { ...model, angular: "3 (1 + cos(theta)^2) / 4" } },
      [2],
      options,
    );
    const components = [
      { density: 0.5, velocity: [-2, 2, 0] },
      { density: 0.5, velocity: [2, 0, 0] },
    ];
    const input: Case = { ...beams(16), initial: { kind: "maxwellians", components }, grid: { points: 16, centre: 0 } };
    const [, drifting] = await samplesOf(input, [2], options);
    return [
      known("angular", "p11 for g = 3 (1 + mu^2) / 16 pi", angular.secondMoment[0][0], KNOWN.atTwo.angularStress, 1e-4),
      known("drifting", "The sum of v1 v2 f", drifting.secondMoment[0][1], KNOWN.atTwo.driftingShear, 0.01),
    ];
  },
};

export const relaxationExperiments: readonly Experiment[] = [
  tableRow(4, 100, "quick"),
  tableRow(8, 100, "quick"),
  tableRow(16, 100, "standard"),
  tableRow(32, 10, "standard"),
  tableRow(32, 100, "full"),
  tableRow(64, 10, "standard"),
  tableRow(64, 100, "full"),
  order,
  temperature,
  profiles,
  otherMoments,
  generality,
];
