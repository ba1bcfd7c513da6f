/** The paper's unit of speed is sqrt(2kT/m), so its temperatures are halved here. Lengths are mean free paths. */
import type { Case } from "../vocabulary.ts";

export const METHOD = "mixture-projection";

export const CONSTANT = 1 / (4 * Math.SQRT2 * Math.PI);

export const HARD_SPHERES: Case["model"] = { equation: "boltzmann", dimension: 3, gamma: 1, constant: CONSTANT };

export function mixture(lightMass: number, diameter = 1): Case["model"] {
  const light = { name: "light", mass: lightMass, diameter };
  return { ...HARD_SPHERES, species: [{ name: "heavy", mass: 1 }, light] };
}

/** So many nodes along the axis, about `centre`, and so many rings. */
export function momenta(along: number, rings: number, step: number, centre = 0): Case["grid"] {
  return { points: along, halfWidth: [rings * step, rings * step, (along * step) / 2], centre: [0, 0, centre] };
}
