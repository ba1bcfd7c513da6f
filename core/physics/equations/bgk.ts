import { sphereMeasure } from "../../numerics/quadrature/sphere.ts";
import type { Laws } from "./laws.ts";

export const bgk: Laws = {
  name: "BGK",
  formula: String.raw`$Q = \nu (M - f)$`,
  hasScattering: false,
  hasCharges: false,
  diffusion: undefined,
  typicalFrequency: 1,
  unitConstant: (dimension) => 1 / sphereMeasure(dimension),
  asModel: { hasOneDimension: true, stressOverFrequency: () => 1, usualPrandtl: () => 1, leastPrandtl: undefined },
};
