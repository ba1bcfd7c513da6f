/* The generator of core/numerics/random.ts, so that a seed gives the same numbers here. */
#include <math.h>
#include <stdint.h>

static uint32_t state[4];

static uint32_t mix(uint32_t word) {
  word = (word ^ word >> 16) * 0x85ebca6bu;
  word = (word ^ word >> 13) * 0xc2b2ae35u;
  return word ^ word >> 16;
}

static void start(int seed) {
  for (int word = 0; word < 4; word++) state[word] = mix(mix(mix(mix(word + 1) ^ seed) ^ -1) ^ -1);
}

static double uniform(void) {
  const uint32_t scaled = state[1] * 5, shifted = state[1] << 9;
  const int32_t result = (scaled << 7 | scaled >> 25) * 9;
  state[2] ^= state[0], state[3] ^= state[1], state[1] ^= state[2], state[0] ^= state[3], state[2] ^= shifted;
  state[3] = state[3] << 11 | state[3] >> 21;
  return (result + 2147483648.5) / 4294967296.0;
}

static void direction(double *out) {
  double x, y, square;
  do x = 2 * uniform() - 1, y = 2 * uniform() - 1, square = x * x + y * y;
  while (square >= 1);
  const double scale = 2 * sqrt(1 - square);
  out[0] = x * scale, out[1] = y * scale, out[2] = 1 - 2 * square;
}
