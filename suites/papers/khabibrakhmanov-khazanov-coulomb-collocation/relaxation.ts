/**
 * Section 3.1, figures 1 to 5: the shell relaxes, with no overshoot at v = 0. The paper gives no unit of time. The
 * amplitude 0.01 and C = 1 / (8 pi) fit all that it describes; its t = 2500 is then t = 99.5 with C = 1.
 */
import { FILBET_INDEPENDENT } from "../../../references/published/filbet-landau-collocation.ts";
import { COULOMB, SHELL } from "../../landau-problems.ts";
import type { Case, Findings, Quantity, Solved } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, plot, published, ROUND_OFF, range, run } from "../vocabulary.ts";
import { centreOf, densityGain, energyGain, figure, KNOWN, METHOD, maxwellianLike, PAPER } from "./common.ts";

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

export const CENTRE = figure("f(0) of the shell", "t", "f(0)");

const { equilibriumCentre, centres, times, gainWithUnitAmplitude } = KNOWN.shell;

export function noOvershoot({ history }: Solved): Quantity {
  const expected = is.atMost(equilibriumCentre, "the equilibrium");
  return check.value("overshoot", "Largest f(0)", Math.max(...history(centreOf)), expected);
}

/** A row that tests only a sign, so the gate holds only its status. */
const sign: typeof check.value = (id, title, found, expected, more) =>
  check.value(id, title, found, expected, { ...more, boundOnly: true });

function entropyFalls({ rise }: Solved, more?: Partial<Quantity>): Quantity {
  return sign("entropy", "Largest rise of the entropy between snapshots", rise("entropy"), is.atMost(0, PAPER), more);
}

function figures(solved: Solved, maxwellian: readonly number[], gaps: readonly number[]): Findings {
  const { samples, last } = solved;
  const [body, label] = [SPEEDS.filter((v) => v <= 0.8), `${points} points`];
  const [profiles, tail] = [
    figure("the shell relaxes", "v", "f"),
    figure(`the tail at t = ${end}`, "v", plot.log("|f|")),
  ];
  const shown = [...[0, 1, 2, 4, 8].map((i) => samples[i]), last];
  return [
    shown.map(({ time, values }) => profiles.line(`t = ${time}`, body, values.slice(0, body.length))),
    CENTRE.history(`collocation, ${label}`, solved, centreOf),
    figure("entropy of the shell", "t", "int f ln f").history(label, solved, "entropy"),
    figure(`f - M at t = ${end}`, "v", "f - M").line(label, SPEEDS, gaps),
    tail.lines(SPEEDS, { [label]: last.values.map(Math.abs), Maxwellian: maxwellian }),
  ];
}

const LATE_RISES = is.excused(
  "unexplained",
  "33 points barely resolve the shell: each late rise is below a thousandth of the whole fall. With 49 there are none.",
  is.within(
    FILBET_INDEPENDENT.shell.relativeEntropy[0] / 1000,
    0,
    `a thousandth of the whole fall, by ${KNOWN.source}`,
  ),
);

const OUTER_FLANK = is.excused(
  "unexplained",
  "f - M changes sign at v = 0.3, on finer grids too. The surplus is on the outer flank of the shell.",
  is.within(1 - centres[times.indexOf(100)] / equilibriumCentre, 0, `what ${KNOWN.source} has left at v = 0`),
);

const asPublished = experiment("relaxation", {
  title: `The shell to t = ${end}, with ${points} points and the density constraint`,
  tables: [PAPER.tables.noOvershoot, PAPER.tables.shellShape],
  runs: run.solve(PAPER_RELAXATION),
  checks(solved) {
    const { last, rise } = solved;
    const maxwellian = SPEEDS.map((v) => maxwellianLike(last, v));
    const excess = (i: number): number => last.values[i] / maxwellian[i] - 1;
    const gaps = last.values.map((f, i) => f - maxwellian[i]);
    const leastRise = -rise((sample) => -centreOf(sample));
    const onShell = is.within(0.14, 0.3, `${PAPER.source}: on the shell, down to a tenth of its height`);
    const unresolved = is.trend(is.atLeast(1, `${PAPER.source}: the tail is not resolved`));
    return [
      check.noise(
        "density",
        "Drift of the density",
        densityGain(solved),
        1e-11,
        `${ROUND_OFF}, over ${end / step} steps`,
      ),
      published(noOvershoot(solved), PAPER.tables.noOvershoot),
      check.value("centre", "Final f(0)", centreOf(last), is.near(5e-3, equilibriumCentre, ACCEPTANCE)),
      published(
        sign("monotonic", "Least rise of f(0) between snapshots", leastRise, is.atLeast(0, PAPER)),
        PAPER.tables.noOvershoot,
      ),
      published(
        [
          entropyFalls(solved, LATE_RISES),
          sign("low-centre", "Final f / M - 1 at v = 0", excess(0), is.atMost(0, PAPER)),
          sign("high-shell", "Final f / M - 1 at v = 0.3", excess(SHELL_INDEX), is.atLeast(0, PAPER), OUTER_FLANK),
        ],
        PAPER.tables.shellShape,
      ),
      check.value("surplus", "Speed of the largest f - M", SPEEDS[gaps.indexOf(Math.max(...gaps))], onShell),
      sign("tail", "Final |f / M - 1| at v = 1.5", Math.abs(excess(SPEEDS.length - 1)), unresolved),
      figures(solved, maxwellian, gaps),
    ];
  },
});

const resolved = experiment("relaxation-49", {
  title: `The shell to t = ${end}, with 49 points`,
  runs: run.solve({ ...PAPER_RELAXATION, grid: { points: 49, halfWidth: largestSpeed } }, { end, step: 5 * step }),
  checks: (solved) => [entropyFalls(solved), noOvershoot(solved)],
});

const anyStep = experiment("relaxation-long-steps", {
  title: `The shell to t = ${end}, with steps 10 and 50 times the paper's`,
  tables: [PAPER.tables.anyStep],
  runs: run.each([10, 50], (factor) => run.solve(PAPER_RELAXATION, { end, step: factor * step })),
  checks: (found) =>
    found.map(([factor, { last }]) => {
      const expected = is.near(0.01, equilibriumCentre, `the equilibrium, by ${KNOWN.source}`, "a plot shows about 1%");
      return check.value(`centre-${factor}`, `Final f(0) with the step ${factor * step}`, centreOf(last), expected);
    }),
});

const unitAmplitude = experiment("relaxation-unit-amplitude", {
  title: "The shell with the amplitude 1, C = 1/2 and the paper's step",
  runs: run.solve({
    ...PAPER_RELAXATION,
    model: { ...COULOMB, constant: 0.5 },
    initial: { kind: "expression", f: "exp(-10 (v / 0.3 - 1)^2)" },
    time: { step, end: 5 },
  }),
  checks: (solved) =>
    check.value("energy", "Gain of energy", energyGain(solved), is.within(5e-4, gainWithUnitAmplitude, KNOWN)),
});

export const relaxationExperiments = [asPublished, resolved, anyStep, unitAmplitude];
