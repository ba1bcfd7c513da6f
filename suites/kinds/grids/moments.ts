/** The moments of a solver on grids. They show a wrong rate long before the largest error does. */
import type { Measurement } from "../../../core/formats/types.generated.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import { EARLY_ERROR, type Ladder, readLadder, stretchStart } from "../../../studies/ladder.ts";
import { causeByClocks, clockOf, type Estimate, UNEXPLAINED } from "../../diagnosis/clocks.ts";
import { atMost, judge } from "../../expectations.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import { allowedOf, type Bracket, leastOrderOf, orderOf, remainder, sensitivityOf } from "../bracket.ts";
import { driftFaultOf } from "../drift.ts";
import type { Gas } from "../gases.ts";
import { MOMENTS, momentsOf } from "../observables.ts";
import { combinedHistory, type History } from "./bench.ts";
import type { Evidence } from "./evidence.ts";
import { LEAST_FLOOR } from "./floor.ts";

/** The error of a moment in the limit of fine grids is within this bracket. */
interface Miss extends Bracket {
  /** On the finest grid. */
  readonly error: number;
  /** The time of the shape. */
  readonly time: number;
}

/** A moment's error may pass through 0 between two sizes. So it is allowed this share of the error at the nodes. */
const SHARE_OF_NODES = 0.1;

/** The multiples of the difference between two sizes that may be left at the finer: to the other side, and at most. */
const LEFT = { overshoot: 0.25, margin: 1.5 };

/** The most that is left at the finest size, over its difference from a size that is `ratio` times smaller. */
function mostLeft({ bench }: Evidence, ladder: Ladder, ratio: number): number {
  const { accuracy } = bench.solver.levels;
  const { shape, order = 0 } = readLadder(ladder);
  // An order that is still rising leaves more than the promised one would.
  const seen = shape === "falling" && typeof accuracy === "object" ? order : Number.POSITIVE_INFINITY;
  const least = Math.max(0.5, Math.min(leastOrderOf(orderOf(accuracy)), seen));
  return Math.max(LEFT.overshoot, LEFT.margin * remainder(ratio, least));
}

/** At each time. */
function missesOf(evidence: Evidence, moment: number, gas: Gas): Miss[] {
  const { bench, answers } = evidence;
  const { finest, solver } = bench;
  const ladder = evidence.ladderOf([gas]);
  const last = ladder.sizes.length - 1;
  const coarser = solver.grids[stretchStart({ sizes: ladder.sizes }, last) ?? last];
  const errorsOn = (grid: OwnGrid, history = answers.limit(grid, gas)): History =>
    combinedHistory([1, -1], [history, evidence.truth(grid, gas).states]);
  const momentsOn = (grid: OwnGrid, history?: History): number[] =>
    errorsOn(grid, history).map((errors) => bench.mesh(grid, gas).means(errors)[moment]);
  const [fine, coarse, other] = [momentsOn(finest), momentsOn(coarser), momentsOn(finest, answers.otherLimit(gas))];
  const tails = errorsOn(finest).map((errors) => bench.mesh(finest, gas).tailOf(errors, moment));
  const most = coarser === finest ? 0 : mostLeft(evidence, ladder, finest.size / coarser.size);
  const ofNodes = SHARE_OF_NODES * Math.min(EARLY_ERROR, Math.max(0, ladder.errors[last] - ladder.floor));
  const unmeasured = answers.assumed + (solver.truncationFloor ?? (coarser === finest ? ONE_SIZE_ERROR : 0));
  const reference = bench.reference(gas, answers.times);
  return answers.times.map((own, i) => {
    const time = bench.paceOf(gas) * own;
    const change = Math.abs(reference.meanAt(moment, time) - reference.meanAt(moment, 0));
    const [truth, rougher] = [reference.fine, reference.coarse].map(
      ({ meansAt }) => meansAt(time)[moment] - meansAt(0)[moment],
    );
    const ofBox = evidence.floor(gas).rates[moment];
    const ofStep = 2 * Math.abs(fine[i] - other[i]);
    const allowance = (LEAST_FLOOR + unmeasured + ofNodes) * change + tails[i] + ofStep + Math.abs(truth - rougher);
    const ends = [-LEFT.overshoot, most].map((multiple) => fine[i] - multiple * (coarse[i] - fine[i]));
    const low = Math.min(...ends) - allowance - ofBox.high * time;
    const high = Math.max(...ends) + allowance - ofBox.low * time;
    return { time, error: fine[i], low, high };
  });
}

/** The worse gas of the pair, at the last time. */
export function momentRow(evidence: Evidence, moment: number): Measurement {
  const { bench, answers } = evidence;
  const checks = bench.pair.map((gas) => {
    const miss = missesOf(evidence, moment, gas)[answers.times.length - 1];
    const { meanAt, source } = bench.reference(gas, answers.times);
    const change = Math.abs(meanAt(moment, miss.time) - meanAt(moment, 0));
    const expected = atMost(
      allowedOf(miss.error, miss) / change,
      `what the grid and the step may leave, about ${source}`,
    );
    return { value: Math.abs(miss.error) / change, expected };
  });
  const [worst] = checks.toSorted((a, b) => b.value / b.expected.value - a.value / a.expected.value);
  const name = MOMENTS[moment];
  const title = `Relative error of the change of the ${name}`;
  return judge(
    { id: name.replace(" ", "-"), kind: "error", title, boundOnly: true, ...worst },
    () => "That is more than the grids explain.",
  );
}

/** By the first moment, on the gas that tells best. */
export function sensitivityBy(evidence: Evidence): number | undefined {
  const { bench, answers } = evidence;
  const [moment] = momentsOf(bench.pair[0].shape);
  const each = bench.pair.flatMap((gas) => {
    const miss = missesOf(evidence, moment, gas)[answers.times.length - 1];
    const { meanAt } = bench.reference(gas, answers.times);
    return sensitivityOf(miss, (factor) => meanAt(moment, factor * miss.time) - meanAt(moment, miss.time)) ?? [];
  });
  return each.length > 0 ? Math.min(...each) : undefined;
}

export function causeOf(evidence: Evidence): string {
  const { bench, answers } = evidence;
  const clockOn = (moment: number, gas: Gas): Estimate => {
    const reference = bench.reference(gas, answers.times);
    const readings = missesOf(evidence, moment, gas).map(({ time, low, high }) => ({
      time,
      value: reference.meanAt(moment, time) + (low + high) / 2,
      margin: (high - low) / 2,
    }));
    return clockOf(reference, moment, readings);
  };
  const of = (moment: number, gas?: number): Estimate =>
    (gas === undefined ? bench.pair : [bench.pair[gas]])
      .map((each) => clockOn(moment, each))
      .sort((a, b) => a.margin - b.margin)[0];
  const [cold] = bench.pair;
  const limit = (gas?: number): Estimate => of(momentsOf(cold.shape)[0], gas);
  const change = bench.mesh(bench.finest, cold).momentumChange(answers.given(cold)[answers.times.length - 1]);
  return (
    driftFaultOf(cold.shape, change) ??
    causeByClocks({ gases: bench.pair, of, limit, ignoresStep: answers.ignoresStep }) ??
    UNEXPLAINED
  );
}
