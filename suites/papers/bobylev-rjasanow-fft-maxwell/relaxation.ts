/** Table 2 and Figures 1 to 4: the beams relax. */
import { ofAnError } from "../quantities.ts";
import type { Case, Experiment, Quantity, Run, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, plot, published, range, run } from "../vocabulary.ts";
import { beams, KNOWN, PAPER, STEP, TEMPERATURE } from "./cases.ts";

const COMPONENTS = ["p11", "p22"];
const STRESS = plot.figure(`${PAPER.source}: the stress at n = 16 (Figure 2)`, "t", "Stress");
const TEMPERATURES = plot.figure(`${PAPER.source}: the temperature (Figure 1)`, "t", "T");
const PROFILES = plot.figure(`${PAPER.source}: f along vx (Figures 3 and 4)`, "vx", "f");

function known(id: string, title: string, value: number, expected: number, tolerance: number): Quantity {
  return check.value(id, title, value, is.within(tolerance, expected, KNOWN));
}

const timesTo = (end: number): number[] => range(Math.round(end / STEP) + 1).map((steps) => steps * STEP);
const exactStress = (j: number, time: number): number => TEMPERATURE + [8 / 3, -4 / 3][j] * Math.exp(-time / 2);

/** p11 and p22 = p33 after every step, as sums over the nodes. `solve` takes the entropy, which costs more than a step. */
function stresses(input: Case, end: number): Run<number[][]> {
  return run.operator(input, end / STEP).map(({ operator, state }) =>
    timesTo(end).map((time) => {
      if (time > 0) {
        operator.step?.(state, STEP);
      }
      const powers = range(2).map((j) => [0, 0, 0].with(j, 2));
      return powers.map((each) => operator.representation.integrate(state, [{ coefficient: 1, powers: each }]));
    }),
  );
}

/** E_1 and E_2. The paper displays them as absolute errors, and tabulates them as relative ones. */
function stressErrors(history: readonly number[][]): number[] {
  return range(2).map((j) => maxAbs(history.map((stress, i) => stress[j] / exactStress(j, i * STEP) - 1)));
}

const FINEST = is.excused(
  "unexplained",
  "The other nine entries of the printed table agree, and an independent implementation has our value here too. The signed error peaks at 0.0292 and at -0.0169, so neither sign gives the printed one.",
  is.within(2e-5, KNOWN.finestError, KNOWN),
);

function tableRow(points: keyof typeof PAPER.stressErrors, end: number, tier?: Tier): Experiment {
  return experiment(`table-2-${points}-to-${end}`, {
    title: `Table 2: errors of the stress at n = ${points}, up to t = ${end}`,
    tier,
    tables: end === 100 || points === 64 ? [PAPER.tables.table2] : [],
    runs: stresses(beams(points), end),
    checks(history) {
      const [errors, times] = [stressErrors(history), timesTo(12)];
      const rows = PAPER.stressErrors[points].map((printed, j) => {
        const excuse = points === 64 && j === 0 ? FINEST : {};
        return ofAnError(check.value(`e${j + 1}`, `E_${j + 1}`, errors[j], is.within(2e-5, printed, PAPER), excuse));
      });
      const curves = COMPONENTS.map((name, j) =>
        STRESS.lines(times, {
          [name]: history.slice(0, times.length).map((stress) => stress[j]),
          [`${name}, exact`]: times.map((time) => exactStress(j, time)),
        }),
      );
      const independent = known("e1-independent", "E_1", errors[0], KNOWN.finestError, 2e-5);
      return [published(rows), points === 64 && independent, points === 16 && curves];
    },
  });
}

const order = experiment("order", {
  title: "The order of E_2 from n = 16 to 64",
  tables: [PAPER.tables.order],
  runs: run.ladder([16, 32, 64], (n) => stresses(beams(n), 3).map((history) => stressErrors(history)[1])),
  checks: ({ exponent }) => check.order("order", "Order of E_2", -exponent, is.within(0.1, PAPER.order, PAPER)),
});

