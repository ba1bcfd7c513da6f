export const GLANGETAS_JRAD = {
  source: "Glangetas and Jrad",
  citation:
    "Glangetas and Jrad, Numerical computation for the non cutoff radially symmetric homogeneous Boltzmann equation, 2018",
  tables: {
    table3_1: { title: "Table 3.1: linear eigenvalues", note: "As fractions, and to 18 digits." },
    table3_2: { title: "Table 3.2: nonlinear eigenvalues", note: "As fractions, and to 18 digits." },
    accuracy: { title: "Section 3: accuracy of the eigenvalues", note: "Its one time has no ratio." },
    lowTerms: { title: "Section 3.4: terms of h_4 to h_6" },
    seventhTerms: { title: "Section 3.4: terms of h_7" },
    termCount: { title: "Remark 3.1: number of terms", note: "The expanded expression is never formed here." },
    table4_1: { title: "Table 4.1: errors by working precision" },
    table4_2: { title: "Table 4.2: errors and times, with a cutoff" },
    table4_3: { title: "Table 4.3: errors and times, without one" },
    errorFit: { title: "Section 4.1: fit of the error" },
    timeFit: { title: "Section 4.1: fit of the time" },
    fastSpectral: {
      title: "Section 4.1: results of Gamba, Haack, Hauck and Hu",
      note: "Read as errors of Q at t = 6.5.",
    },
  },
  /** Table 3.1, for s = 1/2: lambda_n = exact[0] + exact[1] pi, and its value to 20 digits. */
  linear: [
    { n: 1, exact: ["0", "0"], value: "0" },
    { n: 2, exact: ["1", "1/2"], value: "2.5707963267948966193" },
    { n: 3, exact: ["3/2", "3/4"], value: "3.8561944901923449289" },
    { n: 4, exact: ["23/12", "15/16"], value: "4.8619097794070978277" },
    { n: 10, exact: ["61717/16128", "109395/65536"], value: "9.0707560428160875528" },
    { n: 20, exact: ["60225247403/9906683904", "83945001525/34359738368"], value: "13.754545239649748132" },
    {
      n: 30,
      exact: ["382807351536613/48879680618496", "54496920530418135/18014398509481984"],
      value: "17.335530084539302322",
    },
    {
      n: 40,
      exact: ["9657438142855448158667/1036599248915011731456", "66341473743672640538025/18889465931478580854784"],
      value: "20.350013652434449681",
    },
  ],
  /** Table 3.2: mu_pq is the same times sqrt(radicand). A second pi in that of (10, 10) is a misprint. */
  nonlinear: [
    { p: 1, q: 1, radicand: "30", exact: ["1/6", "1/12"], value: "2.3468052315616459661" },
    { p: 1, q: 2, radicand: "7", exact: ["1/2", "3/16"], value: "2.8813518209196856030" },
    { p: 2, q: 1, radicand: "7", exact: ["0", "1/16"], value: "0.51949205512913010260" },
    {
      p: 1,
      q: 19,
      radicand: "2460",
      exact: ["4001928871/59440103424", "1472719325/68719476736"],
      value: "6.6786311833698659912",
    },
    {
      p: 10,
      q: 10,
      radicand: "627967520180",
      exact: ["1/69730304", "12155/481036337152"],
      value: "0.074270916564345586742",
    },
    {
      p: 19,
      q: 1,
      radicand: "2460",
      exact: ["-108158197/59440103424", "39803225/68719476736"],
      value: "0.17472370665141693658e-5",
    },
  ],
  /** The relative error of those values is below this. */
  eigenvalueError: 1e-18,
  /** Section 3.4: the indices of a product of G_n, and the coefficient and the rate of one of its exponentials in h_n. */
  terms: [
    [[2, 2], 2.51, 0],
    [[2, 2], -2.51, 0.279],
    [[2, 3], 1.62, 0],
    [[2, 3], -1.62, 0.698],
    [[3, 3], 0.322, 0],
    [[3, 3], -0.322, 1.2],
    [[2, 4], 1.17, 0],
    [[2, 4], -1.17, 0.928],
    [[2, 2, 2], 0.677, 0],
    [[2, 2, 2], -2.95, 0.928],
    [[2, 2, 2], 2.26, 1.2],
    [[2, 5], 0.501, 0],
    [[2, 5], -0.501, 1.09],
    [[3, 4], 0.22, 0],
    [[3, 4], -0.22, 1.51],
    [[2, 2, 3], 0.201, 0],
    [[2, 2, 3], 0.478, 1.79],
    [[2, 2, 3], -0.274, 1.51],
    [[2, 2, 3], -0.407, 1.09],
  ],
  /** Of h_40, in Remark 3.1. */
  termCount: 7355,
  degrees: [5, 10, 15, 20, 25, 30, 35, 40],
  /** Table 4.1: E_N at those degrees, by the working digits. */
  cutoffErrors: {
    5: [0.07, 0.00089, 8.6e-5, 8.6e-5, 0.00032, 0.037, 14.0, 2000.0],
    10: [0.07, 0.00077, 6e-6, 3.8e-8, 4e-9, 4e-9, 8.2e-8, 3e-6],
    20: [0.07, 0.00077, 6e-6, 4e-8, 2.5e-10, 1.4e-12, 7.8e-15, 8.5e-17],
  },
  /** Table 4.3, with 20 digits: N and E_N. */
  nonCutoffErrors: [
    [10, 0.00076],
    [20, 4e-8],
    [30, 1.4e-12],
    [40, 4.2e-17],
  ],
  /** E_N is about 10^(slope N). */
  slope: -0.42,

  /** Table 4.2: N, and the seconds of a computer algebra system. Its fit 10^(0.146 N) joins the last two. */
  seconds: [
    [10, 31],
    [20, 192],
    [30, 973],
    [40, 28007],
  ],
  /** Those of Table 4.3. */
  nonCutoffSeconds: [
    [10, 3.2],
    [20, 33],
    [30, 570],
    [40, 35924],
  ],
  /** Quoted in section 4.1 from Gamba, Haack, Hauck and Hu: the points on an axis, the error on BKW, and seconds. */
  fastSpectral: [
    [32, 3.9e-8, 1.78],
    [64, 3.81e-8, 33.15],
  ],
} as const;

