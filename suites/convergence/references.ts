import type { Tier } from "../../core/formats/types.generated.ts";
import { remember } from "../../core/lazy.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Problem } from "../../core/physics/problem.ts";
import {
  equalTemperatureRate,
  hasEqualTemperatureRate,
  hasEqualTemperatures,
} from "../../references/equal-temperatures.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import {
  probesOf,
  type ReferenceRate,
  referenceRate,
  relativeDifference,
  valuesAt,
} from "../../studies/reference-rate.ts";
import type { Subject } from "../subjects.ts";

/** For the Boltzmann equation in 3D, each digit doubles the quadrature's time. These are about the least errors that each tier can reach. */
const TOLERANCES_3D: Record<Tier, number> = { quick: 3e-5, standard: 1e-6, full: 1e-8 };

/** About how long one takes, for ordering the jobs. */
const SECONDS_3D: Record<Tier, number> = { quick: 2, standard: 8, full: 30 };

const BEAM_PROBES = 24;

const known = new Map<string, ReferenceRate>();

/** A worker computes each reference once, for all methods. */
export function referenceOf({ problem, setting, data, scope: { tier, isRehearsal } }: Subject): ReferenceRate {
  const wanted = isCostly(problem) ? TOLERANCES_3D[tier] : ROUND_OFF_FLOOR / 3;
  const tolerance = isRehearsal ? Number.POSITIVE_INFINITY : wanted;
  const key = `${setting} ${problem.model.constant} ${data.title} ${tolerance}`;
  return remember(known, key, () =>
    hasBeamRate(problem) ? beamReference(problem) : referenceRate(problem, tolerance),
  );
}

export function referenceSeconds({ problem, scope }: Subject): number {
  return isCostly(problem) && !hasBeamRate(problem) ? SECONDS_3D[scope.tier] : 0.5;
}

/** Whether Q, and each part of it, is cheap at any velocity. */
export function hasBeamRate({ model, initial: { maxwellians } }: Problem): boolean {
  return maxwellians !== undefined && hasEqualTemperatures(maxwellians) && hasEqualTemperatureRate(model);
}

function beamReference(problem: Problem): ReferenceRate {
  const [coarse, everywhere] = [1, 1.5].map((fineness) =>
    equalTemperatureRate(problem.model, problem.initial.maxwellians ?? [], { fineness }),
  );
  const probes = probesOf(problem, BEAM_PROBES);
  const values = probes.map(everywhere);
  return {
    kind: "quadrature",
    probes,
    values,
    everywhere,
    uncertainty: relativeDifference(probes.map(coarse), values),
    errorOf: (operator, rate) => relativeDifference(valuesAt(operator, rate, probes), values),
  };
}

/** With an integral over the angles of scattering, Q in 3D is five-fold. */
function isCostly({ model }: Problem): boolean {
  return model.dimension === 3 && LAWS[model.equation].hasScattering;
}

/** The relative error below which a study of this subject, up to this size, learns nothing. */
export function floorOf(subject: Subject, size: number): number {
  return Math.max(ROUND_OFF_FLOOR, subject.floorAt(size, 16 * Number.EPSILON), 3 * referenceOf(subject).uncertainty);
}
