import type { ModelCase } from "../../formats/types.generated.ts";

/** The names that schemas/case.schema.json allows. */
export type Equation = ModelCase["equation"];

/** What an equation is, as far as code that serves every equation must know. No member has a default. */
export interface Laws {
  /** As it stands in a title, and in "the Landau equation". */
  readonly name: string;
  /** Q, as TeX between dollar signs. */
  readonly formula: string;
  /**
   * Whether a collision turns the relative velocity through an angle. Only then is there an angular kernel, a
   * restitution, and a gain and a loss term.
   */
  readonly hasScattering: boolean;
  /** Whether species are told apart by their charge, and not by their diameter. */
  readonly hasCharges: boolean;
  /** About the largest coefficient of diffusion in velocity, up to a speed. Undefined if Q takes no derivatives. */
  readonly diffusion: ((kernel: { constant: number; gamma: number }, speed: number) => number) | undefined;
  /** The frequency that sets a default step, over the rate of the stress: that of collisions, or of the change of f. */
  readonly typicalFrequency: number;
  /** The constant C at which a gas of unit density and temperature relaxes in a time near 1. */
  unitConstant(dimension: number, gamma: number): number;
  /** Undefined unless it is a model: one with a frequency nu, which by default gives the viscosity of a Boltzmann kernel. */
  readonly asModel: ModelTerms | undefined;
}

export interface ModelTerms {
  /** Whether the velocity may have a single component. */
  readonly hasOneDimension: boolean;
  /** The rate p / mu at which the stress decays, over nu. */
  stressOverFrequency(prandtl: number): number;
  usualPrandtl(dimension: number): number;
  /** Undefined if a case cannot choose the Prandtl number. */
  readonly leastPrandtl: ((dimension: number) => number) | undefined;
}
