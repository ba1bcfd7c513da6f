import { Matrix, solve } from "ml-matrix";
import { expect, it } from "vitest";
import { dot, maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { Closure } from "./closure.ts";
import { Coefficients } from "./coefficients.ts";
import { LineSystem } from "./line-system.ts";
import { LobattoGrid } from "./lobatto-grid.ts";
import { multiply } from "./matrices.ts";
import { radialMaps } from "./potentials.ts";
import { SpeedSweep } from "./sweeps.ts";

const random = seededRandom(1);
const noise = (length) => Float64Array.from({ length }, random);
const matrixOf = (values, columns) => Matrix.from1DArray(values.length / columns, columns, values);
const diagonal = (values) => Matrix.diag([...values]);

it.each([1, 4, 7])("multiplies a matrix of %i rows", (rows) => {
  const [left, right, out] = [noise(rows * 5), noise(5 * 3), noise(rows * 3)];
  multiply(out, left, right, 5, 3);
  expect(maxDifference(out, matrixOf(left, 5).mmul(matrixOf(right, 3)).to1DArray())).toBeLessThan(1e-14);
});

/** I - D as the paper writes it, with products of matrices. */
function plainSystem(points, { rowFactor, diffusion, friction, drift }) {
  const d = matrixOf(points.derivativeMatrix(), points.count);
  const flux = diagonal(diffusion).mmul(d).add(diagonal(friction));
  return Matrix.eye(points.count).sub(diagonal(rowFactor).mmul(d).mmul(flux)).sub(diagonal(drift).mmul(d));
}

it("assembles a line's matrix as the plain products do", () => {
  const points = new LobattoPoints(12, 0, 3);
  const system = new LineSystem(points);
  for (const name of ["rowFactor", "diffusion", "friction", "drift"]) {
    system[name].set(noise(12));
  }
  system.assemble();
  const plain = plainSystem(points, system).to1DArray();
  expect(maxDifference(system.lu.matrix, plain)).toBeLessThan(1e-14 * maxAbs(plain));
});

it("solves along the speed as if the rows of the slope and of the density had been replaced", () => {
  const [count, freed, step] = [10, 2, 0.3];
  const grid = new LobattoGrid([0, 0, 0], 2, count, 0);
  const coefficients = new Coefficients(count);
  coefficients.speedDiffusion.set(noise(count));
  coefficients.speedFriction.set(noise(count));
  const squares = grid.speeds.nodes.map((v) => v * v);
  const matrix = plainSystem(grid.speeds, {
    rowFactor: squares.map((square, i) => (i % (count - 1) === 0 ? 0 : step / square)),
    diffusion: squares.map((square, i) => square * coefficients.speedDiffusion[i]),
    friction: squares.map((square, i) => square * coefficients.speedFriction[i]),
    drift: squares.map(() => 0),
  });
  matrix.setRow(0, [...grid.speeds.derivativeMatrix().subarray(0, count)]).setRow(freed, [...grid.nodes.weights]);
  const values = noise(count);
  const plain = solve(matrix, Matrix.columnVector([...values].with(0, 0).with(freed, 0))).to1DArray();
  const sweep = new SpeedSweep(grid, new Closure(grid, freed), { operations: 0 });
  sweep.solve(values, step, coefficients, { focusing: 0, inwards: 0 });
  expect(maxDifference(values, plain)).toBeLessThan(1e-11 * maxAbs(plain));
});

/** The errors of g and h for the harmonics 0 to 5. */
function potentialErrors(route, count) {
  const speeds = new LobattoPoints(count, 0, 7);
  return radialMaps(route, speeds, 5).flatMap((maps, n) => {
    // On v^n p(v^2) exp(-v^2) P_n, the Laplacian acts as in 2n + 3 dimensions.
    const d = 2 * n + 3;
    const profile = (p) => speeds.nodes.map((v) => v ** n * p(v * v) * Math.exp(-v * v));
    const f = profile((x) => -(16 * x * x - 16 * (d + 2) * x + 4 * d * (d + 2)) / (8 * Math.PI));
    const errorOf = (map, exact) =>
      maxDifference(
        range(count).map((i) => dot(f, map.subarray(count * i))),
        exact,
      );
    return [
      errorOf(
        maps.g,
        profile(() => 1),
      ),
      errorOf(
        maps.h,
        profile((x) => 2 * x - d),
      ),
    ];
  });
}

it("gives them with order 2 at least by Green's functions, and h with no more", () => {
  const [coarse, fine] = [193, 385].map((count) => potentialErrors("green", count));
  const gains = coarse.map((error, i) => error / fine[i]);
  expect(Math.min(...gains)).toBeGreaterThan(3.7);
  expect(Math.max(...gains.filter((_, i) => i % 2 === 1))).toBeLessThan(4.3);
});
