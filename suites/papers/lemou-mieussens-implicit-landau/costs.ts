/** Table 1 and Figure 4: what a whole run costs, in counted work and in time. */
import type { Operator } from "../../../core/contract/operator.ts";
import { lookUp } from "../../../driver/configure.ts";
import { builtIn } from "../../../solvers/registry.ts";
import type { Case, Choice, Experiment, Findings, Run, Setup, Tier } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, plot, published, run } from "../vocabulary.ts";
import { byDifferences, byMultiwavelets, COMPUTED, CONTRACTED, EXPLICIT_STEP, QUOTED } from "./cases.ts";
import { explicitLimit, figure } from "./relaxation.ts";

/** The paper gives the implicit step, and no end. */
const [STEP, END] = [0.3, 6];

/** A run from the initial data, with no samples. */
function runner({ problem, operator }: Setup, stepper: Choice, step: number, end = END): () => void {
  const { item, options } = lookUp("time.stepper", stepper, builtIn.steppers);
  const { representation } = operator;
  const [start, state] = [representation.project(problem.initial), representation.create()];
  const count = Math.ceil(end / step - 1e-9);
  return () => {
    const advance = item.prepare(operator, options);
    representation.combine(state, [1], [start]);
    for (let taken = 0; taken < count; taken++) {
      advance(state, end / count);
    }
    if (!Number.isFinite(representation.norm(state))) {
      throw new Error(`The run with ${item.id} blew up.`);
    }
  };
}

/** Explicit steps are just inside their limit. */
const MARGIN = 0.98;

/** About how many reach the end. The limit falls like N^-2. */
const explicitSteps = (points: number): number => (END / EXPLICIT_STEP) * (points / 100) ** 2;

/** Euler's limit and its work to the end; the iterations of the first contracted step, and the work of each. */
function countsAt(points: number): Run<Record<"limit" | "explicit" | "iterations" | "iteration", number>> {
  return run.counted(byDifferences(points), explicitSteps(points)).map((setup) => {
    const { operator, work } = setup;
    const limit = explicitLimit(setup);
    work.operations = 0;
    runner(setup, "euler", MARGIN * limit)();
    const explicit = work.operations;
    let iterations = 0;
    const contractedProduct: Operator["contractedProduct"] = (...states) => {
      iterations++;
      operator.contractedProduct?.(...states);
    };
    runner(
      { ...setup, operator: { ...operator, contractedProduct } },
      { ...CONTRACTED, restart: points },
      STEP,
      STEP,
    )();
    return { limit, explicit, iterations, iteration: (work.operations - explicit) / (iterations + 1) };
  });
}

const SIZES = [100, 200, 400, 800] as const;

const counts = experiment("counted-work", {
  title: `The shell to t = ${END}, by Euler's method and by contracted steps of ${STEP}`,
  tables: [QUOTED.tables.table1],
  runs: SIZES.map(countsAt),
  checks(found) {
    const exponent = (name: "explicit" | "iteration", what: string, quoted: number): Findings => {
      const work = found.map((counted) => counted[name]);
      const title = `Exponent of the work of ${what}`;
      return published(check.value(name, title, fitExponent(SIZES, work), is.within(0.1, quoted, QUOTED)));
    };
    return [
      exponent("explicit", "an explicit run", QUOTED.costExponents.explicit),
      exponent("iteration", "a Krylov product", QUOTED.costExponents.implicitIteration),
      SIZES.map((n, i) => {
        const limit = is.toItsDigits(0.01, COMPUTED.explicitLimits[n], COMPUTED, "to about the digits that are given");
        const count = is.near(0.1, COMPUTED.gmresIterations[n], COMPUTED, "round-off can move a count by an iteration");
        const title = `Unrestarted GMRES iterations of the first step at N = ${n}`;
        return [
          check.value(`limit-${n}`, `Euler's limit at N = ${n}`, found[i].limit, limit),
          check.value(`iterations-${n}`, title, found[i].iterations, count),
        ];
      }),
    ];
  },
});

function secondsOf(input: Case): Record<"explicit" | "implicit", Run<number>> {
  const ready = run.operator(input, explicitSteps(Number(input.grid?.points)));
  return {
    explicit: run.timed(ready, (setup) => runner(setup, "euler", MARGIN * explicitLimit(setup))),
    implicit: run.timed(ready, (setup) => runner(setup, CONTRACTED, STEP)),
  };
}

function slopes(sizes: readonly number[], tier: Tier): Experiment {
  const [from, largest] = [QUOTED.timeSlopes.implicitWinsFrom, sizes[sizes.length - 1]];
  const first = sizes.indexOf(from);
  const times = figure(`time of a run, up to N = ${largest} (Figure 4)`, plot.log("Size N"), plot.log("Seconds"));
  return experiment(`time-slopes-${largest}`, {
    title: `The time of the shell to t = ${END}, up to N = ${largest}`,
    tier,
    tables: [QUOTED.tables.figure4],
    runs: sizes.map((points) => secondsOf(byDifferences(points))),
    checks: (found) => [
      (["explicit", "implicit"] as const).map((kind) => {
        const seconds = found.map((each) => each[kind]);
        const slope = fitExponent(sizes.slice(first), seconds.slice(first));
        const [title, quoted] = [`Slope of the ${kind} time from N = ${from}`, QUOTED.timeSlopes[kind]];
        return [check.time(kind, title, slope, is.within(0.3, quoted, QUOTED)), times.line(kind, sizes, seconds)];
      }),
      [from, largest].map((n) => {
        const { explicit, implicit } = found[sizes.indexOf(n)];
        const title = `Explicit time over implicit at N = ${n}`;
        return check.time(`gain-${n}`, title, explicit / implicit, is.atLeast(1, QUOTED));
      }),
    ],
  });
}

const irregularTime = experiment("time-irregular", {
  title: `The time of the shell to t = ${END} on e_i = 2 (i / 100)^3`,
  tables: [QUOTED.tables.figure5],
  runs: secondsOf(byDifferences(100, { nodes: "cubic" })),
  checks({ explicit, implicit }) {
    const quoted = QUOTED.irregularSeconds.explicit / QUOTED.irregularSeconds.implicit;
    return check.time("gain", "Explicit time over implicit", explicit / implicit, is.near(0.5, quoted, QUOTED));
  },
});

function fastTime(method: string, caseAt: (points: number, options: object) => Case): Experiment {
  return experiment(`time-fast-${method}`, {
    title: "One evaluation on the shell, by the fast sum",
    runs: [
      run.ladder([512, 2048], (points) => run.seconds(caseAt(points, { summation: "fast" }), 0.2)),
      run.seconds(caseAt(2048, { summation: "direct" }), 0.2),
    ],
    checks: ([{ exponent, values }, direct]) => [
      check.time("exponent", "Exponent from N = 512 to 2048", exponent, is.atMost(1.2, "O(N)")),
      check.time("gain", "The direct sum's time over it at N = 2048", direct / values[1], is.atLeast(10, "the target")),
    ],
  });
}

export const costExperiments = [
  counts,
  slopes([125, 250, 500, 1000], "standard"),
  slopes([125, 250, 500, 1000, 2000, 4000], "full"),
  irregularTime,
  fastTime("isotropic-difference", byDifferences),
  fastTime("isotropic-multiwavelet", byMultiwavelets),
];
