/** Figures 1 and 2: Maxwell molecules, on an exact solution. */
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { errorNorms } from "../../../core/states/diagnostics.ts";
import type { Case, Curve, Experiment, Run, Table, Watched } from "../vocabulary.ts";
import { check, dot, experiment, is, published, range, run } from "../vocabulary.ts";
import { byDifferences, COMPUTED, QUOTED, withGamma } from "./cases.ts";
import { explicitLimit, figure } from "./relaxation.ts";

const [DENSITY, TEMPERATURE] = [2, 0.01];
const DECAY = 8 * DENSITY;
const PEAK = DENSITY / (2 * Math.PI * TEMPERATURE) ** 1.5;

/** f = M (1 + (11/120) (x^2 - 10 x + 15) exp(-8 rho t)), with x = e / T, is exactAt(e, 1, exp(-8 rho t)). */
function exactAt(e: number, steady: number, passing: number): number {
  const x = e / TEMPERATURE;
  return PEAK * Math.exp(-x / 2) * (steady + passing * (11 / 120) * (x * x - 10 * x + 15));
}

function maxwellCase(points: number, options?: object): Case {
  const x = `(v^2 / ${TEMPERATURE})`;
  const f = `${PEAK} exp(-${x} / 2) (1 + (11 / 120) (${x}^2 - 10 ${x} + 15))`;
  return { ...withGamma(0, byDifferences(points, options)), initial: { kind: "expression", f } };
}

function errorOf(table: Table, steady: number, passing: number): number {
  return errorNorms(table, (v) => exactAt(dot(v, v), steady, passing)).relativeL2 ?? Number.NaN;
}

function rateErrors(id: keyof typeof COMPUTED.maxwell.rateErrors, title: string, form: object): Experiment {
  return experiment(`maxwell-rate-${id}`, {
    title: `Q of the exact Maxwell solution, ${title}`,
    runs: run.each([250, 500, 1000], (points) => run.evaluate(maxwellCase(points, form))),
    checks: (sizes) =>
      sizes.map(([points, { q }], i) => {
        const expected = is.toItsDigits(0.1, COMPUTED.maxwell.rateErrors[id][i], COMPUTED);
        return check.error(`size-${points}`, `Relative L2 error at N = ${points}`, errorOf(q, 0, -DECAY), expected);
      }),
  });
}

/** The nodes up to the speed 0.5, beyond which f is too small to see. */
const SHOWN = 63;

function profiles(time: number, { nodes, values }: Table): Curve[] {
  const speeds = range(SHOWN).map((j) => nodes[3 * j]);
  return figure("Maxwell molecules, f (Figure 1)", "Speed", "f").lines(speeds, {
    [`t = ${time}, scheme`]: values.subarray(0, SHOWN),
    [`t = ${time}, exact`]: speeds.map((speed) => exactAt(speed * speed, 1, Math.exp(-DECAY * time))),
  });
}

/** At N = 500, with theta = 1/2. */
function watched(step: number, end: number, samples: number[] = []): Run<Watched<{ error: number; curves: Curve[] }>> {
  return run.watch(run.solve(maxwellCase(500), { stepper: "implicit-theta", step, end, samples }), ({ time }, f) => ({
    error: errorOf(f, 1, Math.exp(-DECAY * time)),
    curves: profiles(time, f),
  }));
}

function exactEntropy(time: number): number {
  const f = (speed: number): number => exactAt(speed * speed, 1, Math.exp(-DECAY * time));
  return integrate((speed) => 4 * Math.PI * speed * speed * f(speed) * Math.log(f(speed)), 0, Math.SQRT2);
}

const EARLY = [...range(11), 15, 20, 30].map((steps) => steps / 100);

const relaxation = experiment("maxwell-relaxation", {
  title: "The exact Maxwell solution, N = 500, in steps of 0.01 to t = 1",
  method: "implicit-theta",
  runs: watched(0.01, 1, EARLY),
  checks({ seen, history }) {
    const [tenth, last, title] = [seen[10], seen[EARLY.length], "Relative L2 error after ten steps"];
    const entropies = { scheme: history("entropy").slice(0, -1), exact: EARLY.map(exactEntropy) };
    return [
      check.below("bound", title, tenth.error, 0.03),
      check.error("error", title, tenth.error, is.near(0.05, COMPUTED.maxwell.shortStepError, COMPUTED)),
      check.below("steady", "Relative L2 error at t = 1", last.error, 0.03),
      [seen[0], seen[5], last].map(({ curves }) => curves),
      figure("Maxwell molecules, entropy (Figure 2)", "Time", "Entropy").lines(EARLY, entropies),
    ];
  },
});

const INCONSISTENT = "The paper's numbers contradict each other: 300 explicit steps make 0.0075, and its step is 1.";
const QUOTED_STEP = QUOTED.maxwell.end / QUOTED.maxwell.steps;

const asQuoted = experiment("maxwell-as-quoted", {
  title: "The exact Maxwell solution, N = 500, in ten steps to t = 10",
  method: "implicit-theta",
  tables: [QUOTED.tables.maxwellStep],
  runs: [run.operator(maxwellCase(500)).map(explicitLimit), watched(QUOTED_STEP, QUOTED.maxwell.end)],
  checks([limit, { seen }]) {
    const [known, quoted] = [COMPUTED.maxwell, is.near(0.2, QUOTED.maxwell.stepRatio, QUOTED)];
    const excuse = is.excused("misprint", INCONSISTENT, is.near(0.05, QUOTED_STEP / known.explicitLimit, COMPUTED));
    return [
      check.value("limit", "Euler's limit", limit, is.near(0.05, known.explicitLimit, COMPUTED)),
      published(check.value("ratio", "The step over Euler's limit", QUOTED_STEP / limit, quoted, excuse)),
      check.value("error", "Relative L2 error at t = 10", seen[1].error, is.near(0.05, known.longStepError, COMPUTED)),
    ];
  },
});

export const maxwellExperiments = [
  rateErrors("non-log", "non-log form", {}),
  rateErrors("log", "log form", { form: "log" }),
  rateErrors("geometric", "log form with geometric means", { form: "log", mean: "centred" }),
  relaxation,
  asQuoted,
];
