/** What the test gases really do. */
import type { Case, Moments, Quantities } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { LAWS } from "../../../core/physics/equations/table.generated.ts";
import { kernelsOf } from "../../../core/physics/model.ts";
import { atSize, wantedConfiguration } from "../../../driver/configure.ts";
import { setUp } from "../../../driver/setup.ts";
import { exchangeRates } from "../../../references/mixtures/exchange.ts";
import { evaluated } from "../../../studies/evaluate.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import type { Scope } from "../../suite.ts";
import { type Changes, EQUILIBRIUM, invariantsOf, MOMENTS, type Trial, UNEQUAL } from "./gases.ts";
import { changesUnder, firstState, landauLaw, type State } from "./laws.ts";

export interface Truth {
  /** NaN where it is not known. */
  readonly changes: Changes;
  /** The most by which one of them may be wrong. */
  readonly uncertainty: number;
}

/** The rates of the velocities and the energies, from the exact exchange. */
export function trueRates({ gases, densities, masses, speeds, relaxationTime }: Trial): Truth {
  const changes = gases.map(({ problem }) => [
    exchangeRates(problem).map(({ momentum, energy }, a) => {
      const inertia = (densities[a] * masses[a] * speeds[a]) / relaxationTime;
      return [momentum[2] / inertia, energy / (1.5 * inertia * speeds[a]), Number.NaN, Number.NaN];
    }),
  ]);
  return { changes, uncertainty: 0 };
}

/** The estimated seconds of one evaluation of the trusted method, if a smaller size is needed for that. */
const EVALUATION_SECONDS = { quick: 0.6, standard: 2, full: 10 };

/** A trusted run is taken to err so many times as much as its drift, and as its exchange at the start. */
const MARGIN = 3;
const TIME_TOLERANCE = 1e-5;

/** Of a trusted particle run. A change of any moment of one particle scatters by less than `spread`. */
const PARTICLES = { count: 1_000_000, steps: 12, deviations: 4, spread: 2 };

/** From exact laws for the Landau equation with gamma = 0, and else from a run of the method that a case would get. */
export function trueHistory(trial: Trial, times: readonly number[], scope: Scope): Truth {
  const { gases, masses } = trial;
  const { model } = gases[UNEQUAL].problem;
  if (LAWS[model.equation].hasCharges && kernelsOf(model).every(({ gamma }) => gamma === 0)) {
    const changes = gases.map((gas) => changesUnder(landauLaw(trial, model), firstState(trial, gas, 3), trial, times));
    return { changes, uncertainty: 1e-7 };
  }
  const runs = gases.slice(0, EQUILIBRIUM).map(({ input }, g) => trustedRun(trial, input, g, times, scope));
  const still = times.map(() => masses.map(() => MOMENTS.map(() => 0)));
  return {
    changes: [...runs.map(({ history }) => history), still],
    uncertainty: maxAbs(runs.map(({ error }) => error)),
  };
}

function stateOf({ densities, masses, speeds }: Trial, species: readonly (Quantities | Moments)[] = []): State {
  return species.map((gas, a) => {
    const [[xx], [, yy], [, , zz]] = gas.secondMoment;
    const momentum = "momentum" in gas ? gas.momentum[2] : Number(gas.massDensity) * gas.velocity[2];
    const powers = [1, 2, 2, 4];
    const raw = [momentum, (xx + yy + zz) / 3, zz - (xx + yy) / 2, gas.fourthMoment / 15];
    return raw.map((moment, k) => moment / (densities[a] * masses[a] * speeds[a] ** powers[k]));
  });
}

function trustedRun(
  trial: Trial,
  physics: Case,
  gas: number,
  times: readonly number[],
  scope: Scope,
): { history: State[]; error: number } {
  const { method, problem, discretisation } = wantedConfiguration(physics);
  const end = times[times.length - 1];
  const isSampled = method.promises(problem, discretisation.options).sampling !== undefined;
  const secondsAt = (size: number): number =>
    method.estimate(problem, method.discretise(problem, { size, options: {} })).evaluationSeconds;
  const smaller = method.sizes.filter((size) => size < discretisation.size && 1.7 * size > discretisation.size);
  const affordable = [...smaller, discretisation.size].findLast(
    (size, i) => i === 0 || secondsAt(size) <= EVALUATION_SECONDS[scope.tier],
  );
  const input = atSize(physics, method, isSampled ? PARTICLES.count : Number(affordable));
  const time = {
    end,
    samples: [...times],
    ...(isSampled ? { step: end / PARTICLES.steps } : { tolerance: TIME_TOLERANCE }),
  };
  const options = { engine: scope.engine, seed: scope.seed, threads: 1 };
  const [first, ...later] = completed(solveToState({ ...input, time }, options).document).samples.map(({ species }) =>
    stateOf(trial, species),
  );
  const history = later.map((state) => state.map((own, a) => own.map((value, k) => value - first[a][k])));
  if (isSampled) {
    const share = Math.min(...trial.densities) / problem.initial.scales().density;
    return { history, error: (PARTICLES.deviations * PARTICLES.spread) / Math.sqrt(share * PARTICLES.count) };
  }
  const [rates, [exact]] = [
    stateOf(trial, evaluated(setUp(input, options)).rates.species),
    trueRates(trial).changes[gas],
  ];
  const misses = rates.flatMap((own, a) => range(2).map((k) => end * (own[k] - exact[a][k] / trial.relaxationTime)));
  const drifts = history.flatMap((state) => Object.values(invariantsOf(trial, state)));
  return { history, error: TIME_TOLERANCE + MARGIN * maxAbs([...misses, ...drifts]) };
}
