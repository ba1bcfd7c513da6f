/** Rogozin's T is twice the usual one, k = sqrt(pi) Kn / 2, and u = p0 v / k. */
export const ROGOZIN = {
  source: "Rogozin",
  citation: "Rogozin, Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation",
  tables: {
    table1: {
      title: "Table 1: nodes and errors of the grids",
      note: "M2 is not specified fully. The last two columns are left out.",
    },
    transportCoefficients: {
      title: "Section 3.1: transport coefficients",
      note: "The first two; the others are inputs.",
    },
    wallCoefficients: {
      title: "(33), (37), (38): slip and jump coefficients",
      note: "Inputs, which the paper takes from the literature.",
    },
    shares: { title: "(77), (80): bounds of the shares" },
    plates: { title: "Section 5.1: figures of the plates", note: "The integrals of Figure 7 are not defined." },
    ellipses: {
      title: "Section 5.2: figures of the ellipses",
      note: "They are settings, and bounds on the run ellipses-0.02, which takes days.",
    },
  },
  /** Table 1. */
  grids: {
    M1: { radius: 4.25, points: [16, 16, 16], leastWidth: undefined, nodes: 2176 },
    M3: { radius: 4.5, points: [24, 30, 24], leastWidth: [0.05, 0.005, 0.05], nodes: 15_568 },
    M4: { radius: 8, points: [32, 32, 32], leastWidth: [0.1, 0.1, 0.1], nodes: 28_640 },
  },
  /** Its range of the relative error in a Maxwellian's temperature. The range of T is not stated; these fit. */
  temperatureErrors: {
    M1: { temperatures: [0.5, 1.5], range: [-2e-4, 3e-6] },
    M3: { temperatures: [0.5, 1.5], range: [4e-3, 5.1e-3] },
    M4: { temperatures: [1, 5], range: [1.65e-3, 1.79e-3] },
  },
  /** (77) and (80): the least and the greatest share of the nearest node, and of the others. */
  shares: { 5: { nearest: [0, 1], others: [-1 / 8, 11 / 24] }, 7: { nearest: [1 / 4, 1], others: [-1 / 8, 3 / 8] } },
  /** The viscosity and the heat conductivity of hard spheres. */
  gamma1: 1.270042427,
  gamma2: 1.922284066,
  /** The coefficients of the temperature jump. */
  jump: { d1: 2.40014, d3: 0.4993, d5: 4.618 },
  /** The bound on eps_J. */
  skipped: 1e-5,
  /** In mean free paths. */
  wallCell: { plates: 0.02, ellipses: 0.046 },
} as const;

/** Computed by independent implementations. */
export const ROGOZIN_INDEPENDENT = {
  source: "an independent implementation",
  /** [T, the relative error in a Maxwellian's temperature] */
  temperatureErrors: {
    M1: [],
    M3: [
      [0.5, 5.06e-3],
      [1.5, 3.95e-3],
    ],
    M4: [
      [1, 1.79e-3],
      [5, 1.65e-3],
    ],
  },
  /** The ends of that error's range on M1, by a plain sum over its nodes. */
  rangeOnM1: [-1.708e-4, 1.782e-6],
  /**
   * The plates by a Fourier-Chebyshev method: p0, T(0, 1/2), T(1/2, 1/2), the mean T at y = 1/2, and the integrals of
   * u_x over 0 < x < 1/2 at y = 1/2 and at y = 0. The last row is for Kn = 0.01.
   */
  plates: {
    conduction: [1.004954, 0.988947, 1.073217, 1.031181, 0, 0],
    leading: [1.018197, 1.008094, 1.090735, 1.049652, -0.123947, 0.639337],
    "no-stress": [1.018191, 1.00809, 1.090733, 1.049649, -0.124245, 0.639337],
    "no-creep": [1.004852, 0.988782, 1.073074, 1.031025, 0.00162, 0],
    first: [1.006267, 0.994059, 1.067659, 1.031087, -0.107745, 0.557622],
  },
  /** T(0, 1/2) and T(1/2, 1/2) without collisions, by following each node of M1 back to the wall. */
  tracedRays: { cold: 1.181, hot: 0.635 },
  /** The plates at Kn = 0.1 by particles, as means over areas. */
  particles: {
    source: "an independent particle simulation",
    creep: 0.0073,
    backflow: -0.0035,
    middle: 1.005,
    cold: 0.76,
    hot: 1.191,
    pressure: 0.989,
  },
  /**
   * The mean v_x for y > 0.45, with a standard error of 1e-4. By direct simulation Monte Carlo with 64 000 particles, in
   * cells of at most a third of a mean free path, over 800 to 2000 units of time.
   */
  midPlane: {
    source: "an independent particle simulation",
    knudsens: [0.02, 0.05, 0.1, 0.2] as readonly number[],
    speeds: [-0.00299, -0.00436, -0.00377, -0.00236],
  },
} as const;
