import type { Laws } from "./laws.ts";

export const landau: Laws = {
  name: "Landau",
  formula: String.raw`$Q = \nabla \cdot \int C |g|^\gamma (|g|^2 I - g g^T) (f_* \nabla f - f \nabla_* f_*) \, dv_*$`,
  hasScattering: false,
  hasCharges: true,
  diffusion: ({ constant, gamma }, speed) => constant * Math.max(1, speed) ** Math.max(0, gamma + 2),
  typicalFrequency: 0.25,
  // At gamma = 0 the stress decays at the rate 4 d C, which this makes 1. Softer kernels are slower.
  unitConstant: (dimension, gamma) => (dimension === 3 && gamma < 0 ? (gamma <= -2 ? 1 : 1 / 3) : 1 / (4 * dimension)),
  asModel: undefined,
};
