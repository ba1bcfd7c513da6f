/* Direct sums over pairs of modes, on n^3 points with n = 2K + 1. Arrays of modes are in the order of an FFT. */
#include <math.h>
#include <stdlib.h>

static int wrapped(int k, int n) { return (k + 2 * n) % n; }
static int most(int a, int b) { return a > b ? a : b; }
static int least(int a, int b) { return a < b ? a : b; }

/* spectral-direct by collocation, with both of its symmetries. Bh is table[starts[|p|^2] + columns[|q|^2]]. */
void pairs(int K, const double *table, const int *starts, const int *columns, const double *re, const double *im,
           double *outRe, double *outIm) {
  const int n = 2 * K + 1, wide = 4 * K + 1;
  struct { double re, im, loss; } *modes = malloc(n * n * n * sizeof *modes);
  for (int j = 0; j < n * n * n; j++) {
    const int m0 = j / (n * n) - K, m1 = j / n % n - K, m2 = j % n - K;
    const int place = (wrapped(m0, n) * n + wrapped(m1, n)) * n + wrapped(m2, n);
    modes[j].re = re[place], modes[j].im = im[place], modes[j].loss = table[starts[4 * (m0 * m0 + m1 * m1 + m2 * m2)]] / 2;
    outRe[j] = outIm[j] = 0;
  }
  for (int middle = wide * wide * wide / 2, target = middle; target <= 2 * middle; target++) {
    const int p0 = target / (wide * wide) - 2 * K, p1 = target / wide % wide - 2 * K, p2 = target % wide - 2 * K;
    const int place = (wrapped(p0, n) * n + wrapped(p1, n)) * n + wrapped(p2, n), reach = 2 * K - abs(p2);
    const double *row = table + starts[p0 * p0 + p1 * p1 + p2 * p2];
    for (int l0 = (p0 + 1) >> 1; l0 <= least(K, p0 + K); l0++) {
      for (int l1 = 2 * l0 == p0 ? (p1 + 1) >> 1 : most(0, p1) - K; l1 <= least(K, p1 + K); l1++) {
        const int across = (2 * l0 - p0) * (2 * l0 - p0) + (2 * l1 - p1) * (2 * l1 - p1);
        int l = ((l0 + K) * n + l1 + K) * n + most(0, p2), m = ((p0 - l0 + K) * n + p1 - l1 + K) * n + most(0, p2) + reach;
        double sumRe = 0, sumIm = 0;
        for (int q2 = reach; q2 >= 0; q2 -= 2, l++, m--) {
          const double gain = row[columns[across + q2 * q2]], near = gain - modes[l].loss - modes[m].loss;
          const int u = l + q2, v = m - q2;
          const double far = q2 == 0 ? 0 : gain - modes[u].loss - modes[v].loss;
          sumRe += near * (modes[l].re * modes[m].re - modes[l].im * modes[m].im);
          sumIm += near * (modes[l].re * modes[m].im + modes[l].im * modes[m].re);
          sumRe += far * (modes[u].re * modes[v].re - modes[u].im * modes[v].im);
          sumIm += far * (modes[u].re * modes[v].im + modes[u].im * modes[v].re);
        }
        const int copies = (across == 0 ? 1 : 2) * (target == middle ? 1 : 2);
        outRe[place] += copies * sumRe, outIm[place] += copies * sumIm;
      }
    }
  }
  free(modes);
}

/* The gain of inelastic-direct at the mode k. `unit` is the wavenumber 1 in steps of the table. */
void inelastic(int K, const int *k, double transfer, double unit, const double *table, const double *re,
               const double *im, double *out) {
  const int n = 2 * K + 1;
  double sumRe = 0, sumIm = 0;
  for (int m0 = -K; m0 <= K; m0++) {
    for (int m1 = -K; m1 <= K; m1++) {
      const double x = unit * (m0 - transfer * k[0]), y = unit * (m1 - transfer * k[1]);
      const int mLine = (wrapped(m0, n) * n + wrapped(m1, n)) * n;
      const int lLine = (wrapped(k[0] - m0, n) * n + wrapped(k[1] - m1, n)) * n;
      for (int m2 = -K; m2 <= K; m2++) {
        const double z = unit * (m2 - transfer * k[2]), position = sqrt(x * x + y * y + z * z);
        const double *g = table + (int)position, t = position - (int)position;
        const double inner = t * (t - 1), middle = (t + 1) * (t - 2), outer = (t + 2) * (t - 3);
        const double weight = inner * middle * (g[5] * (t + 2) - g[0] * (t - 3)) * (1 / 120.) +
                              inner * outer * (g[1] * (t - 2) - g[4] * (t + 1)) * (1 / 24.) +
                              middle * outer * (g[3] * t - g[2] * (t - 1)) * (1 / 12.);
        const int m = mLine + (m2 < 0 ? m2 + n : m2), l = lLine + (k[2] < m2 ? k[2] - m2 + n : k[2] - m2);
        sumRe += weight * (re[l] * re[m] - im[l] * im[m]), sumIm += weight * (re[l] * im[m] + im[l] * re[m]);
      }
    }
  }
  out[0] = 2 * sumRe, out[1] = 2 * sumIm;
}

/* landau-hermite: each pair of rows of `entries`, times the six columns of `products`. */
void rows(int count, int width, const double *entries, const double *products, double *out) {
  for (int row = 0; row < count; row += 2) {
    double upper[6] = {0}, lower[6] = {0};
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < 6; k++) {
        upper[k] += entries[row * width + j] * products[6 * j + k];
        lower[k] += entries[(row + 1) * width + j] * products[6 * j + k];
      }
    }
    for (int k = 0; k < 6; k++) out[6 * row + k] = upper[k], out[6 * row + 6 + k] = lower[k];
  }
}
