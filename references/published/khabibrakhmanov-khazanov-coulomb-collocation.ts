/** The paper has no tables; these are the numbers in its text. */
export const KHABIBRAKHMANOV = {
  source: "Khabibrakhmanov and Khazanov, 2000",
  citation:
    "Khabibrakhmanov and Khazanov, The spectral collocation method for the kinetic equation with the nonlinear two-dimensional Coulomb collisional operator, 2000",
  tables: {
    noOvershoot: { title: "Figures 1 to 5: no overshoot of f(0)", note: "The unit of time is inferred." },
    explicitSteps: {
      title: "Section 3.1: steps of the explicit scheme",
      note: "The scheme and its grid are ours.",
    },
    heatedShape: { title: "Figures 6 and 7: the heated shape" },
    stepTime: { title: "Text: time of a step", note: "One time on a Pentium, which gives no slope and no ratio." },
    shellShape: { title: "Text: entropy and last shape of the shell" },
    anyStep: {
      title: "Section 3.1: the shell is not sensitive to the step",
      note: "On two beams, which the paper does not run, ADI needs short steps.",
    },
    differences: {
      title: "Text: overshoot of finite differences",
      note: "The scheme and its grid are ours. They overshoot, as the paper says of earlier work.",
    },
  },
  /** Section 3.1. The largest speed follows from "33 points, or a step of 0.06". */
  relaxation: { points: 33, largestSpeed: 2, step: 0.1, snapshotInterval: 20, end: 2500 },
  /** The order of magnitude of the number of steps of the explicit scheme. */
  explicitSteps: 1e6,
  /** Section 3.2: A in the diffusion coefficient A/v. */
  superthermal: 0.001,
  /** One fractional step with 33 points, on a Pentium at 200 MHz. */
  stepSeconds: 100,
} as const;

/** Values for the same problems, and for anisotropic ones. The shell is 0.01 exp(-10 (v/0.3 - 1)^2). */
export const KHABIBRAKHMANOV_INDEPENDENT = {
  source: "an independent implementation",
  /** A unit Maxwellian that drifts at 0.5, with R = 8 and X = N/2, by N. */
  maxwellian: { potentialError: { 24: 1e-6, 32: 1.4e-10 }, rateOverState: { 16: 2.4e-3, 24: 5.8e-6, 32: 4.2e-9 } },
  /** Two beams of density 2.5 and temperature 0.2025 at +-1, with C = 1. The rate at t = 0 is a closed form. */
  beams: {
    parallelRate: -3.50271626,
    /** The rates of T_par and of <v^2> with equation (7) as it is printed. */
    printedRates: { parallel: -2.69, meanSquare: 2.6 },
    times: [0.1, 0.2, 0.5],
    parallelTemperatures: [0.92232, 0.75306, 0.57752],
    /** f(0) at t = 0.2. */
    centre: 0.67514,
    /** The error of T_par(0.2) by the factored form, by the number of steps. */
    factoredErrors: { 100: 3.4e-3, 200: 1.7e-3, 400: 8.8e-4 },
  },
  /** With C = 1, from a finite-volume solver with extrapolation. */
  shell: {
    density: 1.996815e-3,
    temperature: 0.0373571,
    times: [0, 1, 3, 6, 10, 30, 100],
    meanFourthPowers: [1.438232e-2, 1.564072e-2, 1.714341e-2, 1.836726e-2, 1.924461e-2, 2.054754e-2, 2.09192e-2],
    centres: [5e-7, 2.049e-3, 8.458e-3, 1.2806e-2, 1.5059e-2, 1.7208e-2, 1.7551e-2],
    equilibriumCentre: 0.01756,
    /** The relative drift of the energy by t = 6 with ADI and 65 points, by the number of steps. */
    energyDrifts: { 120: 7.5e-4, 240: 3.8e-4, 480: 1.9e-4 },
    /** That of the density without the constraint, by the number of points on [0, 2]. */
    densityDrifts: { 33: 3e-5, 49: 6e-8, 65: 3e-10 },
    /** The gain of energy with the paper's step, for the amplitude 1 and C = 1/2. */
    gainWithUnitAmplitude: 0.076,
  },
  heating: {
    /** <v^3> at t = 50 without collisions, from d<v^3>/dt = 9A. */
    meanCube: 0.489536,
    /** <v^4> / <v^2>^2 of exp(-v^3). A Maxwellian has 5/3. */
    selfSimilarKurtosis: 1.461,
    /**
     * The same at t = 300. With strong collisions the tail reaches v = 4: a wall there gives 1.6460, so that run
     * has a larger sphere, on which the kind of boundary does not matter.
     */
    kurtoses: [
      { id: "none", constant: 0, largestSpeed: 4, value: 1.46095 },
      { id: "weak", constant: 1 / (8 * Math.PI), largestSpeed: 4, value: 1.4631 },
      { id: "moderate", constant: 0.5, largestSpeed: 4, value: 1.4839 },
      { id: "strong", constant: 50, largestSpeed: 5, value: 1.64609 },
    ],
  },
  /** dT_a/dt between unit Maxwellians of masses 1 and 2 and temperatures 1 and 0.5, for C = 1/2: a closed form. */
  exchangeRate: -0.0951533,
} as const;
