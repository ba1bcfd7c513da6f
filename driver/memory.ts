/** What a case is expected to need, and the refusal of one that cannot fit. */

import type { Discretisation, Method } from "../core/contract/method.ts";
import { InputError } from "../core/errors.ts";
import { formatBytes } from "../core/formats/limits.ts";
import { ownMemory } from "../core/machine.ts";
import type { Configuration } from "./configuration.ts";

export class MemoryRefusal extends InputError {}

/** The state, its fluxes, the slots of the threads, and the copy of a sample. */
const COPIES_IN_A_FLOW = 8;

export function sizeField({ sizeOption }: Method): string {
  return sizeOption === undefined ? "grid.points" : `method.${sizeOption}`;
}

export function memoryLimit(maxMemory = Number.POSITIVE_INFINITY): number {
  return Math.min(maxMemory, ownMemory());
}

export function bytesOf({ problem, method, discretisation }: Configuration): number {
  const nodes = discretisation.grid?.points.reduce((total, count) => total * count, 1) ?? 0;
  const { bytes, stateBytes = 8 * nodes } = method.estimate(problem, discretisation);
  return bytes + COPIES_IN_A_FLOW * stateBytes * (problem.flow?.cells.length ?? 0);
}

/** `at` gives the same case at another size, for the remedy. */
export function requireMemory(
  configuration: Configuration,
  maxMemory?: number,
  at?: (size: number) => Discretisation,
): void {
  const { method, discretisation } = configuration;
  const [bytes, limit] = [bytesOf(configuration), memoryLimit(maxMemory)];
  if (!(bytes > limit)) {
    return;
  }
  const fits = (size: number): boolean => {
    try {
      return at !== undefined && bytesOf({ ...configuration, discretisation: at(size) }) <= limit;
    } catch {
      return false;
    }
  };
  const ladder = [
    ...method.sizes,
    ...[1.5, 2, 3, 4, 6, 8].map((factor) => factor * method.sizes[method.sizes.length - 1]),
  ];
  const largest = ladder.filter((size) => size < discretisation.size && Number.isInteger(size)).findLast(fits);
  const need = `${method.id} needs about ${formatBytes(bytes)} at size ${discretisation.size}`;
  const bound =
    limit === maxMemory ? `the limit of ${formatBytes(limit)}` : `this machine has for it, ${formatBytes(limit)}`;
  const remedy = largest === undefined ? "Lower it, or the method's other sizes." : `Size ${largest} would fit.`;
  throw new MemoryRefusal(`${sizeField(method)}: ${need}, more than ${bound}. ${remedy}`);
}
