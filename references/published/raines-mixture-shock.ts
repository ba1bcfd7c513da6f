export const RAINES = {
  source: "Raines 2002",
  citation: "Raines, Study of a shock wave structure in gas mixtures on the basis of the Boltzmann equation, 2002",
  tables: {
    downstreamStates: { title: "Figures 1 to 3: downstream states" },
    stepTimes: { title: "Section 6: ratios of the times of a step" },
    gridAgreement: { title: "Section 6: agreement between grids" },
    otherTimes: {
      title: "Text: times of Kosuge, Aoki and Takata",
      note: "Times of another method, which is not implemented.",
    },
  },
  /** The captions of Figures 1 to 3. */
  downstream: [
    { upstreamMach: 1.5, density: 1.714, temperature: 1.495, mach: 0.7157 },
    { upstreamMach: 2, density: 2.286, temperature: 2.078, mach: 0.607 },
  ],
  /** Seconds for a step on a Pentium 3: of the Mach 3 shock on two grids, and of the Mach 2 shock. */
  stepSeconds: { fine: 19.3, rough: 4.2, weaker: 36 },
  /** Section 6: the most by which macroscopic quantities differ between grids. */
  accuracy: 1e-2,
} as const;

export interface ParticleShock {
  readonly mach: number;
  readonly lightMass: number;
  /** Of the light gas; any, if the masses are equal. */
  readonly share?: number;
  readonly thickness: number;
  /** How far the density lies behind the temperature, and the heavy gas behind the light one. */
  readonly separation: number;
  readonly lag: number;
  /** The extreme of int m c_x |c|^2 f. */
  readonly heatFlux: number;
  readonly peakParallel: number;
  /** Of the heavy gas's normalised temperature. */
  readonly overshoot?: number;
}

/** By an independent particle simulation, to 1% in the thickness and 0.02 in the lags. */
export const PARTICLE_SHOCKS: readonly ParticleShock[] = [
  { mach: 3, lightMass: 1, thickness: 2.86, separation: 1.37, lag: 0, heatFlux: -4.54, peakParallel: 4.263 },
  {
    mach: 3,
    lightMass: 0.5,
    share: 0.5,
    thickness: 2.93,
    separation: 1.31,
    lag: 0.34,
    heatFlux: -5.43,
    peakParallel: 4.18,
  },
  {
    mach: 3,
    lightMass: 0.5,
    share: 0.9,
    thickness: 2.9,
    separation: 1.34,
    lag: 0.41,
    heatFlux: -6.24,
    peakParallel: 4.21,
    overshoot: 1.03,
  },
  {
    mach: 2,
    lightMass: 0.25,
    share: 0.5,
    thickness: 4.83,
    separation: 1.25,
    lag: 1,
    heatFlux: -1.39,
    peakParallel: 2.12,
  },
];

export const PARTICLES = "an independent particle simulation";

/** [step, L1 norm of the linear algorithm's Q_12 over its loss] on Maxwellians of one temperature, by an independent code. */
export const LINEAR_RESIDUALS = [
  [0.26, 7.4e-3],
  [0.13, 1.8e-3],
] as const;

/**
 * The sums over the rings count too much of a gas that is narrow in momentum, and more so on the cold side of a shock. So the
 * Maxwellian that has the upstream fluxes on the grid is denser than the downstream data. `excess` is by how much, on the
 * paper's rough grid, where that is above 1%.
 */
export const ROUGH_JUMPS = {
  source: "Rankine and Hugoniot's conditions for the sums over this grid, solved independently",
  gases: [
    { mach: 2, lightMass: 0.25, share: 0.9, excess: 0.0102 },
    { mach: 2, lightMass: 0.25, share: 0.95, excess: 0.0113 },
  ],
} as const;
