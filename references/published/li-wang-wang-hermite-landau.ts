export const LI_WANG_WANG = {
  source: "Li, Wang and Wang 2020",
  citation:
    "Li, Wang and Wang, Approximation to singular quadratic collision model in Fokker-Planck-Landau equation, 2020",
  tables: {
    table1: { title: "Table 1: slope of the time" },
    unknowns: { title: "Section 5: numbers of unknowns" },
    bkw: { title: "Equation (5.2): coefficients of BKW" },
    degreeGap: { title: "Text: the effect of M0 on BKW" },
    shellMass: { title: "Equation (5.4): mass of the shell" },
  },
  /**
   * Table 1: the time of one evaluation with M = 15, by M0, on one core of an Intel Core i7-6700. It is printed as
   * milliseconds, but only seconds are plausible for 816^3 terms.
   */
  seconds: {
    3: 0.0006,
    4: 0.0007,
    5: 0.0008,
    6: 0.0018,
    7: 0.0051,
    8: 0.0119,
    9: 0.024,
    10: 0.0472,
    11: 0.0911,
    12: 0.1655,
    13: 0.2944,
    14: 0.4914,
    15: 0.7941,
  },
  /** The numbers of unknowns of the Hermite method by M, and of the Fourier method with the modes -20 to 20. */
  unknowns: { 15: 816, 20: 1771, fourier: 68921 },
  /** (5.2): these coefficients of the BKW solution are an amplitude times exp(-rate t). */
  bkw: { amplitudes: { 400: -0.02, 220: -0.04 }, rate: 8 },
  /** a of (5.4), with the brackets as they are printed. */
  shellMass: 43.07,
} as const;

/** Values for the paper's problems that were computed by other codes. Lambda is 1, and the polynomials are monic. */
export const LI_WANG_WANG_INDEPENDENT = {
  source: "an independent implementation",
  gammas: [0, -3, -4.9],
  /** A_alpha^(lambda,kappa) by "alpha-lambda-kappa", at each of `gammas`. They agree with a quadrature of (3.4). */
  entries: {
    "110-000-110": [-6, -0.225675833419, -0.058866189208],
    "200-200-200": [0, 0.193436428645, 0.082412664891],
    "400-200-200": [0, 0.019701858473, 0.001144620346],
    "211-110-101": [-2, 0.022836245048, 0.01454485425],
    "111-210-103": [0, 0.001831784362, -0.005061823338],
  },
  /** G_33(-3, 0, 0) */
  singularIntegral: 0.2659615203,
  /** The linearised rate of the stress, -2^(gamma + 4) Gamma((gamma + 7)/2) / (5 Gamma(3/2)), at each of `gammas`. */
  stressEntry: [-12, -0.4513516668, -0.1177323784],
  /** Of the linearised operator at gamma = 0 and M = 4, each with its multiplicity. */
  eigenvalues: [
    [0, 5],
    [-8, 4],
    [-12, 5],
    [-14, 5],
    [-18, 7],
    [-28, 9],
  ],
  /** f_alpha of a state with no symmetry, and some of its Q_alpha at gamma = -3. */
  skewed: {
    state: { "000": 1, 110: 0.2, "011": -0.1, 300: 0.02, 120: 0.03 },
    rates: { 101: -1.934364286e-3, 300: -6.770275003e-3, 210: 4.835910716e-4 },
  },
  /** The Coulomb rate of T_par of the Gaussian with T_par = 0.6 and T_perp = 1.2, by M0. */
  biMaxwellianRate: { 4: 0.20243415, 10: 0.20623709, 14: 0.20626134 },
  /** Of the paper's figures in section 5.2. Section 5.3 names none, and gets the same. */
  times: [0.4, 1, 3],
  biGaussian: {
    /** sigma_11 at `times`, by gamma and M0. */
    stress: {
      "-3": {
        5: [0.8372134, 0.638323, 0.2583858],
        10: [0.8374329, 0.6394256, 0.2607842],
        15: [0.837235, 0.639207, 0.260858],
      },
      "-4.9": {
        5: [0.9601204, 0.9022186, 0.7278998],
        10: [0.9609318, 0.9033786, 0.7276893],
        15: [0.960459, 0.902411, 0.726431],
      },
    },
    /** Of the projection at M = 20 in the plane v_3 = 0: the largest error over the peak, and the least value. */
    projection: { error: 1.4e-3, minimum: -4e-7 },
    /** f_600(1) at gamma = -3: with each tail for M0 = 5 and M = 12, and in the full system of degree 14. */
    sixthCoefficient: { "fokker-planck": 1.2801e-8, linearised: -3.30618e-4, full: 2.2e-4 },
  },
  shell: {
    /** a, A and B of (5.3) and (5.4), with a = pi (3 sqrt(pi) (1 + erf 1) + 2 / e). */
    mass: 33.093742,
    amplitude: 0.0331320083,
    slope: 1.0311722387,
    initialFourthMoment: 12.86413,
    /** int |v|^4 f at `times`, by gamma and M0. */
    fourthMoment: {
      "-3": {
        5: [13.12056, 13.44608, 14.16702],
        10: [13.27055, 13.66977, 14.32154],
        15: [13.27001, 13.67067, 14.32529],
      },
      "-4.9": { 10: [13.035, 13.22748, 13.61599], 15: [13.03458, 13.22666, 13.62995] },
    },
    /** The same at gamma = -3, from finite volumes on the radial equation. */
    radialFourthMoment: [13.27026, 13.67107, 14.32493],
  },
} as const;
