/** Table 2 and Figure 3, from the time of one evaluation, and the fast method against its bare transforms. */
import type { Choice, Expectation, Tier } from "../../../core/formats/types.generated.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { setUp } from "../../../driver/setup.ts";
import { MOUHOT_PARESCHI_REY as PAPER } from "../../../references/published/mouhot-pareschi-rey-fast-dvm.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { timeAction } from "../../../studies/timing.ts";
import { within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, withinShare } from "../quantities.ts";
import { transformShare } from "../transform-share.ts";
import { AUTHORS, bkwCase, DIRECT, entriesOf, FAST, hardSphereCase, STEP } from "./cases.ts";

const TIMING_SECONDS = 0.1;

/** Of Heun's method, to t = 1. */
const EVALUATIONS = 2 / STEP;

function evaluationSeconds({ operator, state }: Setup): number {
  const out = operator.representation.create();
  return timeAction(() => operator.rate(state, out), TIMING_SECONDS).best;
}

function timed(id: string, title: string, value: number, expected: Expectation, timeRemark?: string): Quantity {
  return { id, kind: "time", title, value, expected, timeRemark };
}

function runTimes(sizes: readonly number[], tier: Tier): Experiment {
  const largest = sizes[sizes.length - 1];
  const orders = entriesOf(PAPER.fastSeconds[largest]).map(([order]) => order);
  return {
    id: `times-${largest}`,
    title: `Table 2 and Figure 3: the time of a run to t = 1, up to N = ${largest}`,
    method: FAST,
    tier,
    seconds: largest / 32,
    isTimed: true,
    async run(options) {
      const timesOf = (method: Choice, points: readonly number[]): Map<number, number> =>
        new Map(points.map((n) => [n, EVALUATIONS * evaluationSeconds(setUp(bkwCase(n, method), options))]));
      const classical = timesOf(
        DIRECT,
        sizes.filter((n) => n in PAPER.classicalSeconds),
      );
      const fast = orders.map((fareyOrder) =>
        timesOf(
          { id: FAST, fareyOrder },
          sizes.filter((n) => fareyOrder in PAPER.fastSeconds[n]),
        ),
      );
      const at = (order: number, n: number): number => fast[orders.indexOf(order)].get(n) ?? Number.NaN;
      const slope = (times: Map<number, number>): number => fitExponent([...times.keys()], [...times.values()]);
      const listed = "The direct sum here lists its orthogonal pairs in advance, and costs N^4 log N in place of N^5.";
      const quantities = [
        timed("ratio", "Farey order 14 over 3, N = 64", at(14, 64) / at(3, 64), within(8.5, 16.5, ACCEPTANCE)),
        timed(
          "farey-slope",
          "Slope against the Farey order",
          fitExponent(
            orders,
            orders.map((order) => at(order, largest)),
          ),
          within(0.3, PAPER.fareySlope, PAPER.source),
        ),
        timed("fast-slope", "Slope against N, Farey order 3", slope(fast[0]), within(0.45, 2.27, "N^2 log N")),
        timed(
          "classical-slope",
          "Slope of the direct sum against N",
          slope(classical),
          within(0.45, slope(new Map(entriesOf(PAPER.classicalSeconds))), PAPER.source),
          listed,
        ),
        ...[7, 14].map((order) =>
          timed(
            `gain-${order}`,
            `Direct over fast time, N = 64, Farey order ${order}`,
            Number(classical.get(64)) / at(order, 64),
            withinShare(0.5, PAPER.classicalSeconds[64] / PAPER.fastSeconds[64][order], PAPER.source),
            listed,
          ),
        ),
      ];
      const curve = (label: string, times: Map<number, number>): Curve => ({
        id: label.replace(/\W+/g, "-"),
        figure: `${AUTHORS}: time of a run, up to N = ${largest}`,
        label,
        x: { label: "N", values: [...times.keys()] },
        y: { label: `Seconds for ${EVALUATIONS} evaluations`, values: [...times.values()] },
      });
      return {
        quantities,
        curves: [curve("direct sum", classical), ...fast.map((times, i) => curve(`Farey order ${orders[i]}`, times))],
      };
    },
  };
}

export const timingExperiments: readonly Experiment[] = [
  runTimes([16, 32, 64], "standard"),
  runTimes([16, 32, 64, 128], "full"),
  transformShare(FAST, bkwCase(64, { id: FAST, fareyOrder: 7 })),
  transformShare(FAST, hardSphereCase(32, 7, { id: FAST, fareyOrder: 2 })),
];
