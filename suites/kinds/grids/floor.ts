/** The error that a solver's finest grid leaves, whatever the method. */
import type { Method } from "../../../core/contract/method.ts";
import { attempt } from "../../../core/errors.ts";
import { maxAbs, maxDifference } from "../../../core/numerics/arrays.ts";
import { type Grid, gridCase } from "../../../core/states/grid.ts";
import { resolutionError } from "../../../core/states/grid-assessment.ts";
import type { Configuration } from "../../../driver/configuration.ts";
import { percent } from "../../../studies/ladder.ts";
import { CUTOFF_SHARE, RESOLVING, TRUSTED_LIMIT, TRUSTED_MARGIN } from "../../outside/trusted.ts";
import type { Bracket } from "../bracket.ts";
import type { Gas } from "../gases.ts";
import { combined, spectralMethods, spectralRun } from "../spectral-run.ts";
import { Bench, REFERENCE_SECONDS } from "./bench.ts";
import type { Mesh } from "./mesh.ts";

export interface Floor {
  /** Over the change of f. */
  readonly error: number;
  /** The errors that it may leave in the rate of each observable, in the units of the shape. */
  readonly rates: readonly Bracket[];
  /** Why no method can be told from a wrong one here, if that is so. */
  readonly obstacle?: string;
}

/** What codes in double precision reach with their usual quadratures. */
export const LEAST_FLOOR = 1e-6;

/** A cutoff only loses collisions. So a box excuses errors of the signs that were seen, and this share of the other. */
const OTHER_SIGN = 0.05;

/** A method on the box of a mesh, if it takes that. */
export function onBoxOf(
  {
    box,
    gas: {
      shape: { problem },
    },
  }: Mesh,
  method: Method,
  cutoffShare = 1,
): Configuration | undefined {
  const discretise = (options: object) => method.discretise(problem, { grid: gridCase(box as Grid), options });
  return (
    box &&
    attempt(() => {
      const { cutoff } = discretise({}).options as { cutoff?: number };
      return {
        problem,
        method,
        discretisation: discretise(cutoff === undefined ? {} : { cutoff: cutoffShare * cutoff }),
      };
    })
  );
}

/** On a box it is measured, by Q of the built-in spectral methods. Any grid also cuts off the tails of f. */
export function floorOf({ solver, scope, finest }: Bench, gas: Gas): Floor {
  const bench = new Bench(solver, scope, true);
  const mesh = bench.mesh(finest, gas);
  const time = gas.shape.relaxationTime;
  const {
    states: [truth],
    change,
    uncertainty,
  } = bench.truth(finest, gas, [time / bench.paceOf(gas)]);
  const cut = mesh.edgeOf(truth) / change;
  const trials = spectralMethods(gas.shape.problem)
    .flatMap((method, i) =>
      (i === 0 ? [CUTOFF_SHARE, 1] : [CUTOFF_SHARE]).flatMap((share) => onBoxOf(mesh, method, share) ?? []),
    )
    .filter(
      ({ problem, method, discretisation }, i) =>
        i === 0 || method.estimate(problem, discretisation).evaluationSeconds < REFERENCE_SECONDS[scope.tier] / 20,
    )
    .map((configuration) => {
      const values = spectralRun(gas.shape, configuration, 0, scope).valuesAt(time);
      return {
        error: maxDifference(values, truth) / change,
        rates: mesh.means(combined([1 / time, -1 / time], [values, truth])),
      };
    });
  const trusted = trials.filter(({ error }) => error <= TRUSTED_LIMIT + uncertainty);
  const witnesses = trusted.length > 0 ? trusted : trials;
  const error = Math.max(cut, ...witnesses.map((trial) => trial.error));
  const rates = [...mesh.means(truth)].map((mean, i) => {
    const errors = witnesses.map((trial) => TRUSTED_MARGIN * trial.rates[i]);
    const eitherWay = (TRUSTED_MARGIN * Math.abs(mean) * cut) / time + OTHER_SIGN * maxAbs(errors);
    return { low: Math.min(0, ...errors) - eitherWay, high: Math.max(0, ...errors) + eitherWay };
  });
  const remedy = isResolved(mesh)
    ? "The box is too small: widen it, or lower temperature."
    : "The grid is too coarse: add a finer one.";
  const obstacle =
    error > TRUSTED_LIMIT + uncertainty
      ? `On this grid even a trusted method is off by ${percent(error)}. ${remedy}`
      : undefined;
  return { error: Math.max(LEAST_FLOOR, TRUSTED_MARGIN * error), rates, obstacle };
}

/** Listed nodes may be of any method, so only the errors can say whether they resolve the data. */
export function isResolved({ box, gas }: Mesh): boolean {
  return box === undefined || resolutionError(box, gas.shape.problem.initial.scales()) <= RESOLVING;
}
