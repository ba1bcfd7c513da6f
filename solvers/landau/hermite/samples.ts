/** Values of data that are no sum of Maxwellians, on a product rule that integrates them against polynomials. */

import { forEachIndex } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import { gaussHermite } from "../../../core/numerics/quadrature/gauss-hermite.ts";
import { type Distribution, reach } from "../../../core/physics/initial/distribution.ts";
import { sampleAt } from "../../../core/states/array-representation.ts";
import { axisNodes, spacing } from "../../../core/states/grid.ts";
import { AXES } from "./indices.ts";
import { unitGaussian } from "./polynomials.ts";

export interface Samples {
  /** For int g(v) dv along each axis. */
  readonly rules: readonly Rule[];
  /** Row-major. */
  readonly values: Float64Array;
}

/** No h_n exceeds exp(x^2 / 4), so beyond this many deviations the data add less than exp(-25) to a coefficient. */
const DEVIATIONS = 10;

/** The rule's aliases lie this many deviations out in the Fourier transform of the data. */
const MODE_DEVIATIONS = 12;

/** On an axis. With the least, a cusp at the centre costs about 1e-5 of the mass. */
const [LEAST_POINTS, MOST_POINTS] = [96, 192];

const known = new WeakMap<Distribution, Samples>();

/** The rule depends on the data alone, so they are sampled once for every degree. A file keeps its own grid. */
export function samplesOf(data: Distribution): Samples {
  const samples = known.get(data) ?? ownSamples(data) ?? gaussHermiteSamples(data);
  known.set(data, samples);
  return samples;
}

function ownSamples({ sampled }: Distribution): Samples | undefined {
  if (sampled === undefined) {
    return undefined;
  }
  const rules = AXES.map((axis) => {
    const nodes = [...axisNodes(sampled.grid, axis)];
    return { nodes, weights: nodes.map(() => spacing(sampled.grid, axis)) };
  });
  return { rules, values: sampled.values };
}

/** Stretched over a half width L, n nodes are about pi L / 2n apart. With an even n, none is at the centre. */
function gaussHermiteSamples(data: Distribution): Samples {
  const scales = data.scales();
  const halfWidth = reach(scales, scales.velocity, DEVIATIONS);
  const needed = 2 * Math.ceil((MODE_DEVIATIONS * halfWidth) / (8 * scales.finest));
  const points = Math.min(Math.max(needed, LEAST_POINTS), MOST_POINTS);
  const unit = gaussHermite(points);
  const stretch = halfWidth / unit.nodes[points - 1];
  const weights = unit.weights.map((weight, i) => (stretch * weight) / unitGaussian(unit.nodes[i]));
  const rules = scales.velocity.map((centre) => ({ nodes: unit.nodes.map((x) => centre + stretch * x), weights }));
  const values = new Float64Array(points ** 3);
  const velocity = new Float64Array(3);
  forEachIndex([points, points, points], (index, flat) => {
    for (let axis = 0; axis < 3; axis++) {
      velocity[axis] = rules[axis].nodes[index[axis]];
    }
    values[flat] = sampleAt(data, velocity);
  });
  return { rules, values };
}
