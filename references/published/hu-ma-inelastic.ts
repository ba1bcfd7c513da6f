/**
 * Hu and Ma, "A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular
 * gases". Its numbers, to four digits.
 */
export const HU_MA = {
  source: "Hu and Ma",
  citation:
    "Hu and Ma, A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular gases",
  tables: {
    table1: {
      title: "Table 1: error of T, 2D, isotropic",
      note: "In Tables 1 and 2, Tref starts from the sampled energy and L is not rounded. On coarse grids, f is complex and the mode -N/2 is one-sided.",
    },
    table2: { title: "Table 2: error of T, 2D, two bumps" },
    table3: { title: "Table 3: error of T, 3D, isotropic" },
    table4: { title: "Table 4: fast against direct, isotropic" },
    table5: { title: "Table 5: direct over fast time", note: "N = 64 has no direct time." },
    table6: { title: "Table 6: error of T, 3D, two bumps" },
    table7: { title: "Table 7: fast against direct, two bumps" },
    table8: {
      title: "Table 8: the same with product rules",
      note: "The rule is Gauss-Legendre in both angles. In Tables 4, 7 and 8, f is the initial one.",
    },
    initialTemperatures: { title: "Section 4: initial temperatures" },
  },
  /** T of the data, by their equation. */
  initialTemperatures: { 49: 1, 50: 1.425, 51: 1 },
  /** Tables 1 and 2, for the BKW profile and two bumps in 2D: e, N, and |T - Tref| of the full and separate methods. */
  table1: [
    [0.2, 8, 0.9211, 0.9211],
    [0.2, 16, 0.01276, 0.01276],
    [0.2, 32, 6.797e-6, 6.795e-6],
    [0.2, 64, 2.364e-10, 2.349e-10],
    [0.2, 128, 6.139e-11, 6.306e-11],
    [0.5, 8, 0.7987, 0.7987],
    [0.5, 16, 0.006426, 0.006426],
    [0.5, 32, 4.557e-6, 4.557e-6],
    [0.5, 64, 4.938e-11, 4.936e-11],
    [0.5, 128, 3.143e-11, 3.139e-11],
    [0.8, 8, 0.5527, 0.5527],
    [0.8, 16, 0.0004886, 0.0004888],
    [0.8, 32, 1.139e-7, 1.144e-7],
    [0.8, 64, 9.825e-11, 9.824e-11],
    [0.8, 128, 1.001e-10, 1.001e-10],
  ],
  table2: [
    [0.2, 8, 0.1253, 0.1253],
    [0.2, 16, 0.01428, 0.01416],
    [0.2, 32, 8.504e-5, 0.0001212],
    [0.2, 64, 5.752e-5, 8.656e-8],
    [0.2, 128, 5.746e-5, 2.647e-8],
    [0.5, 8, 0.09069, 0.09069],
    [0.5, 16, 0.02073, 0.02062],
    [0.5, 32, 7.686e-5, 0.0001086],
    [0.5, 64, 4.582e-5, 3.615e-8],
    [0.5, 128, 4.579e-5, 4.848e-9],
    [0.8, 8, 0.04219, 0.04219],
    [0.8, 16, 0.0218, 0.02193],
    [0.8, 32, 0.000117, 0.0001255],
    [0.8, 64, 2.429e-5, 1.553e-8],
    [0.8, 128, 2.428e-5, 5.912e-9],
  ],
  /** Tables 3 and 6, for the same data in 3D: the directions, and |T - Tref|. */
  table3: [
    [6, 0.001396],
    [12, 9.971e-5],
    [32, 2.25e-6],
    [48, 2.427e-6],
    [70, 2.47e-6],
    [94, 2.47e-6],
    [120, 2.453e-6],
  ],
  table6: [
    [6, 0.2661],
    [12, 0.1677],
    [32, 0.103],
    [48, 0.02584],
    [70, 0.02422],
    [94, 0.003059],
    [120, 0.004413],
    [156, 0.00122],
    [192, 0.0003965],
  ],
  /** Tables 4 and 7: the directions, and the largest distance of Q from the direct method's. */
  table4: [
    [6, 0.0004182],
    [12, 3.173e-5],
    [32, 6.575e-7],
    [48, 5.613e-7],
    [70, 2.671e-7],
    [94, 1.051e-7],
    [120, 2.887e-8],
  ],
  table7: [
    [6, 0.01467],
    [12, 0.009532],
    [32, 0.005927],
    [48, 0.001953],
    [70, 0.001437],
    [94, 0.0004355],
    [120, 0.0003534],
    [156, 9.811e-5],
    [192, 3.747e-5],
  ],
  /** Table 8: as Table 7, for the polar and azimuthal points of product rules. */
  table8: [
    [2, 3, 0.009302],
    [3, 4, 0.01416],
    [4, 8, 0.02149],
    [6, 8, 0.003953],
    [7, 10, 0.003354],
    [10, 10, 0.003406],
    [10, 12, 0.003017],
    [11, 15, 0.001228],
    [12, 16, 0.001231],
  ],
  /** Table 5: N, and the seconds of the direct and the fast method with 32 directions. */
  table5: [
    [8, 0.0323, 0.0176],
    [16, 0.602, 0.14],
    [32, 23.7, 1.18],
  ],
} as const;
