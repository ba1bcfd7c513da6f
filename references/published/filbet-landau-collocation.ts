export const FILBET = {
  source: "Filbet 2020",
  citation: "Filbet, A spectral collocation method for the Landau equation in plasma physics, 2020",
  tables: {
    table1: { title: "Table 1: errors on a Maxwellian" },
    drift: {
      title: "Section 4.2: drift of the invariants",
      note: "With nyquist: keep. If that mode has no weight, T drifts 400 times as far.",
    },
    saturation: { title: "Section 4.3: the entropy levels off" },
    step: { title: "Section 4.3: the time step" },
  },
  /** Table 1: the L2 and maximum errors of a Maxwellian at t = 1, by n. The text's 12.30e-5 is 2.30e-5, by its order. */
  maxwellianErrors: { 8: [1.66e-2, 7.03e-3], 16: [5.73e-5, 2.3e-5], 32: [4.46e-9, 3.99e-9] },
  /** Section 4.2: the order of magnitude of the drift in momentum and temperature at n = 24. */
  shellDrift: 1e-5,
  /** Section 4.3: from this time on, the relative entropy of the plain scheme levels off. */
  saturationTime: 1.5,
} as const;

/** Values for the paper's problems that were computed by other codes. */
export const FILBET_INDEPENDENT = {
  source: "an independent implementation",
  /** Psi(k), equation (2.7). */
  kernel: [
    [[0, 0, 0], 748.5631147],
    [[1, 0, 0], -85.386328],
    [[1, 1, 1], -3.5955999],
    [[3, 2, 1], -0.1217053],
  ],
  /** As Table 1, with the sampled kernel and no weight on the Nyquist modes. */
  maxwellianErrors: { 8: [3.68e-3, 6.61e-4], 16: [5.25e-5, 1.27e-5], 32: [4.49e-9, 4.02e-9] },
  /** max |Q| of the unit Maxwellian at n = 32 and R = 7, by the samples of the kernel. */
  samplingErrors: { 64: 4.9e-4, 256: 1.9e-6, 1024: 7.2e-9 },
  /** The Rosenbluth shell, by extrapolated finite volumes. */
  shell: {
    times: [0, 0.5, 1.5, 3, 5, 50],
    centre: [4.54e-7, 4.811e-4, 3.9425e-3, 8.4578e-3, 1.17821e-2, 1.746e-2],
    fourthMomentRatio: [1, 1.048476, 1.119933, 1.191978, 1.254299, 1.4466],
    relativeEntropy: [7.7752e-4, 4.91e-4, 2.5266e-4, 1.2365e-4, 6.083e-5, 1.1e-7],
  },
  /** M4(5) / M4(0) of the shell by collocation with the Nyquist modes kept, by n. */
  shellByCollocation: { 16: 1.150107, 24: 1.254318 },
  /** The same at n = 16 with no weight on them. */
  shellWithoutNyquist: 1.845554,
  /** The drift of the mean velocity and the relative one of T, with those modes kept and n = 24, by the time. */
  shellDrifts: {
    5: { velocity: 5.955e-6, temperature: 8.29e-6 },
    50: { velocity: 9.459e-6, temperature: 1.277e-5 },
  } as Readonly<Record<number, { velocity: number; temperature: number }>>,
  /** About when the two Gaussians blow up with the paper's step. */
  blowUpTime: 0.25,
  /** P_xx of the two Gaussians; a collocation and a Hermite code agree to 2e-5 up to t = 0.3, and the rest is Hermite's. */
  twoGaussians: { times: [0.1, 0.2, 0.3, 0.5, 1], pressure: [0.40789, 0.34846, 0.30882, 0.26585, 0.23626] },
} as const;
