/** Tan and Varghese's frame, section 3: f on the unbounded lattice, as a sorted list of the nodes that matter. */

/** Each index is within this of 0, so that three of them fit the 53 bits of a double. */
export const BIAS = 2 ** 16;
const SPAN = 2 * BIAS;

/** It rises with i, then j, then k. */
export function keyOf(i: number, j: number, k: number): number {
  return ((i + BIAS) * SPAN + (j + BIAS)) * SPAN + (k + BIAS);
}

/** Writes the three indices of a key from out[at] on. */
export function decode(key: number, out: Int32Array, at: number): void {
  const plane = Math.floor(key / SPAN);
  const first = Math.floor(plane / SPAN);
  out[at] = first - BIAS;
  out[at + 1] = plane - first * SPAN - BIAS;
  out[at + 2] = key - plane * SPAN - BIAS;
}

/** Mass, three momenta and energy. */
export const LEDGER_LENGTH = 5;

/** The first `count` entries of the arrays are in use, with rising keys. The arrays only ever grow. */
export class Frame {
  count = 0;
  keys = new Float64Array(64);
  values = new Float64Array(64);
  /** What truncation has removed. */
  readonly ledger = new Float64Array(LEDGER_LENGTH);

  /** It forgets its nodes. */
  reserve(capacity: number): void {
    if (capacity > this.keys.length) {
      this.keys = new Float64Array(2 * capacity);
      this.values = new Float64Array(2 * capacity);
    }
    this.count = 0;
  }

  /** The key must be above all before, and there must be room. */
  push(key: number, value: number): void {
    this.keys[this.count] = key;
    this.values[this.count++] = value;
  }

  /** Its place, or -1. */
  find(key: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < this.count && this.keys[low] === key ? low : -1;
  }

  /** this = a first + b second, on the nodes of both. It must be neither of them. */
  merge(a: number, first: Frame, b: number, second: Frame): void {
    this.reserve(first.count + second.count);
    for (let i = 0, j = 0; i < first.count || j < second.count; ) {
      const left = i < first.count ? first.keys[i] : Number.POSITIVE_INFINITY;
      const right = j < second.count ? second.keys[j] : Number.POSITIVE_INFINITY;
      const value = (left <= right ? a * first.values[i++] : 0) + (right <= left ? b * second.values[j++] : 0);
      this.push(Math.min(left, right), value);
    }
    for (let k = 0; k < LEDGER_LENGTH; k++) {
      this.ledger[k] = a * first.ledger[k] + b * second.ledger[k];
    }
  }

  /** The two exchange their contents. */
  swap(other: Frame): void {
    [this.count, other.count] = [other.count, this.count];
    [this.keys, other.keys] = [other.keys, this.keys];
    [this.values, other.values] = [other.values, this.values];
    for (let k = 0; k < LEDGER_LENGTH; k++) {
      [this.ledger[k], other.ledger[k]] = [other.ledger[k], this.ledger[k]];
    }
  }
}

/** Adds up values at nodes in any order, in a hash table, and then sorts them into a frame. */
export class Accumulator {
  private keys = new Float64Array(1024);
  private values = new Float64Array(1024);
  private count = 0;
  private readonly indices = new Int32Array(3);

  add(i: number, j: number, k: number, value: number): void {
    const key = keyOf(i, j, k);
    const slot = this.slotOf(i, j, k, key);
    this.values[slot] += value;
    if (this.keys[slot] === 0) {
      this.keys[slot] = key;
      if (4 * ++this.count > this.keys.length) {
        this.grow();
      }
    }
  }

  /** It is empty afterwards. */
  drain(out: Frame): void {
    const { keys, values, indices } = this;
    out.reserve(this.count);
    out.ledger.fill(0);
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys[slot] !== 0) {
        out.push(keys[slot], 0);
      }
    }
    out.keys.subarray(0, out.count).sort();
    for (let n = 0; n < out.count; n++) {
      decode(out.keys[n], indices, 0);
      out.values[n] = values[this.slotOf(indices[0], indices[1], indices[2], out.keys[n])];
    }
    keys.fill(0);
    values.fill(0);
    this.count = 0;
  }

  /** The slot of a key, or the empty one where it belongs. No node has the key 0. */
  private slotOf(i: number, j: number, k: number, key: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let slot = (Math.imul(i, 0x2c9277b5) + Math.imul(j, 0x5f356495) + Math.imul(k, 0x9e3779b1)) >>> Math.clz32(mask);
    while (keys[slot] !== key && keys[slot] !== 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    const { keys, values, indices } = this;
    [this.keys, this.values, this.count] = [new Float64Array(4 * keys.length), new Float64Array(4 * keys.length), 0];
    for (const [slot, key] of keys.entries()) {
      if (key !== 0) {
        decode(key, indices, 0);
        this.add(indices[0], indices[1], indices[2], values[slot]);
      }
    }
  }
}
