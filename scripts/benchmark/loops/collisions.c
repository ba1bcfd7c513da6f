/* Sampled collisions on a lattice. The comments of the methods give the formulas. */
#include <stdlib.h>
#include <string.h>
#include "random.h"

/* mixture-projection, with linear interpolation of the inverse collisions. */
void projected(int count, const int *nodes, const double *rates, const double *shares, const double *f, double *out) {
  for (int c = 0; c < count; c++, nodes += 6) {
    const double r = shares[c];
    const double inverse = (1 - r) * f[nodes[2]] * f[nodes[3]] + r * f[nodes[4]] * f[nodes[5]];
    const double moved = rates[c] * (f[nodes[0]] * f[nodes[1]] - inverse) / 2;
    for (int k = 0; k < 2; k++) {
      out[nodes[k]] -= moved, out[nodes[2 + k]] += moved - r * moved, out[nodes[4 + k]] += r * moved;
    }
  }
}

/* A step of projection-interpolation that is so short that no value turns negative. */
void interpolatedStep(int count, int stride, int size, const int *entries, const double *shares,
                      const double *kernels, const double *inverseWeights, double step, double *f) {
  double *logarithms = malloc(size * sizeof *logarithms);
  for (int j = 0; j < size; j++) logarithms[j] = log(f[j]);
  for (int k = 0; k < count; k++) {
    const int *own = entries + stride * k;
    const double *share = shares + stride * k;
    double exponent = 0;
    for (int n = 2; n < stride; n++) exponent += share[n] * logarithms[own[n]];
    const double mass = step * kernels[k] * (f[own[0]] * f[own[1]] - exp(exponent));
    for (int n = 0; n < stride; n++) {
      const int j = own[n];
      const double change = mass * share[n] * inverseWeights[j], x = change / (2 * f[j] + change), square = x * x;
      f[j] += change;
      const double series = x * (2 + square * (2 / 3. + square * (2 / 5. + square * (2 / 7.))));
      logarithms[j] = square < 0.01 ? logarithms[j] + series : log(f[j]);
    }
  }
  free(logarithms);
}

static int inwards(double x, int node, int last) { return node == 0 || (node < last && x >= node) ? 1 : -1; }

/* Morris's stencil on n^3 nodes. */
static void deposit(int n, const double *x, double amount, double *out) {
  const int strides[] = {n * n, n, 1}, last = n - 1;
  int node[3], outers = 0, deepest = 0, flat = 0;
  for (int k = 0; k < 3; k++) {
    const int nearest = x[k] + 0.5;
    node[k] = nearest < 0 ? 0 : nearest > last ? last : nearest;
    outers += node[k] > 0 && node[k] < last;
  }
  if (outers == 0) {
    for (int k = 1; k < 3; k++) deepest = fmin(x[k], last - x[k]) > fmin(x[deepest], last - x[deepest]) ? k : deepest;
    node[deepest] += inwards(x[deepest], node[deepest], last), outers = 1;
  }
  double squares = 0, offsets = 0;
  int signs[3];
  for (int k = 0; k < 3; k++) {
    signs[k] = 2 * ((node[k] == 0) | ((node[k] < last) & (x[k] >= node[k]))) - 1;
    squares += (x[k] - node[k]) * (x[k] - node[k]), offsets += signs[k] * (x[k] - node[k]), flat += node[k] * strides[k];
  }
  const double each = amount * (squares - offsets) / (2 * outers);
  out[flat] += amount * (1 - squares);
  for (int k = 0; k < 3; k++) {
    const int hasOuter = (node[k] > 0) & (node[k] < last);
    out[flat + signs[k] * strides[k]] += amount * signs[k] * (x[k] - node[k]) + hasOuter * each;
    out[flat - hasOuter * signs[k] * strides[k]] += hasOuter * each;
  }
}

static int partnerOf(int own, int count, const double *sums) {
  const double skipped = sums[own + 1] - sums[own], drawn = uniform() * (sums[count] - skipped);
  const double target = drawn < sums[own] ? drawn : drawn + skipped;
  int low = 0;
  for (int length = count; length > 1; length -= length / 2) low += sums[low + length / 2] <= target ? length / 2 : 0;
  return low;
}

/* interpolated-monte-carlo for Maxwell molecules and a positive f, with one depleting fraction. */
void sampled(int n, int seed, int outcomes, double unit, double fraction, const double *f, double *out) {
  const int count = n * n * n;
  double *sums = calloc(count + 1, sizeof *sums);
  int *partners = malloc(count * sizeof *partners), (*indices)[3] = malloc(count * sizeof *indices);
  for (int a = 0; a < count; a++) {
    sums[a + 1] = sums[a] + f[a], out[a] = 0;
    indices[a][0] = a / (n * n), indices[a][1] = a / n % n, indices[a][2] = a % n;
  }
  start(seed);
  for (int a = 0; a < count; a++) {
    int drawn = 0;
    for (double held = 0; held <= fraction * sums[count]; held += f[partners[drawn++]]) {
      partners[drawn] = partnerOf(a, count, sums);
    }
    const double moved = unit * f[a] * (sums[count] - f[a]) / (2 * drawn);
    for (int m = 0; m < drawn; m++) {
      const int *first = indices[a], *second = indices[partners[m]];
      double square = 0, turned[3], point[3];
      for (int k = 0; k < 3; k++) square += (first[k] - second[k]) * (first[k] - second[k]);
      out[a] -= moved, out[partners[m]] -= moved;
      for (int outcome = 0; outcome < outcomes; outcome++) {
        direction(turned);
        for (int sign = 1; sign >= -1; sign -= 2) {
          for (int k = 0; k < 3; k++) point[k] = (first[k] + second[k]) / 2.0 + sign * sqrt(square) / 2 * turned[k];
          deposit(n, point, moved / outcomes, out);
        }
      }
    }
  }
  free(sums), free(partners), free(indices);
}
