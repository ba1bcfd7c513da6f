/** What a flow shows of its own errors: its walls must balance, and its collisions must make nothing. */

import { takesAnyStepper } from "../../core/contract/method.ts";
import { flowPartsOf, rateOf } from "../../core/contract/operator.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Drift, Imbalance, Sample, Warning } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
import { type Flow, hasWall, wallFrameOf } from "../../core/physics/flow/flow.ts";
import { isPlainShock } from "../../core/physics/flow/steadiness.ts";
import { keepsEnergy } from "../../core/physics/model.ts";
import { strengthOf, unitsOf } from "../../core/states/departure.ts";
import { invariants } from "../../core/states/diagnostics.ts";
import type { Setup } from "../../driver/configuration.ts";
import { STANDARD_ERRORS } from "../ensemble.ts";
import { flowFigures, isMeasuredAsFlow, loadsOf } from "../flow-figures.ts";
import type { Trial } from "./trial.ts";
import { claimsAt } from "./variations.ts";

/** Loads below this share of the flow's strength are not measured against themselves. */
const LEAST_LOAD = 1e-3;

/** Of the last sample, in a slab that walls and mirrors close. */
export function imbalanceOf({ setup: { problem }, samples }: Trial): Imbalance | undefined {
  const [{ flow, model }, last] = [problem, samples?.at(-1)];
  const isClosed = flow?.boundaries.every(({ kind }) => kind === "wall" || kind === "specular");
  if (last === undefined || flow?.geometry.kind !== "slab" || !isClosed || !hasWall(flow)) {
    return undefined;
  }
  const { geometry, acceleration, gradients } = flow;
  const [loads, { pressure, speed }] = [loadsOf(last, last, flow), unitsOf(last)];
  const [gap, massDensity] = [geometry.domain[1] - geometry.domain[0], last.massDensity ?? last.density];
  const taken = (load: string): number[] => ["lower", "upper"].map((side) => loads[side + load] ?? 0);
  const pushes = last.velocity.map((_, axis) => (acceleration?.[axis] ?? 0) * ((gap * massDensity) / pressure));
  const suction = gradients ? (-gradients.pressure * gradients.gas().temperature * gap * massDensity) / pressure : 0;
  const along = range(model.dimension).filter((axis) => axis !== geometry.axis);
  const forces = along.map((axis) => [...taken(`Force${"XYZ"[axis]}`), -pushes[axis] - (axis === 1 ? suction : 0)]);
  const frame = wallFrameOf(flow);
  const powers = [...taken("Power"), -(dot(pushes, last.velocity) + suction * (frame[1] ?? 0)) / speed];
  const size = maxAbs([...forces.flat(), ...powers, LEAST_LOAD * strengthOf(last, frame)]);
  return {
    momentum: maxAbs(forces.map(sum)) / size,
    ...(keepsEnergy(model) && { energy: Math.abs(sum(powers)) / size }),
  };
}

/** The walls of a symmetric flow balance long before it is steady, so only this shows that it still changes. */
export function lastChangeOf({ input, setup, samples = [] }: Trial): number | undefined {
  if (samples.length < 2 || !isMeasuredAsFlow(input) || claimsAt(setup).sampling !== undefined) {
    return undefined;
  }
  const [before, last] = samples.slice(-2);
  const like = strengthOf(before) > strengthOf(last) ? before : last;
  const figuresOf = (sample: Sample): number[] => flowFigures(sample, like, setup.problem.flow as Flow);
  return maxDifference(figuresOf(before), figuresOf(last));
}

/**
 * Transport conserves exactly, so the budget of an open flow misses just what its collisions make. This is their rate in
 * the last state times the length of the run, over the sizes that `driftOfRun` takes.
 */
export function budgetOf({ setup, samples = [] }: Trial): Drift {
  const { operator, state, problem, method } = setup;
  const [parts, duration] = [flowPartsOf(operator), samples.at(-1)?.time];
  if (parts === undefined || !duration || !takesAnyStepper(method) || claimsAt(setup).sampling !== undefined) {
    return {};
  }
  const { dimension } = problem.model;
  const shares = operator.representation.cells?.map(({ share }) => share) ?? [];
  const { representation } = parts.cell;
  const made = representation.create();
  for (const [c, knudsen] of parts.knudsen.entries()) {
    if (Number.isFinite(knudsen)) {
      const rate = rateOf(parts.cell, (state as unknown[])[c]);
      representation.combine(made, [1, (duration * shares[c]) / knudsen], [made, rate]);
    }
  }
  const { density, momentum, energy } = invariants(representation, made, dimension);
  const last = samples[samples.length - 1];
  const [{ pressure, speed }, mass] = [unitsOf(last), problem.model.gas?.mass ?? 1];
  return {
    mass: Math.abs(density) / last.density,
    ...(problem.model.superthermal === 0 && { momentum: (mass * maxAbs(momentum) * speed) / pressure }),
    ...(keepsEnergy(problem.model) && { energy: (2 * mass * Math.abs(energy)) / (dimension * pressure) }),
  };
}

/** Molecules that do not move across a slab never reach its walls, and keep their first values unless they collide. */
export function restingWarnings({ operator, problem: { flow } }: Setup): Warning[] {
  const representation = flowPartsOf(operator)?.cell.representation;
  if (flow?.geometry.kind !== "slab" || !hasWall(flow) || !representation?.isNodal) {
    return [];
  }
  const { nodes, weights } = representation.tabulate(representation.create());
  const [{ axis }, dimension] = [flow.geometry, nodes.length / weights.length];
  const message = `Some nodes have v${"xyz"[axis]} = 0, and never reach a wall. Take an even number of points, with grid.centring "cell".`;
  return weights.some((_, j) => nodes[j * dimension + axis] === 0) ? [{ code: "resting-nodes", message }] : [];
}

/** The ends of a steady shock may differ from its two sides by this share of their densities, besides their noise. */
const END_SHARE = 5e-3;

/** No companion has a longer slab, so this error is in no estimate. */
export function shockWarnings({ problem }: Setup, { profile = [] }: Sample, noise?: Sample): Warning[] {
  const ends = isPlainShock(problem) ? [0, profile.length - 1] : [];
  const misses = ends.map((c) => {
    const side = Number(problem.initial.at?.(profile[c].position).scales().density);
    const off = Math.abs(profile[c].density - side);
    return off > END_SHARE * side + STANDARD_ERRORS * (noise?.profile?.[c].density ?? 0) ? off / side : 0;
  });
  const miss = maxAbs(misses);
  const message = `The shock reaches the ends of the slab, where the density is off by ${formatNumber(miss, 2)}. Widen space.domain.`;
  return miss > 0 ? [{ code: "domain-too-short", message }] : [];
}
