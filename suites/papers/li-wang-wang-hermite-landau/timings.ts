/** Table 1 and Figure 4, and the time to build the tensor. */

import type { Tier } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { LI_WANG_WANG as PAPER } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { countUpTo } from "../../../solvers/landau/hermite/indices.ts";
import { buildEntries } from "../../../solvers/landau/hermite/tensor.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { timeAction } from "../../../studies/timing.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { caseOf, hybrid, METHOD, setUpHermite } from "./runs.ts";

const PUBLISHED_SECONDS: Readonly<Record<number, number>> = PAPER.seconds;

/** Below this M0 the tail takes much of the time, as the paper also notes. */
const LEAST_FITTED = 7;

function evaluationTimes(highest: number, tier: Tier, seconds: number): Experiment {
  const degrees = range(highest + 1).slice(3);
  return {
    id: `table-1-to-${highest}`,
    title: `Table 1: one evaluation on BKW, M = 15, M0 up to ${highest}`,
    method: METHOD,
    tier,
    seconds,
    isTimed: true,
    async run(options) {
      const times = degrees.map((degree) => {
        const { operator, expansion, state } = setUpHermite(caseOf(0, { kind: "bkw" }, hybrid(15, degree)), options);
        const rate = expansion.create();
        return timeAction(() => operator.rate(state, rate), 0.15).best;
      });
      const counts = degrees.map(countUpTo);
      const first = degrees.indexOf(LEAST_FITTED);
      const exponent: Quantity = {
        id: "exponent",
        kind: "time",
        title: "Exponent of the time in the number of coefficients",
        value: fitExponent(counts.slice(first), times.slice(first)),
        expected: within(0.45, 3, `${PAPER.source}: about cubic`),
      };
      const rows = degrees.map(
        (degree, i): Quantity => ({
          id: `m${degree}`,
          kind: "time",
          title: `Time at M0 = ${degree}`,
          value: times[i],
          unit: "s",
          expected: atMost(PUBLISHED_SECONDS[degree], `${PAPER.source}, Table 1, read as seconds`),
        }),
      );
      const columns = {
        kinbench: times,
        "Table 1, read as seconds": degrees.map((degree) => PUBLISHED_SECONDS[degree]),
      };
      const curves = Object.entries(columns).map(([label, values], i) => ({
        id: `time-${i}`,
        figure: `Li, Wang and Wang: time of one evaluation, M0 up to ${highest}`,
        label,
        x: { label: "Coefficients up to M0", values: counts },
        y: { label: "Seconds", values },
      }));
      const printed = fitExponent(
        counts.slice(first),
        degrees.slice(first).map((degree) => PUBLISHED_SECONDS[degree]),
      );
      const published = {
        ...exponent,
        id: "published-exponent",
        expected: within(0.45, printed, `${PAPER.source}, Table 1`),
      };
      return { quantities: [...rows, exponent, published], curves };
    },
  };
}

function buildTime(degree: number, tier: Tier, seconds: number): Experiment {
  return {
    id: `build-time-${degree}`,
    title: `The Coulomb tensor of degree ${degree}, built with no cache`,
    method: METHOD,
    tier,
    seconds,
    isTimed: true,
    async run() {
      const start = performance.now();
      buildEntries(-3, { degree, lambdaDegree: degree });
      const value = (performance.now() - start) / 1000;
      return [
        { id: "time", kind: "time", title: "Time to build it", value, unit: "s", expected: atMost(30, "the target") },
      ];
    },
  };
}

export const timingExperiments: readonly Experiment[] = [
  evaluationTimes(10, "standard", 4),
  evaluationTimes(15, "full", 20),
  buildTime(10, "standard", 0.5),
  buildTime(15, "full", 6),
];
