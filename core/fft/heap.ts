import { InputError } from "../errors.ts";
import { formatBytes } from "../formats/limits.ts";
import { addressSpace, hasAddressLimit } from "../machine.ts";

export const BYTES = Float64Array.BYTES_PER_ELEMENT;

const PAGE_BYTES = 65536;
const MOST_BYTES = 2 ** 32;
const CACHE_LINE_BYTES = 64;

/** Beyond this, a copy would cost too much memory, and transforms take nearly all the time anyway. */
const MOST_MOVED_BYTES = 2 ** 26;

/** Node reserves addresses for all that a memory may grow to. Where they are limited, a memory does not grow, but moves. */
function memoryOf(bytes: number): WebAssembly.Memory {
  const initial = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial, maximum: hasAddressLimit() ? initial : undefined });
}

/** One WebAssembly memory, handed out from the bottom up and freed as a whole by the garbage collector. */
export class Heap {
  /** An allocation may replace both. */
  memory: WebAssembly.Memory;
  doubles: Float64Array<ArrayBuffer>;
  private top = 0;

  /** Nothing is replaced until so many bytes are in use. */
  constructor(bytes = PAGE_BYTES) {
    this.memory = memoryOf(bytes);
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** The byte address of `size` doubles, all zero, on a cache line. */
  allocate(size: number): number {
    const address = this.top;
    this.top += Math.ceil((size * BYTES) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.top > this.doubles.byteLength) {
      try {
        address <= MOST_MOVED_BYTES || hasAddressLimit() ? this.move(address) : this.grow();
      } catch (cause) {
        const isLimited = hasAddressLimit() && this.top <= MOST_BYTES;
        const room = isLimited
          ? `the ${formatBytes(addressSpace())} that ulimit -v allows. Raise it, or use`
          : "WebAssembly's 4 GiB of memory. Use";
        const message = `grid: the tables do not fit in ${room} fewer grid.points or directions, or the engine fftjs.`;
        throw new InputError(message, { cause });
      }
    }
    return address;
  }

  clear(address: number, size: number): void {
    this.doubles.fill(0, address / BYTES, address / BYTES + size);
  }

  /**
   * To a larger memory, whose untouched pages cost nothing. Growing would detach the old buffer, and once any buffer has
   * been detached, V8 checks every access to every typed array of the process: loops then take half as long again.
   */
  private move(usedBytes: number): void {
    const used = this.doubles.subarray(0, usedBytes / BYTES);
    const bytes = Math.max(
      this.top,
      Math.min(4 * this.top, 4 * MOST_MOVED_BYTES),
      hasAddressLimit() ? Math.min(1.25 * this.top, MOST_BYTES) : 0,
    );
    this.memory = memoryOf(bytes);
    this.doubles = new Float64Array(this.memory.buffer);
    this.doubles.set(used);
  }

  /** Each growth can set off a garbage collection, so many small tables share one. The limit is 4 GiB. */
  private grow(): void {
    const { byteLength } = this.doubles;
    const spare = Math.min(byteLength / 8, MOST_BYTES - byteLength);
    this.memory.grow(Math.ceil(Math.max(this.top - byteLength, spare) / PAGE_BYTES));
    this.doubles = new Float64Array(this.memory.buffer);
  }
}
