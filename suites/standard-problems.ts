/** The problems on which every method is checked. */

import type { Method } from "../core/contract/method.ts";
import { formatNumber } from "../core/formats/numbers.ts";
import type { InitialCase, ModelCase, Tier } from "../core/formats/types.generated.ts";
import { remember } from "../core/lazy.ts";
import { LAWS } from "../core/physics/equations/table.generated.ts";
import type { Maxwellian } from "../core/physics/initial/distribution.ts";
import type { Symmetry } from "../core/physics/initial/symmetry.ts";
import { completeModel } from "../core/physics/model.ts";

export interface StandardModel {
  readonly id: string;
  readonly title: string;
  /** The least tier that uses it. The standard tier checks only the convergence of its own; the full one does all. */
  readonly tier: Tier;
  /** From this tier on, every spectral method is timed on it, so that its plot has several to compare. */
  readonly comparedFrom?: Tier;
  readonly model: ModelCase;
}

const boltzmann = (dimension: 2 | 3, gamma: number, angular?: string): ModelCase => ({
  equation: "boltzmann",
  dimension,
  gamma,
  angular,
});

const landau = (dimension: 2 | 3, gamma: number, constant: number): ModelCase => ({
  equation: "landau",
  dimension,
  gamma,
  constant,
});

/** Each has collision frequencies of order 1 on data of unit density and temperature. */
export const MODELS: readonly StandardModel[] = [
  { id: "maxwell-2d", title: "2D Maxwell molecules", tier: "quick", model: boltzmann(2, 0) },
  { id: "hard-spheres-3d", title: "3D hard spheres", tier: "quick", model: boltzmann(3, 1) },
  {
    id: "maxwell-3d",
    title: "3D Maxwell molecules",
    tier: "standard",
    comparedFrom: "standard",
    model: boltzmann(3, 0),
  },
  {
    id: "soft-angular-2d",
    title: "2D soft, angle-dependent",
    tier: "standard",
    model: boltzmann(2, -0.5, "exp(cos(theta))"),
  },
  { id: "angular-3d", title: "3D angle-dependent", tier: "standard", model: boltzmann(3, 0.5, "1 + cos(theta)^2") },
  { id: "coulomb", title: "Coulomb", tier: "quick", comparedFrom: "quick", model: landau(3, -3, 1) },
  { id: "landau-maxwell-2d", title: "2D Landau, Maxwell molecules", tier: "quick", model: landau(2, 0, 1 / 8) },
  { id: "landau-maxwell-3d", title: "3D Landau, Maxwell molecules", tier: "standard", model: landau(3, 0, 1 / 12) },
  { id: "landau-soft-3d", title: "3D Landau, gamma = -1.5", tier: "standard", model: landau(3, -1.5, 1 / 3) },
  {
    id: "granular-2d",
    title: "2D granular Maxwell molecules",
    tier: "quick",
    model: { ...boltzmann(2, 0), restitution: 0.5 },
  },
  { id: "fermi-2d", title: "2D fermions", tier: "quick", model: { ...boltzmann(2, 0), quantum: -2 } },
  { id: "bose-2d", title: "2D bosons", tier: "quick", model: { ...boltzmann(2, 0), quantum: 2 } },
  { id: "fermi-3d", title: "3D fermions", tier: "standard", model: { ...boltzmann(3, 1), quantum: -4 } },
  { id: "landau-fermi-2d", title: "2D Landau, fermions", tier: "quick", model: { ...landau(2, -3, 1), quantum: -2 } },
  { id: "landau-bose-3d", title: "Coulomb bosons", tier: "standard", model: { ...landau(3, -3, 1), quantum: 2 } },
];

