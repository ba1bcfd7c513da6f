/**
 * Q = nu sum over the axes of [D (c f) - u D f + T D^2 f], where c is the velocity from the centre of the box, and D is
 * the derivative of the trigonometric interpolant. Every term has a zero sum, so mass is kept. u and T are not the
 * moments of f, but the numbers for which the sums of c Q and |c|^2 Q vanish; the two agree where f is resolved.
 */
import type { Operator } from "../../core/contract/operator.ts";
import type { WorkCounter } from "../../core/contract/work.ts";
import { addMultiple, dot, maxAbs, product, range, sum, typedDot } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import type { Model } from "../../core/physics/model.ts";
import { frequencyLaw } from "../../core/physics/model-equations.ts";
import { axisNodes, type Grid, spacing } from "../../core/states/grid.ts";
import { PeriodicGrid } from "../../core/states/periodic-grid.ts";

/**
 * Entry count i + j takes the value at node j to the derivative at node i. The entries are in closed form, at the
 * nearest periodic image: as sums over the modes, their round-off would be count times as large.
 */
function derivativeMatrix(count: number, step: number, order: 1 | 2): Float64Array {
  const scale = ((2 * Math.PI) / (count * step)) ** order / 2;
  const column = range(count).map((i) => {
    const offset = 2 * i <= count ? i : i - count;
    const [sin, cos] = [Math.sin, Math.cos].map((wave) => wave((Math.PI * offset) / count));
    const [even, odd] = order === 1 ? [cos / sin, 1 / sin] : [-1 / sin ** 2, -cos / sin ** 2];
    return (offset % 2 === 0 ? scale : -scale) * (count % 2 === 0 ? even : odd);
  });
  // The diagonal makes each sum vanish to the last digit.
  column[0] = -sum(column.slice(1));
  return new Float64Array(count * count).map(
    (_, at) => column[(Math.floor(at / count) - (at % count) + count) % count],
  );
}

/** Adds the matrix, applied along an axis whose neighbours lie `stride` apart. */
function addAlong(matrix: Float64Array, count: number, stride: number, values: Float64Array, out: Float64Array): void {
  for (let block = 0; block < values.length; block += count * stride) {
    for (let start = block; start < block + stride; start++) {
      for (let i = 0; i < count; i++) {
        let total = 0;
        for (let j = 0, at = start; j < count; j++, at += stride) {
          total += matrix[count * i + j] * values[at];
        }
        out[start + i * stride] += total;
      }
    }
  }
}

function axesOf(grid: Grid): { count: number; stride: number; offsets: Float64Array; matrices: Float64Array[] }[] {
  return grid.points.map((count, axis) => {
    const [stride, nodes] = [product(grid.points.slice(axis + 1)), axisNodes(grid, axis)];
    const offsets = new Float64Array(product(grid.points)).map(
      (_, j) => nodes[Math.floor(j / stride) % count] - grid.centre[axis],
    );
    return {
      count,
      stride,
      offsets,
      matrices: ([1, 2] as const).map((order) => derivativeMatrix(count, spacing(grid, axis), order)),
    };
  });
}

export function doughertyOperator(model: Model, grid: Grid, work: WorkCounter): Operator<Float64Array> {
  const [representation, axes, law] = [new PeriodicGrid(grid), axesOf(grid), frequencyLaw(model)];
  const volume = product(grid.points.map((_, axis) => spacing(grid, axis)));
  const squares = representation.create().map((_, j) => sum(axes.map(({ offsets }) => offsets[j] ** 2)));
  const invariants = [...axes.map(({ offsets }) => offsets), squares];
  // The factors of each component of -u, and last of T.
  const terms = invariants.map(() => representation.create());
  const [flux, lu, unknowns] = [representation.create(), new DenseLu(terms.length), new Float64Array(terms.length)];
  const gasIn = (state: Float64Array): { density: number; temperature: number } => {
    const total = sum(state);
    const drift = axes.map(({ offsets }) => typedDot(offsets, state) / total);
    return {
      density: volume * total,
      temperature: (typedDot(squares, state) / total - dot(drift, drift)) / axes.length,
    };
  };
  return {
    representation,
    stiffness(state) {
      const { density, temperature } = gasIn(state);
      return law(density, temperature) * fastestMode(grid, temperature);
    },
    rate(state, out) {
      const { density, temperature } = gasIn(state);
      out.fill(density === 0 || temperature > 0 ? 0 : Number.NaN);
      if (density === 0 || !(temperature > 0)) {
        return;
      }
      for (const term of terms) {
        term.fill(0);
      }
      for (const [axis, { count, stride, offsets, matrices }] of axes.entries()) {
        for (let j = 0; j < flux.length; j++) {
          flux[j] = offsets[j] * state[j];
        }
        addAlong(matrices[0], count, stride, flux, out);
        addAlong(matrices[0], count, stride, state, terms[axis]);
        addAlong(matrices[1], count, stride, state, terms[axes.length]);
        work.operations += 3 * count * state.length;
      }
      for (const [i, invariant] of invariants.entries()) {
        lu.matrix.set(
          terms.map((term) => typedDot(invariant, term)),
          i * terms.length,
        );
        unknowns[i] = -typedDot(invariant, out);
      }
      lu.factor();
      lu.solve(unknowns);
      for (const [k, term] of terms.entries()) {
        addMultiple(out, unknowns[k], term);
      }
      representation.combine(out, [law(density, temperature)], [out]);
    },
  };
}

/** Its rate over nu: that of the diffusion of the finest mode, and of its drift at the edge of the box. */
export function fastestMode(grid: Grid, temperature: number): number {
  const highest = grid.points.map((_, axis) => Math.PI / spacing(grid, axis));
  return Math.hypot(temperature * dot(highest, highest), maxAbs(highest.map((xi, axis) => xi * grid.halfWidth[axis])));
}
