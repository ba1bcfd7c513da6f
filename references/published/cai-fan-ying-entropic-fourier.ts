/** Each error is after one step of BKW. */
export const CAI_FAN_YING = {
  source: "Cai, Fan and Ying 2018",
  citation: "Cai, Fan and Ying, An entropic Fourier method for the Boltzmann equation, 2018",
  tables: {
    table1: { title: "Table 1: errors on 2D BKW" },
    table2: { title: "Table 2: number of angles" },
    table3: {
      title: "Table 3: errors on 3D BKW",
      note: "N = 128 is not run: about 6 min, on transforms of 256^3 points.",
    },
  },
  /** Table 1, 2D: the relative l1, l2 and maximum errors, by N. */
  table1: {
    16: [4.68e-3, 3.23e-3, 3.12e-3],
    32: [1.72e-3, 1.36e-3, 1.4e-3],
    64: [5.54e-4, 4.56e-4, 5.57e-4],
    128: [1.55e-4, 1.29e-4, 1.73e-4],
    256: [4.05e-5, 3.42e-5, 4.73e-5],
    512: [1.03e-5, 8.76e-6, 1.22e-5],
  },
  lastRate: 1.97,
  /** Table 2: the l1 error with 2, 3 and 32 angles on [0, pi/2), by N. */
  angles: [2, 3, 32],
  table2: {
    16: [4.6852e-3, 4.6826e-3, 4.683e-3],
    32: [1.7241e-3, 1.7244e-3, 1.7245e-3],
    64: [5.5368e-4, 5.5388e-4, 5.5394e-4],
    128: [1.5485e-4, 1.5488e-4, 1.5489e-4],
    256: [4.0513e-5, 4.0516e-5, 4.0517e-5],
  },
  /** Table 3: as Table 1, in 3D. */
  table3: {
    16: [4.08e-3, 3.08e-3, 3.56e-3],
    32: [1.42e-3, 1.12e-3, 1.26e-3],
    64: [4.07e-4, 3.29e-4, 3.72e-4],
    128: [1.08e-4, 8.85e-5, 1e-4],
  },
} as const;

export const CAI_FAN_YING_INDEPENDENT = {
  source: "an independent implementation",
  /** 2D BKW at t = 1 with 4 angles, by N: the l1 error, <|v|^2> and the entropy, and the l1 error with Fejer's filter. */
  bkw: {
    32: [1.421e-1, 2.4308, -3.00838, 0.506],
    64: [4.49e-2, 2.1142, -2.85429, 0.283],
    128: [1.249e-2, 2.0294, -2.80644, 0.151],
  },
  /** Equation (4.12) for collocation with sampled data at t = 1, by N. */
  positivityError: { 16: 4.1e-2, 32: 3.2e-5 },
  /** f(0) of two Gaussians at t = 1, by N, and converged. */
  twoGaussians: { 64: 0.02595, 128: 0.02562, converged: 0.025546 },
  /** f(0) of two half Maxwellians at t = 0.5, by N. */
  halfMaxwellians: { 64: 0.17733, 128: 0.18117 },
} as const;
