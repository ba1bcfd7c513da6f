export const HU_JIN_YAN = {
  source: "Hu, Jin and Yan",
  citation:
    "Hu, Jin and Yan, A numerical scheme for the quantum Fokker-Planck-Landau equation efficient in the fluid regime, 2012",
  tables: {
    fugacities: { title: "Figures 1 and 5: fugacities" },
    stability: { title: "Lemma 3.1: threshold of stability" },
    relaxedFugacity: { title: "Section 4.1: fugacity of the limit" },
    timeSteps: { title: "Section 4: time steps", note: "The other steps are settings of the runs." },
    distance: { title: "Section 4.2.1: distance from equilibrium" },
    mixedFugacities: { title: "Section 4.2.3: range of the fugacity" },
  },
  /** The signed theta0, rho, T and z. The first two theta0 are inferred. */
  fugacities: [
    [16, 1, 1, 0.9216],
    [-36, 1, 1, 306.8393],
    [-4, 1, 1, 0.8901],
    [-4, 0.125, 0.25, 0.3748],
  ],
  relaxedFugacity: 0.6635,
  mixedFugacities: [0.16, 0.76],
  /** L1(f - Mq) of the first-order scheme, in section 4.2.1. */
  distance: 1e-3,
  /** The step that section 4.1 estimates an explicit scheme to need, and the one that section 4.2.3 takes. */
  explicitEstimate: 1e-6,
  explicitStep: 6.7771e-6,
} as const;

export const HU_JIN_YAN_INDEPENDENT = {
  source: "an independent implementation",
  /** By a quadrature without a grid, on the data of section 4.1: the signed theta0, vx, vy and Q. */
  rates: [
    [9, 0, 0, -0.06986319],
    [9, 1, 0.5, 0.01498683],
    [0, 1, 0.5, -0.14366896],
    [-4, 1, 0.5, -0.21418265],
  ],
  /** The drift is L1(f - Mq) after 400 steps. */
  relaxation: { maxwellianDistance: 0.133, firstEntropy: 0.30041, stress: 0.43784, secondOrderDrift: 4.2e-2 },
  /** Section 4.2.1 at t = 0.1: the cells, and L1(f - Mq) at first order. */
  distances: [
    [20, 9.9e-4],
    [40, 6.1e-4],
  ],
  maxwellianDistance: 0.0131,
  /** Between the rarefaction and the shock; and where the shock is at t = 0.2. */
  star: { velocity: 0.97836, pressure: 0.25063, densities: [0.46276, 0.27894], shock: 0.8546 },
} as const;
