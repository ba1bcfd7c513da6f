/** Two Coulomb beams of density 2.5 and temperature 0.2025 at +-1, with C = 1. */
export const TWO_BEAM_RELAXATION = {
  source: "two independent spectral solvers",
  time: 0.2,
  parallelTemperature: 0.75306,
} as const;
