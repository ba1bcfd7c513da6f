/** A run is data: its cases are known, and so is its cost, before anything is computed. */
import type { Case } from "../../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../../driver/setup.ts";

/** What a run does with one case. */
export interface Work {
  readonly input: Case;
  /** Of Q. Without it, the case is solved in time. */
  readonly evaluations?: number;
  /** How often all of it is done. Default: once. */
  readonly repeats?: number;
  /** It is timed for about so many seconds, and nothing may run beside it. */
  readonly timedFor?: number;
}

/** One run, or lists and records of them to any depth. They are made one after another, in the order written. */
export type Runs = object;

/** The same shape, with each run's result in its place. */
export type ResultOf<Shape> =
  Shape extends Run<infer Result> ? Result : { -readonly [Key in keyof Shape]: ResultOf<Shape[Key]> };

export class Run<Result> {
  readonly work: readonly Work[];
  readonly perform: (options: StudyOptions) => Result | Promise<Result>;

  constructor(work: readonly Work[], perform: Run<Result>["perform"]) {
    this.work = work;
    this.perform = perform;
  }

  /** Keeps only what `read` takes from the result, so that a large operator is freed before the next is set up. */
  map<Value>(read: (result: Result, options: StudyOptions) => Value | Promise<Value>): Run<Value> {
    return new Run(this.work, async (options) => read(await this.perform(options), options));
  }

  /** For runs whose cases depend on this one's result. They are taken to cost so many times as much. */
  andThen<const Next extends Runs>(next: (result: Result) => Next, times = 1): Run<ResultOf<Next>> {
    const work = this.work.map((each) => ({ ...each, repeats: (each.repeats ?? 1) * (1 + times) }));
    return new Run(work, async (options) => all(next(await this.perform(options))).perform(options));
  }

  /** For a computation whose exact case is known only after some work. It is listed, and costed, as this run. */
  standingFor<Value>(perform: Run<Value>["perform"]): Run<Value> {
    return new Run(this.work, perform);
  }

  /** With other options than the suite's, such as another seed or registry. */
  with(change: (options: StudyOptions) => StudyOptions): Run<Result> {
    return new Run(this.work, (options) => this.perform({ ...options, ...change(options) }));
  }
}

export function all<const Shape extends Runs>(runs: Shape): Run<ResultOf<Shape>> {
  if (runs instanceof Run) {
    return runs as Run<ResultOf<Shape>>;
  }
  const parts = Object.entries<Runs>(runs as Record<string, Runs>).map(([name, part]) => [name, all(part)] as const);
  const work = parts.flatMap(([, part]) => part.work);
  return new Run(work, async (options) => {
    const results: [string, unknown][] = [];
    for (const [name, part] of parts) {
      results.push([name, await part.perform(options)]);
    }
    return (Array.isArray(runs) ? results.map(([, result]) => result) : Object.fromEntries(results)) as ResultOf<Shape>;
  });
}