export const GLANGETAS_JRAD_INDEPENDENT = {
  source: "an independent implementation",
  /** The printed exact form of mu_19,1, evaluated with 50 digits. */
  smallestEigenvalue: "1.7472370665141686400e-6",
  /** s, lambda_2 and lambda_10. */
  otherPowers: [
    [0.25, 1.398856580163, 4.418754548772],
    [0.75, 6.362039721633, 26.02854575786],
  ],
  /** p, q, A and D in the term A G_p G_q (1 - exp(-D t)) of h_(p+q). */
  pairs: [
    [2, 2, 2.50998, 0.279683],
    [2, 3, 1.624808, 0.699207],
    [3, 3, 0.31926, 1.209257],
    [2, 4, 1.164546, 0.929575],
    [2, 5, 1.002165, 1.085969],
    [3, 4, 0.437954, 1.505493],
  ],
  /** The coefficients and the rates of G_2^2 G_3 in h_7. */
  cubicTerms: [
    [0.80999, 0],
    [1.91759, 1.78518],
    [-1.09925, 1.50549],
    [-1.62833, 1.08597],
  ],
  /** n, and its partitions into parts of at least 2. */
  termCounts: [
    [10, 12],
    [20, 137],
    [30, 1039],
    [40, 6153],
  ],
  /** What cutting the series of BKW off leaves, at the paper's degrees. */
  truncation: {
    at55: [0.227, 5.61e-3, 9.96e-5, 1.52e-6, 2.14e-8, 2.84e-10, 3.62e-12, 4.49e-14],
    at65: [6.98e-2, 7.64e-4, 5.94e-6, 3.96e-8, 2.42e-10, 1.4e-12, 7.77e-15, 4.19e-17],
  },
  /** E_20 of the linear part alone. */
  linearErrors: { cutoff: 6e-2, nonCutoff: 0.44 },
  dirac: {
    times: [0.25, 0.5, 1, 2],
    /** f_N(t, 0), by N. */
    centre: {
      20: [0.441830693, 0.1502658825, 0.075631884, 0.0642125662],
      40: [0.561602199, 0.1531042373, 0.0756334142, 0.0642125662],
    },
    ratios: [0.312378, 0.198024, 0.0896, 0.015092],
    lastEstimate: 0.015067,
    /** f_40 at t = 1 and the speed 2. */
    flank: 0.0078584624,
    /** The linear part of f_40 at t = 0.5 and v = 0. */
    linearCentre: 0.12905,
    /** n, and the limit of h_n. */
    limits: [
      [4, 4.706213],
      [10, 5.387935],
      [20, 9.105311],
      [40, 18.07674],
    ],
  },
  /** Proposition C.2 with epsilon = 1/2: G_2, G_4, and f_40(0.5, 0) in the scaled variables. */
  smoothed: [0.4929503018, 0.2033083864, 0.0785471963],
} as const;
