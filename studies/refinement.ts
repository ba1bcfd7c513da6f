/** What `converge` refines: the grid, the step, the cells or a quadrature. */

import type { Quadrature } from "../core/contract/promises.ts";
import { InputError, suggest } from "../core/errors.ts";
import type { Case } from "../core/formats/types.generated.ts";
import type { CheckedCase } from "../core/formats/validate.ts";
import { perAxis } from "../core/states/grid.ts";
import type { Setup } from "../driver/configuration.ts";
import { atSize } from "../driver/configure.ts";

export interface Refinement {
  /** The default levels. */
  readonly levels: readonly number[];
  caseAt(level: number): Case;
  /** The resolution that a level really gives, such as its number of steps. An error of order p falls like size^-p. */
  sizeOf(level: number): number;
  /** A level that may be asked for, with about this size or more. Undefined if there is none. */
  levelFor(size: number): number | undefined;
}

/** The default ladder goes past the case's own grid only while an evaluation takes less than this. */
const CHEAP_SECONDS = 0.3;

export function refinementOf(refine: string, checked: CheckedCase, base: Setup): Refinement {
  if (refine === "grid") {
    return ofGrid(checked, base);
  }
  if (refine === "step") {
    return ofStep(base.resolved);
  }
  if (refine === "cells") {
    return ofCells(checked, base);
  }
  const quadratures = base.method.promises(base.problem, base.discretisation.options).quadratures ?? [];
  const quadrature = quadratures.find(({ option }) => option === refine);
  if (quadrature === undefined) {
    const choices = ["grid", "step", "cells", ...quadratures.map(({ option }) => option)];
    throw new InputError(`refine: "${refine}" cannot be refined in ${base.method.id}. ${suggest(refine, choices)}`);
  }
  return ofQuadrature(base.resolved, quadrature);
}

/** What the case leaves out, such as the box, follows the size. The step is held; a default one is quartered. */
function ofGrid(checked: CheckedCase, { method, problem, discretisation, resolved }: Setup): Refinement {
  const own = discretisation.size;
  const shape = perAxis("grid.points", checked.grid?.points ?? own, problem.model.dimension);
  const isCheap = (size: number): boolean =>
    method.estimate(problem, method.discretise(problem, { size, options: {} })).evaluationSeconds < CHEAP_SECONDS;
  const coarser = method.sizes.filter((size) => size < own).slice(-4);
  const pointsAt = (size: number): number[] => shape.map((count) => Math.round((size * count) / own));
  const finer = method.sizes.filter((size) => size > own && size <= 2 * own && isCheap(size));
  return {
    levels: [...coarser, own, ...finer],
    caseAt: (size) => ({
      ...atSize(checked, method, size, pointsAt(size)),
      time: resolved.time && { ...resolved.time, step: checked.time?.step ?? Number(resolved.time.step) / 4 },
    }),
    sizeOf: (size) => size,
    // The judge asks for even sizes, and some methods take only odd ones.
    levelFor: (wanted) =>
      method.sizes.find((size) => size >= wanted && size < 1.5 * wanted) ??
      wanted + Number(method.sizes.every((size) => size % 2 === 1)),
  };
}

/** On a mesh, a level is the number along s, and the other keeps its proportion. A default step follows the cells. */
function ofCells({ time }: CheckedCase, { resolved, problem }: Setup): Refinement {
  if (problem.flow === undefined || !(resolved.time ?? resolved.steady)) {
    throw new InputError("refine: cells needs a case with a slab or a mesh, and with time or steady.");
  }
  const [own, ...others] = [resolved.space?.cells].flat().map(Number);
  const cellsAt = (level: number): number | number[] =>
    others.length === 0 ? level : [level, ...others.map((count) => Math.max(3, Math.round((count * level) / own)))];
  const half = Math.max(4, 2 * Math.round(own / 4));
  return {
    levels: [half, 2 * half, 4 * half],
    caseAt: (level) => ({ ...resolved, time, space: { ...resolved.space, cells: cellsAt(level) } }),
    sizeOf: (level) => level,
    levelFor: (size) => 2 * Math.ceil(size / 2),
  };
}

/** A run takes equal steps, so one that does not divide the end time is shortened. */
function ofStep(resolved: Case): Refinement {
  const { time } = resolved;
  if (time === undefined || time.end === 0) {
    throw new InputError("time.end: refining the step needs a case that runs to a positive time.");
  }
  const end = Number(time.end);
  const countOf = (step: number): number => Math.max(1, Math.ceil(end / step - 1e-9));
  return {
    levels: [1, 2, 4, 8, 16].map((parts) => end / countOf(Number(time.step)) / parts),
    caseAt: (step) => ({ ...resolved, time: { ...time, step, samples: [] } }),
    sizeOf: countOf,
    levelFor: (count) => Number((end / count).toPrecision(3)),
  };
}

function ofQuadrature(resolved: Case, { option, values, dimension }: Quadrature): Refinement {
  const sizeOf = (level: number): number => level ** (1 / dimension);
  return {
    levels: values,
    caseAt: (level) => ({ ...resolved, method: { ...(resolved.method as { id: string }), [option]: level } }),
    sizeOf,
    levelFor: (size) => values.find((level) => sizeOf(level) >= size),
  };
}
