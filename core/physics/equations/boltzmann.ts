import { sphereMeasure } from "../../numerics/quadrature/sphere.ts";
import type { Laws } from "./laws.ts";

export const boltzmann: Laws = {
  name: "Boltzmann",
  formula: String.raw`$Q = \iint B \, (f' f'_* - f f_*) \, d\sigma \, dv_*$`,
  hasScattering: true,
  hasCharges: false,
  diffusion: undefined,
  typicalFrequency: 2,
  unitConstant: (dimension) => 1 / sphereMeasure(dimension),
  asModel: undefined,
};
