export const ZHANG_SHEN_HU = {
  source: "Zhang, Shen and Hu 2025",
  citation: "Zhang, Shen and Hu, SAV-based entropy-dissipative schemes for a class of kinetic equations, 2025",
  tables: {
    table1: { title: "Table 1: what each scheme keeps" },
    figure1: { title: "Figure 1: orders" },
    figure2: { title: "Figure 2: error of the mass" },
    firstValues: { title: "Section 5.1.4: r and the loss frequency" },
    leastEntropy: { title: "Section 5.1.4: the least entropy" },
    figure5: { title: "Figure 5: orders with the stabiliser" },
    uncorrected: { title: "Section 5.1.1: failure without the correction" },
    idleCorrection: { title: "Figure 3: the correction never acts" },
    activeCorrection: { title: "Figure 4: the correction acts at the longest steps" },
  },
  /** Section 5.1.4: r^0, sqrt(Hmin) and the largest loss frequency of the BKW test. */
  firstAuxiliary: 2.6898,
  rootOfLeastEntropy: 2.678,
  lossFrequency: 1,
  /** Figure 2: the order of magnitude of the error of the mass. */
  massError: 1e-14,
  /** Table 1: what each first-order scheme keeps. */
  properties: {
    "sav-1st": ["mass", "energy", "decay"],
    "sav-1st-pb": ["mass", "energy", "decay", "positivity"],
    "sav-1st-l": ["decay", "positivity"],
    "sav-1st-lm": ["mass", "decay", "positivity"],
  },
} as const;

/** Values for the paper's problems that were computed by another code, with N = 64 and C = 10. */
export const ZHANG_SHEN_HU_INDEPENDENT = {
  source: "an independent implementation",
  firstAuxiliary: 2.689821,
  /** r^0 / sqrt(Hmin) times the loss frequency. */
  betaBound: 1.0051,
  /** Figure 1: relative errors in the maximum norm at t = 0.6, for the longest step and three halvings of it. */
  errors: [
    {
      equation: "boltzmann",
      steppers: ["sav-1st", "sav-1st-l", "sav-1st-lm"],
      step: 0.02,
      errors: [2.547e-4, 1.269e-4, 6.33e-5, 3.162e-5],
    },
    { equation: "boltzmann", steppers: ["sav-2nd"], step: 0.02, errors: [7.362e-5, 1.827e-5, 4.542e-6, 1.132e-6] },
    {
      equation: "boltzmann",
      steppers: ["sav-2nd-l", "sav-2nd-lm"],
      step: 0.02,
      errors: [7.397e-5, 1.838e-5, 4.57e-6, 1.14e-6],
    },
    { equation: "boltzmann", steppers: ["sav-cn"], step: 0.02, errors: [4.868e-5, 1.21e-5, 3.016e-6, 7.528e-7] },
    { equation: "landau", steppers: ["sav-1st-lm"], step: 0.02, errors: [2.677e-4, 1.332e-4, 6.647e-5, 3.32e-5] },
    { equation: "landau", steppers: ["sav-2nd-lm"], step: 0.02, errors: [7.65e-5, 1.89e-5, 4.702e-6, 1.172e-6] },
    {
      equation: "landau",
      steppers: ["sav-1st", "sav-1st-lm"],
      step: 0.002,
      errors: [2.655e-5, 1.327e-5, 6.634e-6, 3.317e-6],
    },
    { equation: "landau", steppers: ["sav-2nd-lm"], step: 0.002, errors: [7.497e-7, 1.874e-7, 4.698e-8, 1.192e-8] },
  ],
  /** The same for Euler's method on the Boltzmann equation, with the step 0.02. */
  eulerError: 2.585e-4,
  /** Boltzmann, `sav-1st`, step 0.2: the entropies at t = 2.5. */
  shortRun: { modified: 7.175237, actual: 7.178273 },
  /** Figure 3, at t = 10.5: the entropies for the step 0.2, and the errors for the steps 0.2 and 0.05. */
  longRun: {
    "sav-1st-lm": { modified: 7.158679, actual: 7.162281, errors: [2.119e-3, 5.38e-4] },
    "sav-2nd-lm": { modified: 7.16095, actual: 7.162304, errors: [1.247e-4, 7.5e-6] },
  },
  /** H of the BKW solution at t = 10.5. */
  exactEntropy: 7.162304,
  /** The least predictor of `sav-2nd-lm` in Figure 3, with the step 0.2. */
  leastPredictor: -2e-9,
  /** Figure 4a: the error of `sav-1st-lm` for the Landau equation at t = 10.5, with the step 0.0041. */
  landauError: 2.7e-5,
  /** Figure 5: the errors of `sav-1st-pb` at t = 2.5 for the steps 0.2, 0.1, 0.05 and 0.025. */
  stabilised: [
    { beta: 1.1, errors: [5.36e-2, 2.815e-2, 1.444e-2, 7.312e-3] },
    { beta: 5, errors: [0.2132, 0.1296, 7.247e-2, 3.85e-2] },
    { beta: 10, errors: [0.3182, 0.217, 0.1323, 7.415e-2] },
    { beta: 100, errors: [0.544, 0.5057, 0.4429, 0.3542] },
  ],
  /** One step of 10: r^2 with beta = 1.1, and r^2 and the least f with no stabiliser. */
  longStep: { stabilised: 7.183893, plain: 6.65441, plainMinimum: -0.01396 },
  /** Section 5.2: H of the two Maxwellians, and of their equilibrium. */
  twoMaxwellians: { firstEntropy: 6.470942, leastEntropy: 5.349744 },
  /** There, for the Boltzmann equation at t = 2 with the step 0.01: the modified entropy less the actual one. */
  boltzmannGap: -4.8195e-3,
} as const;
