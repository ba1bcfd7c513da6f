/**
 * An operator of a uniform grid, put on the refined one. The idea is that of Wu, Reese and Zhang, 2014.
 *
 * E interpolates trigonometrically from the uniform nodes of the refined axis, and g = E^T diag(weights) f / h has the
 * Fourier modes of f. Then Q = E gain(g) - (E nu(g)) f. The loss uses f itself, which keeps its jump at 0.
 */
import type { Operator } from "../../core/contract/operator.ts";
import { axisProduct } from "../../core/fft/axis-product.ts";
import { product, range, sum } from "../../core/numerics/arrays.ts";
import { axisNodes, spacing } from "../../core/states/grid.ts";
import type { RefinedGrid } from "../../core/states/refined-grid.ts";

/** Needs a loss frequency. */
export function refinedOperator(uniform: Operator<Float64Array>, representation: RefinedGrid): Operator<Float64Array> {
  const { grid, axis, axes } = representation;
  const [coarse, fine, step] = [axisNodes(grid, axis), axes[axis], spacing(grid, axis)];
  // Without the Nyquist mode, which has no one value between the nodes.
  const waves = range(Math.floor((coarse.length - 1) / 2)).map((k) => (2 * Math.PI * (k + 1)) / (coarse.length * step));
  const entry = (v: number, node: number): number =>
    (1 + 2 * sum(waves.map((wave) => Math.cos(wave * (v - node))))) / coarse.length;
  const [outer, inner] = [product(grid.points.slice(0, axis)), product(grid.points.slice(axis + 1))];
  const interpolate = axisProduct(
    [...fine.nodes].map((v) => coarse.map((node) => entry(v, node))),
    outer,
    inner,
  );
  const restrict = axisProduct(
    [...coarse].map((node) => fine.nodes.map((v, i) => (entry(v, node) * fine.weights[i]) / step)),
    outer,
    inner,
  );
  const [g, gain, loss] = range(3).map(() => uniform.representation.create());
  const frequency = representation.create();
  const lossFrequency = (state: Float64Array, out: Float64Array): void => {
    restrict(state, g);
    uniform.lossFrequency?.(g, loss);
    interpolate(loss, out);
  };
  return {
    representation,
    warnings: uniform.warnings,
    lossFrequency,
    rate(state, out) {
      lossFrequency(state, frequency);
      uniform.rate(g, gain);
      for (let j = 0; j < g.length; j++) {
        gain[j] += loss[j] * g[j];
      }
      interpolate(gain, out);
      for (let j = 0; j < out.length; j++) {
        out[j] -= frequency[j] * state[j];
      }
    },
  };
}
