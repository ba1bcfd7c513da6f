/** What an outside solver's grids allow. It is measured, by a built-in spectral method on the same nodes. */

import type { Method } from "../../core/contract/method.ts";
import { InputError } from "../../core/errors.ts";
import type { Tier } from "../../core/formats/types.generated.ts";
import { remember } from "../../core/lazy.ts";
import { range } from "../../core/numerics/arrays.ts";
import { type Grid, gridCase } from "../../core/states/grid.ts";
import { boxError, resolutionError } from "../../core/states/grid-assessment.ts";
import { builtIn } from "../../solvers/registry.ts";
import { sizesToAdd } from "../../studies/ladder.ts";
import { isForClassicalGases } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";

/** Correct codes differ by this much on one grid: in their cutoff, their aliasing and their Nyquist modes. */
export const TRUSTED_MARGIN = 5;

/** Where the trusted method is further off than this, a solver cannot be told from a wrong one. */
export const TRUSTED_LIMIT = 0.02;

/** Our cutoffs are the longest that a box allows. Those in common use are up to a tenth shorter. */
export const CUTOFF_SHARE = 0.9;

/** A size resolves the data if `resolutionError` is below this. Spectral methods then have about two digits. */
export const RESOLVING = 0.1;

/** The estimated seconds for the trusted method. Beyond them it takes fewer nodes, which only raises the floor. */
const SECONDS: Record<Tier, number> = { quick: 8, standard: 40, full: 200 };

/** It always goes as far as this size. */
const AFFORDABLE_SIZE = 32;

export function gridOf(subject: Subject, size: number): Grid {
  return subject.discretise(size).grid as Grid;
}

/** The least size at which the solver's box resolves the subject's data. */
export function resolvedFrom(subject: Subject): number {
  const scales = subject.problem.initial.scales();
  let size = 4;
  while (resolutionError(gridOf(subject, size), scales) > RESOLVING && size < 2 ** 16) {
    size = Math.ceil(1.02 * size);
  }
  return size;
}

/** What to change, if even the trusted method is not accurate. */
export function remedyFor(subject: Subject): string {
  const { sizes } = subject.method;
  const [grid, scales] = [gridOf(subject, sizes[sizes.length - 1]), subject.problem.initial.scales()];
  return boxError(grid, scales) > resolutionError(grid, scales)
    ? "The box is too small for the collisions of these data. Raise grid.halfWidth, or lower temperature in the solver's file."
    : `The grid is too coarse. Add N = ${sizesToAdd({ sizes, resolvedFrom: resolvedFrom(subject) }).join(" and ")} to settle it.`;
}

export interface Trusted {
  readonly subject: Subject;
  /** The solver's finest, if the tier affords it. */
  readonly size: number;
}

/** The cheapest such method. There is none for a model that no built-in spectral method solves. */
export function trustedFor(subject: Subject): Trusted | undefined {
  const { scope, model, data, problem, method } = subject;
  const finest = method.sizes[method.sizes.length - 1];
  const [cheapest] = builtIn.methods
    .filter((candidate) => candidate.sizeOption === undefined && candidate.supports(problem) === true)
    .filter((candidate) => new Subject(scope, candidate, model, data).promises.accuracy.level === "spectral")
    .filter((candidate) => candidate.options?.cutoff !== undefined)
    .filter((candidate) => problem.model.quantum !== 0 || isForClassicalGases(candidate))
    .map((candidate) => new Subject(scope, onNodesOf(subject, candidate), model, data))
    .filter((candidate) => takesGrid(candidate, finest))
    .toSorted((a, b) => a.seconds(Math.min(finest, 64), 4) - b.seconds(Math.min(finest, 64), 4));
  if (cheapest === undefined) {
    return undefined;
  }
  const fewer = range(Math.ceil(Math.max(0, finest - AFFORDABLE_SIZE) / 8)).map((i) => AFFORDABLE_SIZE + 8 * i);
  const size = [...fewer, finest].findLast((each, i) => i === 0 || cheapest.seconds(each, 4) <= SECONDS[scope.tier]);
  return { subject: cheapest, size: size ?? finest };
}

/** Some methods refuse a box whose sides differ. */
function takesGrid(subject: Subject, size: number): boolean {
  try {
    subject.discretise(size);
    return true;
  } catch (error) {
    if (error instanceof InputError) {
      return false;
    }
    throw error;
  }
}

/** The operator that was prepared last. The jobs of one solver all ask for the same one, whatever their data. */
let latest = new Map<string, ReturnType<Method["prepare"]>>();

function onNodesOf(subject: Subject, method: Method): Method {
  return {
    ...method,
    discretise(problem, { size = subject.method.sizes[0] }) {
      const grid = gridCase(gridOf(subject, size));
      const { cutoff } = method.discretise(problem, { size, grid, options: {} }).options as { cutoff: number };
      return method.discretise(problem, { size, grid, options: { cutoff: CUTOFF_SHARE * cutoff } });
    },
    prepare(problem, discretisation, context) {
      const key = JSON.stringify([method.id, subject.model.model, discretisation, subject.scope.engine]);
      latest = latest.has(key) ? latest : new Map();
      return remember(latest, key, () => method.prepare(problem, discretisation, context));
    },
  };
}
