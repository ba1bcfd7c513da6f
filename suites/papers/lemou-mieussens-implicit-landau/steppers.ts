/** Figures 3, 6 and 7: the steppers on the Rosenbluth shell, on the regular grid of 100 nodes. */
import type { Choice, Experiment, Quantity, Run, Sample, Solved } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, maxDifference, published, run } from "../vocabulary.ts";
import { byDifferences, COMPUTED, CONTRACTED, EXPLICIT_STEP, LONG_STEP, QUOTED } from "./cases.ts";
import { conserved, entropyCurves, entropyGap, figure, fourth, relax } from "./relaxation.ts";

const GRID = byDifferences(100);

type LinearScheme = keyof typeof COMPUTED.oneStep;
const LINEAR_SCHEMES = Object.keys(COMPUTED.oneStep) as LinearScheme[];

const firstOrder = (id: string): { id: string } => ({ id, ...(id.endsWith("theta") && { theta: 1 }) });

/** Eight long steps, or 400 explicit ones. */
function longRun(stepper: Choice, step = LONG_STEP, parts = 8): Run<Solved> {
  return relax(GRID, stepper, step, 8 * LONG_STEP, parts);
}

function fourthNear(id: string, title: string, sample: Sample, known: number): Quantity {
  return check.value(id, title, fourth(sample), is.within(2e-5, known, COMPUTED, "to about the digits that are given"));
}

/** Proposition 4.2. */
function stoppedEarly(id: LinearScheme): Experiment {
  return experiment(`stopped-early-${id}`, {
    title: "A step of 0.3 on the shell, stopped after 3 iterations",
    method: id,
    tier: "quick",
    runs: relax(GRID, { id, iterations: 3 }, 0.3, 0.3),
    checks: conserved,
  });
}

function oneStep(id: LinearScheme): Experiment {
  return experiment(`one-step-${id}`, {
    title: `A step of ${LONG_STEP} on the shell`,
    method: id,
    tier: "quick",
    runs: relax(GRID, firstOrder(id), LONG_STEP, LONG_STEP),
    checks: ({ last }) => fourthNear("fourth", "<e^2>", last, COMPUTED.oneStep[id]),
  });
}

const nonlinearLog = experiment("long-steps-implicit-log", {
  title: `Steps of ${LONG_STEP} on the shell`,
  method: "implicit-log",
  tier: "quick",
  runs: longRun("implicit-log"),
  checks(solved) {
    const least = Math.log10(Math.min(...solved.history("minimum").slice(1)));
    const falling = is.atLeast(1e-12, "Proposition 2.3, above round-off");
    return [
      check.value("positivity", "log10 of the least f", least, is.atLeast(-300, "f is positive")),
      check.value("entropy", "The least fall of the entropy in a step", -solved.rise("entropy"), falling),
      conserved(solved),
    ];
  },
});

function timeOrder(name: string, stepper: Exclude<Choice, string>, order: number, tolerance: number): Experiment {
  return experiment(`time-order-${name}`, {
    title: `The shell to t = 6 in 40, 80 and 160 steps${"theta" in stepper ? `, theta = ${stepper.theta}` : ""}`,
    method: stepper.id,
    runs: [40, 80, 160].map((steps) => run.solve(GRID, { stepper, step: 6 / steps, end: 6 })),
    checks(runs) {
      const [coarse, middle, fine] = runs.map(({ table }) => table().values);
      const found = Math.log2(maxDifference(coarse, middle) / maxDifference(middle, fine));
      return check.order("order", "Order in time", found, is.within(tolerance, order, ACCEPTANCE));
    },
  });
}

function stepsTaken(step: number): Run<number> {
  const attempt = run.attempt(GRID, { stepper: "euler", step, end: 400 * step });
  return attempt.map(({ blowUp }) => (blowUp === undefined ? 400 : Math.round(blowUp.time / step) - 1));
}

