/** H(f) = int f ln f + C, whose root the auxiliary variable follows, on the nodes of a grid. */

import type { Representation } from "../../../core/contract/representation.ts";
import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { dot, sum } from "../../../core/numerics/arrays.ts";
import { invariants } from "../../../core/states/diagnostics.ts";

export interface EntropyOptions {
  /** C */
  readonly entropyConstant: number;
  /** The least value under a logarithm, and the least that a cut leaves. */
  readonly floor: number;
}

/** The values of section 5, for data of unit density and temperature. */
const UNIT: EntropyOptions = { entropyConstant: 10, floor: 1e-16 };

export interface Entropy {
  readonly floor: number;
  /** The volume that each node stands for. */
  readonly weights: Float64Array;
  /** Of the whole grid. */
  readonly volume: number;
  /** H of the Maxwellian that the data relax to. */
  readonly least: number;
  /** H(f) */
  of(values: Float64Array): number;
  /** H(f) and its rate D = int Q ln f, from one logarithm a node. */
  withRate(values: Float64Array, rate: Float64Array): { entropy: number; entropyRate: number };
}

/**
 * The entropy for a run from `initial`. With no constant given, f is measured in the data's own unit under the
 * logarithm. That only changes C while the mass is kept, and makes every step the same in any units even where it is
 * not. The logarithm is that of max(f, floor), since the tails of a Fourier method are signed noise.
 */
export function entropyFor<State>(
  representation: Representation<State>,
  initial: State,
  options: Partial<EntropyOptions>,
): Entropy {
  const { nodes, weights } = representation.tabulate(initial);
  const dimension = nodes.length / weights.length;
  const { density, height } = scalesOf(representation, initial, dimension);
  const { entropyConstant = UNIT.entropyConstant * density, floor = UNIT.floor * height } = options;
  const logUnit = options.entropyConstant === undefined ? Math.log(height) : 0;
  const maxwellian = density * (Math.log(height) - logUnit - (dimension / 2) * (1 + Math.log(2 * Math.PI)));
  const withRate: Entropy["withRate"] = (values, rate) => {
    let [integral, entropyRate] = [0, 0];
    for (let j = 0; j < values.length; j++) {
      const weighted = weights[j] * (Math.log(Math.max(values[j], floor)) - logUnit);
      integral += weighted * values[j];
      entropyRate += weighted * rate[j];
    }
    return { entropy: integral + entropyConstant, entropyRate };
  };
  const of: Entropy["of"] = (values) => withRate(values, values).entropy;
  const volume = sum(weights);
  requireSmall(floor, density / volume);
  requirePositive(entropyConstant, Math.min(maxwellian + entropyConstant, of(representation.tabulate(initial).values)));
  return { floor, weights, volume, least: maxwellian + entropyConstant, of, withRate };
}

/** rho, and the unit of f, rho T^(-d/2). */
function scalesOf<State>(
  representation: Representation<State>,
  state: State,
  dimension: number,
): { density: number; height: number } {
  const { density, momentum, energy } = invariants(representation, state, dimension);
  const temperature = (2 * energy - dot(momentum, momentum) / density) / (dimension * density);
  if (!(density > 0 && temperature > 0)) {
    const found = `on this grid the density is ${formatNumber(density)} and the temperature ${formatNumber(temperature)}`;
    throw new InputError(`initial: ${found}, but an SAV stepper needs both positive. Change the data or the grid.`);
  }
  return { density, height: density / temperature ** (dimension / 2) };
}

function requireSmall(floor: number, meanValue: number): void {
  if (floor >= meanValue) {
    const limit = `It must be far below the mean of f, ${formatNumber(meanValue)}.`;
    throw new InputError(`time.stepper.floor: ${floor} is out of range. ${limit} Lower it, or leave it out.`);
  }
}

function requirePositive(constant: number, leastEntropy: number): void {
  if (!(leastEntropy > 0)) {
    const problem = `${constant} leaves H = int f ln f + C at ${formatNumber(leastEntropy)} in equilibrium`;
    const remedy = `Raise it well above ${formatNumber(constant - leastEntropy)}, or leave it out.`;
    throw new InputError(`time.stepper.entropyConstant: ${problem}, and H must stay positive. ${remedy}`);
  }
}
