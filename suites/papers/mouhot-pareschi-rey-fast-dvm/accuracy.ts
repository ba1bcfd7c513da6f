/** Table 1 and Figure 2, and hard spheres in 3D, which the paper does not run. */
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { CLASSICAL_SPECTRAL } from "../../../references/published/classical-spectral.ts";
import { collisionLines } from "../../../solvers/boltzmann/discrete-velocity/collisions.ts";
import type { Choice, Experiment, Findings, Run, Tier, Watched } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, plot, published, range, run, sum } from "../vocabulary.ts";
import { AUTHORS, bkwCase, DIRECT, FAST, hardSphereCase, KNOWN, keysOf, PAPER, STEP } from "./cases.ts";

const { lattice, angular } = KNOWN.oneStep;
const ERROR = "Relative l1 error";
const UNKNOWN_WEIGHTS =
  "An independent sum gives our errors. Neither the printed nor the corrected weights give the table, with any constant factor, " +
  "on nodes or on cell centres: at N = 64, Farey order 1 needs a factor at least twice that of order 7.";

/** At each sample it sees the paper's error: sum |f_i - f(v_i)| / sum |f_i|. */
function bkw(points: number, method: Choice, step = STEP, end = STEP, samples?: number[]): Run<Watched<number>> {
  return run.watch(run.solve(bkwCase(points, method), { stepper: "heun", step, end, samples }), ({ time }, table) => {
    const exact = bkwProfile(2, 1 - Math.exp(-time / 8) / 2);
    return sum(tableMap(table, (value, v) => Math.abs(value - exact.valueAt(v)))) / sum(table.values.map(Math.abs));
  });
}

const oneStepError = (points: number, method: Choice): Run<number> => bkw(points, method).map(({ seen }) => seen[1]);

/** The error falls as the Farey order rises, so one that no other code has computed lies between its neighbours. */
function asPrinted(id: string, title: string, error: number, printed: number, points: number, order: number): Findings {
  const orders = keysOf(lattice[points]);
  const neighbours = [orders.findLast((each) => each <= order), orders.find((each) => each >= order)];
  const [lower, higher] = neighbours.map((each) => lattice[points][Number(each)]);
  const source = `${KNOWN.source}, at the Farey orders on either side`;
  const heldTo = lower === higher ? is.toItsDigits(0.01, lower, KNOWN) : is.between(lower, higher, source);
  const excuse = is.excused("unexplained", UNKNOWN_WEIGHTS, heldTo);
  return published(check.error(`published-${id}`, title, error, is.near(0.01, printed, PAPER), excuse));
}

const classicalRows = [8, 16, 32, 64].map((points) =>
  experiment(`one-step-classical-${points}`, {
    title: `Table 1: one step of the direct sum, N = ${points}`,
    tier: points <= 16 ? "quick" : "standard",
    tables: [PAPER.tables.table1],
    runs: oneStepError(points, DIRECT),
    checks: (error) => [
      check.error("lattice", ERROR, error, is.toItsDigits(0.01, lattice[points][PAPER.maxOffset[points]], KNOWN)),
      asPrinted("lattice", ERROR, error, PAPER.classicalError[points], points, PAPER.maxOffset[points]),
    ],
  }),
);

const COLUMNS = [lattice, angular, PAPER.fastError].map((rows) => ({
  rows,
  weights: rows === angular ? "angular" : "lattice",
}));

const fastRows = [8, 16, 32, 64, 128].map((points) =>
  experiment(`one-step-fast-${points}`, {
    title: `Table 1: one step of the fast method, N = ${points}`,
    tier: points <= 16 ? "quick" : "standard",
    tables: [PAPER.tables.table1],
    runs: COLUMNS.map(({ rows, weights }) =>
      run.overKnown(rows[points], (fareyOrder) => oneStepError(points, { id: FAST, weights, fareyOrder })),
    ),
    checks: (found) =>
      COLUMNS.map(({ rows, weights }, i) =>
        found[i].map(([order, error, known]) => {
          const [id, title] = [`${weights}-${order}`, `${ERROR}, ${weights} weights, Farey order ${order}`];
          return rows === PAPER.fastError
            ? asPrinted(id, title, error, known, points, order)
            : check.error(id, title, error, is.toItsDigits(0.01, known, KNOWN));
        }),
      ),
  }),
);

const plateau = experiment("order-2d", {
  title: "Refinement in 2D, with lattice weights and every direction",
  tables: [PAPER.tables.text],
  runs: run.overKnown(KNOWN.fourthMomentShare, (points) => bkw(points, FAST)),
  checks(found) {
    const shares = found.map(([points, { first, last }, known]) => {
      // The fourth moment of BKW is 8 - 2 exp(-t/4).
      const share = (last.fourthMoment - first.fourthMoment) / (-2 * Math.expm1(-STEP / 4));
      const title = `Growth of the fourth moment over the exact one, N = ${points}`;
      return check.value(`share-${points}`, title, share, is.within(0.002, known, KNOWN));
    });
    const orderOf = (errors: number[]): number => -fitExponent(keysOf(KNOWN.fourthMomentShare), errors);
    const order = orderOf(found.map(([, { seen }]) => seen[1]));
    const heldTo = is.within(0.01, orderOf(found.map(([points]) => lattice[points][PAPER.maxOffset[points]])), KNOWN);
    const reason =
      "The order is that of Table 1. Ours levels off, as does an independent sum with the printed weights: in 2D the line " +
      "normal to most offsets stays coarse however fine the grid. Theorem 2.4 is for 3D.";
    const caveat = "In 2D the lattice weights do not converge: the fourth moment grows 8% too slowly on every grid.";
    const row = check.order("order", "Order of the error after one step", order, is.within(0.3, PAPER.order, PAPER));
    return [shares, published({ ...row, ...is.excused("unexplained", reason, heldTo), caveat })];
  },
});

