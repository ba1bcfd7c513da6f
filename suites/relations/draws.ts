/** The random numbers of the sampled methods. */

import type { Measurement } from "../../core/formats/types.generated.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { RandomStream } from "../../core/numerics/random.ts";
import type { Scope } from "../suite.ts";
import { agree, type Relation, relationsOf, withinNoise } from "./relation.ts";

const DRAWS = 100_000;

/** Blackman and Vigna's xoshiro128**, in whole numbers that cannot overflow. It advances the state. */
function plainOutput(s: bigint[]): number {
  const word = (x: bigint): bigint => x % 2n ** 32n;
  const rotated = (x: bigint, bits: bigint): bigint => word(x << bits) | (x >> (32n - bits));
  const [output, shifted] = [word(rotated(word(s[1] * 5n), 7n) * 9n), word(s[1] << 9n)];
  [s[2], s[3]] = [s[2] ^ s[0], s[3] ^ s[1]];
  [s[1], s[0]] = [s[1] ^ s[2], s[0] ^ s[3]];
  [s[2], s[3]] = [s[2] ^ shifted, rotated(s[3], 11n)];
  return Number(output);
}

function drawRows({ seed }: Scope): Measurement[] {
  const random = new RandomStream(seed);
  const state = Array.from(Reflect.get(random, "state") as Int32Array, (word) => BigInt(word >>> 0));
  // The stream reads an output as a signed word, and so flips its highest bit.
  const plain = range(20).map(() => (((plainOutput(state) + 2 ** 31) % 2 ** 32) + 0.5) / 2 ** 32);
  const first = agree(
    "generator",
    "Uniform numbers against a plain twin",
    plain.map(() => random.uniform()),
    plain,
  );
  const direction = new Float64Array(3);
  const draws = range(DRAWS).map((n) => {
    random.select(n >> 8, n & 255);
    random.direction(direction);
    const [normal, [x, y, z]] = [random.normal(), direction];
    return [
      normal,
      (normal * normal - 1) / Math.SQRT2,
      random.round(2.3) - 2.3,
      random.below(3) - 1,
      x,
      y,
      z,
      3 * x * x - 1,
      3 * z * z - 1,
      3 * x * y,
    ];
  });
  const means = draws[0].map((_, k) => sum(draws.map((draw) => draw[k])) / DRAWS);
  const title = "Error of the moments of normal, whole and directed draws, each from a new stream";
  return [
    first,
    withinNoise(
      "moments",
      title,
      means,
      means.map(() => 0),
      DRAWS ** -0.5,
    ),
  ];
}

export function drawRelations(): Relation[] {
  return [relationsOf("draws", "random numbers")("streams", "Streams", drawRows)];
}
