import { bgk } from "./bgk.ts";
import type { Laws } from "./laws.ts";

export const shakhov: Laws = {
  ...bgk,
  name: "Shakhov",
  formula: String.raw`$Q = \nu (G - f)$, with $G = M [1 + (1 - \mathrm{Pr}) \frac{q \cdot c}{(d + 2) p T} (\frac{|c|^2}{T} - d - 2)]$`,
  asModel: {
    hasOneDimension: false,
    stressOverFrequency: () => 1,
    usualPrandtl: (dimension) => (dimension - 1) / dimension,
    leastPrandtl: () => 0,
  },
};
