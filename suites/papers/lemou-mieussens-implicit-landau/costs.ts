/** Table 1 and Figure 4: what a whole run costs, in counted work and in time. */

import type { Operator } from "../../../core/contract/operator.ts";
import type { Case, Choice, Tier } from "../../../core/formats/types.generated.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { lookUp, prepare, type StudyOptions, setUp } from "../../../driver/setup.ts";
import { COMPUTED, QUOTED } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { bench } from "../../../studies/bench.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { timeAction } from "../../../studies/timing.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { toItsDigits, valueHeld, withinShare } from "../quantities.ts";
import {
  byDifferences,
  byMultiwavelets,
  CONTRACTED,
  DIFFERENCE,
  explicitLimit,
  figureTitle,
  MULTIWAVELET,
} from "./cases.ts";

/** The paper gives the implicit step, and no end. */
const [STEP, END] = [0.3, 6];

/** A run from the initial data, with no samples. */
function runner({ problem }: Setup, operator: Operator, stepper: Choice, step: number, end = END): () => void {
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

/** Just inside the limit. */
const explicitStep = (setup: Setup): number => 0.98 * explicitLimit(setup);

/** Euler's limit and its work to the end; the iterations of the first contracted step, and the work of each. */
function countsAt(
  points: number,
  options: StudyOptions,
): Record<"limit" | "explicit" | "iterations" | "iteration", number> {
  const setup = setUp(byDifferences(points), options);
  const work = { operations: 0 };
  const operator = prepare(setup, options, work);
  runner(setup, operator, "euler", explicitStep(setup))();
  const explicit = work.operations;
  let iterations = 0;
  const contractedProduct: Operator["contractedProduct"] = (...states) => {
    iterations++;
    operator.contractedProduct?.(...states);
  };
  runner(setup, { ...operator, contractedProduct }, { ...CONTRACTED, restart: points }, STEP, STEP)();
  return {
    limit: explicitLimit(setup),
    explicit,
    iterations,
    iteration: (work.operations - explicit) / (iterations + 1),
  };
}

const counts: Experiment = {
  id: "counted-work",
  title: `The shell to t = ${END}, by Euler's method and by contracted steps of ${STEP}`,
  method: DIFFERENCE,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const sizes = [100, 200, 400, 800] as const;
    const found = sizes.map((points) => countsAt(points, options));
    const exponent = (name: "explicit" | "iteration", title: string, quoted: number): Quantity =>
      valueHeld(
        name,
        title,
        fitExponent(
          sizes,
          found.map((counted) => counted[name]),
        ),
        within(0.1, quoted, QUOTED.source),
      );
    return [
      exponent("explicit", "Exponent of the work of an explicit run", QUOTED.costExponents.explicit),
      exponent("iteration", "Exponent of the work of a Krylov product", QUOTED.costExponents.implicitIteration),
      ...sizes.flatMap((points, i) => [
        valueHeld(
          `limit-${points}`,
          `Euler's limit at N = ${points}`,
          found[i].limit,
          because(
            toItsDigits(0.01, COMPUTED.explicitLimits[points], COMPUTED.source),
            "to about the digits that are given",
          ),
        ),
        valueHeld(
          `iterations-${points}`,
          `Unrestarted GMRES iterations of the first step at N = ${points}`,
          found[i].iterations,
          because(
            withinShare(0.1, COMPUTED.gmresIterations[points], COMPUTED.source),
            "round-off can move a count by an iteration",
          ),
        ),
      ]),
    ];
  },
};

function secondsOf(input: Case, options: StudyOptions): Record<"explicit" | "implicit", number> {
  const setup = setUp(input, options);
  const best = (stepper: Choice, step: number): number =>
    timeAction(runner(setup, setup.operator, stepper, step), 0.1).best;
  return { explicit: best("euler", explicitStep(setup)), implicit: best(CONTRACTED, STEP) };
}

function timeHeld(id: string, title: string, value: number, expected: Quantity["expected"]): Quantity {
  return { id, kind: "time", title, value, expected };
}

function slopes(sizes: readonly number[], tier: Tier, seconds: number): Experiment {
  const { implicitWinsFrom: from } = QUOTED.timeSlopes;
  const largest = sizes[sizes.length - 1];
  return {
    id: `time-slopes-${largest}`,
    title: `The time of the shell to t = ${END}, up to N = ${largest}`,
    method: DIFFERENCE,
    tier,
    seconds,
    isTimed: true,
    async run(options) {
      const times = sizes.map((points) => secondsOf(byDifferences(points), options));
      const first = sizes.indexOf(from);
      const kinds = ["explicit", "implicit"] as const;
      const column = (kind: "explicit" | "implicit"): number[] => times.map((time) => time[kind]);
      const gain = (i: number): Quantity =>
        timeHeld(
          `gain-${sizes[i]}`,
          `Explicit time over implicit at N = ${sizes[i]}`,
          times[i].explicit / times[i].implicit,
          atLeast(1, QUOTED.source),
        );
      return {
        quantities: [
          ...kinds.map((kind) =>
            timeHeld(
              kind,
              `Slope of the ${kind} time from N = ${from}`,
              fitExponent(sizes.slice(first), column(kind).slice(first)),
              within(0.3, QUOTED.timeSlopes[kind], QUOTED.source),
            ),
          ),
          gain(first),
          gain(sizes.length - 1),
        ],
        curves: kinds.map((kind) => ({
          id: kind,
          figure: figureTitle(`time of a run, up to N = ${largest} (Figure 4)`),
          label: kind,
          x: { label: "Size N", values: [...sizes] },
          y: { label: "Seconds", values: column(kind) },
        })),
      };
    },
  };
}

const irregularTime: Experiment = {
  id: "time-irregular",
  title: `The time of the shell to t = ${END} on e_i = 2 (i / 100)^3`,
  method: DIFFERENCE,
  tier: "standard",
  seconds: 1,
  isTimed: true,
  async run(options) {
    const { explicit, implicit } = secondsOf(byDifferences(100, { nodes: "cubic" }), options);
    const quoted = QUOTED.irregularSeconds.explicit / QUOTED.irregularSeconds.implicit;
    return [
      timeHeld("gain", "Explicit time over implicit", explicit / implicit, withinShare(0.5, quoted, QUOTED.source)),
    ];
  },
};

function fastTime(method: string, caseAt: (points: number, options: object) => Case): Experiment {
  return {
    id: `time-fast-${method}`,
    title: "One evaluation on the shell, by the fast sum",
    method,
    tier: "standard",
    seconds: 2.5,
    isTimed: true,
    async run(options) {
      const seconds = async (points: number, summation: string): Promise<number> =>
        (await bench(caseAt(points, { summation }), { ...options, seconds: 0.2 })).seconds.best;
      const [small, large, direct] = [
        await seconds(512, "fast"),
        await seconds(2048, "fast"),
        await seconds(2048, "direct"),
      ];
      return [
        timeHeld(
          "exponent",
          "Exponent from N = 512 to 2048",
          fitExponent([512, 2048], [small, large]),
          atMost(1.2, "O(N)"),
        ),
        timeHeld("gain", "The direct sum's time over it at N = 2048", direct / large, atLeast(10, "the target")),
      ];
    },
  };
}

export const costExperiments: readonly Experiment[] = [
  counts,
  slopes([125, 250, 500, 1000], "standard", 4),
  slopes([125, 250, 500, 1000, 2000, 4000], "full", 50),
  irregularTime,
  fastTime(DIFFERENCE, byDifferences),
  fastTime(MULTIWAVELET, byMultiwavelets),
];