/** A model's fields as text, without those that have their usual values. */
function fieldsOf(model: ModelCase): string[] {
  const usual: Record<string, unknown> = { angular: 1, restitution: 1, heating: 0, superthermal: 0, quantum: 0 };
  return Object.entries(completeModel(model))
    .filter(([key, value]) => value !== undefined && value !== usual[key])
    .map(([key, value]) => `${key} = ${typeof value === "number" ? formatNumber(value, 6) : value}`)
    .sort();
}

const ownModels = new Map<string, StandardModel>();

/** The models that a method is checked on. One of its own that is also a standard one keeps that name and its figures. */
export function modelsOf({ models }: Pick<Method, "models">): readonly StandardModel[] {
  const named = (model: ModelCase, i: number): StandardModel => {
    const fields = fieldsOf(model);
    const own = (): StandardModel => {
      const name = `${model.dimension}D ${LAWS[model.equation].name}`;
      const title = [name, ...fields.filter((field) => !/^(equation|dimension|constant) /.test(field))].join(", ");
      return { id: i === 0 ? "own-model" : `own-model-${i + 1}`, title, tier: "quick", model };
    };
    return (
      MODELS.find((standard) => String(fieldsOf(standard.model)) === String(fields)) ??
      remember(ownModels, `${i} ${fields}`, own)
    );
  };
  return models?.map(named) ?? MODELS;
}

/** A method for quantum gases also takes classical ones, but only repeats another method there. */
export function isForClassicalGases({ models }: Method): boolean {
  return models?.some(({ quantum }) => !quantum) ?? true;
}

export interface StandardData {
  readonly id: string;
  readonly title: string;
  /** The factor on its temperature, if it was made hotter for a coarse grid. */
  readonly heat?: number;
  initial(dimension: number, symmetry?: Symmetry): InitialCase;
}

export const BKW: StandardData = { id: "bkw", title: "BKW", initial: () => ({ kind: "bkw" }) };

/** The first `dimension` axes of the components, as a case states them. */
export function maxwelliansCase(components: readonly Maxwellian[], dimension = 3): InitialCase {
  return {
    kind: "maxwellians",
    components: components.map(({ density, velocity, temperature }) => ({
      density,
      velocity: velocity.slice(0, dimension),
      temperature: temperature.slice(0, dimension),
    })),
  };
}

/** On the axes that the symmetry ties together, each component is put at rest and gets its first temperature. */
export function symmetrised(components: readonly Maxwellian[], symmetry?: Symmetry): Maxwellian[] {
  const tied = symmetry === undefined ? 0 : { axisymmetric: 2, isotropic: 3 }[symmetry];
  return components.map(({ density, velocity, temperature }) => ({
    density,
    velocity: velocity.map((u, axis) => (axis < tied ? 0 : u)),
    temperature: temperature.map((T, axis) => (axis < tied ? temperature[0] : T)),
  }));
}

const MIXTURES: Record<Symmetry | "none", readonly Maxwellian[]> = {
  none: [
    { density: 0.6, velocity: [0.8, -0.1, 0.3], temperature: [1, 0.8, 0.9] },
    { density: 0.4, velocity: [-0.7, 0.4, -0.2], temperature: [0.75, 1, 0.85] },
  ],
  axisymmetric: [
    { density: 0.6, velocity: [0, 0, 0.9], temperature: [1, 1, 0.8] },
    { density: 0.4, velocity: [0, 0, -0.8], temperature: [0.7, 0.7, 0.9] },
  ],
  isotropic: [
    { density: 0.6, velocity: [0, 0, 0], temperature: [1.3, 1.3, 1.3] },
    { density: 0.4, velocity: [0, 0, 0], temperature: [0.5, 0.5, 0.5] },
  ],
};

/**
 * Far from equilibrium, and with no symmetry that a wrong axis order or a coarse angular rule could hide behind,
 * beyond the one that a method needs.
 */
export const MIXTURE: StandardData = {
  id: "mixture",
  title: "two Maxwellians",
  initial: (dimension, symmetry) => maxwelliansCase(MIXTURES[symmetry ?? "none"], dimension),
};
