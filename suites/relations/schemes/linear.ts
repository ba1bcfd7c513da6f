/** Linear solvers on systems whose solution is known. */
import { dot, range, sum } from "../../../core/numerics/arrays.ts";
import { BandedLu } from "../../../core/numerics/linear/banded.ts";
import { conjugateGradients } from "../../../core/numerics/linear/conjugate-gradients.ts";
import { gmres } from "../../../core/numerics/linear/gmres.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation } from "../relation.ts";
import { noise, relation } from "./kit.ts";

/** The diagonal is zero, and the rows are of very different sizes, so both solvers must pivot. */
function rowsOf(size: number, band: number, spread: number): Float64Array[] {
  return range(size).map((i) =>
    noise(size, i + 1, -0.5).map((x, j) => (i === j || Math.abs(i - j) > band ? 0 : x * spread ** (i % 5))),
  );
}

const direct = relation("linear-solvers", "direct", "LU factors", () => {
  const solved = (solver: DenseLu | BandedLu, rows: Float64Array[]): [Float64Array, Float64Array] => {
    const solution = noise(rows.length);
    const values = Float64Array.from(rows, (row) => dot(row, solution));
    solver.factor();
    solver.solve(values);
    return [values, solution];
  };
  const dense = [2, 7, 30].map((size) => {
    const [lu, rows] = [new DenseLu(size), rowsOf(size, size, 1)];
    lu.matrix.set(rows.flatMap((row) => [...row]));
    return agree(`dense-${size}`, "The solution of a full system", ...solved(lu, rows), AMPLIFIED_ROUND_OFF);
  });
  const [band, rows] = [new BandedLu(40, 3), rowsOf(40, 3, 1000)];
  for (const [i, row] of rows.entries()) {
    const first = Math.max(0, i - 3);
    band.entries.set(row.subarray(first, i + 4), band.rowStart(i) + first);
  }
  return [...dense, agree("banded", "The solution of a band system", ...solved(band, rows), AMPLIFIED_ROUND_OFF)];
});

const SIZE = 24;

const krylov = relation("linear-solvers", "krylov", "Krylov solvers", () => {
  const space = new PeriodicGrid({ points: [SIZE], halfWidth: [1], centre: [0], centring: "node" });
  const weights = range(SIZE).map((j) => 1.3 ** j);
  const weighted = (a: Float64Array, b: Float64Array): number => sum(weights.map((w, j) => (a[j] * b[j]) / w));
  // An implicit step of a diffusion, which is self-adjoint in `weighted`.
  const apply = (x: Float64Array, out: Float64Array): void => {
    const flux = (j: number): number => (j < 0 || j + 1 >= SIZE ? 0 : 20 * (x[j + 1] / 1.3 - x[j]));
    out.set(x.map((value, j) => value - flux(j) + flux(j - 1)));
  };
  const [exact, rightSide] = [noise(SIZE, 1, -0.5), space.create()];
  apply(exact, rightSide);
  // Without restarts each ends in as many iterations as there are unknowns, but for round-off.
  const solvers = [
    ["gmres", gmres(space, SIZE, SIZE), SIZE],
    ["restarted-gmres", gmres(space, 5, 5), 5000],
    ["conjugate-gradients", conjugateGradients(space, weighted), SIZE + 6],
  ] as const;
  return solvers.map(([id, solve, mostIterations]) => {
    const solution = space.create();
    const system = { apply, rightSide, dot, largestResidual: 1e-10, mostIterations };
    const hasConverged = range(2).every(() => solve(system, solution));
    const found = hasConverged ? solution : undefined;
    return agree(id, "The solution of a diffusion, on the second call", found, exact, AMPLIFIED_ROUND_OFF);
  });
});

export const linearRelations: readonly Relation[] = [direct, krylov];
