/** The paper shows its results as figures, so most numbers here are independent ones. All have C = 1 and e in [0, 2]. */

/** What the text of section 6, and Table 1 for d = 1, state. */
export const QUOTED = {
  source: "Lemou and Mieussens 2007",
  citation:
    "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
  tables: {
    table1: { title: "Table 1: exponents of the cost", note: "For d = 1, which is all that the paper runs." },
    maxwellStep: { title: "Figures 1 and 2: step, Maxwell molecules" },
    coulombRanking: { title: "Figures 3, 6 and 7: drift and ranking, Coulomb" },
    figure4: { title: "Figure 4: slopes of the time" },
    figure5: { title: "Figure 5: gain on the irregular grid", note: "The paper gives no end of the run." },
    order: {
      title: "Section 3.2.1: order of the multiwavelet derivative",
      note: "The paper states no order for the moments. Theirs is 3/2.",
    },
  },
  costExponents: { explicit: 3, implicitIteration: 1 },
  maxwell: { stepRatio: 300, steps: 10, end: 10 },
  coulomb: { stepRatio: 50, drift: 1e-16, best: "implicit-equilibrium-theta", worst: "implicit-log-linear" },
  timeSlopes: { explicit: 2.8, implicit: 1.95, implicitWinsFrom: 500 },
  irregularSeconds: { implicit: 0.12, explicit: 0.5 },
} as const;

/** K(0.49, 1.21), by gamma. */
export const KERNEL_VALUES = {
  source: "quadrature over the sphere",
  byGamma: [
    [-3, 5.747020161],
    [-2, 5.7751466646],
    [-1, 6.390686419],
    [0, 7.6492838342],
  ],
} as const;

/** The Rosenbluth shell. `fourth` is <e^2>, and `centre` is f(0). */
export const SHELL_SOLUTION = {
  source: "an extrapolated finite-volume solution",
  coulomb: [
    { time: 1, fourth: 1.564072e-2, entropy: -1.07244e-2, centre: 0.2049e-2 },
    { time: 3, fourth: 1.714341e-2, entropy: -1.0943e-2, centre: 0.8458e-2 },
    { time: 6, fourth: 1.836726e-2, entropy: -1.10214e-2, centre: 1.2806e-2 },
    { time: 10, fourth: 1.924461e-2, entropy: -1.10495e-2, centre: 1.5059e-2 },
    { time: 30, fourth: 2.054754e-2, entropy: -1.10658e-2, centre: 1.7208e-2 },
  ],
  equilibrium: { fourth: 2.09333e-2, entropy: -1.10667e-2, centre: 1.7559e-2 },
  /** With gamma = -1. */
  soft: [
    { time: 10, fourth: 1.62538e-2 },
    { time: 30, fourth: 1.8395e-2 },
    { time: 100, fourth: 2.05379e-2 },
  ],
} as const;

/** The paper's schemes on the paper's grids. */
export const COMPUTED = {
  source: "an independent implementation",
  maxwell: {
    /** The relative L2 error of Q at N = 250, 500 and 1000. */
    rateErrors: { "non-log": [0.201, 0.079, 0.027], log: [0.321, 0.181, 0.096], geometric: [0.217, 0.083, 0.028] },
    explicitLimit: 2.5e-5,
    /** The relative L2 error of f after ten steps, of 0.01 and of 1. */
    shortStepError: 0.022,
    longStepError: 0.074,
  },
  /** The shell on regular grids, by N: the limit of Euler's step, and the iterations of the first step of 0.3. */
  explicitLimits: { 100: 0.151, 200: 0.036, 400: 0.00881, 800: 0.00218 },
  gmresIterations: { 100: 14, 200: 23, 400: 39, 800: 77 },
  /** The relative error of <e^2>(6), by N. */
  differenceErrors: { 100: 8.6e-3, 200: 2.2e-3, 400: 5.6e-4 },
  multiwaveletErrors: { 128: 3.5e-4, 256: 1.2e-4 },
  irregular: { explicitLimit: 7.9e-4, error: -4.7e-3 },
  /** <e^2> at N = 100 after one step of 7.5, with theta = 1. */
  oneStep: {
    "implicit-equilibrium-theta": 1.8973e-2,
    "implicit-contracted": 1.9543e-2,
    "implicit-equilibrium-log-linear": 1.8316e-2,
    "implicit-theta": 1.762e-2,
    "implicit-log-linear": 1.5703e-2,
  },
  /** The same after one and two steps, with theta = 1/2, and converged in time. */
  secondOrder: [1.9227e-2, 2.0111e-2],
  converged: [1.8949e-2, 2.0122e-2],
} as const;
