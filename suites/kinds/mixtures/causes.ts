/** The usual mistakes of a solver for mixtures. Each predicts what the gas of unequal Maxwellians would do. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { LAWS } from "../../../core/physics/equations/table.generated.ts";
import { kernelOf, type Model } from "../../../core/physics/model.ts";
import { type Changes, mapChanges, type Trial, UNEQUAL } from "./gases.ts";
import { changesUnder, firstState, type Law, maxwellianLaw, type State } from "./laws.ts";

interface Mistake {
  readonly words: string;
  readonly law: Law;
}

/** A cause is named only if it leaves less than this share of the error, beyond what the numbers cannot tell. */
const LEFT_OVER = 0.05;

/** The factors that are tried run from 1 / MOST_FACTOR to MOST_FACTOR. */
const MOST_FACTOR = 200;

function withFactors(model: Model, factorOf: (a: number, b: number) => number): Model {
  const gases = range(model.species?.length ?? 0);
  const scaled = (a: number, b: number): ReturnType<typeof kernelOf> => {
    const kernel = kernelOf(model, a, b);
    return { ...kernel, constant: factorOf(a, b) * kernel.constant };
  };
  return { ...model, pairs: gases.map((a) => gases.map((b) => scaled(a, b))) };
}

function mistakesOf(trial: Trial): Mistake[] {
  const { model } = trial.gases[UNEQUAL].problem;
  const { masses } = trial;
  const { species = [] } = model;
  const { hasCharges } = LAWS[model.equation];
  const scaled = (words: string, factorOf: (a: number, b: number) => number): Mistake => ({
    words,
    law: maxwellianLaw(trial, withFactors(model, factorOf)),
  });
  const reduced = (a: number, b: number): number => (masses[a] * masses[b]) / (masses[a] + masses[b]);
  const stand: [string, (a: number, b: number) => number][] = [
    ["each species' own mass", (a) => masses[a]],
    ["the lighter mass", (a, b) => Math.min(masses[a], masses[b])],
    ["the heavier mass", (a, b) => Math.max(masses[a], masses[b])],
  ];
  // The Coulomb rate has the square of the reduced mass below it, and that of variable spheres its power omega - 1/2.
  const powerOf = (a: number, b: number): number => (hasCharges ? 2 : (1 - kernelOf(model, a, b).gamma) / 2);
  // Each species changes as it would if its partners had its own mass.
  const amongEquals = masses.map((mass) =>
    maxwellianLaw(trial, { ...model, species: species.map((gas) => ({ ...gas, mass })) }),
  );
  return [
    hasCharges
      ? scaled(
          "it has Z where Z^2 belongs",
          (a, b) => 1 / Math.abs(Number(species[a].charge) * Number(species[b].charge)),
        )
      : scaled(
          "it has the diameter where its square belongs",
          (a, b) => 2 / ((species[a].diameter ?? 1) + (species[b].diameter ?? 1)),
        ),
    ...stand.map(([name, massOf]) =>
      scaled(
        `it has ${name} where the reduced mass belongs`,
        (a, b) => (reduced(a, b) / massOf(a, b)) ** powerOf(a, b),
      ),
    ),
    {
      words: "it treats a partner as if it had the same mass, so a mass stands where the reduced mass belongs",
      law: (state) => amongEquals.map((law, a) => law(state)[a]),
    },
    {
      words: "the species are exchanged: each has the mass of the other",
      law: maxwellianLaw(trial, { ...model, species: species.toReversed() }),
    },
    scaled("unlike species do not collide", () => 0),
  ];
}

/** What a law adds to the true changes of the velocities and the energies of the unequal gas. */
function shiftUnder(trial: Trial, law: Law, times: readonly number[] | undefined): State[] {
  const first = firstState(trial, trial.gases[UNEQUAL], 2);
  const [wrong, right] = [law, maxwellianLaw(trial, trial.gases[UNEQUAL].problem.model)].map((each) =>
    changesUnder(each, first, trial, times),
  );
  return wrong.map((all, t) => all.map((own, a) => own.map((value, k) => value - right[t][a][k])));
}

function factorLaw(trial: Trial, factor: number): Law {
  return maxwellianLaw(
    trial,
    withFactors(trial.gases[UNEQUAL].problem.model, () => factor),
  );
}

/** These changes, if the solver's Q had been so many times as large. Only the exchange in the unequal gas is moved. */
export function withFactor(trial: Trial, changes: Changes, factor: number, times?: readonly number[]): Changes {
  const shift = shiftUnder(trial, factorLaw(trial, factor), times);
  return mapChanges(changes, (g, t, a, k) => changes[g][t][a][k] + ((g === UNEQUAL && shift[t][a][k]) || 0));
}

export interface Symptoms {
  /** Found less true, as it is read and with the species of the answer in the opposite order. */
  readonly errors: Changes;
  readonly ifReversed: Changes;
  /** What the grid, the step and the noise may explain of an error. */
  readonly slack: number;
  readonly times?: readonly number[];
}

export function causeOf(trial: Trial, { errors, ifReversed, slack, times }: Symptoms): string {
  const sizeOf = (states: readonly State[], less?: readonly State[]): number => {
    const left = states.flatMap((all, t) =>
      all.flatMap((own, a) => range(2).map((k) => own[k] - (less?.[t][a][k] ?? 0))),
    );
    return left.every(Number.isFinite) ? maxAbs(left) : Number.POSITIVE_INFINITY;
  };
  const error = sizeOf(errors[UNEQUAL]);
  if (error <= 2 * slack) {
    return "The exchange of momentum and energy between the species is right, as far as these runs tell. Look at the collisions within a species.";
  }
  const leftBy = (law: Law): number => sizeOf(errors[UNEQUAL], shiftUnder(trial, law, times));
  const allowed = Math.min(error / 2, LEFT_OVER * error + slack);
  if (sizeOf(ifReversed[UNEQUAL]) <= allowed) {
    return "The cause: the species are exchanged. The answer holds them in the opposite order of model.species.";
  }
  const factor = bestFactor((each) => leftBy(factorLaw(trial, each)));
  const byFactor = leftBy(factorLaw(trial, factor));
  const fitting = mistakesOf(trial).filter(({ law }) => leftBy(law) <= Math.min(allowed, 2 * byFactor + slack));
  if (fitting.length > 0) {
    return `The cause: ${fitting.map(({ words }) => words).join("; or ")}.`;
  }
  return byFactor <= allowed
    ? `The cause: unlike species collide ${formatNumber(factor, 3)} times as often as they should.`
    : "The cause is unexplained: no factor, power of Z, wrong mass or exchange of species fits.";
}

/** By a scan of its logarithm, which is refined about the best. */
function bestFactor(misfit: (factor: number) => number): number {
  let [best, width] = [0, Math.log(MOST_FACTOR)];
  for (let round = 0; round < 5; round++, width /= 6) {
    const tried = range(13).map((i) => best + (width * (i - 6)) / 6);
    const misfits = tried.map((logarithm) => misfit(Math.exp(logarithm)));
    best = tried[misfits.indexOf(Math.min(...misfits))];
  }
  return Math.exp(best);
}
