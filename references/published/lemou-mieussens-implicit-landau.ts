/** Lemou and Mieussens, "Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation", 2007. */
export const LEMOU_MIEUSSENS = {
  source: "Lemou and Mieussens 2007",
  /** Figures 1 and 2: the implicit step over the explicit one, and the ten steps that end at t = 10. */
  maxwell: { stepRatio: 300, steps: 10, end: 10 },
  /** Figure 4: the slopes of the time against N, and the N from which the implicit scheme is the faster. */
  slopes: { explicit: 2.8, implicit: 1.95, crossover: 500 },
  /** Figure 5: seconds on the irregular grid. */
  irregularSeconds: { implicit: 0.12, explicit: 0.5 },
  /** The variation of the density and the energy. */
  drift: 1e-16,
} as const;

/** Values for the paper's problems that were computed by other codes, with C = 1. */
export const LEMOU_MIEUSSENS_INDEPENDENT = {
  source: "an independent implementation",
  /** K(0.49, 1.21), as [gamma, K]. */
  kernel: [
    [-3, 5.747020161],
    [-2, 5.7751466646],
    [-1, 6.390686419],
    [0, 7.6492838342],
  ],
  /** The shell by extrapolated finite volumes: <e^2> at t = 6 for gamma = -3, and at t = 30 for gamma = -1. */
  shell: {
    coulomb: 0.01836726,
    soft: 0.018395,
    times: [0, 1, 3, 6, 10, 30],
    entropy: [-0.0102892, -0.0107244, -0.010943, -0.0110214, -0.0110495, -0.0110658],
  },
  /** Relative errors of <e^2>(6) by differences and the theta scheme, by N. */
  momentErrors: { 100: 8.6e-3, 200: 2.2e-3, 400: 5.6e-4 },
  /** Relative L2 errors of Q for Maxwell molecules at N = 250, 500 and 1000, by the form of the flux. */
  rateErrors: { plain: [0.201, 0.079, 0.027], log: [0.321, 0.181, 0.096], "centred-log": [0.217, 0.083, 0.028] },
  /** 100 <e^2> after one step of 7.5 at N = 100, with theta = 1. */
  oneStep: {
    "implicit-equilibrium-theta": 1.8973,
    "implicit-contracted": 1.9543,
    "implicit-equilibrium-log-linear": 1.8316,
    "implicit-theta": 1.762,
    "implicit-log-linear": 1.5703,
  },
  /** The same, converged in time. */
  oneStepConverged: 1.8949,
  /** 100 <e^2> after two such steps with theta = 1/2, and converged in time. */
  twoSteps: { first: 1.9227, second: 2.0111, converged: 2.0122 },
  /** The longest stable Euler step, and the iterations of GMRES in the first step of 0.3, by N. */
  limits: { 100: [0.151, 14], 200: [0.036, 23], 400: [0.00881, 39], 800: [0.00218, 77] },
  /** On the irregular grid: the longest stable Euler step, and the relative error of <e^2>(6). */
  irregular: { limit: 7.9e-4, error: -4.7e-3 },
} as const;
