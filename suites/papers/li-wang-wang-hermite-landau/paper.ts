/** Table 1 and Figure 4, and the time to build the tensor. */
import { countUpTo } from "../../../solvers/landau/hermite/indices.ts";
import { buildEntries } from "../../../solvers/landau/hermite/tensor.ts";
import type { Experiment, Tier } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, paper, plot, published, range, run } from "../vocabulary.ts";
import { caseOf, figure, hybrid, METHOD, PAPER } from "./cases.ts";
import { coefficientExperiments } from "./coefficients.ts";
import { fourierExperiments } from "./fourier.ts";
import { maxwellExperiments } from "./maxwell-molecules.ts";
import { projectionExperiments } from "./projections.ts";
import { relaxationExperiments } from "./relaxations.ts";
import { tailExperiments } from "./tails.ts";

/** Below this M0 the tail takes much of the time, as the paper also notes. */
const LEAST_FITTED = 7;
const EXPONENT = "Exponent of the time in the number of coefficients";
const COLUMN = "Table 1, read as seconds";

const COUNT = plot.log("Coefficients up to M0");

function evaluationTimes(highest: number, tier?: Tier): Experiment {
  const degrees = range(highest + 1).slice(3);
  const [counts, first] = [degrees.map(countUpTo), degrees.indexOf(LEAST_FITTED)];
  const printed = degrees.map((degree) => PAPER.seconds[degree as keyof typeof PAPER.seconds]);
  const bounds = printed.map((seconds) => is.atMost(seconds, `${PAPER.source}, ${COLUMN}`));
  const exponentOf = (times: number[]): number => fitExponent(counts.slice(first), times.slice(first));
  const fit = is.within(0.45, exponentOf(printed), `${PAPER.source}, Table 1`);
  const drawn = figure(`time of one evaluation, M0 up to ${highest}`, COUNT, plot.log("Seconds"));
  return experiment(`table-1-to-${highest}`, {
    title: `Table 1: one evaluation on BKW, M = 15, M0 up to ${highest}`,
    tier,
    tables: [PAPER.tables.table1],
    runs: degrees.map((degree) => run.seconds(caseOf(0, { kind: "bkw" }, hybrid(15, degree)), 0.15)),
    checks: (times) => [
      degrees.map((degree, i) =>
        check.time(`m${degree}`, `Time at M0 = ${degree}`, times[i], bounds[i], { unit: "s" }),
      ),
      check.time("exponent", EXPONENT, exponentOf(times), is.within(0.45, 3, `${PAPER.source}: about cubic`)),
      published(check.time("published-exponent", EXPONENT, exponentOf(times), fit)),
      drawn.lines(counts, { kinbench: times, [COLUMN]: printed }),
    ],
  });
}

function buildTime(degree: number, tier?: Tier): Experiment {
  return experiment(`build-time-${degree}`, {
    title: `The Coulomb tensor of degree ${degree}, built with no cache`,
    method: METHOD,
    tier,
    isTimed: true,
    checks() {
      const start = performance.now();
      buildEntries(-3, { degree, lambdaDegree: degree });
      const seconds = (performance.now() - start) / 1000;
      return check.time("time", "Time to build it", seconds, is.atMost(30, "the target"), { unit: "s" });
    },
  });
}

export const hermiteLandau = paper("li-wang-wang-hermite-landau", PAPER, [
  [coefficientExperiments, maxwellExperiments, projectionExperiments, relaxationExperiments, tailExperiments],
  [fourierExperiments, evaluationTimes(10), evaluationTimes(15, "full"), buildTime(10), buildTime(15, "full")],
]);