const TWENTIETHS = range(20).map((i) => i / 20);
const WRAPPING = "energy is kept but for collisions that wrap round the box";

const toTimeOne = experiment("time-one", {
  title: "BKW to t = 1, N = 32",
  runs: run.each(KNOWN.atTimeOne, ({ error, ...chosen }) => bkw(32, { id: FAST, ...chosen }, 0.05, 1, TWENTIETHS)),
  checks: (found) =>
    found.map(([{ weights, fareyOrder, error }, { seen, history, relativeDrift }]) => {
      const [id, scheme] = [`${weights}-${fareyOrder}`, `${weights} weights, Farey order ${fareyOrder}`];
      const drift = relativeDrift(({ secondMoment }) => secondMoment[0][0] + secondMoment[1][1]);
      return [
        check.error(id, `${ERROR}, ${scheme}`, seen.at(-1), is.toItsDigits(0.02, error, KNOWN)),
        check.noise(`${id}-energy`, `Relative drift of the energy, ${scheme}`, drift, 1e-9, WRAPPING),
        check.noise(`${id}-sign`, `Most negative value, ${scheme}`, Math.min(0, ...history("minimum")), 1e-15),
      ];
    }),
});

const [RISES, FALLS] = [is.atLeast(1.1, "Figure 2: it rises"), is.atMost(0.1, "Figure 2: it falls")].map(is.trend);

function errorInTime(points: number, tier?: Tier): Experiment {
  const figure = plot.figure(`${AUTHORS}: error of BKW against time, N = ${points}`, "t", plot.log(ERROR));
  return experiment(`error-in-time-${points}`, {
    title: `Figure 2: the error of BKW until it levels off, N = ${points}`,
    tier,
    runs: run.each([3, PAPER.maxOffset[points]], (fareyOrder) =>
      bkw(points, { id: FAST, fareyOrder }, 0.25, 100, range(100)),
    ),
    checks: (found) =>
      found.map(([order, { times, seen }]) => {
        const [label, errors] = [`Farey order ${order}`, seen.slice(1)];
        const [peak, last] = [Math.max(...errors), errors[errors.length - 1]];
        return [
          check.value(`order-${order}-rise`, `Largest error over that at t = 1, ${label}`, peak / errors[0], RISES),
          check.sampled(`order-${order}-fall`, `Last error over the largest, ${label}`, last / peak, FALLS),
          figure.line(label, times.slice(1), errors),
        ];
      }),
  });
}

/** The sum (2.9) at the node 0 of an unbounded lattice. A whole grid of the finest would take gigabytes. */
function centralRate(maxOffset: number): number {
  const [h, profile] = [4 / maxOffset, bkwProfile(3, 0.6)];
  const f = (offset: readonly number[]): number => profile.valueAt(offset.map((component) => h * component));
  const model = { dimension: 3, constant: 1 / (4 * Math.PI) };
  const lines = collisionLines(model, h, { maxOffset, fareyOrder: maxOffset, weights: "lattice" });
  const centre = f([0, 0, 0]);
  const term = (k: readonly number[], l: readonly number[]): number =>
    f(k) * f(l) - centre * f(k.map((c, axis) => c + l[axis]));
  return sum(
    lines.flatMap(({ along, weights, across }) => along.map((k, i) => weights[i] * sum(across.map((l) => term(k, l))))),
  );
}

const hardSpheres = experiment("hard-spheres", {
  title: "Q(0) of hard spheres on the BKW profile",
  runs: run.evaluate({ ...hardSphereCase(18, 9, { id: FAST, maxOffset: 4 }), observe: { points: [[0, 0, 0]] } }),
  checks({ values: [onGrid] }) {
    const offsets = keysOf(KNOWN.hardSphereRate);
    const rates = offsets.map(centralRate);
    const known = Object.values(KNOWN.hardSphereRate).map((rate) => is.near(1e-4, rate, KNOWN));
    const errors = rates.map((rate) => Math.abs(rate - CLASSICAL_SPECTRAL.hardSphereRate));
    return [
      offsets.map((offset, i) => check.value(`offset-${offset}`, `Q(0) at h = 4/${offset}`, rates[i], known[i])),
      check.value("grid", "Q(0) at h = 1, by the fast method", onGrid, known[0]),
      check.order("order", "Order of Q(0) in h", -fitExponent(offsets, errors), is.atLeast(1, "Theorem 2.4")),
    ];
  },
});

const HARD_SPHERES = [hardSphereCase(24, 7, FAST), hardSphereCase(32, 7, "spectral-carleman")];

const hardSpheresInTime = experiment("hard-spheres-in-time", {
  title: "Hard spheres to t = 1, N = 24, against the spectral method",
  tier: "full",
  runs: HARD_SPHERES.map((input) => run.solve(input, { stepper: "heun", step: 0.1, end: 1 })),
  checks(runs) {
    const [own, spectral] = runs.map(({ first, last }) => last.fourthMoment - first.fourthMoment);
    const expected = is.near(0.1, spectral, "one digit of spectral-carleman");
    const [{ first, last, relativeDrift }] = runs;
    return [
      check.value("growth", "Growth of the fourth moment", own, expected),
      check.value("entropy", "Change of the entropy", last.entropy - first.entropy, is.atMost(0, "Remark 3.4")),
      check.noise("mass", "Relative drift of the density", relativeDrift("density"), 1e-12),
      check.noise("sign", "Most negative value", Math.min(0, last.minimum), 1e-15),
    ];
  },
});

export const accuracyExperiments = [
  [classicalRows, fastRows, plateau, toTimeOne, errorInTime(32), errorInTime(64, "full")],
  [hardSpheres, hardSpheresInTime],
];
