/** Arrays of one length, and an engine's loops over them. Every engine gives the same numbers. */

import { type Pointwise, pointwiseKernel, TURN } from "../kernels/pointwise.ts";
import { lazy } from "../lazy.ts";
import { range } from "../numerics/arrays.ts";
import type { Backend, Pass } from "./backend.ts";
import { engineNamed } from "./engines.ts";
import { BYTES, Heap } from "./heap.ts";
import { nativeBackend } from "./native-engine.ts";
import { wasmBackend } from "./wasm-engine.ts";

/** A number stands for an array that is full of it. */
export type Operand = Float64Array | number;

/** out[j] = formula(operands at j). `out` may be an operand. Each operand must be of the same kind in every call. */
export type Loop = (out: Float64Array, ...operands: Operand[]) => void;

export interface Rows {
  /** An array of zeros that loops use where it is. They copy any other. */
  take(): Float64Array;
  loop(source: Pointwise): Loop;
}

const BACKENDS: Readonly<Record<string, ((heap: Heap) => Backend) | undefined>> = {
  wasm: wasmBackend,
  native: nativeBackend,
};

const MOST_OPERANDS = 13;

/** For the kernels' constants. */
const SPARE_BYTES = 2 ** 16;

/** At most `count` arrays may be taken. */
export function openRows(length: number, count: number, engineId?: string): Rows {
  // Arrays that lie a power of two apart would compete for the same lines of the cache.
  const stride = paddedLength(length) + 24;
  const backendOn = BACKENDS[engineNamed(engineId).id];
  if (backendOn === undefined) {
    return { take: () => new Float64Array(length), loop: plainLoop };
  }
  const heap = new Heap(BYTES * stride * (count + MOST_OPERANDS + 1) + SPARE_BYTES);
  const { buffer } = heap.doubles;
  const arrayOf = (size: number, room = stride): Float64Array => new Float64Array(buffer, heap.allocate(room), size);
  const held = range(count).map(() => arrayOf(length));
  const room = {
    backend: backendOn(heap),
    numbers: arrayOf(MOST_OPERANDS, MOST_OPERANDS),
    copies: range(MOST_OPERANDS + 1).map(() => arrayOf(length)),
  };
  return {
    take() {
      const array = held.shift();
      if (array === undefined) {
        throw new Error(`More than the ${count} arrays that were asked for have been taken.`);
      }
      return array;
    },
    loop: (source) => kernelLoop(source, room),
  };
}

/** Whole turns, in at most five binary digits: a list of nodes that changes with each step then needs few kernels. */
function paddedLength(length: number): number {
  const unit = Math.max(TURN, 2 ** (Math.floor(Math.log2(length)) - 4));
  return unit * Math.max(1, Math.ceil(length / unit));
}

function plainLoop({ formula }: Pointwise): Loop {
  return (out, ...operands) => {
    const values = operands.map(() => 0.5);
    for (let j = 0; j < out.length; j++) {
      for (let k = 0; k < values.length; k++) {
        const operand = operands[k];
        values[k] = typeof operand === "number" ? operand : operand[j];
      }
      out[j] = formula(...values);
    }
  };
}

interface Room {
  readonly backend: Backend;
  readonly numbers: Float64Array;
  /** One for each operand that lies elsewhere, and the last for the result. */
  readonly copies: readonly Float64Array[];
}

function kernelLoop(source: Pointwise, { backend, numbers, copies }: Room): Loop {
  const { buffer } = numbers;
  let isArray: readonly boolean[] | undefined;
  const pass = lazy((): Pass => {
    const [kinds, length, { lanes }] = [isArray ?? [], paddedLength(copies[0].length), backend];
    const key = `${lanes} ${length} ${kinds} ${source.formula} ${source.helpers}`;
    const run = backend.instantiate(key, () => pointwiseKernel(source, kinds, length, lanes));
    if (backend.heap.doubles.buffer !== buffer) {
      throw new Error("The constants of the loops have outgrown their room.");
    }
    return run;
  });
  return (out, ...operands) => {
    isArray ??= operands.map((operand) => typeof operand !== "number");
    const result = out.buffer === buffer ? out : copies[MOST_OPERANDS];
    const addresses = [result.byteOffset, numbers.byteOffset];
    for (let k = 0; k < operands.length; k++) {
      const operand = operands[k];
      if (typeof operand === "number") {
        numbers[k] = operand;
      } else if (operand.buffer === buffer) {
        addresses.push(operand.byteOffset);
      } else {
        copies[k].set(operand);
        addresses.push(copies[k].byteOffset);
      }
    }
    pass()(...addresses);
    backend.flush?.();
    if (result !== out) {
      out.set(result);
    }
  };
}
