/**
 * Methods see one gas as if its mass were 1, and a temperature as an energy. Results are in the units of the case:
 * weighted by the mass, and in SI with temperatures in K.
 */
import type { Moments, Quantities } from "../formats/types.generated.ts";
import { degreeOf } from "../formats/units.ts";
import type { Model } from "./model.ts";

type Nested<Figures> = Figures & { species?: Figures[]; profile?: Figures[] };

/** The whole, each species and each cell, after `change`. */
function throughout<Figures extends object>(whole: Nested<Figures>, change: (part: Figures) => Figures): Figures {
  const inParts = (parts: Figures[]): Figures[] => parts.map((part) => throughout(part, change));
  const { species, profile } = whole;
  return {
    ...change(whole),
    ...(species && { species: inParts(species) }),
    ...(profile && { profile: inParts(profile) }),
  };
}

/** A gas that the case lists as its only species is reported as one. */
function named<Figures extends object>(whole: Nested<Figures>, name: string | undefined): Figures {
  const { profile, time, position, diagnostics, relativeEntropy, ...own } = whole as Record<string, unknown>;
  const cells = whole.profile && { profile: whole.profile.map((cell) => named(cell, name)) };
  return name === undefined ? whole : { ...whole, species: [{ name, ...own }], ...cells };
}

const times = (factor: number, values: readonly number[]): number[] => values.map((value) => factor * value);

export function withTemperaturesTimes<Figures extends Quantities>(sample: Figures, factor: number): Figures {
  const scaled = (part: Figures): Figures => ({
    ...part,
    temperature: factor * part.temperature,
    ...(part.quantum && { quantum: { ...part.quantum, temperature: factor * part.quantum.temperature } }),
  });
  return factor === 1 ? sample : throughout(sample as Nested<Figures>, scaled);
}

export function reportedSample<Figures extends Quantities>(sample: Figures, model: Model): Figures {
  const { mass = 1, name } = model.gas ?? {};
  const weighted = (part: Figures): Figures => ({
    ...part,
    massDensity: mass * part.density,
    secondMoment: part.secondMoment.map((row) => times(mass, row)),
    heatFlux: times(mass, part.heatFlux),
    fourthMoment: mass * part.fourthMoment,
  });
  const whole = model.gas === undefined ? sample : throughout(sample as Nested<Figures>, weighted);
  return named(withTemperaturesTimes(whole, mass / degreeOf(model)) as Nested<Figures>, name);
}

export function reportedRates(rates: Moments, { gas }: Model): Moments {
  const { mass = 1, name } = gas ?? {};
  const weighted = (part: Moments): Moments => ({
    ...part,
    momentum: times(mass, part.momentum),
    energy: mass * part.energy,
    secondMoment: part.secondMoment.map((row) => times(mass, row)),
    thirdMoment: times(mass, part.thirdMoment),
    fourthMoment: mass * part.fourthMoment,
  });
  return gas === undefined ? rates : named<Moments>(throughout<Moments>(rates, weighted), name);
}

/** The force and the power that a wall takes are weighted by the mass too. */
export function reportedDiagnostics(figures: Record<string, number>, { gas }: Model): Record<string, number> {
  const factorOf = (name: string): number => (/(Force[XYZ]|Power)$/.test(name) ? (gas?.mass ?? 1) : 1);
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, factorOf(name) * value]));
}
