/** `offers: advance`. The finest grid is run with each step, the others with the last two, and one gas to equilibrium. */
import { messageOf } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { remember } from "../../../core/lazy.ts";
import { product, range } from "../../../core/numerics/arrays.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import type { Question } from "../../../solvers/external/questions.ts";
import { scalingOf } from "../../../solvers/external/units.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import type { Findings, Scope } from "../../suite.ts";
import { orderOf, remainder, stepErrorOf } from "../bracket.ts";
import { beams, type Gas } from "../gases.ts";
import type { AnswerTo, Exam, Kind } from "../kind.ts";
import { inSinglePrecision, isSingle } from "../precision.ts";
import { unpromised } from "../rows.ts";
import { timesOf } from "../schedule.ts";
import { combined, spectralMethods } from "../spectral-run.ts";
import { accuracyOf } from "./accuracy.ts";
import { Bench, combinedHistory, distanceOf, type History, REFERENCE_SECONDS } from "./bench.ts";
import { type Answers, Evidence } from "./evidence.ts";
import { strangersOf } from "./family.ts";
import { equilibriumOf, errorInTime, peerCurves, strangersFindings } from "./histories.ts";
import { misplacementOf } from "./misplacement.ts";
import { isIdentical, observedOrder, roundingOf, type StepLadder, stepRow, strayRow } from "./steps.ts";
import { type Kept, MEASURES, type Passage, structureRows } from "./structure.ts";

/** One request. */
interface Run extends Question {
  readonly grid: OwnGrid;
  readonly step: number;
  readonly times: readonly number[];
  readonly gases: readonly Gas[];
}

/** In relaxation times: of the runs that are compared with the truth, and of the one to equilibrium. */
const SHARES = { short: range(6).map((i) => (i + 1) / 6), long: range(10).map((i) => i + 1) };

/** Q is itself a long sum. In each relaxation time its round-off, about 1e-12, counts as so many steps. */
const ROUND_OFF_OF_Q = 200;

export const advance: Kind = {
  title: "An outside solver that advances f",
  instructions: `Each input holds values of f, in the shape (batch, N, ..., N). The output holds f at each of the request's times, in the
shape (batch, times, N, ..., N).`,
  peersOf: (solver) =>
    solver.grids.length > 1 && solver.grids.every(({ box }) => box)
      ? spectralMethods(beams(scalingOf(solver).model, 1, 1).problem)
          .slice(0, 1)
          .map(({ id }) => id)
      : [],
  examOf,
};

function examOf(solver: OutsideSolver, scope: Scope): Exam {
  const bench = new Bench(solver, scope, false);
  const { finest, relaxationTime, pair } = bench;
  const runOf = (grid: OwnGrid, step: number, times: readonly number[], gases: readonly Gas[]): Run => ({
    grid,
    step,
    times,
    gases,
    title: `at size ${grid.size} with the step ${step}, up to the time ${times.at(-1)}`,
    size: grid.size,
    fields: { grid: grid.stated, offers: "advance", step, times },
    shapes: { input: grid.shape, output: [times.length, ...grid.shape] },
    work: (product(grid.shape) * gases.length * times[times.length - 1]) / step,
    entries: () => bench.entries(grid, gases),
  });
  // An order takes three steps.
  const steps = solver.steps.length === 2 ? [...solver.steps, solver.steps[1] / 2] : solver.steps;
  const times = timesOf(solver.steps, relaxationTime, SHARES.short);
  const short = solver.grids.flatMap((grid) =>
    (grid === finest ? steps : steps.slice(-2)).map((step) => runOf(grid, step, times, bench.gases)),
  );
  const slowTime = pair[0].shape.relaxationTime / bench.paceOf(pair[0]);
  const long = runOf(finest, steps[0], timesOf([steps[0]], slowTime, SHARES.long), [pair[0]]);
  const ways = strangersOf(solver, bench.scaling.model, pair);
  const far = ways.map(([, gases]) => runOf(finest, Math.min(...solver.steps), times, gases));

  function judge(answerTo: AnswerTo): Findings {
    const read = readerOf(bench, answerTo);
    const passagesOf = (run: Run): Passage[] =>
      run.gases.map((gas) => ({
        mesh: bench.mesh(run.grid, gas),
        history: read(run, gas),
        steps: run.times[run.times.length - 1] * (1 / run.step + ROUND_OFF_OF_Q / relaxationTime),
        where: run.title,
      }));
    const passages = short.flatMap(passagesOf);
    const at = (grid: OwnGrid, step: number, gas: Gas): History =>
      read(short.find((run) => run.grid === grid && run.step === step) as Run, gas);
    const ladder = { ...stepLadder(bench, steps, times, at), isSingle: isSingle(answerTo(short[0])) };
    const evidence = new Evidence(bench, answersOf(bench, ladder, times, at));
    const equilibrium = apart("equilibrium", () => {
      const [passage] = passagesOf(long);
      passages.push(passage);
      return equilibriumOf(evidence, passage, long.times, at(finest, steps[0], pair[0]));
    });
    const parts: Findings[] = [
      accuracyOf(evidence),
      steps.length > 1 ? stepFindings(evidence, ladder, at) : { measurements: [] },
      {
        measurements: structureRows(evidence, passages, Object.keys(MEASURES) as Kept[]),
        series: [...errorInTime(evidence), ...peerCurves(evidence)],
      },
      equilibrium,
      ...ways.map(([way, gases], i) =>
        apart(way, () =>
          strangersFindings(
            evidence,
            way,
            gases,
            gases.map((gas) => read(far[i], gas)),
          ),
        ),
      ),
    ];
    return {
      measurements: parts
        .flatMap((part) => part.measurements)
        .map((row) => (ladder.isSingle ? inSinglePrecision(row) : row)),
      series: parts.flatMap((part) => part.series ?? []),
    };
  }

  return {
    setting: bench.setting,
    questions: [...short, long, ...far],
    seconds: (3 + 2 * ways.length) * REFERENCE_SECONDS[scope.tier],
    judge,
  };
}

