import { bgk } from "./bgk.ts";
import type { Laws } from "./laws.ts";

export const shakhov: Laws = {
  ...bgk,
  name: "Shakhov",
  formula: "Q = ν (M [1 + (1 − Pr) (q·c) (|c|² / T − d − 2) / ((d + 2) p T)] − f)",
  asModel: {
    hasOneDimension: false,
    stressOverFrequency: () => 1,
    usualPrandtl: (dimension) => (dimension - 1) / dimension,
    leastPrandtl: () => 0,
  },
};
