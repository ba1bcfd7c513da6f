import { sphereMeasure } from "../../numerics/quadrature/sphere.ts";
import type { Laws } from "./laws.ts";

export const dougherty: Laws = {
  name: "Dougherty",
  formula: String.raw`$Q = \nu \nabla \cdot \left( (v - u) f + \frac{T}{m} \nabla f \right)$`,
  hasScattering: false,
  hasCharges: false,
  // The data of the suites have a temperature and a frequency of about 1.
  diffusion: () => 1,
  typicalFrequency: 1,
  unitConstant: (dimension) => 1 / sphereMeasure(dimension),
  asModel: { hasOneDimension: true, stressOverFrequency: () => 2, usualPrandtl: () => 3 / 2, leastPrandtl: undefined },
};
