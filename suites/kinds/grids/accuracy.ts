/** The accuracy of a solver on grids: the error at the nodes against the size, and the rates of the moments. */
import type { Level } from "../../../core/contract/promises.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { lazy } from "../../../core/lazy.ts";
import { type Ladder, readLadder } from "../../../studies/ladder.ts";
import { largeError } from "../../caveats.ts";
import { judgeRefinement, refinementSeries } from "../../convergence/verdict.ts";
import { UNEXPLAINED } from "../../diagnosis/clocks.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import type { Findings } from "../../suite.ts";
import { BLUNT } from "../bracket.ts";
import type { Gas } from "../gases.ts";
import { momentsOf } from "../observables.ts";
import { type Curve, promiseOf, unpromised } from "../rows.ts";
import type { Evidence } from "./evidence.ts";
import { misplacementOf } from "./misplacement.ts";
import { causeOf, momentRow, sensitivityBy } from "./moments.ts";

export function accuracyOf(evidence: Evidence): Required<Findings> {
  const { bench, answers } = evidence;
  const { accuracy } = bench.solver.levels;
  const groups = [
    ["beams", bench.pair],
    ["bkw", bench.bkw],
  ] as const;
  const studies = groups.filter(([, gases]) => gases.length > 0).map(([id, gases]) => study(evidence, id, gases));
  const [main, ...others] = studies.map(({ row }) => row);
  const misplacement = lazy(() => misplacementOf(evidence, answers.given(bench.pair[0])));
  const cause = lazy(() => misplacement() ?? causeOf(evidence));
  // A shift by one node is an error of the first order, which a ladder may leave open.
  const open = (row: Measurement): Measurement =>
    row.status === "inconclusive" && misplacement() ? { ...row, reason: `${row.reason} ${misplacement()}` } : row;
  // A higher moment weighs the tails, which any box spoils. With no cause, its miss leaves the verdict open.
  const moments = momentsOf(bench.pair[0].shape)
    .map((moment) => momentRow(evidence, moment))
    .map(
      (row, i): Measurement =>
        i > 0 && row.status === "fail" && cause() === UNEXPLAINED
          ? {
              ...row,
              status: "inconclusive",
              reason: `${row.reason} ${cause()} A wider box and a finer grid would settle it.`,
            }
          : row,
    );
  // The beams decide. Where they cannot, a moment that is not refuted has shown nothing. The bound of a pass takes in
  // the error on BKW, so that may be left open.
  const isAside = (row: Measurement): boolean =>
    row.status === "inconclusive"
      ? others.includes(row) || main.status !== "pass"
      : row.status === "pass" && main.status === "inconclusive";
  const aside = (row: Measurement): Measurement =>
    isAside(row)
      ? { ...row, status: "skip", reason: `This decides nothing. ${row.reason ?? main.reason}`, caveat: undefined }
      : row;
  const rows = [
    main.status === "pass" ? withBound(evidence, main) : open(main),
    ...[...others, ...moments].map(aside),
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
  const judged = { ...withOneMeaning(row, ladder, level), revision: undefined, promise: promiseOf(property, level) };
  return obstacle === undefined || row.status === "pass"
    ? judged
    : { ...judged, status: "inconclusive", reason: obstacle, caveat: undefined };
}

/** The judge gives the number that decided. Here the promise chooses: the order if one is promised, and otherwise the error. */
function withOneMeaning(row: Measurement, ladder: Ladder, level: Level): Measurement {
  const meant =
    typeof level === "object" && ladder.sizes.length > 1
      ? ({ kind: "order", title: "Observed order", value: readLadder(ladder).order ?? null, boundOnly: true } as const)
      : ({
          kind: "error",
          title: "Error at the finest level",
          value: ladder.errors[ladder.errors.length - 1],
        } as const);
  return row.kind === meant.kind ? row : { ...row, ...meant, expected: undefined };
}

export function obstacleOf(evidence: Evidence, gases: readonly Gas[]): string | undefined {
  return gases.map((gas) => evidence.floor(gas).obstacle).find(Boolean);
}

export function gridFigure({ bench, answers }: Evidence, id: string): string {
  return `Grid: ${bench.setting.title}, ${answers.quantity} of ${id === "bkw" ? "BKW" : "two Maxwellians"}`;
}

function study(evidence: Evidence, id: string, gases: readonly Gas[]): { row: Measurement; curve: Curve } {
  const { solver } = evidence.bench;
  const ladder = evidence.ladderOf(gases);
  const x = { label: "Size N", values: [...ladder.sizes] };
  return {
    row: { ...ladderRow(ladder, solver.levels.accuracy, "accuracy", obstacleOf(evidence, gases)), id },
    curve: { ...refinementSeries(ladder, gridFigure(evidence, id), solver.name, x, "Relative error"), id },
  };
}

function withBound(evidence: Evidence, row: Measurement): Measurement {
  const { bench, answers } = evidence;
  const { finest, pair } = bench;
  const bounds = [...pair, ...bench.bkw].map(
    (gas) => evidence.errorOf(answers.given(gas), finest, gas) + evidence.truth(finest, gas).uncertainty,
  );
  const sensitivity = sensitivityBy(evidence);
  const remedy = "To catch smaller factors, add a finer grid. If that does not help, widen the box or raise --tier.";
  const shown = {
    quantity: bench.isTangent ? undefined : "the change of f",
    conditions: answers.conditions,
    bound: Math.max(...bounds),
    size: finest.size,
    sensitivity,
    ...((sensitivity ?? 1) > BLUNT && { remedy }),
  };
  const caveat = row.caveat ?? largeError(shown.bound, "It comes from the step, or from the reference.");
  return { ...row, shown, caveat };
}
