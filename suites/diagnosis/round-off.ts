/** What is known to spoil an outside solver's promise of round-off. Each cause is named only after it was tried. */

import type { Operator } from "../../core/contract/operator.ts";
import type { Property } from "../../core/contract/promises.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import { forEachIndex, product } from "../../core/numerics/arrays.ts";
import { precisionFault } from "../../studies/precision.ts";
import { Rig } from "../properties/trials.ts";
import type { Subject } from "../subjects.ts";

/** Every evaluation is made first, so that one batch holds them all. Empty if no cause fits. */
export function roundOffCause(subject: Subject, property: Property, coarse: Rig, fine: Rig, count: number): string {
  const [before, after] = [coarse, fine].map((rig) => rig.smooth(property).worst(count));
  const precision = precisionFault(coarse.operator, subject.problem.initial);
  const isNyquist = property === "mass" && coarse.size % 2 === 0 && keepsMassWithoutNyquist(subject, coarse, count);
  if (precision !== undefined && before < 100 * precision.noise) {
    return precision.message;
  }
  if (isNyquist) {
    const remedy = "Treat that mode alike in the gain and in the loss, or leave it out of both.";
    return `The Nyquist mode, -N/2, is the cause: states that do not have it keep their mass. ${remedy}`;
  }
  const fall = `On smooth states it falls from ${formatNumber(before, 2)} to ${formatNumber(after, 2)} at size ${fine.size}`;
  return after < before / 100 ? `${fall}, so it holds only as the grid is refined.` : "";
}

function keepsMassWithoutNyquist(subject: Subject, { operator, size, roundOff }: Rig, count: number): boolean {
  const { representation } = operator;
  const filtered: Operator = {
    ...operator,
    rate(state, out) {
      const { shape, values } = representation.tabulate(state);
      operator.rate(withoutNyquist(values, shape), out);
    },
  };
  const rig = new Rig(subject, size, filtered);
  const defects = [rig.smooth("mass"), ...rig.hostile("mass")].map((trial) => trial.worst(count));
  return Math.max(...defects) <= roundOff;
}

/** Takes the mode (-1)^j out of every line of nodes, along each axis in turn. */
function withoutNyquist(values: Float64Array, shape: readonly number[]): Float64Array {
  const out = values.slice();
  for (const [axis, count] of shape.entries()) {
    const stride = product(shape.slice(axis + 1));
    forEachIndex(shape, (index, first) => {
      if (index[axis] !== 0) {
        return;
      }
      let amplitude = 0;
      for (let j = 0; j < count; j++) {
        amplitude += ((-1) ** j * out[first + j * stride]) / count;
      }
      for (let j = 0; j < count; j++) {
        out[first + j * stride] -= (-1) ** j * amplitude;
      }
    });
  }
  return out;
}
