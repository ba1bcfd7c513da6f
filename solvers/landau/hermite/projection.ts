/** From data to coefficients: c_alpha = (1 / rho) int h_alpha((v - u) / sqrt T) f dv. */

import { InputError } from "../../../core/errors.ts";
import { formatNumber } from "../../../core/formats/numbers.ts";
import { dot, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution, Maxwellian } from "../../../core/physics/initial/distribution.ts";
import { AXES, indicesUpTo, positionOf, shifted } from "./indices.ts";
import { gaussianMeans } from "./polynomials.ts";
import { type Samples, samplesOf } from "./samples.ts";
import { applyAlongAxes } from "./separable.ts";

/** The Maxwellian about which f is expanded. */
export interface Frame {
  readonly density: number;
  readonly velocity: readonly number[];
  readonly temperature: number;
}

/** In the order of `indicesUpTo`. They are exact for a sum of Maxwellians. */
export function coefficientsOf(data: Distribution, frame: Frame, degree: number): Float64Array {
  const integrals =
    data.maxwellians === undefined
      ? sampledIntegrals(samplesOf(data), frame, degree)
      : mixtureIntegrals(data.maxwellians, frame, degree);
  return integrals.map((integral) => integral / frame.density);
}

/** The Maxwellian with the moments of the data. Those in `scales` are estimates, which the projection corrects. */
export function frameOf(data: Distribution): Frame {
  const rough = data.scales();
  if (data.maxwellians !== undefined || data.bkw !== undefined) {
    return rough;
  }
  const coefficients = coefficientsOf(data, rough, 2);
  const alongAxes = (n: number): number[] =>
    AXES.map((axis) => coefficients[positionOf(shifted([0, 0, 0], axis, n))] / coefficients[0]);
  const drift = alongAxes(1);
  const density = rough.density * coefficients[0];
  const temperature = rough.temperature * (1 + (Math.SQRT2 * sum(alongAxes(2)) - dot(drift, drift)) / 3);
  if (!(density > 0 && temperature > 0)) {
    const found = `the density is ${formatNumber(density)} and the temperature ${formatNumber(temperature)}`;
    throw new InputError(`initial: ${found}. Both must be positive, since f is expanded about their Maxwellian.`);
  }
  const velocity = rough.velocity.map((u, axis) => u + Math.sqrt(rough.temperature) * drift[axis]);
  return { density, velocity, temperature };
}

function mixtureIntegrals(components: readonly Maxwellian[], frame: Frame, degree: number): Float64Array {
  const width = Math.sqrt(frame.temperature);
  const factors = components.map(({ velocity, temperature }) =>
    AXES.map((i) =>
      gaussianMeans(degree, (velocity[i] - frame.velocity[i]) / width, temperature[i] / frame.temperature),
    ),
  );
  return Float64Array.from(indicesUpTo(degree), ([x, y, z]) =>
    sum(factors.map(([X, Y, Z], c) => components[c].density * X[x] * Y[y] * Z[z])),
  );
}

function sampledIntegrals({ rules, values }: Samples, frame: Frame, degree: number): Float64Array {
  const width = Math.sqrt(frame.temperature);
  const side = degree + 1;
  const matrices = rules.map(({ nodes, weights }, axis) => {
    const columns = nodes.map((v, j) => gaussianMeans(degree, (v - frame.velocity[axis]) / width, 0, weights[j]));
    return range(side).map((n) => Float64Array.from(columns, (column) => column[n]));
  });
  const cube = applyAlongAxes(matrices, values);
  return Float64Array.from(indicesUpTo(degree), ([x, y, z]) => cube[(x * side + y) * side + z]);
}
