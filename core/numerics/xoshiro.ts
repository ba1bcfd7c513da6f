/** Blackman and Vigna's xoshiro128**. It keeps the rules of portable.ts, so that compiled loops can draw from it. */
import { type f64, type Ints, imul } from "../kernels/portable.ts";

/** Uniform on (0, 1), with 32 random bits. It advances the four words of the state. */
export function nextUniform(state: Ints): f64 {
  const scaled = imul(state[1], 5);
  const result = imul((scaled << 7) | (scaled >>> 25), 9);
  const third = state[2] ^ state[0];
  const fourth = state[3] ^ state[1];
  state[2] = third ^ (state[1] << 9);
  state[1] ^= third;
  state[0] ^= fourth;
  state[3] = (fourth << 11) | (fourth >>> 21);
  return (2147483648.5 + result) * 2.3283064365386963e-10;
}
