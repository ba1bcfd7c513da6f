/**
 * The two discretisations of the energy e = |v|^2. Both have the weak form (23),
 *
 *   sum_i weights_i Q_i phi_i = -sum_a widths_a (D phi)_a F_a,
 *
 * over nodes i and flux points a, with a derivative D that is exact on 1 and e. Flux point a takes f from node a.
 */
import { product, range, sum } from "../../../core/arrays.ts";
import { type SparseEntry, SparseMatrix } from "../../../core/linear/sparse.ts";
import { gaussLegendre } from "../../../core/quadrature/gauss.ts";

export interface EnergyMesh {
  /** Of the nodes, rising. */
  readonly energies: readonly number[];
  /** Beyond it f is 0. */
  readonly largestEnergy: number;
  /** Of each node, for the measure sqrt(e) de. */
  readonly weights: Float64Array;
  /** Where the kernel is evaluated. */
  readonly fluxEnergies: readonly number[];
  /** Of each flux point, for the measure de. */
  readonly widths: Float64Array;
  /** From nodes to flux points. */
  readonly derivative: SparseMatrix;
  /** The range of nodes through which f is interpolated at an energy. */
  stencil(energy: number): [from: number, to: number];
}

/** The value at x of each Lagrange polynomial of the nodes. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((node, i) => product(nodes.map((other, j) => (j === i ? 1 : (x - other) / (node - other)))));
}

/**
 * Section 3.1, on any rising energies. Two things differ from the paper. Its interior weight (24) lacks a factor 1/2.
 * And it does not say where K is taken: at the nodes, f(0) would never change, so it is taken between them, where
 * e^(3/2) has the mean of its two values.
 */
export function differenceMesh(energies: readonly number[]): EnergyMesh {
  const last = energies.length - 1;
  const cubes = energies.map((energy) => energy ** 1.5);
  const widths = Float64Array.from(range(last), (a) => energies[a + 1] - energies[a]);
  return {
    energies,
    largestEnergy: energies[last],
    weights: Float64Array.from(cubes, (_, i) => (cubes[Math.min(i + 1, last)] - cubes[Math.max(i - 1, 0)]) / 3),
    fluxEnergies: range(last).map((a) => ((cubes[a] + cubes[a + 1]) / 2) ** (2 / 3)),
    widths,
    derivative: new SparseMatrix(
      range(last).map((a) => [
        [a, -1 / widths[a]],
        [a + 1, 1 / widths[a]],
      ]),
    ),
    stencil(energy) {
      const from = Math.min(Math.max(energies.findLastIndex((node) => node <= energy) - 1, 0), last - 3);
      return [from, from + 4];
    },
  };
}

/**
 * Section 3.2.1: equal cells with degree + 1 Gauss points each. A coefficient of the basis (34) is the value at a node
 * times the root of its width, so the values serve as the state.
 */
export function multiwaveletMesh(largestEnergy: number, cells: number, degree: number): EnergyMesh {
  const order = degree + 1;
  const length = largestEnergy / cells;
  const rule = gaussLegendre(order, 0, 1);
  const energies = range(cells).flatMap((cell) => rule.nodes.map((y) => (cell + y) * length));
  const widths = Float64Array.from(energies, (_, i) => length * rule.weights[i % order]);
  const [atStart, atEnd] = [0, 1].map((y) => lagrangeWeights(rule.nodes, y));
  // Equation (38): the slope within the cell, and the jump to the next cell, lifted into this one.
  const rowOf = (cell: number, i: number): SparseEntry[] => {
    const lift = cell + 1 < cells ? atEnd[i] / rule.weights[i] : 0;
    const own = lagrangeSlopes(rule.nodes, i).map((slope, j) => slope - lift * atEnd[j]);
    const entries = lift === 0 ? own : [...own, ...atStart.map((weight) => lift * weight)];
    return entries.map((entry, j) => [cell * order + j, entry / length]);
  };
  return {
    energies,
    largestEnergy,
    weights: widths.map((width, i) => width * Math.sqrt(energies[i])),
    fluxEnergies: energies,
    widths,
    derivative: new SparseMatrix(range(cells).flatMap((cell) => range(order).map((i) => rowOf(cell, i)))),
    stencil(energy) {
      const cell = Math.min(Math.floor(energy / length), cells - 1);
      return [cell * order, (cell + 1) * order];
    },
  };
}

/** The slope of each Lagrange polynomial at node i. They add up to 0. */
function lagrangeSlopes(nodes: readonly number[], i: number): number[] {
  const spread = (k: number): number => product(nodes.map((other, j) => (j === k ? 1 : nodes[k] - other)));
  const slopes = nodes.map((node, j) => (j === i ? 0 : spread(i) / (spread(j) * (nodes[i] - node))));
  return slopes.with(i, -sum(slopes));
}
