/**
 * The viscosity and the heat conductivity of a discrete collision operator.
 *
 * Each is the time integral of the decay of its flux, after a small perturbation of a Maxwellian. That is a linear solve
 * with the linearised operator, done here by Galerkin's method. With B[j, k] for moment j of perturbation k, and
 * K[j, k] for minus its rate, the moments decay by m' = -K B^-1 m, and the integral is the first entry of B K^-1.
 */

import type { Operator } from "../core/contract/operator.ts";
import type { Monomial } from "../core/contract/representation.ts";
import { InputError } from "../core/errors.ts";
import type { Case } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { remember } from "../core/lazy.ts";
import { addMultiple, dot, range, sum } from "../core/numerics/arrays.ts";
import { DenseLu } from "../core/numerics/linear/lu.ts";
import type { Distribution, Scales } from "../core/physics/initial/distribution.ts";
import { equilibriumOf } from "../core/physics/initial/maxwellians.ts";
import { type Problem, takes } from "../core/physics/problem.ts";
import { gridCase } from "../core/states/grid.ts";
import { joined } from "../core/states/stacks.ts";
import { type Configuration, samplingOf } from "../driver/configuration.ts";
import { lookUp, wantedConfiguration } from "../driver/configure.ts";
import { buildProblem } from "../driver/problem.ts";
import { prepare, type StudyOptions } from "../driver/setup.ts";
import { builtIn } from "../solvers/registry.ts";
import { meanOf } from "./ensemble.ts";
import { finiteRate } from "./evaluate.ts";
import { type Mode, sonineModes } from "./sonine-modes.ts";

export interface TransportOptions extends StudyOptions {
  /** The Sonine polynomials for each flux, from 1 to 8. Default: 3, or 2 for a sampled operator. */
  readonly terms?: number;
  /** For a sampled operator, the independent estimates that are averaged; at least 2. Default: 24. */
  readonly runs?: number;
}

export interface Coefficient {
  readonly value: number;
  /** Only with a sampled operator. */
  readonly standardError?: number;
}

/** For molecules of unit mass, with Boltzmann's constant 1. */
export type Coefficients = Readonly<Record<"viscosity" | "conductivity" | "prandtlNumber", Coefficient>>;

export interface TransportDocument extends Coefficients {
  /** With the grid and the method's options filled in. */
  readonly case: Case;
}

export const DEFAULT_TERMS = { exact: 3, sampled: 2 };
const DEFAULT_RUNS = 24;
const MOST_TERMS = 8;

/**
 * A central difference of an operator that is not quadratic errs by the square of the small one. A sampled operator
 * needs the large one to be heard above its noise.
 */
const AMPLITUDES = { exact: 1e-3, sampled: 0.4 };

/** High moments reach further than f does, so default grids are those of a gas that is this much wider. */
const WIDENING = 1.15;

/**
 * Computes the viscosity and the heat conductivity that the case's method and grid give, near the Maxwellian that its
 * initial data relax to.
 */
export async function transportCoefficients(input: Case, options: TransportOptions = {}): Promise<TransportDocument> {
  const { terms = 1, runs = DEFAULT_RUNS, registry = builtIn } = options;
  if (!(Number.isInteger(terms) && terms >= 1 && terms <= MOST_TERMS && Number.isInteger(runs) && runs >= 2)) {
    const found = `they are ${options.terms ?? "left out"} and ${options.runs ?? "left out"}`;
    throw new InputError(`terms must be a whole number from 1 to ${MOST_TERMS}, and runs one from 2 on, but ${found}.`);
  }
  const checked = checkCase(input);
  const given = buildProblem(checked);
  const isPlain = takes(given, given.model.equation, ["angular", "nonCutoff"]);
  if (isPlain !== true) {
    throw new InputError(`The study of transport coefficients is for one elastic classical gas: ${isPlain}.`);
  }
  const problem = perturbedProblem(given);
  const named = checked.method ?? wantedConfiguration(checked, registry, problem).method.id;
  const { item: method, options: chosen } = lookUp("method", named, registry.methods);
  const verdict = method.supports(problem);
  if (verdict !== true) {
    throw new InputError(`method: ${method.id} cannot take a gas with a stress and a heat flux: ${verdict}.`);
  }
  const discretisation = method.discretise(problem, { grid: checked.grid, options: chosen });
  const { grid } = discretisation;
  return {
    case: { ...checked, grid: grid && gridCase(grid), method: { id: method.id, ...discretisation.options } },
    ...coefficientsOf({ problem, method, discretisation }, options),
  };
}

