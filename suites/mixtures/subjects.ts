/** The mixtures on which every method that takes species is checked. */
import type { InitialCase, ModelCase } from "../../core/formats/types.generated.ts";
import { buildProblem } from "../../driver/problem.ts";
import type { StandardData, StandardModel } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import { reaches, type Scope } from "../suite.ts";

const NAMES = ["light", "heavy"];

const gases = (...species: { mass: number; charge?: number; diameter?: number }[]): ModelCase["species"] =>
  species.map((gas, a) => ({ name: NAMES[a], ...gas }));

function ofSpecies(...components: { density: number; drift: number; temperature: number }[]): InitialCase {
  return {
    kind: "maxwellians",
    components: components.map(({ drift, ...rest }, a) => ({ species: NAMES[a], velocity: [0, 0, drift], ...rest })),
  };
}

/** No two of their densities, velocities and temperatures are alike, so that no exchange of two can hide. */
const DRIFTING: StandardData = {
  id: "drifting",
  title: "drifting Maxwellians",
  initial: () =>
    ofSpecies({ density: 1, drift: 0.5, temperature: 0.8 }, { density: 0.6, drift: -0.25, temperature: 1.4 }),
};

/** Krook and Wu's family of two temperatures, on the model below. Unlike that of one, it exchanges energy. */
const TWO_TEMPERATURES: StandardData = {
  id: "krook-wu",
  title: "Krook and Wu's solution",
  initial: () => ({
    kind: "krook-wu",
    components: [
      { species: NAMES[0], density: 1, k: 0.7, beta: 0.3 },
      { species: NAMES[1], density: 2, k: 0.7, beta: 0.15 },
    ],
  }),
};

const MIXTURES: readonly [StandardModel, StandardData][] = [
  [
    {
      id: "two-hard-spheres",
      title: "Hard spheres of two kinds",
      tier: "quick",
      model: { equation: "boltzmann", dimension: 3, gamma: 1, species: gases({ mass: 1 }, { mass: 2, diameter: 1.3 }) },
    },
    DRIFTING,
  ],
  [
    {
      id: "two-maxwell",
      title: "Maxwell molecules of two kinds",
      tier: "standard",
      model: {
        equation: "boltzmann",
        dimension: 3,
        species: gases({ mass: 1 }, { mass: 2 }),
        pairs: [{ species: NAMES, constant: 81 / 344 / (4 * Math.PI) }],
      },
    },
    TWO_TEMPERATURES,
  ],
  [
    {
      id: "two-ions",
      title: "Ions of two kinds",
      tier: "quick",
      model: {
        equation: "landau",
        dimension: 3,
        gamma: -3,
        constant: 1,
        species: gases({ mass: 1 }, { mass: 4, charge: 2 }),
      },
    },
    DRIFTING,
  ],
];

/** Every selected method, on each mixture of the tier that it takes. */
export function mixtureSubjects(scope: Scope): Subject[] {
  return MIXTURES.filter(([{ tier }]) => reaches(scope.tier, tier)).flatMap(([model, data]) => {
    const problem = buildProblem({ model: model.model, initial: data.initial(3) });
    const able = scope.methods.filter((method) => method.supports(problem) === true);
    return able.map((method) => new Subject(scope, method, model, data));
  });
}

/** Estimated seconds for one set-up and evaluation. */
const BUDGET = { quick: 0.25, standard: 1.2, full: 20 };

const MOST_SIZES = 5;

/** From two thirds of the size that resolves the data, up to one that does, and as far as the tier can afford. */
export function mixtureSizes(subject: Subject): number[] {
  const useful = subject.method.sizes.filter((size) => 1.5 * size >= subject.resolvedSize);
  return useful
    .filter(
      (size, i) =>
        i < 2 || useful[i - 1] < subject.resolvedSize || subject.seconds(size, 1) <= BUDGET[subject.scope.tier],
    )
    .slice(0, MOST_SIZES);
}
