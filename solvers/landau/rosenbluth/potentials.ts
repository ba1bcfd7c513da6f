/**
 * Rosenbluth's potentials h = int f* / |v - v*| and g = int f* |v - v*|, harmonic by harmonic: f = sum of f_n(v) P_n(xi).
 * Each route gives two matrices for each n, which are built once.
 */
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { DenseLu } from "../../../core/numerics/linear/lu.ts";
import type { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";
import { multiply, replaceByIdentityRow, scatter } from "./matrices.ts";

/** Row-major matrices that take f_n at the speeds to h_n and to g_n there. */
export interface RadialMaps {
  readonly h: Float64Array;
  readonly g: Float64Array;
}

export type PotentialRoute = "collocation" | "green";

/** For the harmonics 0, ..., degree. */
export function radialMaps(route: PotentialRoute, speeds: LobattoPoints, degree: number): RadialMaps[] {
  return range(degree + 1).map(route === "green" ? (n) => trapezoidMaps(speeds, n) : collocatedMaps(speeds));
}

/** Equation (30): h_n(v) = int hKernel f_n(u) du. */
function hKernel(n: number, v: number, u: number): number {
  const [near, far] = [Math.min(u, v), Math.max(u, v)];
  return u === 0 ? 0 : (4 * Math.PI * u * u * (near / far) ** n) / ((2 * n + 1) * far);
}

/** Equation (31), in the same way. */
function gKernel(n: number, v: number, u: number): number {
  const far = Math.max(u, v);
  const ratio = Math.min(u, v) / far;
  const bracket = ratio ** 2 / (2 * n + 3) - 1 / (2 * n - 1);
  return u === 0 ? 0 : (4 * Math.PI * u * u * far * ratio ** n * bracket) / (2 * n + 1);
}

/** The Green's functions have a kink at u = v, where no Gauss rule applies. The trapezoid rule has order 2. */
function trapezoidMaps({ nodes }: LobattoPoints, n: number): RadialMaps {
  const widths = nodes.map((u, k) => ((nodes[k + 1] ?? u) - (nodes[k - 1] ?? u)) / 2);
  const matrixOf = (kernel: typeof hKernel): Float64Array =>
    Float64Array.from(nodes.flatMap((v) => nodes.map((u, k) => widths[k] * kernel(n, v, u))));
  return { h: matrixOf(hKernel), g: matrixOf(gKernel) };
}

/**
 * Equations (28) and (29), as they follow from Laplace's operator; the printed ones have n(n - 1) and lack factors:
 *
 *   (v^2 h_n')' - n(n + 1) h_n = -4 pi v^2 f_n,   (v^2 g_n')' - n(n + 1) g_n = 2 v^2 h_n.
 *
 * At v = 0, the slope vanishes for n = 0 and the value otherwise. The paper's second condition there would leave v^n
 * free, so the second is at R: h_n falls like v^-(n+1), and g_n(R) is (31) by the whole Lobatto rule.
 */
function collocatedMaps(speeds: LobattoPoints): (n: number) => RadialMaps {
  const { count, nodes, weights } = speeds;
  const last = count - 1;
  const derivative = speeds.derivativeMatrix();
  const second = new Float64Array(count * count);
  multiply(second, derivative, derivative, count, count);
  // As v^2 u'' + 2 v u'. The product of matrices for (v^2 u')' would bring the round-off of large v into the first rows.
  const radial = second.map((entry, e) => {
    const v = nodes[Math.floor(e / count)];
    return v * (v * entry + 2 * derivative[e]);
  });
  const solverFor = (n: number, outerRow: Float64Array): Solver => {
    const lu = new DenseLu(count);
    lu.matrix.set(radial.map((entry, e) => (e % (count + 1) === 0 ? entry - n * (n + 1) : entry)));
    if (n === 0) {
      lu.matrix.set(derivative.subarray(0, count));
    } else {
      replaceByIdentityRow(lu.matrix, count, 0);
    }
    lu.matrix.set(outerRow, last * count);
    return equilibrated(lu);
  };
  const unit = (index: number): Float64Array => new Float64Array(count).fill(1, index, index + 1);
  return (n) => {
    const decay = derivative.slice(last * count);
    decay[last] += (n + 1) / nodes[last];
    const [solveH, solveG] = [solverFor(n, decay), solverFor(n, unit(last))];
    const maps = { h: new Float64Array(count * count), g: new Float64Array(count * count) };
    for (const [k, u] of nodes.entries()) {
      const h = unit(k).map((entry) => (k < last ? -4 * Math.PI * u * u * entry : 0));
      solveH(h);
      const g = h.map((entry, i) => 2 * nodes[i] ** 2 * entry);
      g[last] = weights[k] * gKernel(n, nodes[last], u);
      solveG(g);
      scatter(h, maps.h, k, count);
      scatter(g, maps.g, k, count);
    }
    return maps;
  };
}

type Solver = (values: Float64Array) => void;

/**
 * Factors the matrix with each row scaled to a largest entry of 1. The rows next to v = 0 are smaller than those at R by
 * N^4, and would drown in their round-off; yet that is where the potentials are divided by powers of v.
 */
function equilibrated(lu: DenseLu): Solver {
  const rows = range(lu.size).map((i) => lu.matrix.subarray(i * lu.size, (i + 1) * lu.size));
  const scales = rows.map(maxAbs);
  for (const [i, row] of rows.entries()) {
    row.set(row.map((entry) => entry / scales[i]));
  }
  lu.factor();
  return (values) => {
    values.set(values.map((value, i) => value / scales[i]));
    lu.solve(values);
  };
}
