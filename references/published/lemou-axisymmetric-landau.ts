/** Grids go by their points along the axis. */
export const LEMOU = {
  source: "Lemou 2000",
  citation: "Lemou, Numerical algorithms for axisymmetric Fokker-Planck-Landau operators, 2000",
  tables: {
    tableI: { title: "Table I: gains in time, Maxwell molecules" },
    tableII: {
      title: "Table II: drift of the invariants",
      note: "The printed drifts look like single precision, and are taken as upper bounds.",
    },
    tableIII: { title: "Table III: gains in time, Coulomb" },
    quotedGain: { title: "Section 5.2: gain of the sub-lattices" },
    monteCarlo: { title: "Text: accuracy and end state of the Monte Carlo sum" },
  },
  /** Tables I (gamma = 0) and III (Coulomb): seconds per step on a DEC AlphaServer. Only their ratios carry over. */
  seconds: {
    maxwell: {
      17: { quadratic: 0.009, "sublattice-2-3": 0.004, multigrid: 0.008, multipole: 0.001 },
      33: {
        quadratic: 0.1,
        "sublattice-2-3": 0.04,
        "sublattice-3-4": 0.02,
        "sublattice-5-6": 0.01,
        multigrid: 0.04,
        multipole: 0.003,
      },
      65: { quadratic: 3.6, "sublattice-7-8": 0.1, "sublattice-10-11": 0.04, multigrid: 0.27, multipole: 0.008 },
    },
    coulomb: {
      17: { quadratic: 0.018, "sublattice-2-3": 0.005, multigrid: 0.02, multipole: 0.01 },
      // The multipole's time is as printed. Between its neighbours, it is probably 0.05.
      33: {
        quadratic: 0.3,
        "sublattice-2-3": 0.06,
        "sublattice-3-4": 0.03,
        "sublattice-5-6": 0.015,
        multigrid: 0.07,
        multipole: 0.005,
      },
      65: { quadratic: 6.3, "sublattice-7-8": 0.16, "sublattice-10-11": 0.07, multigrid: 0.45, multipole: 0.3 },
    },
  },
  /** Sections 4.1 and 5.2: the gain of the sub-lattices of sizes 7 and 8. */
  quotedGain: 50,
  /** Table II: the largest relative drifts of mass, momentum and energy on two beams. They look like single precision. */
  drifts: {
    quadratic: [1.1360647e-6, 3.4645211e-7, 1.9997715e-6],
    sublattice: [1.1360647e-6, 3.017486e-7, 1.7855102e-6],
    multigrid: [1.0131008e-6, 8.9009598e-7, 1.1824987e-6],
    multipole: [1.7978964e-6, 3.6916401e-7, 1.0708056e-6],
  },
} as const;

/** The paper's scheme on its problems, by another code. */
export const LEMOU_INDEPENDENT = {
  source: "an independent implementation",
  /** On the solution (5.55): the relative L2 error of Q at t = 0, and the error (5.54) at t = 0.025, by the grid. */
  rateErrors: { 17: 0.348, 33: 0.186, 65: 0.098 },
  quadraticErrors: { 17: 1.9e-3, 33: 2.9e-4 },
  /** On the two beams: dT_par/dt at t = 0, by the grid, and with the series of degree 2 on 33 points. */
  coolingRates: { 17: -3.645, 33: -3.539, 65: -3.512 },
  coolingRateBySeries: -3.583,
  /** The relative L2 distance of Q from that of the quadratic scheme: by the degree of the series, and by the grid. */
  seriesDistances: { 0: 0.18, 2: 0.026, 4: 0.009, 10: 0.0019 },
  multipoleDistances: { 17: 0.28, 33: 0.51, 65: 0.82 },
  /** T_par(0.2) on 33 points, with the step 5e-4. */
  parallelTemperatures: {
    quadratic: 0.7526,
    "sublattice-2-3": 0.7532,
    "sublattice-6-7": 0.7802,
    multigrid: 0.7524,
    multipole: 0.7653,
  },
  /** f on the middle ring at t = 4. */
  finalCentres: { "sublattice-6": 0.857, "sublattice-6-7": 0.805 },
} as const;

/** The two beams (5.57) under the Landau equation itself. */
export const BEAMS_SOLUTION = {
  source: "an independent spectral solver",
  times: [0, 0.05, 0.1, 0.2, 0.5, 1],
  parallelTemperature: [1.2025, 1.04656, 0.92232, 0.75306, 0.57752, 0.53986],
  entropy: [-4.5469, -6.4015, -7.3901, -8.2028, -8.5405, -8.5569],
  centre: [0.29494, 0.41465, 0.53561, 0.67514, 0.78132, 0.80407],
  /** From rho dT_par/dt = int int f f* |g|^gamma (2 |g|^2 - 6 g_z^2) at t = 0, for gamma = -3 and 0. */
  coolingRate: { coulomb: -3.502716, maxwell: -40 },
  finalTemperature: 0.535833,
} as const;

/** The shell of section 5.2 under the Landau equation itself. The last entries are those of its equilibrium. */
export const SHELL_SOLUTION = {
  source: "extrapolated finite volumes",
  density: 1.996815e-3,
  temperature: 0.0373571,
  times: [0, 1, 3, 6, 10, 30, Number.POSITIVE_INFINITY],
  /** The mean of |v|^4. */
  fourthMoment: [1.438232e-2, 1.564072e-2, 1.714341e-2, 1.836726e-2, 1.924461e-2, 2.054754e-2, 2.09333e-2],
  entropy: [-1.02892e-2, -1.07244e-2, -1.0943e-2, -1.10214e-2, -1.10495e-2, -1.10658e-2, -1.10667e-2],
  centre: [5e-7, 2.049e-3, 8.458e-3, 1.2806e-2, 1.5059e-2, 1.7208e-2, 1.75593e-2],
} as const;
