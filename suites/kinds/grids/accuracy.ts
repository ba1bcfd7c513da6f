/** The accuracy of a solver on grids: the error at the nodes against the size, and the rates of the moments. */
import type { Level } from "../../../core/contract/promises.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { type Ladder, readLadder, stretchStart } from "../../../studies/ladder.ts";
import { judgeRefinement, refinementSeries } from "../../convergence/verdict.ts";
import { causeByClocks, clockOf, type Estimate, UNEXPLAINED } from "../../diagnosis/clocks.ts";
import { atMost, judge } from "../../expectations.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import type { Findings } from "../../suite.ts";
import { allowedOf, type Bracket, leastOrderOf, orderOf, remainder, sensitivityOf } from "../bracket.ts";
import type { Gas } from "../gases.ts";
import { MOMENTS, momentsOf } from "../observables.ts";
import { type Curve, promiseOf, unpromised } from "../rows.ts";
import { combined } from "../spectral-run.ts";
import type { History } from "./bench.ts";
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

export function accuracyOf(evidence: Evidence): Required<Findings> {
  const { bench, answers } = evidence;
  const { accuracy } = bench.solver.levels;
  const groups = [
    ["beams", bench.pair],
    ["bkw", bench.bkw],
  ] as const;
  const studies = groups.filter(([, gases]) => gases.length > 0).map(([id, gases]) => study(evidence, id, gases));
  const [main, ...others] = studies.map(({ row }) => row);
  const moments = momentsOf(bench.pair[0].shape).map((moment) => momentRow(evidence, moment));
  const cause = lazy(() => causeOf(evidence));
  // The beams decide. Where they cannot, a moment that is not refuted has shown nothing.
  const aside = (row: Measurement, isAside: boolean): Measurement =>
    isAside
      ? { ...row, status: "skip", reason: `This decides nothing. ${row.reason ?? main.reason}`, caveat: undefined }
      : row;
  const rows = [
    main.status === "pass" ? { ...main, shown: shownBy(evidence) } : main,
    ...[...others, ...moments].map((row) =>
      aside(row, row.status === "inconclusive" || (row.status === "pass" && main.status === "inconclusive")),
    ),
  ].map((row) => ({
    ...row,
    promise: promiseOf("accuracy", accuracy),
    reason: row.status === "fail" ? `${row.reason} ${cause()}` : row.reason,
  }));
  const title = `Error of ${answers.quantity} on the finest grid`;
  const error = Math.max(...bench.pair.map((gas) => evidence.errorOf(answers.given(gas), bench.finest, gas)));
  return {
    measurements: [
      ...(accuracy === "not-held" ? rows.map(unpromised) : rows),
      { id: "error", kind: "error", title, value: error, status: "pass", isSnapshot: true },
    ],
    series: studies.flatMap(({ curve }) => (bench.solver.grids.length > 1 ? curve : [])),
  };
}

export function ladderOf(evidence: Evidence, gases: readonly Gas[]): Ladder {
  const { grids, sizes } = evidence.bench.solver;
  const errors = grids.map((grid) =>
    Math.max(...gases.map((gas) => evidence.errorOf(evidence.answers.limit(grid, gas), grid, gas))),
  );
  return { sizes, errors, floor: evidence.floorFor(gases), resolvedFrom: evidence.resolvedFrom(gases) };
}

/** One size shows no order, and is held to two digits. Where no method is accurate, only the order can pass. */
export function ladderRow(ladder: Ladder, level: Level, property: string, obstacle?: string): Measurement {
  const one = {
    ...ladder,
    floor: Math.max(ladder.floor, ONE_SIZE_ERROR),
    resolvedFrom: 0,
    level: "round-off",
    source: "two digits, since one size shows no order",
  } as const;
  const source = "what the box, the reference and the step leave";
  const row = judgeRefinement(
    ladder.sizes.length === 1 ? one : { ...ladder, level: level === "not-held" ? { order: 1 } : level, source },
    property,
  );
  const judged = { ...row, revision: undefined, promise: promiseOf(property, level) };
  return obstacle === undefined || row.status === "pass"
    ? judged
    : { ...judged, status: "inconclusive", reason: obstacle, caveat: undefined };
}

export function obstacleOf(evidence: Evidence, gases: readonly Gas[]): string | undefined {
  return gases.map((gas) => evidence.floor(gas).obstacle).find(Boolean);
}

export function gridFigure({ bench, answers }: Evidence, id: string): string {
  return `Grid: ${bench.setting.title}, ${answers.quantity} of ${id === "bkw" ? "BKW" : "two Maxwellians"}`;
}

