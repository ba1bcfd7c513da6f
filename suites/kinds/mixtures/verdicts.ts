/** What the verdicts on Q and on whole runs of a mixture share. */
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import { promiseOf } from "../rows.ts";
import { type Changes, mapChanges } from "./gases.ts";
import type { Invariant } from "./runs.ts";

export const TITLES: Readonly<Record<Invariant, string>> = {
  mass: "Mass defect of the worst species",
  momentum: "Momentum defect of the whole",
  energy: "Energy defect of the whole",
  steadyState: "Change of the common equilibrium",
};

export const INVARIANTS = Object.keys(TITLES) as Invariant[];

export const difference = (one: Changes, other: Changes): Changes =>
  mapChanges(one, (g, t, a, k) => one[g][t][a][k] - other[g][t][a][k]);

/** For each species, its largest true change. Its errors count against that. */
export function scalesOf(truth: Changes): number[] {
  return truth[0][0].map((_, a) => maxAbs(truth.flat().flatMap((all) => all[a].filter(Number.isFinite))));
}

/** The largest, over its species' scale, among those whose truth is known. */
export function largestOf(figures: Changes, truth: Changes): number {
  const scales = scalesOf(truth);
  const relative = mapChanges(figures, (g, t, a, k) =>
    Number.isNaN(truth[g][t][a][k]) ? 0 : figures[g][t][a][k] / scales[a],
  );
  return maxAbs(relative.flat(3));
}

export function uncheckedRows({ levels }: OutsideSolver): Measurement[] {
  const promised = (["positivity", "entropy", "bilinearity", "symmetry"] as const).filter(
    (id) => levels[id] !== "not-held",
  );
  const reason = "It is checked only for one gas.";
  return promised.map((id) => ({
    id,
    kind: "value",
    value: null,
    status: "not-run",
    reason,
    promise: promiseOf(id, levels[id]),
  }));
}
