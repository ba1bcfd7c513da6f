/** The property checks as one call, for a user's own tests. They run in the calling process. */

import type { Method } from "../../core/contract/method.ts";
import { engineNamed } from "../../core/fft/engines.ts";
import type { Measurement, Tier } from "../../core/formats/types.generated.ts";
import { DEFAULT_SEED } from "../../driver/setup.ts";
import { builtIn } from "../../solvers/registry.ts";

export interface PropertyOptions {
  /** How thorough the checks are: "quick" (the default), "standard" or "full". */
  readonly tier?: Tier;
  /** The seed of all random numbers. Default: 1. */
  readonly seed?: number;
  /** The transform engine: "wasm" (the default), "native" or "fftjs". */
  readonly engine?: string;
}

/**
 * Tests each promise of a method on random states, for each model of the tier that it supports, and gives the
 * measurements.
 */
export async function checkProperties(method: Method, options: PropertyOptions = {}): Promise<Measurement[]> {
  const { tier = "quick", seed = DEFAULT_SEED } = options;
  const { suite } = await import("./suite.ts");
  const engine = engineNamed(options.engine).id;
  const jobs = suite.plan({ tier, seed, engine, registry: builtIn, methods: [method], steppers: [], corrections: [] });
  const all: Measurement[] = [];
  for (const { id, subject, setting, run } of jobs) {
    const { measurements } = await run();
    all.push(
      ...measurements.map((measurement) => ({ ...measurement, id: `${id}/${measurement.id}`, subject, setting })),
    );
  }
  return all;
}

/**
 * Tests the promises of a method on random states. It throws if one fails, with the simplest state that shows it, or if
 * there was nothing to check.
 */
export async function assertProperties(method: Method, options: PropertyOptions = {}): Promise<void> {
  const measurements = await checkProperties(method, options);
  const failures = measurements.filter(({ status }) => status === "fail").map(({ id, reason }) => `${id}: ${reason}`);
  if (failures.length > 0) {
    throw new Error(failures.join("\n"));
  }
  if (!measurements.some(({ status }) => status === "pass")) {
    throw new Error(`Nothing was checked: ${method.id} promises nothing, or supports none of the standard models.`);
  }
}
