/** Section 5.1: gamma = 0, where the BKW solution and the decay of the stress are known. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import { LI_WANG_WANG as PAPER } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import type { HermiteOptions } from "../../../solvers/landau/hermite/options.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solve } from "../../../studies/solve.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, valueHeld } from "../quantities.ts";
import {
  caseOf,
  coefficient,
  type History,
  historyOf,
  hybrid,
  LINE_WIDTH,
  METHOD,
  marginalOf,
  STEP,
  VELOCITIES,
} from "./runs.ts";

const TIMES = [0, 0.01, 0.02, 0.06];
const END = 0.06;

const bkwCase = (options: Partial<HermiteOptions>): Case => caseOf(0, { kind: "bkw", k0: 0.6 }, options);

const decay = (time: number): number => Math.exp(-PAPER.bkw.rate * time);

/** The marginal of the BKW solution on one axis or two is the profile of that dimension. */
function exactMarginal(time: number, axes: 1 | 2): number[] {
  const tau = 1 - 0.4 * Math.exp(-4 * time);
  const squares = VELOCITIES.flatMap((x) => (axes === 1 ? [x * x] : VELOCITIES.map((y) => x * x + y * y)));
  return squares.map(
    (square) =>
      (2 * Math.PI * tau) ** (-axes / 2) *
      Math.exp(-square / (2 * tau)) *
      (1 + ((1 - tau) * (square / tau - axes)) / (2 * tau)),
  );
}

const lowMoments: Experiment = {
  id: "maxwell-moments",
  title: "Maxwell molecules, M0 = 4",
  method: METHOD,
  tier: "standard",
  seconds: 0.6,
  async run(options) {
    const last = async (input: Case, end: number) =>
      (await solve({ ...input, time: { stepper: "rk4", step: STEP, end } }, options)).samples[1];
    const gaussian = (method: Partial<HermiteOptions>): Case =>
      caseOf(0, { kind: "maxwellians", components: [{ temperature: [1.5, 0.75, 0.75] }] }, method);
    const stress = async (id: string, method: Partial<HermiteOptions>, rate: number): Promise<Quantity> =>
      valueHeld(
        `stress-${id}`,
        `sigma_11(0.1) of the Gaussian (1.5, 0.75, 0.75), ${id}`,
        temperatureAlong(0, await last(gaussian(method), 0.1)) - 1,
        because(
          within(1e-6, 0.5 * Math.exp(-0.1 * rate), `a decay at the rate ${rate}`),
          "the error of RK4 at the faster of the two rates",
        ),
      );
    const fourth = ((await last(bkwCase({ degree: 4 }), END)).fourthMoment - 15) / 120;
    return [
      valueHeld("bkw", "f_400(0.06) of BKW", fourth, within(1e-8, PAPER.bkw.amplitudes[400] * decay(END), "(5.2)")),
      await stress("quadratic", { degree: 4 }, 12),
      await stress("fokker-planck", hybrid(4, 0), 4),
    ];
  },
};

function marginalErrors(history: History, label: string): Quantity[] {
  return ([1, 2] as const).map((axes) => ({
    id: `marginal-${axes}d-${label}`,
    kind: "error",
    title: `Largest relative error of ${axes === 1 ? "g" : "h"} at t = ${TIMES.join(", ")}, M0 = ${label}`,
    value: maxAbs(TIMES.map((time) => relativeDifference(marginalOf(history, time, axes), exactMarginal(time, axes)))),
    expected: atMost(LINE_WIDTH, "the width of a line in Figures 1 to 3"),
  }));
}

function coefficientErrors({ times, at }: History, label: string): Quantity[] {
  return Object.entries(PAPER.bkw.amplitudes).flatMap(([name, amplitude]) => {
    const error = maxAbs(times.map((time) => coefficient(at(time), name) - amplitude * decay(time)));
    const last = coefficient(at(END), name);
    return [
      errorBelow(`f${name}-${label}`, `Largest error of f_${name} against (5.2), M0 = ${label}`, error, 1e-8),
      valueHeld(
        `last-f${name}-${label}`,
        `Its value at t = ${END}`,
        last,
        within(1e-8, amplitude * decay(END), "(5.2)"),
      ),
    ];
  });
}

function bkwCurves(history: History): Curve[] {
  const { times, at } = history;
  const marginals = [0, END].flatMap((time) =>
    Object.entries({ exact: exactMarginal(time, 1), "M = 15": [...marginalOf(history, time, 1)] }).map(
      ([name, g], i) => ({
        id: `marginal-${time}-${i}`,
        figure: "Li, Wang and Wang: marginal of the BKW solution",
        label: `${name} at t = ${time}`,
        x: linear("v1", VELOCITIES),
        y: linear("g", g),
      }),
    ),
  );
  const coefficients = Object.entries(PAPER.bkw.amplitudes).flatMap(([name, amplitude]) =>
    Object.entries({
      exact: times.map((time) => amplitude * decay(time)),
      "M0 = 15": times.map((time) => coefficient(at(time), name)),
    }).map(([label, values], i) => ({
      id: `f${name}-${i}`,
      figure: "Li, Wang and Wang: coefficients of the BKW solution",
      label: `f_${name}: ${label}`,
      x: linear("t", times),
      y: linear("Coefficient", values),
    })),
  );
  return [...marginals, ...coefficients];
}

const bkw: Experiment = {
  id: "bkw",
  title: "BKW to t = 0.06, M = 15",
  method: METHOD,
  tier: "standard",
  seconds: 8,
  async run(options) {
    const [low, high] = [5, 15].map((degree) => historyOf(bkwCase(hybrid(15, degree)), END, STEP, options));
    const gap = relativeDifference(marginalOf(low, END, 2), marginalOf(high, END, 2));
    const noticeable = {
      ...valueHeld(
        "gap",
        "Distance of h(0.06) between M0 = 5 and 15",
        gap,
        atLeast(1e-3, `${PAPER.source}: noticeable`),
      ),
      boundOnly: true,
      mayDiffer: {
        reason: "On isotropic data with gamma = 0, Q is the Fokker-Planck operator, so (4.10) cannot depend on M0.",
        heldTo: within(1e-13, 0, "the identity of the two runs, up to round-off"),
      },
    };
    const errors = Object.entries({ 5: low, 15: high }).flatMap(([label, history]) => [
      ...marginalErrors(history, label),
      ...coefficientErrors(history, label),
    ]);
    return { quantities: [...errors, noticeable], curves: bkwCurves(high) };
  },
};

export const maxwellExperiments: readonly Experiment[] = [lowMoments, bkw];
