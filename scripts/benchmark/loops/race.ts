/** One of our hot loops beside a plain C loop of the same algorithm, on the same data. */

/** Does the work once from the same start, and gives its result. */
export type Runner = () => Float64Array;

export type CFunction = (...values: (number | Float64Array | Int32Array)[]) => void;

export interface Contest {
  /** How many of `Race.item` one run does. */
  readonly items: number;
  ours(engine: string): Runner;
  plain(run: CFunction): Runner;
}

export interface Race {
  readonly id: string;
  readonly item: string;
  /** The methods that spend most of their time in this loop. Default: the one with the race's id. */
  readonly methods?: readonly string[];
  /** The C file in this folder, without its ending, and the function's declaration. */
  readonly c: readonly [file: string, declaration: string];
  /** Our loop is generated code. Any other is the same on every engine. */
  readonly usesEngine?: boolean;
  /** The most that our time over C's should be. Default: 2, or 4 for WebAssembly. */
  readonly target?: number;
  /** On the difference of the results, over the largest value. Default: round-off. */
  readonly tolerance?: number;
  prepare(): Contest;
}

/** So many runs of `work` on an array that starts as `start`. */
export function repeated(count: number, start: Float64Array, work: (values: Float64Array) => void): Runner {
  return () => {
    const values = start.slice();
    for (let run = 0; run < count; run++) {
      work(values);
    }
    return values;
  };
}
