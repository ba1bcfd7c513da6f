/** Morris's T is twice the usual one. */
export const MORRIS = {
  source: "Morris 2009",
  citation: "Morris, Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver, 2009",
  tables: {
    partners: { title: "Section 4.1: partners of a node" },
    entropyNoiseCost: {
      title: "Sections 4.1 and 4.2: entropy, noise and cost",
      note: "Its typical sizes and spacings come with no measure.",
    },
    weakShock: {
      title: "Section 4.3: shock at Mach 1.97",
      note: "The jumps to 1% need the spacing 0.5, which takes about an hour.",
    },
    strongShock: { title: "Section 4.3: shock at Mach 6", note: "The thicknesses only." },
    shockTimes: {
      title: "Section 4.3: times of three shocks",
      note: "One has no stated grid, and one a step and cells that cannot both be right.",
    },
    gainOverParticles: {
      title: "Figure 4.4.1: gain over DSMC",
      note: "On uniform cells, against half the published gain.",
    },
  },
  /** [depleting fraction, partners of a node] */
  partners: [
    [0.8, 175],
    [0.4, 70],
    [0.05, 7],
  ],
  entropyErrors: { single: 1e-3, averaged: 0.02 },
  variableFractionCost: 0.2,
  speedUpOverAllPairs: 100,

  /** The unit of the lengths below, in reference lengths. It is inferred. */
  meanFreePath: 2 / Math.sqrt(Math.PI),
  shocks: {
    "1.97": { thickness: 8.2, separation: 2.4, separationByParticles: 2.6, position: 70 },
    "6.01": { thickness: 9.5, thicknessByParticles: 13 },
  },
  upstreamGainOverParticles: 10,
} as const;

/** Computed by independent implementations. Lengths are reference lengths. */
export const MORRIS_INDEPENDENT = {
  source: "an independent implementation",
  /** At t = 6, by depleting fraction; 1 stands for all pairs. */
  bkw: {
    1: { fourthMoment: 3.575, error: 0.028 },
    0.8: { fourthMoment: 3.571, error: 0.024, partners: 111 },
    0.4: { fourthMoment: 3.565, error: 0.032, partners: 56 },
    0.05: { fourthMoment: 3.54, error: 0.074, partners: 7.6 },
  },
  reducedShockPosition: 24.4,
  /** How far T is ahead of the density at Mach 1.97, by particles. */
  separation: 3.2,
  /** By particles, but for Mach 1.2, which is by Navier and Stokes. */
  thickness: { "1.2": 27, "1.97": 9.3, "6.01": 12.4 },
  /**
   * At Mach 1.97, by particles that move as the upwind scheme moves a gas: in a step of 0.05, each hops to the next cell of
   * width 0.5 with the probability |v| dt / dx. The standard error is 0.13. In free flight, the same code gives 9.5 +- 0.1.
   */
  upwindThickness: 10.8,
} as const;
