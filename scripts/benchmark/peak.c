/* Prints the most floating-point operations a second that one core does: independent chains of multiply-adds. */
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif
enum { CHAINS = 12, STEPS = 1000000, ROUNDS = 100 };

typedef double Vector __attribute__((vector_size(8 * LANES)));

static volatile double factor = 0.999, sink;

int main(void) {
  double best = 1e9;
  for (int round = 0; round < ROUNDS; round++) {
    Vector x[CHAINS], a = factor + (Vector){0};
    struct timespec start, end;
    for (int c = 0; c < CHAINS; c++) x[c] = a + (double)c;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
      for (int c = 0; c < CHAINS; c++) x[c] = x[c] * a + a;
    }
    for (int c = 0; c < CHAINS; c++)
      for (int lane = 0; lane < LANES; lane++) sink += x[c][lane];
    clock_gettime(CLOCK_MONOTONIC, &end);
    double seconds = end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec);
    best = seconds < best ? seconds : best;
  }
  printf("%g\n", 2.0 * LANES * CHAINS * STEPS / best);
}