const temperature = experiment("figure-1", {
  title: "Figure 1: the temperature on the nodes",
  tables: [PAPER.tables.figure1],
  runs: KNOWN.temperatures.map(([n]) =>
    stresses(beams(n), 30).map((all) => all.map(([p11, p22]) => (p11 + 2 * p22) / 3)),
  ),
  checks(histories) {
    const grids = KNOWN.temperatures.map(([n, first, highest, last], i) => [
      known(`first-${n}`, `The first T at n = ${n}`, histories[i][0], first, 1e-4),
      known(`highest-${n}`, `The highest T at n = ${n}`, Math.max(...histories[i]), highest, 1e-4),
      known(`last-${n}`, `The last T at n = ${n}`, Number(histories[i].at(-1)), last, 1e-4),
      TEMPERATURES.line(`n = ${n}`, timesTo(30), histories[i]),
    ]);
    const error = maxAbs(histories[2].map((value) => value / TEMPERATURE - 1));
    const quoted = is.within(5e-4, PAPER.temperatureError, PAPER);
    const heldTo = is.within(1e-4, KNOWN.temperatures[2][2] / TEMPERATURE - 1, KNOWN);
    const excuse = is.excused(
      "unexplained",
      "The text gives it as approximate. An independent implementation has 4.09%.",
      heldTo,
    );
    return [grids, published(check.value("error", "Largest relative error of T at n = 16", error, quoted, excuse))];
  },
});

const SPEEDS = range(57).map((i) => (i - 28) / 4);
const ALONG_VX: Case = { ...beams(16), observe: { points: SPEEDS.map((v) => [v, 0, 0]) } };
const MAXWELLIAN_PEAK = (2 * Math.PI * TEMPERATURE) ** -1.5;

const profiles = experiment("figure-3", {
  title: "Figures 3 and 4: f at n = 16",
  tier: "quick",
  runs: run.solve(ALONG_VX, { step: STEP, end: 30, samples: [2, 5, 30] }),
  checks: ({ samples, samples: [, atTwo], last, drift }) => [
    COMPONENTS.map((name, j) => known(name, `${name} at t = 2`, atTwo.secondMoment[j][j], KNOWN.atTwo.stress[j], 1e-5)),
    known("centre", "f(0) at t = 2", atTwo.values[28], KNOWN.atTwo.peak, 3e-5),
    known("late-centre", "f(0) at t = 30", last.values[28], KNOWN.latePeak, 1e-6),
    check.value("limit", "The same", last.values[28], is.within(2e-5, MAXWELLIAN_PEAK, "the Maxwellian")),
    check.noise("mass", "Drift of the mass", drift("density"), 1e-13),
    samples.map(({ time, values }) => PROFILES.line(`t = ${time}`, SPEEDS, values)),
  ],
});

const otherMoments = experiment("moments", {
  title: "The modes next to 0 from the exact moments, and left to the sum, at n = 16",
  runs: [stresses(beams(16, { moments: "exact" }), 20).map(stressErrors), stresses(beams(16, { moments: "none" }), 40)],
  checks: ([errors, frozen]) =>
    COMPONENTS.map((name, j) => [
      ofAnError(known(`exact-e${j + 1}`, `E_${j + 1} with exact moments`, errors[j], KNOWN.exactMomentErrors[j], 1e-4)),
      known(`frozen-${name}`, `${name} at t = 40 with frozen modes`, frozen[400][j], KNOWN.frozenStress[j], 2e-3),
    ]),
});

const components = [-2, 2].map((vx) => ({ density: 0.5, velocity: [vx, vx < 0 ? 2 : 0, 0] }));
const DRIFTING: Case = { ...beams(16), initial: { kind: "maxwellians", components }, grid: { points: 16, centre: 0 } };
const ANGULAR = beams(16, {}, "3 (1 + cos(theta)^2) / 4");

const generality = experiment("kernel-and-drift", {
  title: "An angular kernel, and drifting data, at n = 16 and t = 2",
  tier: "quick",
  runs: [ANGULAR, DRIFTING].map((input) => run.solve(input, { step: STEP, end: 2, samples: [2] })),
  checks: ([{ last: angular }, { last: drifting }]) => [
    known("angular", "p11 for g = 3 (1 + mu^2) / 16 pi", angular.secondMoment[0][0], KNOWN.atTwo.angularStress, 1e-4),
    known("drifting", "The sum of v1 v2 f", drifting.secondMoment[0][1], KNOWN.atTwo.driftingShear, 0.01),
  ],
});

export const relaxationExperiments = [
  [tableRow(4, 100, "quick"), tableRow(8, 100, "quick"), tableRow(16, 100)],
  ([32, 64] as const).map((points) => [tableRow(points, 10), tableRow(points, 100, "full")]),
  [order, temperature, profiles, otherMoments, generality],
];