function study(evidence: Evidence, id: string, gases: readonly Gas[]): { row: Measurement; curve: Curve } {
  const { solver } = evidence.bench;
  const ladder = ladderOf(evidence, gases);
  const x = { label: "Size N", values: [...ladder.sizes] };
  return {
    row: { ...ladderRow(ladder, solver.levels.accuracy, "accuracy", obstacleOf(evidence, gases)), id },
    curve: { ...refinementSeries(ladder, gridFigure(evidence, id), solver.name, x, "Relative error"), id },
  };
}

/** At each time. */
function missesOf(evidence: Evidence, moment: number, gas: Gas): Miss[] {
  const { bench, answers } = evidence;
  const { finest, solver } = bench;
  const ladder = ladderOf(evidence, [gas]);
  const start = stretchStart({ sizes: ladder.sizes }, ladder.sizes.length - 1);
  const errorsOn = (grid: typeof finest, history: History): number[] =>
    history.map(
      (state, i) =>
        bench.mesh(grid, gas).means(combined([1, -1], [state, evidence.truth(grid, gas).states[i]]))[moment],
    );
  const [fine, other] = [answers.limit(finest, gas), answers.otherLimit(gas)].map((history) =>
    errorsOn(finest, history),
  );
  const coarser = solver.grids[start ?? solver.grids.length - 1];
  const coarse = errorsOn(coarser, answers.limit(coarser, gas));
  // An order that is still rising leaves more than the promised one would.
  const { shape, order = Number.POSITIVE_INFINITY } = readLadder(ladder);
  const least = Math.max(
    0.5,
    Math.min(
      leastOrderOf(orderOf(solver.levels.accuracy)),
      shape === "falling" && typeof solver.levels.accuracy === "object" ? order : Number.POSITIVE_INFINITY,
    ),
  );
  const most =
    start === undefined ? 0 : Math.max(LEFT.overshoot, LEFT.margin * remainder(finest.size / coarser.size, least));
  const share = LEAST_FLOOR + answers.assumed + (solver.truncationFloor ?? (start === undefined ? ONE_SIZE_ERROR : 0));
  const reference = bench.reference(gas, answers.times);
  const ofNodes = Math.max(0, (ladder.errors.at(-1) ?? 0) - ladder.floor);
  return answers.times.map((own, i) => {
    const time = bench.paceOf(gas) * own;
    const change = Math.abs(reference.meanAt(moment, time) - reference.meanAt(moment, 0));
    const ofReference =
      Math.abs(reference.fine.meansAt(time)[moment] - reference.coarse.meansAt(time)[moment]) +
      reference.errorOfMean(moment, 0);
    const allowance =
      (share + SHARE_OF_NODES * Math.min(ofNodes, ONE_SIZE_ERROR * 10)) * change +
      evidence.floor(gas).rates[moment] * time +
      2 * Math.abs(fine[i] - other[i]) +
      ofReference;
    const ends = [-LEFT.overshoot, most].map((multiple) => fine[i] - multiple * (coarse[i] - fine[i]));
    return { time, error: fine[i], low: Math.min(...ends) - allowance, high: Math.max(...ends) + allowance };
  });
}

/** The worse gas of the pair, at the last time. */
function momentRow(evidence: Evidence, moment: number): Measurement {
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
  return judge(
    {
      id: name.replace(" ", "-"),
      kind: "error",
      title: `Relative error of the change of the ${name}`,
      boundOnly: true,
      ...worst,
    },
    () => "That is more than the grids explain.",
  );
}

function shownBy(evidence: Evidence): Measurement["shown"] {
  const { bench, answers } = evidence;
  const { finest, pair } = bench;
  const [moment] = momentsOf(pair[0].shape);
  const sensitivities = pair.flatMap((gas) => {
    const miss = missesOf(evidence, moment, gas)[answers.times.length - 1];
    const { meanAt } = bench.reference(gas, answers.times);
    return sensitivityOf(miss, (factor) => meanAt(moment, factor * miss.time) - meanAt(moment, miss.time)) ?? [];
  });
  const bounds = [...pair, ...bench.bkw].map(
    (gas) => evidence.errorOf(answers.given(gas), finest, gas) + evidence.truth(finest, gas).uncertainty,
  );
  return {
    quantity: bench.isTangent ? undefined : "the change of f",
    conditions: answers.conditions,
    bound: Math.max(...bounds),
    size: finest.size,
    sensitivity: sensitivities.length > 0 ? Math.min(...sensitivities) : undefined,
  };
}

function causeOf(evidence: Evidence): string {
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
  return causeByClocks({ gases: bench.pair, of, limit: of(momentsOf(bench.pair[0].shape)[0]) }) ?? UNEXPLAINED;
}