/** The problem's equilibrium with a small stress and heat flux: what a method must support, and is discretised for. */
export function perturbedProblem({ model, initial }: Problem): Problem {
  const gas = equilibriumOf(initial);
  const own = gas.scales();
  const scales: Scales = { ...own, bumps: own.bumps.map(({ centre, width }) => ({ centre, width: WIDENING * width })) };
  const first = sonineModes(scales, 1).flat();
  return { model, initial: perturbed({ valueAt: gas.valueAt, scales: () => scales }, first, AMPLITUDES.exact) };
}

/** The modes differ in parity, so one state carries both. Their sum is bounded, which keeps f positive. */
function perturbed({ valueAt, scales }: Distribution, [even, odd]: readonly Mode[], amplitude: number): Distribution {
  const bounded = (x: number): number => x / Math.sqrt(Math.sqrt(1 + x * x * x * x));
  return { scales, valueAt: (v) => valueAt(v) * (1 + bounded(amplitude * (even.valueAt(v) + odd.valueAt(v)))) };
}

/** The problem must come from `perturbedProblem`. */
export function coefficientsOf(configuration: Configuration, options: TransportOptions): Coefficients {
  const { problem } = configuration;
  const kind = samplingOf(configuration) === undefined ? "exact" : "sampled";
  const { terms = DEFAULT_TERMS[kind], runs = DEFAULT_RUNS } = options;
  const scales = problem.initial.scales();
  const gas = { valueAt: equilibriumOf(problem.initial).valueAt, scales: () => scales };
  const respond = responder(prepare(configuration, options), gas, sonineModes(scales, terms), AMPLITUDES[kind]);
  const responses = range(kind === "exact" ? 1 : runs).map(respond);
  const total = new Float64Array(responses[0].length);
  for (const response of responses) {
    addMultiple(total, 1, response);
  }
  const values = coefficientsFrom(total, terms, scales);
  // The jackknife: the spread of the results that leave out one run each.
  const partial = responses.map((response) =>
    coefficientsFrom(
      total.map((value, i) => value - response[i]),
      terms,
      scales,
    ),
  );
  const [viscosity, conductivity, prandtlNumber] = values.map((value, i) =>
    kind === "exact"
      ? { value }
      : { value, standardError: (runs - 1) * meanOf(partial.map((p) => p[i])).standardError },
  );
  return { viscosity, conductivity, prandtlNumber };
}

/** For one run: entry [k, of f or of Q, flux, j] is the change in moment j of that flux under perturbation k. */
function responder(
  operator: Operator,
  gas: Distribution,
  families: readonly (readonly Mode[])[],
  amplitude: number,
): (run: number) => Float64Array {
  const { representation } = operator;
  const terms = families[0].length;
  const momentsOf = (state: unknown): number[] => {
    const known = new Map<string, number>();
    const termOf = ({ coefficient, powers }: Monomial): number =>
      coefficient *
      remember(known, String(powers), () => representation.integrate(state, [{ coefficient: 1, powers }]));
    return families.flat().map(({ weight }) => sum(weight.map(termOf)));
  };
  const project = (k: number, sign: number): { state: unknown; moments: number[] } => {
    const modes = families.map((family) => family[k]);
    const state = representation.project(perturbed(gas, modes, sign * amplitude));
    return { state, moments: momentsOf(state) };
  };
  // Values on fixed nodes are the same in every run. Particles are drawn anew.
  const projected = new Map<string, ReturnType<typeof project>>();
  const columnOf = (run: number, k: number): Float64Array => {
    const [plus, minus] = [1, -1].map((sign) => {
      // Both sides draw the same numbers, so much of their noise cancels.
      operator.stream?.(run, k);
      const { state, moments } = representation.isNodal
        ? remember(projected, `${k} ${sign}`, () => project(k, sign))
        : project(k, sign);
      return [...moments, ...momentsOf(finiteRate(operator, state))];
    });
    return Float64Array.from(plus, (value, i) => value - minus[i]);
  };
  return (run) => joined(range(terms).map((k) => columnOf(run, k)));
}

/** The viscosity p t1, the conductivity c_p p t2, and their Prandtl number t1 / t2, for the two integrals t1 and t2. */
function coefficientsFrom(response: Float64Array, terms: number, { density, temperature, velocity }: Scales): number[] {
  const [stress, heatFlux] = [0, 1].map((flux) => {
    const entry = (isRate: number, j: number, k: number): number => response[(4 * k + 2 * isRate + flux) * terms + j];
    const decay = new DenseLu(terms);
    decay.matrix.set(range(terms).flatMap((j) => range(terms).map((k) => -entry(1, j, k))));
    decay.factor();
    const solution = new Float64Array(terms).fill(1, 0, 1);
    decay.solve(solution);
    return dot(
      solution,
      range(terms).map((k) => entry(0, 0, k)),
    );
  });
  const pressure = density * temperature;
  return [pressure * stress, (1 + velocity.length / 2) * pressure * heatFlux, stress / heatFlux];
}
