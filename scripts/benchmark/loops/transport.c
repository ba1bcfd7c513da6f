/* Steps of transport on periodic cells, with the formulas of solvers/transport/fluxes.ts. */
#include <stdlib.h>
#include <string.h>

enum { VAN_LEER, FOURTH_ORDER, SHASTA, GHOSTS = 3 };

static double least(double a, double b) { return b < a ? b : a; }
static double most(double a, double b) { return a < b ? b : a; }

/* The face lies between f[2] and f[3]. */
static void findFlux(int scheme, int nodes, const double *courant, const double *const *f, double *restrict out) {
  const double *a = f[0], *b = f[1], *f0 = f[2], *f1 = f[3], *e = f[4], *g = f[5];
  for (int j = 0; scheme == VAN_LEER && j < nodes; j++) {
    const double c = courant[j], behind = f0[j] - b[j], ahead = e[j] - f1[j], jump = f1[j] - f0[j];
    const double other = c > 0 ? behind : ahead, mean = 2 * other * jump / (other + jump);
    const double slope = other * jump > 0 ? mean : 0;
    const double fromLeft = f0[j] + 0.5 * (1 - c) * slope, fromRight = f1[j] - 0.5 * (1 + c) * slope;
    out[j] = c * (c > 0 ? fromLeft : fromRight);
  }
  for (int j = 0; scheme == FOURTH_ORDER && j < nodes; j++) {
    const double c = courant[j], square = c * c;
    const double sums = (7 - square) * (f0[j] + f1[j]) - (1 - square) * (b[j] + e[j]);
    const double differences = (15 - 3 * square) * (f1[j] - f0[j]) - (1 - square) * (e[j] - b[j]);
    out[j] = c * (2 * sums - c * differences) / 24;
  }
  for (int j = 0; scheme == SHASTA && j < nodes; j++) {
    const double half = courant[j] / 2, diffusion = 0.125 + 2 * half * half;
    const double below = half + diffusion, above = half - diffusion;
    const double flux0 = below * a[j] + above * b[j], flux1 = below * b[j] + above * f0[j];
    const double flux2 = below * f0[j] + above * f1[j];
    const double flux3 = below * f1[j] + above * e[j], flux4 = below * e[j] + above * g[j];
    const double g0 = f0[j] + flux1 - flux2, g1 = f1[j] + flux2 - flux3, wanted = (g1 - g0) / 8;
    const double behind = g0 - (b[j] + flux0 - flux1), ahead = e[j] + flux3 - flux4 - g1;
    const double rising = most(0, least(least(behind, wanted), ahead));
    const double falling = least(0, most(most(behind, wanted), ahead));
    out[j] = flux2 + (wanted > 0 ? rising : falling);
  }
}

/* `values` has cell after cell. They go to and fro between it and `spare`, so `steps` must be even. */
void move(int scheme, int cells, int nodes, int steps, const double *courant, double *values, double *spare) {
  double *fluxes = malloc(2 * nodes * sizeof *fluxes);
  for (int step = 0; step < steps; step++) {
    const double *old = step % 2 ? spare : values;
    double *next = step % 2 ? values : spare;
    for (int face = 0; face <= cells; face++) {
      const double *around[2 * GHOSTS], *entering = fluxes + (1 - face % 2) * nodes;
      double *leaving = fluxes + face % 2 * nodes;
      for (int k = 0; k < 2 * GHOSTS; k++) around[k] = old + (face + k - GHOSTS + cells) % cells * nodes;
      findFlux(scheme, nodes, courant, around, leaving);
      for (int j = 0; face > 0 && j < nodes; j++) next[(face - 1) * nodes + j] = around[2][j] + (entering[j] - leaving[j]);
    }
  }
  free(fluxes);
}
