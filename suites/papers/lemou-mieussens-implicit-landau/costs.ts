/** Table 1 and Figures 4 and 5: what a run costs, by explicit and by contracted steps. */
import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import {
  LEMOU_MIEUSSENS_INDEPENDENT as KNOWN,
  LEMOU_MIEUSSENS as PAPER,
} from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { timedSolve } from "../../cost/timed-solve.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import { fitExponent } from "../../studies/orders.ts";
import { type StudyOptions, setUp } from "../../studies/setup.ts";
import { completed } from "../../studies/solve.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { valueHeld, withinShare } from "../quantities.ts";
import { DIFFERENCES, relax, shellCase } from "./cases.ts";

const CONTRACTED = { stepper: { id: "implicit-contracted", tolerance: 1e-6 }, step: 0.3 };

/** The paper gives no end time. */
const END = 6;

function eulerLimit(input: Case, options: StudyOptions): number {
  const { operator, state } = setUp(input, options);
  return 2 / (operator.stiffness?.(state) ?? Number.NaN);
}

const counts: Experiment = {
  id: "counts",
  title: "Table 1: the explicit limit and the iterations of GMRES against N",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const sizes = Object.keys(KNOWN.limits).map(Number);
    const limits = sizes.map((points) => eulerLimit(shellCase(points), options));
    const runs = await Promise.all(
      sizes.map((points) => relax(shellCase(points), { ...CONTRACTED, end: 0.3 }, options)),
    );
    const iterations = runs.map(([, last]) => last.diagnostics?.krylovIterations ?? Number.NaN);
    return [
      ...Object.values(KNOWN.limits).flatMap(([limit, count], i) => [
        valueHeld(
          `limit-${sizes[i]}`,
          `Longest Euler step, N = ${sizes[i]}`,
          limits[i],
          withinShare(0.1, limit, KNOWN.source),
        ),
        {
          ...valueHeld(
            `iterations-${sizes[i]}`,
            `Iterations, N = ${sizes[i]}`,
            iterations[i],
            withinShare(0.1, count, KNOWN.source),
          ),
          boundOnly: true,
        },
      ]),
      valueHeld(
        "explicit",
        "Exponent of the explicit work",
        1 - fitExponent(sizes, limits),
        within(0.1, 3, PAPER.source),
      ),
      {
        ...valueHeld(
          "implicit",
          "Exponent of K N",
          1 + fitExponent(sizes, iterations),
          within(0.2, PAPER.slopes.implicit, PAPER.source),
        ),
        boundOnly: true,
      },
    ];
  },
};

/** The seconds of the explicit run with its default step, and of the implicit one. */
function secondsOf(input: Case, options: StudyOptions): number[] {
  const explicit = { stepper: "euler" };
  return [explicit, CONTRACTED].map((time) => {
    const { document, seconds } = timedSolve({ ...input, time: { ...time, end: END } }, options);
    return completed(document) && seconds;
  });
}

function slopes(sizes: readonly number[], tier: Tier): Experiment {
  const largest = sizes[sizes.length - 1];
  return {
    id: `times-${largest}`,
    title: `Figure 4: the time of a run against N, up to ${largest}`,
    method: DIFFERENCES,
    tier,
    seconds: 1 + 3 * (largest / 1400) ** 3,
    isTimed: true,
    async run(options) {
      secondsOf(shellCase(sizes[0]), options);
      const times = sizes.map((points) => secondsOf(shellCase(points), options));
      const [explicit, implicit] = [0, 1].map((i) => times.map((pair) => pair[i]));
      const first = sizes.indexOf(PAPER.slopes.crossover);
      const slope = (id: "explicit" | "implicit", seconds: number[]): Quantity => ({
        id,
        kind: "time",
        title: `Slope of the ${id} scheme from N = 500`,
        value: fitExponent(sizes.slice(first), seconds.slice(first)),
        expected: within(0.45, PAPER.slopes[id], PAPER.source),
        mayDiffer:
          id === "implicit"
            ? "With K iterations, GMRES also spends K^2 N on orthogonalising, and K grows like N."
            : undefined,
      });
      const gain = {
        id: "gain",
        kind: "time",
        title: "Explicit over implicit time at N = 500",
        value: explicit[first] / implicit[first],
        expected: atLeast(1, PAPER.source),
      } as const;
      const figure = `Lemou and Mieussens: time of a run, up to N = ${largest}`;
      const x = { label: "N", values: [...sizes] };
      return {
        quantities: [slope("explicit", explicit), slope("implicit", implicit), gain],
        curves: Object.entries({ euler: explicit, "implicit-contracted": implicit }).map(([label, values]) => ({
          id: label,
          figure,
          label,
          x,
          y: { label: "Seconds", values },
        })),
      };
    },
  };
}

const irregular: Experiment = {
  id: "times-irregular",
  title: "Figure 5: the time of a run on the irregular grid",
  method: DIFFERENCES,
  tier: "standard",
  seconds: 1,
  isTimed: true,
  async run(options) {
    const input = shellCase(100, { id: DIFFERENCES, stretch: 3 });
    secondsOf(input, options);
    const [explicit, implicit] = secondsOf(input, options);
    const published = PAPER.irregularSeconds.implicit / PAPER.irregularSeconds.explicit;
    return [
      valueHeld(
        "limit",
        "Longest Euler step",
        eulerLimit(input, options),
        withinShare(0.1, KNOWN.irregular.limit, KNOWN.source),
      ),
      {
        id: "share",
        kind: "time",
        title: "Implicit over explicit time",
        value: implicit / explicit,
        expected: atMost(1, `${PAPER.source} has ${published}`),
      },
    ];
  },
};

export const costExperiments: readonly Experiment[] = [
  counts,
  slopes([125, 250, 500, 700, 1000], "standard"),
  slopes([250, 500, 1000, 2000, 4000], "full"),
  irregular,
];
