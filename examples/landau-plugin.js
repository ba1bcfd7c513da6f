// A method of one's own: central differences for the Landau equation of Maxwell molecules in 2D.
//   kinbench run properties convergence --plugin examples/landau-plugin.js --method landau-central
//
//   Q = sum of d_i d_j (A_ij f) - 2 div(b f),   A = C <|g|^2 I - g g^T>,   b = div A = -C <g>
//
// Here g = v - v*, and <.> is the integral against f(v*). So A and b follow from the moments of f.
import { axisNodes, fixedBox, moments, PeriodicGrid, spacing, takes } from "kinbench";

/** @type {import("kinbench").Method<{}, Float64Array>} */
export default {
  id: "landau-central",
  title: "Central differences for the Landau equation of Maxwell molecules",
  sizes: [32, 48, 64, 96, 128],
  models: [{ equation: "landau", dimension: 2, gamma: 0, constant: 1 / 8 }],

  supports(problem) {
    const { dimension, gamma } = problem.model;
    return dimension === 2 && gamma === 0 ? takes(problem, "landau", []) : "it needs 2D and model.gamma = 0";
  },

  discretise(problem, request) {
    const grid = fixedBox(problem, request, { points: 96, deviations: 7 });
    return { size: Math.max(...grid.points), grid, options: {} };
  },

  // The differences wrap round the box. So momentum and energy are kept only while f is 0 at its edges.
  promises: () => ({
    accuracy: { order: 2 },
    steadyState: { order: 2 },
    mass: "round-off",
    bilinearity: "round-off",
    symmetry: "round-off",
    momentum: "not-held",
    energy: "not-held",
    positivity: "not-held",
    entropy: "not-held",
  }),

  estimate: ({ model, initial }, { size }) => ({
    setupSeconds: 0,
    evaluationSeconds: 1e-7 * size ** 2,
    bytes: 8 * size ** 2,
    stiffness: 2 * model.constant * initial.scales().density * size ** 2,
  }),

  prepare({ model: { constant: C } }, { grid }) {
    const representation = new PeriodicGrid(grid);
    const [xs, ys] = [axisNodes(grid, 0), axisNodes(grid, 1)];
    const [hx, hy] = [spacing(grid, 0), spacing(grid, 1)];
    const node = (i, j) => ((i + xs.length) % xs.length) * ys.length + ((j + ys.length) % ys.length);
    return {
      representation,
      rate(f, out) {
        const { density: rho, momentum: p, secondMoment: M } = moments(representation, f, 2);
        out.fill(0);
        for (const [i, x] of xs.entries()) {
          for (const [j, y] of ys.entries()) {
            // A f and b f at this node, over the spacings of their differences.
            const weight = C * f[node(i, j)];
            const axx = (weight * (rho * y * y - 2 * y * p[1] + M[1][1])) / hx ** 2;
            const ayy = (weight * (rho * x * x - 2 * x * p[0] + M[0][0])) / hy ** 2;
            const axy = (-weight * (rho * x * y - x * p[1] - y * p[0] + M[0][1])) / (2 * hx * hy);
            const [bx, by] = [(weight * (p[0] - rho * x)) / hx, (weight * (p[1] - rho * y)) / hy];
            out[node(i, j)] -= 2 * (axx + ayy);
            for (const side of [-1, 1]) {
              out[node(i + side, j)] += axx + side * bx;
              out[node(i, j + side)] += ayy + side * by;
              out[node(i + side, j + side)] += axy;
              out[node(i + side, j - side)] -= axy;
            }
          }
        }
      },
    };
  },
};
