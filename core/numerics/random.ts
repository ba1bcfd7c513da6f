import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { nextUniform } from "./xoshiro.ts";

/** A reproducible stream of numbers, uniform on [0, 1). */
export function seededRandom(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  // The first outputs of neighbouring seeds are alike until the state has been mixed.
  generator.jump();
  return () => uniformFloat64(generator);
}

/**
 * Random numbers for hot loops. Each step and cell of a run has its own stream, so a result depends neither on the order
 * of the cells nor on where the run was resumed.
 */
export class RandomStream {
  /** `state` is the room for its four words. A compiled loop that draws from them advances the stream too. */
  constructor(
    private readonly seed: number,
    private readonly state: Int32Array = new Int32Array(4),
  ) {
    this.select(-1, -1);
  }

  select(step: number, cell: number): void {
    for (let word = 0; word < 4; word++) {
      this.state[word] = mix(mix(mix(mix(word + 1) ^ this.seed) ^ step) ^ cell) || 1;
    }
  }

  /** Uniform on (0, 1), with 32 random bits. */
  uniform(): number {
    return nextUniform(this.state);
  }

  /** A whole number from 0 to count - 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** One of the two whole numbers beside `mean`, such that it is their mean. */
  round(mean: number): number {
    return Math.floor(mean + this.uniform());
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** From out[at] on, a uniform point of the unit sphere, by Marsaglia's rule. */
  direction(out: Float64Array, at = 0): void {
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square < 1) {
        const scale = 2 * Math.sqrt(1 - square);
        out[at] = x * scale;
        out[at + 1] = y * scale;
        out[at + 2] = 1 - 2 * square;
        return;
      }
    }
  }
}

/** MurmurHash3's finaliser: each bit of the input changes half of those of the output. */
function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
