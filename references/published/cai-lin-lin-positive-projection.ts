/**
 * N is the highest mode, so an axis has 2N + 1 points. P is the orthogonal projection, Lin keeps the moments, and Pos
 * also keeps f positive.
 */
export const CAI_LIN_LIN = {
  source: "Cai, Lin and Lin",
  citation: "Cai, Lin and Lin, A positive and moment-preserving Fourier spectral method",
  tables: {
    table1: { title: "Table 1: projections of cosine powers" },
    table2: { title: "Table 2: projections of a smooth function" },
    table3: { title: "Table 3: 3D BKW" },
  },
  modes: [2, 4, 8, 16, 32],
  /** Table 1, by the power q. Each row is one N: |Pf - Pos f|, |Pf - Lin f|, |f - Pf| and |f - Pos f|. */
  table1: {
    0.8: [
      [2.94e-2, 2.85e-2, 5.27e-1, 5.28e-1],
      [2.28e-3, 2.26e-3, 1.54e-1, 1.54e-1],
      [1.31e-4, 1.31e-4, 4.04e-2, 4.04e-2],
      [6.35e-6, 6.35e-6, 1.0e-2, 1.0e-2],
      [2.83e-7, 2.83e-7, 2.42e-3, 2.42e-3],
    ],
    1.3: [
      [9.08e-1, 4.06e-2, 7.69e-1, 1.19],
      [1.23e-1, 1.74e-3, 1.18e-1, 1.7e-1],
      [1.61e-2, 5.34e-5, 1.61e-2, 2.28e-2],
      [2.0e-3, 1.33e-6, 2.05e-3, 2.86e-3],
      [2.42e-4, 3.02e-8, 2.51e-4, 3.49e-4],
    ],
    1.8: [
      [1.02, 5.41e-2, 1.06, 1.47],
      [6.61e-2, 1.13e-3, 7.67e-2, 1.01e-1],
      [4.4e-3, 1.78e-5, 5.33e-3, 6.91e-3],
      [2.8e-4, 2.28e-7, 3.46e-4, 4.45e-4],
      [1.71e-5, 2.59e-9, 2.14e-5, 2.74e-5],
    ],
  },
  /** The last order of |f - Pos f| in Table 1. */
  lastOrders: { 0.8: 2.05, 1.3: 3.03, 1.8: 4.02 },
  /** Table 2, with the same rows. */
  table2: [
    [1.08e-1, 3.35e-3, 6.24e-2, 1.25e-1],
    [1.4e-2, 4.22e-4, 2.29e-2, 2.68e-2],
    [3.8e-3, 3.88e-5, 4.15e-3, 5.63e-3],
    [2.14e-4, 1.02e-6, 4.04e-4, 4.57e-4],
    [6.03e-6, 7.13e-9, 9.4e-6, 1.12e-5],
  ],
  /** Table 3, BKW at t = 0.1, by N: the L2 error, the error of the moments (0 for round-off) and the minimum. */
  table3: {
    "fourier-projection": {
      4: [6.39e-2, 1.7e-3, -2.55e-4],
      8: [3.03e-3, 2.66e-3, -1.43e-4],
      16: [2.1e-8, 1.06e-9, -1.68e-10],
    },
    "moment-projection": { 4: [6.39e-2, 0, -2.55e-4], 8: [3.03e-3, 0, -1.43e-4], 16: [2.1e-8, 0, -1.68e-10] },
    "positive-moment-projection": { 4: [6.62e-2, 0, 0], 8: [2.99e-3, 0, 0], 16: [2.1e-8, 0, 0] },
  },
} as const;

export const CAI_LIN_LIN_INDEPENDENT = {
  source: "an independent implementation",
  /** The row q = 1.3, N = 8 of Table 1, to four digits. */
  table1Row: [1.608e-2, 5.336e-5, 1.611e-2, 2.276e-2],
  /** |f - Pf| and |f - Pos f| of Table 2, by separable quadrature. The printed ones are too small. */
  table2: [
    [9.673e-2, 1.452e-1],
    [3.431e-2, 3.706e-2],
    [6.688e-3, 7.694e-3],
    [6.045e-4, 6.414e-4],
    [1.279e-5, 1.414e-5],
  ],
  /** |Pf - Lin f| of Table 2 at N = 32. */
  lastLinearDistance: 7.31e-9,
  /** As Table 3, for N = 8 at t = 30 with steps of 0.1. */
  longRun: {
    "fourier-projection": [2.53e-5, 8.5e-5, -1.5e-7],
    "moment-projection": [2.26e-5, 0, -1.5e-7],
    "positive-moment-projection": [8.43e-6, 0, 0],
  },
} as const;
