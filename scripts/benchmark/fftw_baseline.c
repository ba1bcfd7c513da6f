/*
 * The speed cases on FFTW, on one thread, with the savings that kinbench has: measured plans, cached weights, shifts as
 * products of one-dimensional tables, two real factors in one complex transform, opposite directions merged, and one
 * forward transform for each relative speed. Prints each case's best time and largest error as JSON.
 */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ANGLES = 4, SPEEDS = 16, DIRECTIONS = 6, MOST_POINTS = 64 };
static const double CUTOFF = 8;

/* A cell-centred grid with BKW data, for the unit kernel. */
static int n, size, half;
static double xi[MOST_POINTS], *f, *exact, *q, *products;
static double complex *modes, *work, *gain, *halfModes;
static fftw_plan forward, backward, realForward, realBackward;

static double sinc(double x) { return x == 0 ? 1 : sin(x) / x; }

static void openBox(int d, int points, double halfWidth, double k) {
  int shape[] = {points, points, points};
  n = points;
  size = d == 2 ? n * n : n * n * n;
  half = size / n * (n / 2 + 1);
  f = fftw_alloc_real(size), exact = fftw_alloc_real(size), q = fftw_alloc_real(size), products = fftw_alloc_real(size);
  modes = fftw_alloc_complex(size), work = fftw_alloc_complex(size);
  gain = fftw_alloc_complex(half), halfModes = fftw_alloc_complex(half);
  forward = fftw_plan_dft(d, shape, modes, modes, FFTW_FORWARD, FFTW_MEASURE);
  backward = fftw_plan_dft(d, shape, work, work, FFTW_BACKWARD, FFTW_MEASURE);
  realForward = fftw_plan_dft_r2c(d, shape, products, halfModes, FFTW_MEASURE);
  realBackward = fftw_plan_dft_c2r(d, shape, gain, q, FFTW_MEASURE);
  for (int j = 0; j < n; j++) xi[j] = M_PI / halfWidth * (j < n / 2 ? j : j - n);
  for (int j = 0; j < size; j++) {
    double x = 0;
    for (int axis = 0, rest = j; axis < d; axis++, rest /= n) x += pow((2 * (rest % n) + 1 - n) * halfWidth / n, 2) / k;
    double gaussian = exp(-x / 2) / pow(2 * M_PI * k, d / 2.0);
    f[j] = gaussian * (1 + (1 - k) * (x - d) / (2 * k));
    exact[j] = gaussian * (x * x - (d + 2) * (2 * x - d)) * pow((1 - k) / k, 2) * (d - 1) / (16 * d);
  }
}

static void transformData(void) {
  for (int j = 0; j < size; j++) modes[j] = f[j] / size;
  fftw_execute(forward);
}

/* out += IFFT(a modes) IFFT(b modes), for the weights a + ib. */
static void addProduct(const double complex *restrict weights, double *restrict out) {
  for (int j = 0; j < size; j++) work[j] = weights[j] * modes[j];
  fftw_execute(backward);
  for (int j = 0; j < size; j++) out[j] += creal(work[j]) * cimag(work[j]);
}

static double complex *pairs[ANGLES + 1];

static void prepareCarleman(void) {
  for (int a = 0; a <= ANGLES; a++) pairs[a] = fftw_alloc_complex(size);
  for (int j = 0; j < size; j++) {
    double x = xi[j / n], y = xi[j % n], loss = 0, isPaired = j / n != n / 2 && j % n != n / 2;
    for (int a = 0; a < ANGLES; a++) {
      double c = cos(a * M_PI / 2 / ANGLES), s = sin(a * M_PI / 2 / ANGLES);
      double first = 2 * CUTOFF * sinc(CUTOFF * (x * c + y * s)) / ANGLES;
      double second = 2 * CUTOFF * sinc(CUTOFF * (y * c - x * s));
      pairs[a][j] = isPaired * (first + I * second);
      loss += first * second;
    }
    pairs[ANGLES][j] = isPaired * (-1 + I * loss);
  }
}

static void carleman(void) {
  transformData();
  memset(q, 0, size * sizeof *q);
  for (int a = 0; a <= ANGLES; a++) addProduct(pairs[a], q);
}

static double complex shifts[SPEEDS][DIRECTIONS][3][MOST_POINTS], *lossPair;
static double *outer[SPEEDS];

