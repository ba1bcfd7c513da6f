/** The runs of section 4: 2D BKW by Heun's method. */

import type { Case, Choice, Sample } from "../../../core/formats/types.generated.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { MOUHOT_PARESCHI_REY as PAPER } from "../../../references/published/mouhot-pareschi-rey-fast-dvm.ts";
import { solveToEnd } from "../../../studies/solve.ts";

export const [DIRECT, PSEUDOSPECTRAL, FAST] = ["dvm-carleman", "dvm-pseudospectral", "dvm-fast"];

export const AUTHORS = "Mouhot, Pareschi and Rey";

export const STEP = 0.01;

export function bkwCase(points: number, method: Choice): Case {
  return {
    model: { equation: "boltzmann", dimension: 2 },
    initial: { kind: "bkw", k0: 0.5 },
    grid: { points, halfWidth: PAPER.halfWidth[points] ?? 7 },
    method,
  };
}

export function hardSphereCase(points: number, halfWidth: number, method: Choice): Case {
  return {
    model: { equation: "boltzmann", dimension: 3, gamma: 1 },
    initial: { kind: "bkw", k0: 0.6 },
    grid: { points, halfWidth },
    method,
  };
}

/** A row of a table, as pairs of numbers. */
export function entriesOf(row: Readonly<Record<number, number>>): [number, number][] {
  return Object.entries(row).map(([key, value]) => [Number(key), value]);
}

/** The samples of a `bkwCase`, each with the paper's error: sum |f_i - f(v_i)| / sum |f_i|. */
export async function errorHistory(
  input: Case,
  time: NonNullable<Case["time"]>,
  options: StudyOptions,
): Promise<(Sample & { error: number })[]> {
  const history: (Sample & { error: number })[] = [];
  await solveToEnd(
    { ...input, time: { stepper: "heun", ...time } },
    {
      ...options,
      onSample(sample, table) {
        const exact = bkwProfile(2, 1 - Math.exp(-sample.time / 8) / 2);
        const distance = sum(tableMap(table, (value, v) => Math.abs(value - exact.valueAt(v))));
        history.push({ ...sample, error: distance / sum(table.values.map(Math.abs)) });
      },
    },
  );
  return history;
}
