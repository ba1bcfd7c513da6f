/** What an experiment reads from a run. */
import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import type { ErrorNorms, Sample, SolveDocument } from "../../../core/formats/types.generated.ts";
import { maxDifference, range } from "../../../core/numerics/arrays.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import type { Setup } from "../../../driver/configuration.ts";
import { finiteRate, rateError } from "../../../studies/evaluate.ts";

type NumberIn<Shape> = { [Key in keyof Shape]-?: Shape[Key] extends number | undefined ? Key : never }[keyof Shape];

/** A number of a sample, by its name or by a formula. One that is missing reads as NaN. */
export type Reading = NumberIn<Sample> | ((sample: Sample) => number | undefined);

/** The largest distance of a history from its first value. */
export function drift(history: readonly number[]): number {
  return Math.max(...history.map((value) => Math.abs(value - history[0])));
}

/** The largest growth from one value of a history to the next. It is negative if the history always falls. */
export function rise(history: readonly number[]): number {
  return Math.max(...history.slice(1).map((value, i) => value - history[i]));
}

/** The set-up of a method whose state is one array. */
export interface ArraySetup extends Setup {
  readonly operator: Operator<Float64Array>;
  readonly state: Float64Array;
}

/** The mean of so many evaluations of a sampled Q. */
export function meanRate({ operator, state }: Pick<ArraySetup, "operator" | "state">, count: number): Float64Array {
  const added = (mean: Float64Array): Float64Array => rateOf(operator, state).map((q, j) => mean[j] + q / count);
  return range(count).reduce(added, new Float64Array(state.length));
}

/** A run in time. Its functions need no `this`, so they can be taken out by name. */
export interface Solved extends SolveDocument {
  /** Its state is that at the end. */
  readonly setup: Setup;
  readonly first: Sample;
  readonly last: Sample;
  readonly times: number[];
  /** f at the nodes, at the end. */
  table(): Table;
  history(reading: Reading): number[];
  /** The largest, over all samples, of all these. */
  drift(...readings: Reading[]): number;
  /** The same, each as a share of its first value. */
  relativeDrift(...readings: Reading[]): number;
  rise(reading: Reading): number;
  /** The largest change, from the first sample to the last, of any of the numbers that `read` gives. */
  change(read: (sample: Sample) => number | readonly number[]): number;
}

export interface Watched<Value> extends Solved {
  /** One for each sample. */
  readonly seen: Value[];
}

export function solved(document: SolveDocument, setup: Setup): Solved {
  const { samples } = document;
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const history = (reading: Reading): number[] =>
    samples.map((sample) => Number(typeof reading === "string" ? sample[reading] : reading(sample)));
  const relative = (values: number[]): number[] => values.map((value) => value / values[0]);
  return {
    ...document,
    setup,
    first,
    last,
    times: history("time"),
    table: () => setup.operator.representation.tabulate(setup.state),
    history,
    drift: (...readings) => Math.max(...readings.map(history).map(drift)),
    relativeDrift: (...readings) => Math.max(...readings.map(history).map(relative).map(drift)),
    rise: (reading) => rise(history(reading)),
    change: (read) => maxDifference([read(last)].flat(), [read(first)].flat()),
  };
}

/** One evaluation of Q on the initial data. Each figure is computed when it is read. */
export class Evaluated {
  readonly setup: Setup;
  /** Q, in the method's own form. */
  readonly rate: unknown;

  constructor(setup: Setup) {
    this.setup = setup;
    this.rate = finiteRate(setup.operator, setup.state);
  }

  /** f at the nodes. */
  get f(): Table {
    return this.setup.operator.representation.tabulate(this.setup.state);
  }

  /** Q at the nodes. */
  get q(): Table {
    return this.setup.operator.representation.tabulate(this.rate);
  }

  /** Q at the case's `observe.points`. */
  get values(): number[] {
    return this.setup.points.map((point) => this.setup.operator.representation.valueAt(this.rate, point));
  }

  /** The moments of Q. */
  get rates(): ReturnType<typeof moments> {
    return moments(this.setup.operator.representation, this.rate, this.setup.problem.model.dimension);
  }

  /** Against the closed form, if there is one. */
  get error(): ErrorNorms | undefined {
    return rateError(this.setup, this.rate);
  }
}
