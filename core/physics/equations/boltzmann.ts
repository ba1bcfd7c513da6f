import { sphereMeasure } from "../../numerics/quadrature/sphere.ts";
import type { Laws } from "./laws.ts";

export const boltzmann: Laws = {
  name: "Boltzmann",
  formula: "Q = ∫∫ B (f′ f′∗ − f f∗) dσ dv∗",
  hasScattering: true,
  hasCharges: false,
  diffusion: undefined,
  typicalFrequency: 2,
  unitConstant: (dimension) => 1 / sphereMeasure(dimension),
  asModel: undefined,
};
