/*
 * A spectral solver for 2D Maxwell molecules, in Carleman's form. To need no library, it transforms by plain sums.
 * To verify your own solver, replace the bodies of prepare and collide.
 */
#include "collide.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "request.h"

enum { ANGLES = 16 }; /* on [0, pi) */

static int n;
static double complex *waves, *weights, *modes, *values, *half;
static double *loss;

/* The integral of exp(i s x) over |x| < cutoff. */
static double segment(double s, double cutoff) { return fabs(s) > 1e-12 ? 2 * sin(cutoff * s) / s : 2 * cutoff; }

static int is_maxwell_2d(void) {
  return !strcmp(request_text("model.equation", ""), "boltzmann") && request_number("model.dimension", 0) == 2 &&
         request_number("model.gamma", 0) == 0 && !strcmp(request_text("model.angular", "1"), "1") &&
         request_number("model.restitution", 1) == 1 && request_number("model.heating", 0) == 0 &&
         request_number("model.quantum", 0) == 0;
}

void prepare(void) {
  if (!is_maxwell_2d()) fail("For this model, put your own operator in", "collide.c");
  const double constant = request_number("model.constant", 0), half_width = request_number("grid.halfWidth", 0);
  const double pi = acos(-1), cutoff = 4 * half_width / (1 + 3 * sqrt(2));
  n = (int)request_number("grid.points", 0);
  waves = calloc((4 + ANGLES) * n * n, sizeof *waves);
  modes = waves + n * n;
  values = modes + n * n;
  half = values + n * n;
  weights = half + n * n;
  loss = calloc(n * n, sizeof *loss);
  for (int m = 0; m < n * n; m++) {
    const int k = (m / n + n / 2) % n - n / 2, l = (m % n + n / 2) % n - n / 2;
    waves[m] = cexp(2 * pi * I * (m / n * (m % n) % n) / n);
    /* A Nyquist mode has no opposite, so it is left out of the gain and of the loss alike. That keeps the mass. */
    for (int p = 0; p < ANGLES && 2 * abs(k) < n && 2 * abs(l) < n; p++) {
      const double c = pi / half_width * cos(pi * p / ANGLES), s = pi / half_width * sin(pi * p / ANGLES);
      const double first = 2 * constant * pi / ANGLES * segment(k * c + l * s, cutoff);
      const double second = segment(l * c - k * s, cutoff);
      weights[p * n * n + m] = first + I * second;
      loss[m] += first * second;
    }
  }
}

/* One axis of the inverse transform, which also exchanges the axes. */
static void pass(const double complex *from, double complex *to) {
  for (int m = 0; m < n * n; m++) {
    double complex total = 0;
    for (int j = 0; j < n; j++) total += waves[m / n * n + j] * from[m % n * n + j];
    to[m] = total;
  }
}

static void transform_values(void) {
  pass(values, half);
  pass(half, values);
}

void collide(const double *f, double *q) {
  for (int m = 0; m < n * n; m++) values[m] = f[m] / (n * n);
  transform_values();
  for (int m = 0; m < n * n; m++) {
    modes[m] = conj(values[m]);
    values[m] = loss[m] * modes[m];
  }
  transform_values();
  for (int m = 0; m < n * n; m++) q[m] = -f[m] * creal(values[m]);
  for (int p = 0; p < ANGLES; p++) {
    for (int m = 0; m < n * n; m++) values[m] = weights[p * n * n + m] * modes[m];
    transform_values();
    for (int m = 0; m < n * n; m++) q[m] += creal(values[m]) * cimag(values[m]);
  }
}
