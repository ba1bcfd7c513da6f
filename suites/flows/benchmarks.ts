/** The benchmarks between plates, as cases that give only the physics, and how their figures are read. */
import type { Case, ModelCase, Quantities, Sample } from "../../core/formats/types.generated.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { HARD_SPHERE_VISCOSITY } from "../../core/physics/viscosity.ts";
import type { PlateFigures } from "../../references/plates/figures.ts";

/** With this constant, and rho = L = v0 = 1, `knudsen` is k. */
const CONSTANT = 1 / (8 * Math.sqrt(2 * Math.PI));
const [TEMPERATURE, PRESSURE] = [0.5, 0.5];

/** Of the drivers. The linear figures then err by its square. */
const SMALL = 1e-3;

export const deltaOf = (k: number): number => 1 / (HARD_SPHERE_VISCOSITY * k);

/** Hard spheres, or the model that has their viscosity. */
export function spheres(equation: ModelCase["equation"]): ModelCase {
  return { equation, dimension: 3, gamma: 1, constant: CONSTANT };
}

/** Couette flow and heat transfer do not disturb each other's figures, so `walls` is both at once. */
export type Driver = "walls" | "pressure" | "temperature";

export const FIGURES_OF: Readonly<Record<Driver, readonly (keyof PlateFigures)[]>> = {
  walls: ["stress", "massFlow", "heatFlow", "heatTransfer"],
  pressure: ["poiseuille", "poiseuilleHeat"],
  temperature: ["creep"],
};

export const TITLES: Readonly<Record<keyof PlateFigures, string>> = {
  stress: "Couette flow: the stress",
  massFlow: "Couette flow: the mass flow in half of the gap",
  heatFlow: "Couette flow: the heat flow in half of the gap",
  heatTransfer: "Heat transfer",
  poiseuille: "Poiseuille flow: the mass flow",
  poiseuilleHeat: "Poiseuille flow: the heat flow",
  creep: "Transpiration: the mass flow",
};

function slab(model: ModelCase, space: object): Case {
  const initial: Case["initial"] = { kind: "maxwellians", components: [{ temperature: TEMPERATURE }] };
  return { model, initial, space: { kind: "slab", ...space }, steady: true };
}

const gradientAt = (k: number): number => SMALL * Math.min(k, 1);

export function plates(model: ModelCase, driver: Driver, k: number, accommodation = 1): Case {
  const wall = (half: number): object => ({
    kind: "wall",
    accommodation,
    temperature: TEMPERATURE * (1 + half),
    velocity: [0, half, 0],
  });
  const half = driver === "walls" ? SMALL / 2 : 0;
  const gradients = driver === "walls" ? undefined : { [driver]: gradientAt(k) };
  return slab(model, { knudsen: k, gradients, boundaries: { lower: wall(-half), upper: wall(half) } });
}

export function meanOf({ profile = [] }: Sample, read: (cell: Quantities, x: number) => number): number {
  return sum(profile.map((cell) => Number(cell.share) * read(cell, cell.position[0])));
}

/** Only those of the sample's own driver mean anything. */
export function plateFigures(sample: Sample, k: number): PlateFigures {
  const { lowerForceY, upperForceY, massFlowY, heatFlowY } = sample.diagnostics ?? {};
  const signed = (read: (cell: Quantities) => number): number =>
    meanOf(sample, (cell, x) => Math.sign(x - 0.5) * read(cell));
  return {
    stress: (lowerForceY - upperForceY) / (PRESSURE * SMALL),
    massFlow: signed(({ velocity }) => velocity[1]) / SMALL,
    heatFlow: -signed(({ heatFlux }) => heatFlux[1]) / (PRESSURE * SMALL),
    heatTransfer: (-2 * meanOf(sample, ({ heatFlux }) => heatFlux[0])) / (PRESSURE * SMALL),
    poiseuille: -massFlowY / gradientAt(k),
    poiseuilleHeat: heatFlowY / (PRESSURE * gradientAt(k)),
    creep: massFlowY / gradientAt(k),
  };
}

/** Its walls differ by as much as the thermal speed, so particles can resolve it too. */
export function strongCouette(model: ModelCase): Case {
  const [lower, upper] = [
    { kind: "wall", temperature: 0.5, velocity: [0, -1, 0] },
    { kind: "wall", temperature: 1, velocity: [0, 1, 0] },
  ];
  return slab(model, { knudsen: 0.1, boundaries: { lower, upper } });
}

/** Lengths are upstream mean free paths of hard spheres. */
export function standingShock(equation: ModelCase["equation"], mach: number, halfLength: number): Case {
  return {
    model: { ...spheres(equation), constant: 1 / (4 * Math.SQRT2 * Math.PI) },
    initial: { kind: "shock", mach, temperature: TEMPERATURE },
    space: { kind: "slab", domain: [-halfLength, halfLength] },
    steady: true,
  };
}
