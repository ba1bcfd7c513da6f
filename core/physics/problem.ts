import type { FieldLine } from "./field-line.ts";
import type { Flow } from "./flow/flow.ts";
import type { Distribution } from "./initial/distribution.ts";
import { kernelsOf, type Model } from "./model.ts";

/** Physics only: a problem knows nothing of how it is discretised. */
export interface Problem {
  readonly model: Model;
  readonly initial: Distribution;
  /** The case's `space`; left out for a homogeneous problem. */
  readonly space?: Readonly<Record<string, unknown>>;
  /** What `space` describes, if it is of that kind. */
  readonly fieldLine?: FieldLine;
  /** Likewise. A method sees a flow without its `space`, and only provides the collisions of a cell. */
  readonly flow?: Flow;
}

/** What a problem may have beyond one elastic classical gas, with a cutoff kernel and no space. */
const FEATURES = {
  angular: ["model.angular", ({ model }) => kernelsOf(model).some(({ angular }) => angular !== undefined)],
  nonCutoff: [
    "a model.angular that is not integrable",
    ({ model }) => kernelsOf(model).some(({ angular }) => angular?.integrable === false),
  ],
  restitution: ["model.restitution below 1", ({ model }) => model.restitution !== 1],
  heating: ["model.heating", ({ model }) => model.heating !== 0],
  superthermal: ["model.superthermal", ({ model }) => model.superthermal !== 0],
  quantum: ["model.quantum", ({ model }) => model.quantum !== 0],
  species: ["model.species", ({ model }) => model.species !== undefined],
  pairs: ["pairs of species with kernels of their own", ({ model }) => model.pairs !== undefined],
  electricField: ["model.electricField", ({ model }) => model.electricField !== undefined],
  fixedIons: ["model.fixedIons", ({ model }) => model.fixedIons !== undefined],
  collisionless: ["a model.constant of 0", ({ model }) => model.constant === 0],
  fieldLine: ["space of the kind field-line", ({ fieldLine }) => fieldLine !== undefined],
  space: [
    'space of this kind (the built-in ones are "slab", "mesh" and "field-line")',
    ({ space, fieldLine }) => space !== undefined && fieldLine === undefined,
  ],
  diracMass: ["a Dirac mass (an initial temperature of 0)", ({ initial }) => initial.scales().finest === 0],
} satisfies Record<string, [description: string, isPresent: (problem: Problem) => boolean]>;

export type Feature = keyof typeof FEATURES;

/**
 * The usual start of a method's `supports`: true, or why a method for `equation` that handles only the listed
 * features cannot take the problem. A feature that is added later is thereby refused by the methods that predate it.
 */
export function takes(problem: Problem, equation: Model["equation"], handled: readonly Feature[]): true | string {
  if (problem.model.equation !== equation) {
    return `it solves model.equation "${equation}", not "${problem.model.equation}"`;
  }
  for (const [feature, [description, isPresent]] of Object.entries(FEATURES)) {
    if (!handled.includes(feature as Feature) && isPresent(problem)) {
      return `it does not take ${description}`;
    }
  }
  return true;
}
