/** All runs are of 2D BKW, and tables are by the points on an axis. */
type Row = Readonly<Record<number, number>>;
type Rows = Readonly<Record<number, Row>>;

export const MOUHOT_PARESCHI_REY = {
  source: "Mouhot, Pareschi and Rey (2013)",
  citation:
    "Mouhot, Pareschi and Rey, Convolutive decomposition and fast summation methods for discrete-velocity approximations of the Boltzmann equation, 2013",
  tables: {
    table1: {
      title: "Table 1: errors after one step",
      note: "With every direction, (3.7) makes the fast and the direct sum equal. At N = 64 their printed errors are 4% apart.",
    },
    table2: { title: "Table 2: slope and gains in time" },
    text: { title: "Section 4: order, and slope and gains in time" },
  },
  halfWidth: { 8: 5, 16: 5.5, 32: 7, 64: 8, 128: 8 } as Row,
  maxOffset: { 8: 1, 16: 3, 32: 7, 64: 14, 128: 28 } as Row,
  /** Table 1: the relative l1 error after one step of 0.01. Rows of the fast method are by Farey order. */
  classicalError: { 8: 1.445e-3, 16: 8.912e-4, 32: 6.1054e-4, 64: 2.6351e-4 } as Row,
  fastError: {
    8: { 1: 1.4511e-3 },
    16: { 1: 9.887e-4, 3: 8.9646e-4 },
    32: { 1: 6.5209e-4, 3: 5.8397e-4, 7: 6.1328e-4 },
    64: { 1: 4.094e-4, 3: 2.906e-4, 7: 3.667e-4, 14: 2.7341e-4 },
    128: { 1: 2.6669e-4, 3: 1.8245e-4, 7: 2.0371e-4, 14: 1.6341e-4 },
  } as Rows,
  /** Table 2: the seconds of 100 steps. */
  classicalSeconds: { 16: 2.95, 32: 138, 64: 8024 } as Row,
  fastSeconds: {
    16: { 3: 0.5 },
    32: { 3: 3.19, 7: 14.52 },
    64: { 3: 16.2, 7: 73.4, 14: 283 },
    128: { 3: 85.8, 7: 378, 14: 1382, 28: 5531 },
  } as Rows,
  /** Section 4: of the error against the points, and of the time against the Farey order. */
  order: 1,
  fareySlope: 1.9,
} as const;

/** The same runs with the corrected weights, on the nodes -T + jh. */
export const MOUHOT_PARESCHI_REY_INDEPENDENT = {
  source: "an independent implementation",
  /** By dimension and Farey order. */
  directions: {
    2: { 1: 4, 2: 8, 3: 16, 7: 72, 14: 256, 28: 968 },
    3: { 1: 13, 2: 49, 3: 145, 4: 289, 7: 1441 },
  } as Rows,
  /** As in Table 1, by points and Farey order. */
  oneStep: {
    lattice: {
      8: { 1: 1.504e-3 },
      16: { 1: 6.554e-4, 3: 3.287e-4 },
      32: { 1: 8.791e-4, 3: 2.514e-4, 7: 1.419e-4 },
      64: { 1: 1.143e-3, 3: 7.112e-4, 14: 1.159e-4 },
      128: { 1: 1.348e-3, 3: 1.108e-3, 28: 1.13e-4 },
    } as Rows,
    angular: {
      8: { 1: 1.07e-3 },
      16: { 1: 1.033e-4, 3: 7.204e-4 },
      32: { 1: 1.186e-5, 3: 1.714e-4 },
      64: { 1: 3.82e-6, 3: 4.72e-5 },
      128: { 1: 4.85e-6, 3: 4.727e-5 },
    } as Rows,
  },
  /** The error at t = 1 on 32 points, in steps of 0.05. */
  atTimeOne: [
    { weights: "lattice", fareyOrder: 7, error: 8.69e-3 },
    { weights: "lattice", fareyOrder: 3, error: 1.79e-2 },
    { weights: "angular", fareyOrder: 1, error: 1.04e-3 },
  ],
  /** The rate of the fourth moment with lattice weights and every direction, over the exact one. */
  fourthMomentShare: { 32: 0.914, 64: 0.923, 128: 0.924 } as Row,
  /** Q(0) of 3D hard spheres on the BKW profile with K = 0.6, by the longest offset, which spans a speed of 4. */
  hardSphereRate: { 4: 0.069167, 8: 0.073224, 12: 0.073903 } as Row,
} as const;
