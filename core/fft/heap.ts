import { InputError } from "../errors.ts";

export const BYTES = Float64Array.BYTES_PER_ELEMENT;

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

/** One WebAssembly memory, handed out from the bottom up and freed as a whole by the garbage collector. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 1 });
  /** The whole memory. An allocation may replace this view. */
  doubles = new Float64Array(this.memory.buffer);
  private top = 0;

  /** The byte address of `size` doubles, all zero, on a cache line. */
  allocate(size: number): number {
    const address = this.top;
    this.top += Math.ceil((size * BYTES) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = this.top - this.doubles.byteLength;
    if (missing > 0) {
      // Each growth can set off a garbage collection, so many small tables share one. The limit is 4 GiB.
      const spare = Math.min(this.doubles.byteLength / 8, 2 ** 32 - this.doubles.byteLength);
      this.grow(Math.ceil(Math.max(missing, spare) / PAGE_BYTES));
    }
    return address;
  }

  clear(address: number, size: number): void {
    this.doubles.fill(0, address / BYTES, address / BYTES + size);
  }

  private grow(pages: number): void {
    try {
      this.memory.grow(pages);
    } catch (cause) {
      const remedy = "Use fewer grid.points or directions, or the engine fftjs.";
      throw new InputError(`grid: the tables do not fit in WebAssembly's 4 GiB of memory. ${remedy}`, { cause });
    }
    this.doubles = new Float64Array(this.memory.buffer);
  }
}