/* Node i of the Gauss-Legendre rule on [-1, 1], by Newton's method. */
static double gaussNode(int i, double *weight) {
  double x = cos(M_PI * (i + 0.75) / (SPEEDS + 0.5)), slope = 1;
  for (int round = 0; round < 10; round++) {
    double low = 1, high = x;
    for (int m = 2; m <= SPEEDS; m++) {
      double next = ((2 * m - 1) * x * high - (m - 1) * low) / m;
      low = high, high = next;
    }
    slope = SPEEDS * (x * high - low) / (x * x - 1);
    x -= high / slope;
  }
  *weight = 2 / ((1 - x * x) * slope * slope);
  return x;
}

static void prepareGeneral(void) {
  lossPair = fftw_alloc_complex(size);
  for (int j = 0; j < size; j++) lossPair[j] = -1;
  for (int r = 0; r < SPEEDS; r++) {
    double weight, speed = CUTOFF * (1 + gaussNode(r, &weight)) / 2, measure = 2 * M_PI * CUTOFF * weight * speed * speed;
    for (int s = 0; s < DIRECTIONS; s++) {
      double ring = s == 0 ? 0 : 2 / sqrt(5);
      double direction[] = {ring * cos(0.4 * M_PI * s), ring * sin(0.4 * M_PI * s), sqrt(1 - ring * ring)};
      for (int axis = 0; axis < 3; axis++)
        for (int j = 0; j < n; j++) shifts[r][s][axis][j] = j == n / 2 ? 0 : cexp(0.5 * I * speed * xi[j] * direction[axis]);
    }
    outer[r] = fftw_alloc_real(half);
    for (int j = 0; j < size; j++) {
      double length = hypot(hypot(xi[j / n / n], xi[j / n % n]), xi[j % n]);
      lossPair[j] += I * measure * sinc(speed * length);
      if (j % n <= n / 2) outer[r][j / n * (n / 2 + 1) + j % n] = measure / DIRECTIONS * sinc(speed * length / 2) / size;
    }
  }
}

/* products += f(v + s) f(v - s), which is Re^2 - Im^2 of IFFT((cos + sin)(xi.s) modes). */
static void addShiftedProduct(double complex shift[3][MOST_POINTS]) {
  double plus[2 * MOST_POINTS], minus[2 * MOST_POINTS];
  for (int k = 0; k < 2 * n; k++) {
    plus[k] = creal(shift[2][k / 2]) + cimag(shift[2][k / 2]);
    minus[k] = creal(shift[2][k / 2]) - cimag(shift[2][k / 2]);
  }
  for (int row = 0; row < n * n; row++) {
    double complex phase = shift[0][row / n] * shift[1][row % n];
    double *restrict to = (double *)(work + row * n), *restrict from = (double *)(modes + row * n);
    for (int k = 0; k < 2 * n; k++) to[k] = (creal(phase) * plus[k] + cimag(phase) * minus[k]) * from[k];
  }
  fftw_execute(backward);
  for (int j = 0; j < size; j++) products[j] += creal(work[j]) * creal(work[j]) - cimag(work[j]) * cimag(work[j]);
}

static void general(void) {
  transformData();
  memset(gain, 0, half * sizeof *gain);
  for (int r = 0; r < SPEEDS; r++) {
    memset(products, 0, size * sizeof *products);
    for (int s = 0; s < DIRECTIONS; s++) addShiftedProduct(shifts[r][s]);
    fftw_execute(realForward);
    for (int j = 0; j < half; j++) gain[j] += outer[r][j] * halfModes[j];
  }
  fftw_execute(realBackward);
  addProduct(lossPair, q);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void report(const char *before, void (*rate)(void)) {
  double best = 1e9, error = 0;
  for (double end = now() + 1, start = now(); start < end; start = now()) {
    rate();
    best = fmin(best, now() - start);
  }
  for (int j = 0; j < size; j++) error = fmax(error, fabs(q[j] - exact[j]));
  printf("%s: {\"seconds\": %g, \"maxError\": %g}", before, best, error);
}

int main(void) {
  openBox(2, 64, 10.485, 1 - exp(-1.0 / 16) / 2);
  prepareCarleman();
  report("{\"carleman-2d\"", carleman);
  for (int points = 32; points <= 64; points *= 2) {
    openBox(3, points, 8.828, 1 - exp(-6.5 / 6));
    prepareGeneral();
    report(points == 32 ? ", \"general-3d\"" : ", \"general-3d-64\"", general);
  }
  puts("}");
}
