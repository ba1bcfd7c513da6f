/** The kinds of run. */
import type { Case } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { evaluations } from "../../../driver/configure.ts";
import type { MarchOptions } from "../../../driver/march.ts";
import { DEFAULT_SEED, prepare, type StudyOptions, setUp } from "../../../driver/setup.ts";
import { finiteRate } from "../../../studies/evaluate.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import { timeAction } from "../../../studies/timing.ts";
import { type ArraySetup, Evaluated, type Solved, solved, type Watched } from "./outcomes.ts";
import { all, type ResultOf, Run, type Runs } from "./run.ts";

export { all };

/** In time. A blow-up is an error. `time` adds to the case's own. */
export function solve(input: Case, time?: Case["time"]): Run<Solved> {
  return attempt(input, time).map((result) => ({ ...result, ...completed(result) }));
}

/** `solve` for a run that may blow up. */
export function attempt(base: Case, time?: Case["time"]): Run<Solved> {
  const input = time === undefined ? base : { ...base, time: { ...base.time, ...time } };
  return new Run([{ input }], (options) => {
    const { document, setup } = solveToState(input, options);
    return solved(document, setup);
  });
}

/** A run in time, with what `read` takes from f at each sample. Later steps overwrite the table. */
export function watch<Value>(
  solving: Run<Solved>,
  read: (...found: Parameters<NonNullable<MarchOptions["onSample"]>>) => Value,
): Run<Watched<Value>> {
  return new Run(solving.work, async (options) => {
    const seen: Value[] = [];
    const watching: StudyOptions & MarchOptions = { ...options, onSample: (...found) => seen.push(read(...found)) };
    return { ...(await solving.perform(watching)), seen };
  });
}

/** One evaluation of Q. */
export function evaluate(input: Case): Run<Evaluated> {
  return operator(input).map((setup) => new Evaluated(setup));
}

/** Q at the nodes. */
export function rate(input: Case): Run<Float64Array> {
  return evaluate(input).map(({ q }) => q.values);
}

/** The operator and its initial state, for an experiment that makes about so many evaluations by itself. */
export function operator(input: Case, count = 1): Run<Setup> {
  return new Run([{ input, evaluations: count }], (options) => setUp(input, options));
}

/** `operator`, for a method whose state is one array. */
export function onArrays(input: Case, count = 1): Run<ArraySetup> {
  return operator(input, count) as Run<ArraySetup>;
}

/** `operator`, with a counter of its arithmetic that starts at 0 after the set-up. */
export function counted(input: Case, count = 1): Run<Setup & { readonly work: { operations: number } }> {
  return operator(input, count).map((setup, options) => {
    const work = { operations: 0 };
    const counting = prepare(setup, options, work);
    work.operations = 0;
    return { ...setup, operator: counting, work };
  });
}

/** The largest difference of Q from that of the reference, over the largest |Q| of the reference. */
export function agreement(input: Case, reference: Case): Run<number> {
  return all([rate(input), rate(reference)]).map(([found, known]) => relativeDifference(found, known));
}

/** The runs of each item. The results are pairs of an item and what its runs gave. */
export function each<Item, const Shape extends Runs>(
  items: readonly Item[],
  runsOf: (item: Item) => Shape,
): Run<[item: Item, found: ResultOf<Shape>][]> {
  const runs: Run<unknown>[] = items.map((item) => all(runsOf(item)));
  return all(runs).map((found) => items.map((item, i) => [item, found[i] as ResultOf<Shape>]));
}

/** `each`, over the sizes or other numbers for which something is known. */
export function overKnown<Known, const Shape extends Runs>(
  known: Readonly<Record<number, Known>>,
  runsOf: (key: number) => Shape,
): Run<[key: number, found: ResultOf<Shape>, known: Known][]> {
  const keys = Object.keys(known).map(Number);
  return each(keys, runsOf).map((pairs) => pairs.map(([key, found]) => [key, found, known[key]]));
}

export interface Ladder {
  readonly over: readonly number[];
  readonly values: number[];
  /** Of the power law that fits them best. */
  readonly exponent: number;
}

/** A number, such as an error or a time, over steps or sizes. */
export function ladder<Level extends number>(over: readonly Level[], at: (level: Level) => Run<number>): Run<Ladder> {
  return all(over.map((level) => at(level))).map((values) => ({ over, values, exponent: fitExponent(over, values) }));
}

/** So many independent runs. Run i has the seed that `seedOf` makes from the suite's. */
export function seeds<Result>(
  count: number,
  one: Run<Result>,
  seedOf = (seed: number, i: number): number => 1000 * seed + i,
): Run<Result[]> {
  return all(range(count).map((i) => one.with(({ seed = DEFAULT_SEED }) => ({ seed: seedOf(seed, i) }))));
}

/** Each case starts from the state in which the one before it ended. */
export function stages(inputs: readonly Case[]): Run<Solved[]> {
  const runs = inputs.map((input) => solve(input));
  return new Run(all(runs).work, async (options) => {
    const results: Solved[] = [];
    for (const stage of runs) {
      results.push(await stage.perform({ ...options, startFrom: results.at(-1)?.setup }));
    }
    return results;
  });
}

/** The best seconds of an action, which is repeated for about `timedFor`. `actionOf` prepares it, and is not timed. */
export function timed<Result>(
  before: Run<Result>,
  actionOf: (result: Result) => () => void,
  timedFor = 0.1,
): Run<number> {
  const { work, perform } = before.map((result) => timeAction(actionOf(result), timedFor).best);
  return new Run(
    work.map((each) => ({ ...each, timedFor })),
    perform,
  );
}

/** The best seconds of one evaluation of Q, on one thread. */
export function seconds(input: Case, timedFor = 0.1): Run<number> {
  const ready = new Run([{ input, evaluations: 3 }], (options) =>
    setUp(input, { threads: 1, ...options }, evaluations(3)),
  );
  const evaluation = ({ operator, state }: Setup): (() => void) => {
    const out = finiteRate(operator, state);
    return () => operator.rate(state, out);
  };
  return timed(ready, evaluation, timedFor);
}

/** The time of one evaluation of the first case, over that of the second. */
export function timeRatio(first: Case, second: Case, timedFor?: number): Run<number> {
  return all([seconds(first, timedFor), seconds(second, timedFor)]).map(([one, other]) => one / other);
}
