import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** A reproducible stream of numbers, uniform on [0, 1). */
export function seededRandom(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  // The first outputs of neighbouring seeds are alike until the state has been mixed.
  generator.jump();
  return () => uniformFloat64(generator);
}
