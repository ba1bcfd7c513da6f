export const BOBYLEV_RJASANOW = {
  source: "Bobylev and Rjasanow",
  citation: "Bobylev and Rjasanow, Difference scheme for the Boltzmann equation based on Fast Fourier Transform, 1996",
  tables: {
    table1: { title: "Table 1: classes of modes" },
    table2: {
      title: "Table 2: errors of the stress",
      note: "n = 64 is run to t = 10, and in the full tier to t = 100 too.",
    },
    figure1: { title: "Figure 1: error of T" },
    order: { title: "Text: order in n" },
  },
  /** Table 1: n, the number of classes, and their mean size, cut off after one decimal. */
  classes: [
    [4, 20, 3.2],
    [8, 68, 7.5],
    [16, 254, 16.1],
    [32, 1028, 31.8],
    [64, 4262, 61.5],
  ],
  /** Table 2: by n, the largest relative errors of p11 and p22. */
  stressErrors: {
    4: [0.19921, 0.19847],
    8: [0.04685, 0.09627],
    16: [0.0364, 0.08599],
    32: [0.02478, 0.06289],
    64: [0.01853, 0.04698],
  },
  /** The largest relative error of T at n = 16, "about". */
  temperatureError: 0.037,
  order: 0.5,
} as const;

export const BOBYLEV_RJASANOW_INDEPENDENT = {
  source: "an independent implementation",
  /** n, and the sum of the squared sizes of the classes on the half-open cube. */
  pairs: [
    [16, 95100],
    [32, 1540796],
  ],
  /** E_1 at n = 64. */
  finestError: 0.029162,
  /** n, and T at first, at its highest, and at t = 30. */
  temperatures: [
    [4, 2.1283, 2.1283, 1.894],
    [8, 2.328, 2.424, 2.3123],
    [16, 2.33333, 2.4287, 2.33258],
  ],
  /** The rest are at n = 16. */
  exactMomentErrors: [0.1825, 0.19835],
  frozenStress: [6.3485, 0.4067],
  atTwo: { stress: [3.285828, 1.997237], peak: 0.01144, angularStress: 3.17587, driftingShear: -0.671 },
  latePeak: 0.017822,
  /** n, and the relative error of the plain Q on BKW at t = 6.5. */
  bkwErrors: [
    [8, 0.077],
    [16, 0.052],
    [32, 0.039],
  ],
} as const;
