/** A small matrix, applied to the middle index of an array of the shape [outer][index][inner]. */
import { Code } from "../kernels/code.ts";
import { at, type Kernel } from "../kernels/kernel.ts";
import { LANES, printWasm } from "../kernels/wasm-printer.ts";
import { BYTES, Heap } from "./heap.ts";

export type AxisProduct = (values: Float64Array, out: Float64Array) => void;

/** The code of a larger matrix, or for fewer lines, would take longer to compile than it saves. */
const MOST_ENTRIES = 10_000;
const LEAST_LINES = 200;

/** So many rows share each load. */
const ROWS_IN_A_BLOCK = 6;

export function axisProduct(rows: readonly Float64Array[], outer: number, inner: number): AxisProduct {
  if (inner % LANES !== 0 || outer * inner < LEAST_LINES || rows.length * rows[0].length > MOST_ENTRIES) {
    return plainAxisProduct(rows, inner);
  }
  const { module, workspace } = printWasm(kernelOf(rows, outer, inner), LANES);
  const heap = new Heap();
  const sizes = [workspace.length, outer * rows[0].length * inner, outer * rows.length * inner];
  const [constants, from, to] = sizes.map((size) => heap.allocate(size));
  const { run } = new WebAssembly.Instance(module, { env: { memory: heap.memory } }).exports;
  const result = heap.doubles.subarray(to / BYTES, to / BYTES + sizes[2]);
  heap.doubles.set(workspace, constants / BYTES);
  return (values, out) => {
    heap.doubles.set(values, from / BYTES);
    (run as (...addresses: number[]) => void)(constants, from, to);
    out.set(result);
  };
}

export function plainAxisProduct(rows: readonly Float64Array[], inner: number): AxisProduct {
  const count = rows[0].length;
  return (values, out) => {
    for (let from = 0, to = 0; to < out.length; from += count * inner) {
      for (const row of rows) {
        for (let i = 0; i < inner; i++) {
          let total = 0;
          for (let k = 0; k < count; k++) {
            total += row[k] * values[from + k * inner + i];
          }
          out[to++] = total;
        }
      }
    }
  };
}

function kernelOf(rows: readonly Float64Array[], outer: number, inner: number): Kernel {
  const [code, count] = [new Code(LANES), rows[0].length];
  for (let first = 0; first < rows.length; first += ROWS_IN_A_BLOCK) {
    const block = rows.slice(first, first + ROWS_IN_A_BLOCK);
    let totals = block.map((): ReturnType<Code["load"]> => null);
    for (let k = 0; k < count; k++) {
      const value = code.load(at("from", k * inner));
      totals = totals.map((total, r) => code.add(total, code.scale(value, block[r][k])));
    }
    for (const [r, total] of totals.entries()) {
      code.store(at("to", (first + r) * inner), total);
    }
    code.endBlock();
  }
  return {
    loops: [outer, inner / LANES],
    pointers: [
      { name: "from", strides: [count * inner, LANES] },
      { name: "to", strides: [rows.length * inner, LANES] },
    ],
    blocks: code.blocks,
    scratchSize: 0,
  };
}
