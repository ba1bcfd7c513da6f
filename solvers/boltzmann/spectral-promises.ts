import type { Promises } from "../../core/contract/promises.ts";

/** What a Fourier spectral method holds unless it says otherwise. Only mass is a mode of its own, and so exact. */
export const SPECTRAL_PROMISES: Omit<Promises, "cost"> = {
  mass: "round-off",
  momentum: "spectral",
  energy: "spectral",
  steadyState: "spectral",
  positivity: "not-held",
  entropy: "not-held",
  bilinearity: "round-off",
  symmetry: "round-off",
  accuracy: "spectral",
};
