/* Sums of transforms on n^3 points, with FFTW's measured plans. */
#include <fftw3.h>
#include <math.h>
#include <string.h>

static int wavenumber(int index, int n) { return 2 * index < n ? index : index - n; }

/* out = IFFT(table(l + shift) modes_l). The table has each wavenumber from -n to n - 1. */
static void convolve(int n, const double *table, const int *shift, fftw_complex *modes, fftw_plan plan, fftw_complex *out) {
  for (int line = 0; line < n * n; line++) {
    const int k0 = wavenumber(line / n, n) + shift[0] + n, k1 = wavenumber(line % n, n) + shift[1] + n;
    const double *row = table + (k0 * 2 * n + k1) * 2 * n + shift[2] + n;
    for (int j = 0; j < n; j++) {
      for (int part = 0; part < 2; part++) out[line * n + j][part] = row[wavenumber(j, n)] * modes[line * n + j][part];
    }
  }
  fftw_execute_dft(plan, out, out);
}

/* Hu and Ying's direct sum (2.14) for the cubic term. `tables` has a and b of each term in turn. */
void cubic(int n, int terms, const double *tables, const double *f, double *out) {
  const int size = n * n * n;
  fftw_complex *modes = fftw_alloc_complex(4 * size), *a = modes + size, *b = a + size, *sum = b + size;
  const fftw_plan forward = fftw_plan_dft_3d(n, n, n, modes, modes, FFTW_FORWARD, FFTW_ESTIMATE);
  const fftw_plan inverse = fftw_plan_dft_3d(n, n, n, a, a, FFTW_BACKWARD, FFTW_MEASURE);
  double cosines[3 * n * n], sines[3 * n * n];
  for (int j = 0; j < 3 * n * n; j++) cosines[j] = cos(2 * M_PI * j / n), sines[j] = sin(2 * M_PI * j / n);
  for (int j = 0; j < size; j++) modes[j][0] = f[j] / size, modes[j][1] = out[j] = 0;
  fftw_execute(forward);
  for (int mode = 0; mode < size; mode++) {
    const int index[] = {mode / (n * n), mode / n % n, mode % n};
    const int shift[] = {wavenumber(index[0], n), wavenumber(index[1], n), wavenumber(index[2], n)};
    memset(sum, 0, size * sizeof *sum);
    for (int term = 0; term < terms; term++) {
      convolve(n, tables + 2 * term * 8 * size, shift, modes, inverse, a);
      convolve(n, tables + (2 * term + 1) * 8 * size, shift, modes, inverse, b);
      for (int j = 0; j < size; j++) {
        sum[j][0] += a[j][0] * b[j][0] - a[j][1] * b[j][1], sum[j][1] += a[j][0] * b[j][1] + a[j][1] * b[j][0];
      }
    }
    for (int line = 0; line < n * n; line++) {
      for (int x = 0, j = line * n, phase = line / n * index[0] + line % n * index[1]; x < n; x++, j++, phase += index[2]) {
        const double re = modes[mode][0] * cosines[phase] - modes[mode][1] * sines[phase];
        const double im = modes[mode][0] * sines[phase] + modes[mode][1] * cosines[phase];
        out[j] += sum[j][0] * re - sum[j][1] * im;
      }
    }
  }
  fftw_destroy_plan(forward), fftw_destroy_plan(inverse), fftw_free(modes);
}

/* The fused term of the fast methods: out = the sum of Re z Im z, with z = IFFT(multiplier modes), `runs` times over. */
void fused(int n, int terms, int runs, const fftw_complex *multipliers, const fftw_complex *modes, double *out) {
  const int size = n * n * n;
  fftw_complex *z = fftw_alloc_complex(size);
  const fftw_plan inverse = fftw_plan_dft_3d(n, n, n, z, z, FFTW_BACKWARD, FFTW_MEASURE);
  memset(out, 0, size * sizeof *out);
  for (int term = 0; term < runs * terms; term++) {
    const fftw_complex *w = multipliers + term % terms * size;
    for (int j = 0; j < size; j++) {
      z[j][0] = w[j][0] * modes[j][0] - w[j][1] * modes[j][1], z[j][1] = w[j][0] * modes[j][1] + w[j][1] * modes[j][0];
    }
    fftw_execute(inverse);
    for (int j = 0; j < size; j++) out[j] += z[j][0] * z[j][1];
  }
  fftw_destroy_plan(inverse), fftw_free(z);
}
