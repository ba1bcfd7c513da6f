/** The kernel of each pair of gases, from what a case says of the model, of its species and of its pairs. */
import { InputError, suggest } from "../errors.ts";
import type { ModelCase, PairCase } from "../formats/types.generated.ts";
import { PERMITTIVITY, UNIT_CHARGE } from "../formats/units.ts";
import { gammaFunction } from "../numerics/special/gamma.ts";
import { type AngularKernel, angularFromExpression, powerLawAngular, softSphereAngular } from "./angular.ts";

/** C, gamma and b in C |g|^gamma b(theta). A constant b is part of C, and `angular` is then left out. */
export interface Kernel {
  readonly constant: number;
  readonly gamma: number;
  readonly angular?: AngularKernel;
}

type Value = number | string;

/** What a model of one gas, or a species, says of its molecules. */
export type Molecule = Partial<Record<"mass" | "diameter" | "omega" | "alpha" | "referenceTemperature", Value>>;

export const SPHERE_FIELDS = ["omega", "alpha", "referenceTemperature"] as const;

/** Whether the kernels follow from the molecules, as variable hard or soft spheres. In SI a diameter alone says so. */
export function hasSpheres(model: ModelCase, isSi: boolean): boolean {
  const parts: Molecule[] = [model, ...(model.species ?? []), ...(model.pairs ?? [])];
  const isSphere = (part: Molecule): boolean =>
    SPHERE_FIELDS.some((key) => part[key] !== undefined) ||
    (isSi && model.constant === undefined && part.diameter !== undefined);
  return parts.some(isSphere);
}

/** C = e^4 ln(Lambda) / (8 pi eps0^2) */
export function coulombConstant(logarithm: number): number {
  return (UNIT_CHARGE ** 4 * logarithm) / (8 * Math.PI * PERMITTIVITY ** 2);
}

type StatedFields = Pick<ModelCase, "constant" | "coulombLogarithm" | "gamma" | "angular">;

/** From `constant` or `coulombLogarithm`, `gamma` and `angular`. */
export function statedKernel(fields: StatedFields, dimension: number): Kernel {
  const { constant, coulombLogarithm, gamma, angular } = fields;
  const strength = Number(constant ?? coulombConstant(Number(coulombLogarithm)));
  return {
    constant: strength * (typeof angular === "number" ? angular : 1),
    gamma: Number(gamma),
    angular: buildAngular(angular, dimension),
  };
}

function buildAngular(angular: ModelCase["angular"], dimension: number): AngularKernel | undefined {
  if (typeof angular === "string") {
    return angularFromExpression(angular, dimension);
  }
  return typeof angular === "object" ? powerLawAngular(Number(angular.s), dimension) : undefined;
}

/**
 * Bird's variable soft spheres, for the reduced mass m: gamma = 2 - 2 omega, b = alpha cos(theta / 2)^(2 alpha - 2) and
 *
 *   C = d^2 (2 k T_ref / m)^(omega - 1/2) / (4 Gamma(5/2 - omega)).
 *
 * A pair takes the means of its two gases' figures, unless it has its own. `degree` is k, or 1 without units.
 */
export function sphereKernel(first: Molecule, second: Molecule, own: Molecule, degree: number): Kernel {
  const mean = (key: keyof Molecule, usual: number): number =>
    Number(own[key] ?? (Number(first[key] ?? usual) + Number(second[key] ?? usual)) / 2);
  const [diameter, omega, alpha] = [mean("diameter", 1), mean("omega", 0.5), mean("alpha", 1)];
  const reducedMass = 1 / (1 / Number(first.mass ?? 1) + 1 / Number(second.mass ?? 1));
  const squareSpeed = (2 * degree * mean("referenceTemperature", 1)) / reducedMass;
  return {
    constant: (diameter ** 2 * squareSpeed ** (omega - 0.5)) / (4 * gammaFunction(2.5 - omega)),
    gamma: Number((2 - 2 * omega).toPrecision(15)),
    angular: alpha === 1 ? undefined : softSphereAngular(alpha),
  };
}

/** Entry [a][b] is what `model.pairs` says of species a and b, if anything. */
export function pairTable({ species = [], pairs = [] }: ModelCase): (PairCase | undefined)[][] {
  const names = species.map(({ name }) => name);
  const table = names.map(() => names.map((): PairCase | undefined => undefined));
  for (const [i, pair] of pairs.entries()) {
    const stranger = pair.species.find((name) => !names.includes(name));
    if (stranger !== undefined) {
      const remedy = names.length === 0 ? "Pairs need model.species." : suggest(stranger, names);
      throw new InputError(`model.pairs[${i}].species: "${stranger}" is not in model.species. ${remedy}`);
    }
    const [a, b] = pair.species.map((name) => names.indexOf(name));
    if (table[a][b] !== undefined) {
      throw new InputError(`model.pairs[${i}].species: ${names[a]} and ${names[b]} are given twice. Keep one entry.`);
    }
    table[a][b] = pair;
    table[b][a] = pair;
  }
  return table;
}