/** A run that the others do not need. If the solver fails in it, only its own rows are lost. */
function apart(id: string, find: () => Findings): Findings {
  try {
    return find();
  } catch (error) {
    return { measurements: [{ id, kind: "value", value: null, status: "crash", reason: messageOf(error) }] };
  }
}

function readerOf(bench: Bench, answerTo: AnswerTo): (run: Run, gas: Gas) => History {
  const answers = new Map<Run, History[]>();
  const historiesOf = (run: Run): History[] =>
    answerTo(run).map((entry, g) => {
      const [values, nodes] = [combined([1 / bench.amplitudeOf(run.gases[g])], [entry]), product(run.grid.shape)];
      return run.times.map((_, i) => values.subarray(i * nodes, (i + 1) * nodes));
    });
  return (run, gas) => remember(answers, run, () => historiesOf(run))[run.gases.indexOf(gas)];
}

type HistoryAt = (grid: OwnGrid, step: number, gas: Gas) => History;

function stepLadder(
  bench: Bench,
  steps: readonly number[],
  times: readonly number[],
  at: HistoryAt,
): Omit<StepLadder, "isSingle"> {
  const { finest, pair, relaxationTime } = bench;
  const each = pair.map((gas) => {
    const { change } = bench.truth(finest, gas, times);
    return steps.slice(1).map((step, i) => distanceOf(at(finest, steps[i], gas), at(finest, step, gas)) / change);
  });
  const differences = each[0].map((_, i) => Math.max(...each.map((own) => own[i])));
  return { steps, differences, count: times[times.length - 1] / steps[steps.length - 1], relaxationTime };
}

function stepFindings(evidence: Evidence, ladder: StepLadder, at: HistoryAt): Findings {
  const { solver, setting, finest, pair } = evidence.bench;
  const { time, accuracy } = solver.levels;
  const stray = strayRow(ladder, time, (step) => misplacementOf(evidence, at(finest, step, pair[0])));
  const isPromised = time !== "not-held" || accuracy !== "not-held";
  const x = { label: "Time step", values: ladder.steps.slice(0, -1) };
  const y = { label: "Relative change of f with the next step", values: [...ladder.differences] };
  return {
    measurements: [stray === undefined ? stepRow(ladder, time) : isPromised ? stray : unpromised(stray)],
    series: [
      {
        id: "time",
        topic: "convergence",
        figure: `Step: ${setting.title}`,
        label: solver.name,
        x,
        y,
        order: Math.min(...ladder.differences) > roundingOf(ladder) ? observedOrder(ladder) : undefined,
      },
    ],
  };
}

/** Richardson's extrapolation, at the whole order that was observed, takes out the error of the step. */
function answersOf(
  { solver, finest, relaxationTime }: Bench,
  ladder: StepLadder,
  times: readonly number[],
  at: HistoryAt,
): Answers {
  const { steps } = ladder;
  const last = steps.length - 1;
  const order =
    last === 0 || ladder.differences[last - 1] <= roundingOf(ladder) ? 0 : Math.round(observedOrder(ladder));
  const extrapolated = (grid: OwnGrid, gas: Gas, fine: number): History => {
    if (order < 1) {
      return at(grid, steps[Math.max(0, fine)], gas);
    }
    const left = remainder(steps[fine - 1] / steps[fine], order);
    return combinedHistory([1 + left, -left], [at(grid, steps[fine], gas), at(grid, steps[fine - 1], gas)]);
  };
  const own = Math.min(...solver.steps);
  // One step shows no order.
  const ofStep =
    last > 0 ? 0 : Math.min(ONE_SIZE_ERROR, stepErrorOf(own / relaxationTime, orderOf(solver.levels.time)));
  return {
    quantity: "f",
    times,
    given: (gas) => at(finest, own, gas),
    conditions: `at N = ${finest.size} with the step ${formatNumber(own)}, up to the time ${formatNumber(times[times.length - 1])}`,
    limit: (grid, gas) => extrapolated(grid, gas, last),
    otherLimit: (gas) => extrapolated(finest, gas, last - 1),
    assumed: ofStep + (ladder.isSingle ? roundingOf(ladder) : 0),
    ignoresStep: isIdentical(ladder) && solver.levels.time !== "round-off",
  };
}
