/** Table 2 and Figure 3, from the time of one evaluation, and the fast method against its bare transforms. */
import { transformShare } from "../transform-share.ts";
import type { Choice, Experiment, Run, Tier } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, fitExponent, is, paper, plot, published, run } from "../vocabulary.ts";
import { accuracyExperiments } from "./accuracy.ts";
import { AUTHORS, bkwCase, DIRECT, FAST, hardSphereCase, keysOf, PAPER, STEP } from "./cases.ts";
import { structureExperiments } from "./structure.ts";

/** Of Heun's method, to t = 1. */
const EVALUATIONS = 2 / STEP;
const SECONDS = plot.log(`Seconds for ${EVALUATIONS} evaluations`);

const { table2, text } = PAPER.tables;
const DIRECT_SLOPE = is.within(
  0.45,
  fitExponent(keysOf(PAPER.classicalSeconds), Object.values(PAPER.classicalSeconds)),
  PAPER,
);
const FAST_SLOPE = is.within(0.45, 2.27, "N^2 log N");

const timeRemark = "The direct sum here lists its orthogonal pairs in advance, and costs N^4 log N in place of N^5.";

function timesOf(method: Choice, sizes: readonly number[]): Run<run.Ladder> {
  return run.ladder(sizes, (points) => run.seconds(bkwCase(points, method)).map((seconds) => EVALUATIONS * seconds));
}

const at = (points: number, { over, values }: run.Ladder): number => values[over.indexOf(points)];

function runTimes(largest: number, tier?: Tier): Experiment {
  const orders = keysOf(PAPER.fastSeconds[largest]);
  const sizesOf = (order: number): number[] =>
    keysOf(PAPER.fastSeconds).filter((n) => n <= largest && order in PAPER.fastSeconds[n]);
  const figure = plot.figure(`${AUTHORS}: time of a run, up to N = ${largest}`, plot.log("N"), SECONDS);
  return experiment(`times-${largest}`, {
    title: `Table 2 and Figure 3: the time of a run to t = 1, up to N = ${largest}`,
    method: FAST,
    tier,
    tables: [table2, text],
    runs: {
      direct: timesOf(DIRECT, keysOf(PAPER.classicalSeconds)),
      fast: orders.map((fareyOrder) => timesOf({ id: FAST, fareyOrder }, sizesOf(fareyOrder))),
    },
    checks({ direct, fast }) {
      const at64 = (order: number): number => at(64, fast[orders.indexOf(order)]);
      const finest = fast.map((times) => at(largest, times));
      const quoted = is.within(0.3, PAPER.fareySlope, PAPER);
      const slope = check.time("classical-slope", "Slope of the direct sum against N", direct.exponent, DIRECT_SLOPE);
      const gains = [7, 14].map((order) => {
        const title = `Direct over fast time, N = 64, Farey order ${order}`;
        const printed = is.near(0.5, PAPER.classicalSeconds[64] / PAPER.fastSeconds[64][order], PAPER);
        return check.time(`gain-${order}`, title, at(64, direct) / at64(order), printed, { timeRemark });
      });
      return [
        check.time("ratio", "Farey order 14 over 3, N = 64", at64(14) / at64(3), is.within(8.5, 16.5, ACCEPTANCE)),
        published(
          check.time("farey-slope", "Slope against the Farey order", fitExponent(orders, finest), quoted),
          text,
        ),
        check.time("fast-slope", "Slope against N, Farey order 3", fast[0].exponent, FAST_SLOPE),
        published({ ...slope, timeRemark }, table2),
        published(gains),
        figure.line("direct sum", direct.over, direct.values),
        fast.map(({ over, values }, i) => figure.line(`Farey order ${orders[i]}`, over, values)),
      ];
    },
  });
}

export const fastDvm = paper("mouhot-pareschi-rey-fast-dvm", PAPER, [
  [structureExperiments, accuracyExperiments, runTimes(64), runTimes(128, "full")],
  transformShare(FAST, bkwCase(64, { id: FAST, fareyOrder: 7 })),
  transformShare(FAST, hardSphereCase(32, 7, { id: FAST, fareyOrder: 2 })),
]);