const eulerLimit = experiment("euler-limit", {
  title: "400 Euler steps on the shell",
  runs: [EXPLICIT_STEP, 2 * EXPLICIT_STEP].map(stepsTaken),
  checks: ([stable, unstable]) => [
    check.value("stable", "Steps of 0.15 without a blow-up", stable, is.atLeast(400)),
    check.value("unstable", "Steps of 0.3 without a blow-up", unstable, is.atMost(399)),
  ],
});

const contractedEntropy = experiment("contracted-entropy", {
  title: `The shell at ${QUOTED.coulomb.stepRatio} explicit steps, against Euler's method`,
  method: CONTRACTED.id,
  tables: [QUOTED.tables.coulombRanking],
  runs: [longRun(CONTRACTED), longRun("euler", EXPLICIT_STEP, 40)],
  checks([contracted, euler]) {
    const [drift, quoted] = [
      conserved(contracted).value * contracted.first.density,
      is.atMost(QUOTED.coulomb.drift, QUOTED),
    ];
    return [
      check.below("entropy", "Gap between the entropies, over their fall", entropyGap(contracted, euler), 0.15),
      published(check.error("drift", "Drift of the mass and the energy", drift, quoted, { boundOnly: true })),
      entropyCurves("Coulomb entropy, regular grid (Figure 3)", { contracted, Euler: euler }),
    ];
  },
});

const FOURTH_MOMENT = figure(`fourth moment at steps of ${LONG_STEP} (Figures 6 and 7)`, "Time", "<e^2>");

const ranking = experiment("first-order-ranking", {
  title: `The five linear schemes at steps of ${LONG_STEP}, theta = 1`,
  tables: [QUOTED.tables.coulombRanking],
  runs: [longRun("rk4", 0.05), run.each(LINEAR_SCHEMES, (id) => longRun(firstOrder(id)))],
  checks([exact, schemes]) {
    const errorOf = ({ history }: Solved): number => maxDifference(history(fourth), exact.history(fourth));
    const ranked = schemes.toSorted(([, a], [, b]) => errorOf(a) - errorOf(b)).map(([id]) => id);
    const place = (id: LinearScheme, quoted: number): Quantity =>
      check.exactly(id, `Place of ${id} by accuracy`, ranked.indexOf(id) + 1, quoted, QUOTED);
    return [
      published([place(QUOTED.coulomb.best, 1), place(QUOTED.coulomb.worst, ranked.length)]),
      fourthNear("converged", `<e^2>(${LONG_STEP}) with short steps`, exact.samples[1], COMPUTED.converged[0]),
      schemes.map(([id, solved]) => FOURTH_MOMENT.history(id.replace("implicit-", ""), solved, fourth)),
    ];
  },
});

const secondOrder = experiment("second-order", {
  title: `Theta = 1/2 at steps of ${LONG_STEP}, against Heun's method`,
  method: "implicit-theta",
  runs: [longRun("implicit-theta"), longRun("heun", EXPLICIT_STEP)],
  checks: ([implicit, explicit]) => [
    COMPUTED.secondOrder.map((known, i) =>
      fourthNear(`step-${i + 1}`, `<e^2> after step ${i + 1}`, implicit.samples[i + 1], known),
    ),
    fourthNear("explicit", `<e^2>(${2 * LONG_STEP}) by Heun's method`, explicit.samples[2], COMPUTED.converged[1]),
    FOURTH_MOMENT.history("theta = 1/2", implicit, fourth),
    FOURTH_MOMENT.history("Heun, short steps", explicit, fourth),
  ],
});

export const stepperExperiments = [
  LINEAR_SCHEMES.map(stoppedEarly),
  LINEAR_SCHEMES.map(oneStep),
  nonlinearLog,
  timeOrder("second", { id: "implicit-theta", theta: 0.5 }, 2, 0.1),
  LINEAR_SCHEMES.map((id) => timeOrder(id, firstOrder(id), 1.1, 0.2)),
  eulerLimit,
  contractedEntropy,
  ranking,
  secondOrder,
];
