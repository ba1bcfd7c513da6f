/** What the file of each kind of solver holds. suites/kinds/table.ts says how each is judged. */
import { InputError } from "../../core/errors.ts";
import type { SolverDeclaration, SolverPromises } from "../../core/formats/types.generated.ts";

export type Offers = NonNullable<SolverDeclaration["offers"]>;

type Field = keyof SolverDeclaration;

interface Offer {
  /** Of each of these lists, the file has exactly one field. */
  readonly needs: readonly (readonly Field[])[];
  /** It may also have these. A field that no kind lists is for all. */
  readonly takes: readonly Field[];
  /** Promises that cannot be checked of it. */
  readonly unchecked: readonly (keyof SolverPromises)[];
}

const OFFERS: Readonly<Record<Offers, Offer>> = {
  rate: { needs: [["grid", "grids"]], takes: ["speciesScales"], unchecked: ["time"] },
  advance: {
    needs: [["grid", "grids"], ["steps"]],
    takes: ["family", "speciesScales"],
    unchecked: ["bilinearity", "symmetry"],
  },
  particles: {
    needs: [["particles"], ["steps"]],
    takes: ["replicas"],
    unchecked: ["bilinearity", "symmetry", "positivity", "entropy", "steadyState"],
  },
  flow: {
    needs: [["cells"]],
    takes: ["benchmarks"],
    unchecked: [
      "time",
      "mass",
      "momentum",
      "energy",
      "bilinearity",
      "symmetry",
      "positivity",
      "entropy",
      "steadyState",
    ],
  },
};

function fieldsOf({ needs, takes }: Offer): Field[] {
  return [...needs.flat(), ...takes];
}

export function requireFitting(file: SolverDeclaration, offers: Offers): void {
  const offer = OFFERS[offers];
  for (const [other, its] of Object.entries(OFFERS)) {
    const stray = fieldsOf(its).find((field) => file[field] !== undefined && !fieldsOf(offer).includes(field));
    if (stray !== undefined) {
      throw new InputError(`${stray}: a solver that offers ${offers} has none. Leave it out, or set offers: ${other}.`);
    }
  }
  for (const choices of offer.needs) {
    const given = choices.filter((field) => file[field] !== undefined);
    if (given.length === 0) {
      throw new InputError(`${choices[0]}: it is missing. A solver that offers ${offers} needs it.`);
    }
    if (given.length > 1) {
      throw new InputError(`${given[1]}: it takes the place of ${given[0]}. Give only one of them.`);
    }
  }
  const idle = offer.unchecked.find((promise) => (file.promises?.[promise] ?? "not-held") !== "not-held");
  if (idle !== undefined) {
    throw new InputError(`promises.${idle}: it cannot be checked of a solver that offers ${offers}. Leave it out.`);
  }
}
