import { bgk } from "./bgk.ts";
import type { Laws } from "./laws.ts";

export const shakhov: Laws = {
  ...bgk,
  name: "Shakhov",
  formula: String.raw`$Q = \nu (G - f)$, with $G = M \left[ 1 + (1 - \mathrm{Pr}) \frac{q \cdot c}{(d + 2) p T} \left( \frac{|c|^2}{T} - d - 2 \right) \right]$`,
  asModel: {
    hasOneDimension: false,
    stressOverFrequency: () => 1,
    usualPrandtl: (dimension) => (dimension - 1) / dimension,
    leastPrandtl: () => 0,
  },
};
