/** Section 5.1: gamma = 0, where the BKW solution and the decay of the stress are known. */
import { temperatureAlong } from "../../../core/states/diagnostics.ts";
import type { Case, Findings, Quantity, Run, Sample } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, maxDifference, published, relativeDifference, run } from "../vocabulary.ts";
import { caseOf, figure, gaussian, hybrid, LINE_WIDTH, PAPER, STEP, VELOCITIES } from "./cases.ts";
import { coefficient, type History, historyOf, marginalOf } from "./runs.ts";

const TIMES = [0, 0.01, 0.02, 0.06];
const END = 0.06;
const BKW = { kind: "bkw", k0: 0.6 } as const;
const MARGINALS = figure("marginal of the BKW solution", "v1", "g");
const COEFFICIENTS = figure("coefficients of the BKW solution", "t", "Coefficient");

const decay = (time: number): number => Math.exp(-PAPER.bkw.rate * time);

/** The marginal of the BKW solution on one axis or two is the profile of that dimension. */
function exactMarginal(time: number, axes: 1 | 2): number[] {
  const tau = 1 - 0.4 * Math.exp(-4 * time);
  const squares = VELOCITIES.flatMap((x) => (axes === 1 ? [x * x] : VELOCITIES.map((y) => x * x + y * y)));
  const maxwellian = (square: number): number => (2 * Math.PI * tau) ** (-axes / 2) * Math.exp(-square / (2 * tau));
  return squares.map((square) => maxwellian(square) * (1 + ((1 - tau) * (square / tau - axes)) / (2 * tau)));
}

function lastSample(input: Case, end: number): Run<Sample> {
  return run.attempt(input, { stepper: "rk4", step: STEP, end }).map(({ last }) => last);
}

function stress(id: string, last: Sample, rate: number): Quantity {
  const why = "the error of RK4 at the faster of the two rates";
  const law = is.within(1e-6, 0.5 * Math.exp(-0.1 * rate), `a decay at the rate ${rate}`, why);
  const title = `sigma_11(0.1) of the Gaussian (1.5, 0.75, 0.75), ${id}`;
  return check.value(`stress-${id}`, title, temperatureAlong(0, last) - 1, law);
}

const lowMoments = experiment("maxwell-moments", {
  title: "Maxwell molecules, M0 = 4",
  runs: [
    lastSample(caseOf(0, BKW, { degree: 4 }), END).map(({ fourthMoment }) => (fourthMoment - 15) / 120),
    [{ degree: 4 }, hybrid(4, 0)].map((options) => lastSample(caseOf(0, gaussian([1.5, 0.75, 0.75]), options), 0.1)),
  ],
  checks: ([fourth, [quadratic, linear]]) => [
    check.value("bkw", "f_400(0.06) of BKW", fourth, is.within(1e-8, PAPER.bkw.amplitudes[400] * decay(END), "(5.2)")),
    [stress("quadratic", quadratic, 12), stress("fokker-planck", linear, 4)],
  ],
});

function againstBkw(degree: number, history: History): Findings {
  const marginals = ([1, 2] as const).map((axes) => {
    const title = `Largest relative error of ${axes === 1 ? "g" : "h"} at t = ${TIMES.join(", ")}, M0 = ${degree}`;
    const errors = TIMES.map((time) => relativeDifference(marginalOf(history, time, axes), exactMarginal(time, axes)));
    const expected = is.atMost(LINE_WIDTH, "the width of a line in Figures 1 to 3");
    return check.error(`marginal-${axes}d-${degree}`, title, maxAbs(errors), expected);
  });
  const coefficients = Object.entries(PAPER.bkw.amplitudes).map(([name, amplitude]) => {
    const found = history.times.map((time) => coefficient(history.at(time), name));
    const exact = history.times.map((time) => amplitude * decay(time));
    const [id, title] = [`f${name}-${degree}`, `Largest error of f_${name} against (5.2), M0 = ${degree}`];
    const last = is.within(1e-8, amplitude * decay(END), "(5.2)");
    return [
      check.below(id, title, maxDifference(found, exact), 1e-8),
      published(check.value(`last-${id}`, `Its value at t = ${END}`, found.at(-1), last), PAPER.tables.bkw),
      degree === 15 &&
        COEFFICIENTS.lines(history.times, { [`f_${name}: exact`]: exact, [`f_${name}: M0 = 15`]: found }),
    ];
  });
  return [marginals, coefficients];
}

const SAME_RUN = is.excused(
  "misprint",
  "On isotropic data with gamma = 0, Q is the Fokker-Planck operator, so (4.10) cannot depend on M0.",
  is.within(1e-13, 0, "the identity of the two runs, up to round-off"),
);

const bkw = experiment("bkw", {
  title: "BKW to t = 0.06, M = 15",
  tables: [PAPER.tables.bkw, PAPER.tables.degreeGap],
  runs: [5, 15].map((degree) => historyOf(caseOf(0, BKW, hybrid(15, degree)), END)),
  checks([low, high]) {
    const gap = relativeDifference(marginalOf(low, END, 2), marginalOf(high, END, 2));
    const noticeable = is.atLeast(1e-3, `${PAPER.source}: noticeable`);
    const marginals = [0, END].map((time) => [
      MARGINALS.line(`exact at t = ${time}`, VELOCITIES, exactMarginal(time, 1)),
      MARGINALS.line(`M = 15 at t = ${time}`, VELOCITIES, marginalOf(high, time, 1)),
    ]);
    const row = check.sampled("gap", "Distance of h(0.06) between M0 = 5 and 15", gap, noticeable, SAME_RUN);
    return [marginals, againstBkw(5, low), againstBkw(15, high), published(row, PAPER.tables.degreeGap)];
  },
});

export const maxwellExperiments = [lowMoments, bkw];
