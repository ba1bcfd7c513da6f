/**
 * An approximate inverse of I - step Q'. It freezes D and A, and takes their means over each sphere, which leaves one band
 * matrix for each species and harmonic. Frozen coefficients lose momentum and energy, so both are put back.
 */
import type { Preconditioner } from "../../../core/contract/operator.ts";
import { addMultiple, range, typedDot } from "../../../core/numerics/arrays.ts";
import type { Collisions, Gas } from "./collisions.ts";
import { blockOf } from "./representation.ts";
import { DEGREE, SUPPORT } from "./splines.ts";

/** A moment of one species, and a change of its state that adds 1 to it, and nothing to the density or to the other. */
export interface Moment {
  readonly weights: Float64Array;
  readonly change: Float64Array;
}

const WIDTH = 2 * DEGREE + 1;

/** The frozen operator of harmonic l is -(radial + l (l + 1) polar). Entry (i, j) is at WIDTH i + DEGREE + j - i. */
function frozenMatrices({ basis, samples, quotients, weights, series }: Gas): Record<"radial" | "polar", Float64Array> {
  const { cells, values, slopes } = samples;
  const [radial, polar] = [0, 1].map(() => new Float64Array(WIDTH * basis.splines.count));
  for (let q = 0; q < cells.length; q++) {
    const [at, mean] = [SUPPORT * q, q * (basis.degree + 1)];
    for (let i = 0; i < SUPPORT; i++) {
      for (let j = 0; j < SUPPORT; j++) {
        const entry = WIDTH * (cells[q] + i) + DEGREE + j - i;
        const flux = series.curvature[mean] * slopes[at + j] - series.drag[mean] * values[at + j];
        radial[entry] -= weights[q] * slopes[at + i] * flux;
        polar[entry] -= weights[q] * series.slope[mean] * quotients[at + i] * quotients[at + j];
      }
    }
  }
  return { radial, polar };
}

export function frozenPreconditioner(collisions: Collisions, moments: readonly (readonly Moment[])[]): Preconditioner {
  const { gases } = collisions;
  const bases = gases.map(({ basis }) => basis);
  const { count } = bases[0].splines;
  const integrals = new Float64Array(count);
  return (state) => {
    collisions.hold(state as Float64Array);
    const matrices = gases.map(frozenMatrices);
    return (timeStep) => {
      const solvers = matrices.map(({ radial, polar }, a) =>
        range(bases[a].degree + 1).map((l) =>
          bases[a].splines.factored(l, (i, j) => {
            const entry = WIDTH * i + DEGREE + j - i;
            return timeStep * (radial[entry] + l * (l + 1) * polar[entry]);
          }),
        ),
      );
      return (values) => {
        for (const [a, { splines }] of bases.entries()) {
          const own = blockOf(values, bases, a);
          const before = moments[a].map(({ weights }) => typedDot(weights, own));
          for (const [l, solver] of solvers[a].entries()) {
            splines.applyMass(own.subarray(l * count), integrals);
            integrals[0] = l === 0 ? integrals[0] : 0;
            solver.solve(integrals);
            own.set(integrals, l * count);
          }
          for (const [k, { weights, change }] of moments[a].entries()) {
            addMultiple(own, before[k] - typedDot(weights, own), change);
          }
        }
      };
    };
  };
}
