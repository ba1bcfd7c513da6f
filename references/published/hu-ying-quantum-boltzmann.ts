export const HU_YING = {
  source: "Hu and Ying",
  citation: "Hu and Ying, A fast spectral algorithm for the quantum Boltzmann collision operator, 2012",
  tables: {
    "3.1": { title: "Table 3.1: residuals, 2D, classical regime" },
    "3.2": { title: "Table 3.2: residuals, 2D, quantum regime" },
    "3.3": { title: "Table 3.3: direct over fast time, 2D" },
    "3.4": { title: "Table 3.4: residuals, 3D, classical regime" },
    "3.5": { title: "Table 3.5: residuals, 3D, quantum regime" },
    "3.6": { title: "Table 3.6: direct over fast time, 3D", note: "N = 32 is not timed: about 2 h." },
    fugacities: { title: "Section 3: fugacities" },
    relaxedFugacity: { title: "Section 3.3: fugacity of the limit" },
  },
  /** d, the signed theta0, z at rho = T = 1, and the unit of its last digit. */
  fugacities: [
    [2, 0.01, 1.5903e-3, 1e-7],
    [2, -0.01, 1.5928e-3, 1e-7],
    [2, 9, 0.7613, 1e-4],
    [2, -9, 3.1887, 1e-4],
    [3, 0.027, 1.7133e-3, 1e-7],
    [3, -0.027, 1.7154e-3, 1e-7],
    [3, 17.576, 0.7474, 1e-4],
    [3, -27, 3.0997, 1e-4],
  ],
  relaxedFugacity: 0.6635,
  /** max |Q(Mq)|. A row is N, then fast and direct for bosons, then the same for fermions. */
  residuals: [
    {
      table: "3.1",
      dimension: 2,
      quantum: [0.01, -0.01],
      rows: [
        [16, 0.000123, 0.000112, 0.0001197, 0.0001306],
        [32, 5.386e-10, 4.131e-10, 4.773e-10, 3.674e-10],
        [64, 4.845e-12, 4.845e-12, 4.861e-12, 4.861e-12],
        [128, 4.864e-12, 4.864e-12, 4.88e-12, 4.88e-12],
      ],
    },
    {
      table: "3.2",
      dimension: 2,
      quantum: [9, -9],
      rows: [
        [16, 0.0767, 0.4576, 0.0003916, 0.0014],
        [32, 0.0034, 0.0248, 1.364e-6, 2.87e-6],
        [64, 1.088e-5, 0.0001276, 5.335e-11, 1.061e-10],
        [128, 4.59e-10, 4.689e-9, 2.414e-11, 2.414e-11],
      ],
    },
    {
      table: "3.4",
      dimension: 3,
      quantum: [0.027, -0.027],
      rows: [
        [8, 0.0886, 0.0884, 0.0884, 0.0886],
        [16, 0.0001485, 0.0001424, 0.0001422, 0.0001482],
        [32, 6.39e-10, 3.499e-9, 5.645e-10, 3.312e-9],
        [64, 4.237e-12, null, 4.248e-12, null],
        [128, 4.237e-12, null, 4.248e-12, null],
      ],
    },
    {
      table: "3.5",
      dimension: 3,
      quantum: [17.576, -27],
      rows: [
        [8, 1.827, 3.897, 0.0106, 0.0305],
        [16, 0.0214, 0.1752, 0.0006356, 0.0013],
        [32, 0.0009151, 0.0036, 9.783e-7, 1.167e-6],
        [64, 2.231e-6, null, 3.576e-11, null],
        [128, 4.266e-11, null, 1.387e-11, null],
      ],
    },
  ],
  /** Tables 3.3 and 3.6, by d: N, and the seconds of the fast and of the direct Q1. */
  seconds: {
    2: [
      [16, 0.04, 0.36],
      [32, 0.09, 2.3],
      [64, 0.55, 28.91],
      [128, 2.43, 341.45],
    ],
    3: [
      [8, 0.08, 5.04],
      [16, 0.99, 236.23],
      [32, 9.49, 12000],
      [64, 144.31, null],
      [128, 1900, null],
    ],
  },
} as const;

export const HU_YING_INDEPENDENT = {
  source: "an independent implementation",
  limit: { fugacity: 0.663464, temperature: 1.315271 },
  /** By a quadrature without a grid, at v = (1, 0.5) or (1, 0.5, 0). */
  terms: {
    2: { classical: -0.18112158, Q1: 0.05052863, Q2: 0.10334727, Q3: 0.07942357 },
    3: { classical: -0.086584, Q1: 0.0029112, Q2: 0.0095371, Q3: 0.0061671 },
  },
  /** The signed theta0, and Q there in 2D. */
  totals: [
    [9, -0.2258627],
    [-4, -0.1612366],
  ],
  /** Section 3.3: t, L1(f - Mq), the relative entropy, int vx vy f, and f(0). */
  relaxation: [
    [0, 0.7747, 0.30041, 0.5, 0.08016],
    [0.5, 0.2998, 0.04727, 0.1441, 0.11688],
    [1, 0.1468, 0.01178, 0.0399, 0.15667],
    [3, 0.0191, 2.5e-4, 0.00025, 0.20971],
  ],
} as const;
