export const IBRAGIMOV_RJASANOW = {
  source: "Ibragimov and Rjasanow",
  citation: "Ibragimov and Rjasanow, Three way decomposition for the Boltzmann equation, 2008",
  tables: {
    table4_1: { title: "Table 4.1: memory in Tucker form", note: "n = 128 is extrapolated." },
    table4_2: { title: "Table 4.2: gains in time", note: "n = 128 is extrapolated." },
    ranks: { title: "Sections 2 and 4: ranks", note: "The bound for the form (2.9) is left out." },
    laws: { title: "Section 4: laws of the moments" },
    accuracy: { title: "Section 4: accuracy on full arrays" },
    tolerance: { title: "Section 4: effect of the tolerance" },
  },
  /** Table 4.1, by n: megabytes of f on the full grid, and in Tucker form to 1e-6 and 1e-8. */
  megabytes: {
    16: [0.02, 0.001, 0.002],
    32: [0.19, 0.003, 0.003],
    64: [1.5, 0.005, 0.005],
    128: [12, 0.009, 0.012],
  } as Record<number, readonly number[]>,
  /** Table 4.2, by n: the first of the two times in each cell, in seconds, for the same three. */
  seconds: {
    16: [0.2, 0.4, 0.5],
    32: [11, 0.8, 1],
    64: [420, 3.3, 3.4],
    128: [21600, 49, 49],
  } as Record<number, readonly number[]>,
  /** Section 4. Each moment goes from its first value to its last like exp(-t / 2). */
  secondMoment: {
    first: [5, -2, 0, -2, 3, 0, 0, 0, 1],
    last: [8 / 3, 0, 0, 0, 11 / 3, 0, 0, 0, 8 / 3],
  },
  /** int v |v|^2 f / 2. The terms in exp(-t / 3) that the paper prints cancel. */
  energyFlow: { first: [-2, 13 / 2, 0], last: [0, 43 / 6, 0] },
  /** The worse end of what it quotes for the scheme on full arrays. */
  accuracy: 1e-3,
} as const;

export const IBRAGIMOV_RJASANOW_INDEPENDENT = {
  source: "an independent implementation",
  /** dM11/dt of the paper's data, for gamma = 0 and 1. */
  stressRates: [-7 / 6, -6.641848],
  /** At t = 1 with n = 24: f at the mean velocity, and the ranks to 1e-6. */
  centreValue: 0.006619,
  ranks: [11, 11, 6],
  /** Those of the data, and the highest ones to 1e-6 with n = 16, which does not resolve them. */
  initialRanks: [2, 2, 1],
  coarseRanks: [14, 15, 9],
  /** With n = 32: the tolerance, the time and the ranks. */
  fineRanks: [
    [1e-6, 1, [9, 10, 5]],
    [1e-6, 4, [9, 9, 5]],
    [1e-8, 1, [13, 13, 7]],
    [1e-8, 4, [12, 12, 7]],
  ],
} as const;
