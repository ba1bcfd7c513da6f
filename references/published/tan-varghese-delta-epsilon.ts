/** Tan and Varghese's T is twice the usual one. */
export const TAN_VARGHESE = {
  source: "Tan and Varghese 1994",
  citation: "Tan and Varghese, The Delta-epsilon method for the Boltzmann equation, 1994",
  tables: {
    spacingError: { title: "Section 6: error of the spacing" },
    thresholdError: { title: "Section 6: error of the threshold" },
    coarseBkw: { title: "Section 7: moments of BKW on a coarse lattice" },
    residuals: { title: "Section 7: residuals of steady flows", note: "Against twice the published ones." },
    times: {
      title: "Section 7 and Figure A1: times",
      note: "The gain of the table. The other times are of unlike runs on a Cray.",
    },
    figure14: {
      title: "Figure 14: slope of the noise",
      note: "Against the slow end of the quoted range. The throughput has no ratio.",
    },
  },
  coarseBkw: { density: 0.9734, temperature: 2.1177 },
  /** [s, bound]: below this spacing over sqrt(T), the errors of a lattice Maxwellian are said to be below the bound. */
  spacingErrors: [
    [0.95, 1e-3],
    [0.7, 1e-15],
  ],
  thresholdError: { threshold: 1e-5, error: 1e-3 },
  /** The root mean square change of the density in the last step. */
  residuals: { shock: 3.74e-5, cylinder: 1.7e-4 },
  /** On a Cray Y-MP. */
  seconds: { rayleigh: 90, rayleighByParticles: 2640, table: 1, tableByTrial: 300 },
} as const;

/** Computed by independent implementations. */
export const TAN_VARGHESE_INDEPENDENT = {
  source: "an independent implementation",
  outcomeCounts: { "1,0,0": 2, "1,1,0": 4, "1,1,1": 8, "2,0,0": 6, "3,0,0": 10, "3,2,1": 16, "4,4,2": 30, "5,5,5": 56 },
  /** [s, error of the density, of the temperature] */
  spacingErrors: [
    [0.95, 1.07e-4, -7.79e-4],
    [0.7, 1.07e-8, -1.44e-7],
  ],
  keptNodes: { found: 1021, estimated: 1027, coarseBkw: 122 },
  bkwSlope: 0.7586,
  /** Two beams, along vx. */
  bimodal: {
    speeds: [0.5, 1, 1.5, 2],
    rates: [-0.031341, -0.079215, -0.079156, -0.042363],
    /** [spacing, int vx^2 I] */
    moments: [
      [1, -1.0503],
      [0.75, -1.1137],
      [0.5, -1.1816],
      [0.25, -1.2521],
    ],
  },
  /** [cells, error] */
  sineErrors: [
    [32, 2.49e-4],
    [64, 1.57e-5],
    [128, 9.8e-7],
  ],
  /** By particles: [t, int rho vx dy]. */
  rayleighMomentum: [
    [1, 0.521],
    [5, 2.07],
    [10, 3.45],
  ],
  shock: { thickness: 4.73, separation: 2.42 },
  freeCylinder: { drag: 2.996, stagnationDensity: 3.636 },
} as const;
