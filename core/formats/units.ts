/** Values with units, such as "1 keV", in a case that has `units: si`. mathjs converts them. */
import { InputError } from "../errors.ts";
import { lazy } from "../lazy.ts";
import { evaluateConstant, mathjs, namesIn } from "./expression.ts";

/** CODATA 2018, in J/K, C, F/m and kg. */
export const BOLTZMANN = 1.380649e-23;
export const UNIT_CHARGE = 1.602176634e-19;
export const PERMITTIVITY = 8.8541878128e-12;
const ATOMIC_MASS = 1.6605390666e-27;

/** The energy of one unit of the case's temperature. */
export function degreeOf({ units }: { readonly units?: "si" }): number {
  return units === "si" ? BOLTZMANN : 1;
}

/** Their masses in kg, from CODATA 2018, and their charges Z. */
export const PARTICLES: Readonly<Record<string, { readonly mass: number; readonly charge: number }>> = {
  electron: { mass: 9.1093837015e-31, charge: -1 },
  proton: { mass: 1.67262192369e-27, charge: 1 },
  deuteron: { mass: 3.3435837724e-27, charge: 1 },
  triton: { mass: 5.0073567446e-27, charge: 1 },
  alpha: { mass: 6.6446573357e-27, charge: 2 },
};

interface Dimension {
  readonly name: string;
  readonly unit: string;
  /** Other units to suggest. */
  readonly examples: string;
}

const TEMPERATURE: Dimension = { name: "a temperature", unit: "K", examples: "eV or keV" };

/** By the end of a field's name, without its indices. Any other field takes a plain number. */
const DIMENSIONS: readonly [field: RegExp, dimension: Dimension][] = [
  [/(?<!gradients)\.(temperature|referenceTemperature|k|beta)$/, TEMPERATURE],
  [/\.mass$/, { name: "a mass", unit: "kg", examples: `u, or one of ${Object.keys(PARTICLES).join(", ")}` }],
  [/\.(diameter|domain|position)$/, { name: "a length", unit: "m", examples: "mm or angstrom" }],
  [/\.density$/, { name: "a number density", unit: "m^-3", examples: "cm^-3" }],
  [/\.(velocity|halfWidth|centre)$|^observe\.points$/, { name: "a velocity", unit: "m/s", examples: "km/s" }],
  [/^time\.(end|step|samples|averageFrom)$|\.settle$/, { name: "a time", unit: "s", examples: "ms or us" }],
  [/^model\.frequency$/, { name: "a frequency", unit: "s^-1", examples: "kHz or ms^-1" }],
  [/^model\.electricField$/, { name: "an electric field", unit: "V/m", examples: "kV/cm" }],
  [/^model\.acceleration$/, { name: "an acceleration", unit: "m/s^2", examples: "km/s^2" }],
];

const math = lazy(() => {
  const named = Object.entries(PARTICLES).map(([name, { mass }]) => [name, `${mass} kg`]);
  const atomic = { definition: `${ATOMIC_MASS} kg`, aliases: ["amu", "Da"] };
  mathjs().createUnit({ u: atomic, ...Object.fromEntries(named) }, { override: true });
  return mathjs();
});

/** A name that is no part of a number, and no function. */
const NAME = /(?<![\w.])[A-Za-zµ]\w*\b(?!\s*\()|(?<=\d)(?![eEdD][+-]?\d|_)[A-Za-zµ]\w*\b(?!\s*\()/g;
const PLAIN_NAMES = ["pi", "e", "and", "or", "not"];

/** The text as an amount and the unit after it, which starts at its first name that means nothing else. */
function split(text: string, variables: readonly string[]): { amount: string; unit: string } | undefined {
  const first = [...text.matchAll(NAME)].find(([name]) => ![...PLAIN_NAMES, ...variables].includes(name));
  if (first === undefined) {
    return undefined;
  }
  const [head, tail] = [text.slice(0, first.index).trim(), text.slice(first.index).trim().replace("µ", "u")];
  const unit = head.endsWith("/") ? `/${tail}` : tail;
  try {
    math().unit(`1 ${unit}`);
  } catch {
    return undefined;
  }
  return { amount: head.replace(/[*/]$/, "").trim() || "1", unit };
}

/** Whether the text ends in a unit. */
export function hasUnit(text: string, variables: readonly string[] = []): boolean {
  return split(text, variables) !== undefined;
}

/** The value in SI, with a temperature in K; or an expression for it, if it has `variables`. Without a unit, the text. */
export function inSi(field: string, text: string, variables: readonly string[] = []): number | string {
  const parts = split(text, variables);
  if (parts === undefined) {
    return text;
  }
  const dimension = DIMENSIONS.find(([pattern]) => pattern.test(field.replace(/\[\d+\]/g, "")))?.[1];
  if (dimension === undefined) {
    throw new InputError(`${field}: "${text}" has a unit, but this field takes none. Give a plain number, in SI.`);
  }
  const one = math().unit(`1 ${parts.unit}`);
  const isEnergy = dimension === TEMPERATURE && one.equalBase(math().unit("J"));
  if (!isEnergy && !one.equalBase(math().unit(dimension.unit))) {
    const remedy = `Give it in ${dimension.unit}, or in a unit such as ${dimension.examples}.`;
    throw new InputError(`${field}: "${text}" is not ${dimension.name}. ${remedy}`);
  }
  const convert = (amount: number): number => {
    const value = math().unit(`${amount} ${parts.unit}`);
    // A conversion by powers of ten leaves round-off, which would show in every result.
    return Number((isEnergy ? value.toNumber("J") / BOLTZMANN : value.toNumber(dimension.unit)).toPrecision(15));
  };
  if (!namesIn(parts.amount).some((name) => variables.includes(name))) {
    return convert(Number(evaluateConstant(field, parts.amount)));
  }
  // Degrees Celsius have an offset.
  return `${convert(0)} + ${convert(1) - convert(0)} * (${parts.amount})`;
}
