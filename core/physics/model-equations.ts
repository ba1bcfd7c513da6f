/** The frequency and the Prandtl number of a model equation, such as BGK. */
import { InputError } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import type { ModelCase } from "../formats/types.generated.ts";
import type { ModelTerms } from "./equations/laws.ts";
import { LAWS } from "./equations/table.generated.ts";
import { unitStressRate } from "./viscosity.ts";

/** Of the density and the temperature of a gas of unit mass. */
export type Rate = (density: number, temperature: number) => number;

/** What the case says, if it says anything. Read them with `frequencyLaw` and `prandtlOf`. */
export interface ModelRates {
  readonly frequency?: Rate;
  readonly prandtl?: number;
}

type Relaxing = ModelRates & Parameters<typeof unitStressRate>[0] & Pick<ModelCase, "equation"> & { constant: number };

const termsOf = ({ equation }: Pick<ModelCase, "equation">): ModelTerms => LAWS[equation].asModel as ModelTerms;

export function prandtlOf(model: Relaxing): number {
  return model.prandtl ?? termsOf(model).usualPrandtl(model.dimension);
}

/** nu: the case's own, or else that which gives the viscosity of its kernel. */
export function frequencyLaw(model: Relaxing): Rate {
  if (model.frequency !== undefined) {
    return model.frequency;
  }
  const factor = (model.constant * unitStressRate(model)) / termsOf(model).stressOverFrequency(prandtlOf(model));
  return (density, temperature) => factor * density * temperature ** (model.gamma / 2);
}

/** p / mu, at which the stress decays. */
export function stressRate(model: Relaxing, density: number, temperature: number): number {
  return termsOf(model).stressOverFrequency(prandtlOf(model)) * frequencyLaw(model)(density, temperature);
}

/** Checks what only some equations take. The case's temperature is `temperatureUnit` times that of a gas of unit mass. */
export function buildRates(model: ModelCase, temperatureUnit = 1): ModelRates {
  const { equation, dimension, frequency, prandtl, gamma = 0, angular } = model;
  const { name, asModel } = LAWS[equation];
  if (dimension === 1 && asModel?.hasOneDimension !== true) {
    throw new InputError(`model.dimension: the ${name} equation needs 2 or 3 components of the velocity, not 1.`);
  }
  if (asModel === undefined && frequency !== undefined) {
    throw new InputError(`model.frequency: the ${name} equation has a kernel in its place. Give model.constant.`);
  }
  if (prandtl !== undefined) {
    requirePrandtl(Number(prandtl), name, asModel?.leastPrandtl?.(dimension));
  }
  if (dimension === 1 && (angular !== undefined || (frequency === undefined && gamma !== 0))) {
    throw new InputError("model.frequency: a kernel has no viscosity in one dimension. Give this in its place.");
  }
  if (asModel !== undefined && frequency === undefined && Number(gamma) <= -dimension - 2) {
    throw new InputError(`model.gamma: ${gamma} gives no viscosity. It must be above ${-dimension - 2}.`);
  }
  return {
    ...(frequency !== undefined && { frequency: givenLaw(frequency, temperatureUnit) }),
    ...(prandtl !== undefined && { prandtl: Number(prandtl) }),
  };
}

function requirePrandtl(prandtl: number, name: string, least: number | undefined): void {
  if (least === undefined) {
    throw new InputError(`model.prandtl: the ${name} equation fixes it. Leave it out, or take es-bgk or shakhov.`);
  }
  if (prandtl < least * (1 - 1e-12)) {
    const limit = `The ${name} equation needs at least ${least.toPrecision(6)} here`;
    throw new InputError(`model.prandtl: ${prandtl} is out of range. ${limit}; shakhov takes any.`);
  }
}

function givenLaw(frequency: number | string, temperatureUnit: number): Rate {
  if (typeof frequency === "number") {
    return () => frequency;
  }
  const law = compileExpression("model.frequency", frequency, ["density", "temperature"]);
  return (density, variance) => {
    const temperature = temperatureUnit * variance;
    const value = law([density, temperature]);
    if (!(value >= 0 && Number.isFinite(value))) {
      const place = `at the density ${density.toPrecision(4)} and the temperature ${temperature.toPrecision(4)}`;
      throw new InputError(
        `model.frequency: "${frequency}" is ${value} ${place}. It must be finite, and not negative.`,
      );
    }
    return value;
  };
}
