/**
 * Q and its three products (section 3.3), on any mesh and with any sum for the flux. Each is the divergence of
 * slope T value - value T slope, and they differ only in what stands for the value and the slope of f.
 */

import type { Capabilities, Operator } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import type { FluxSum } from "./flux-sums.ts";
import { emptyJet, LEAST_VALUE, LogarithmicJets, plainJets } from "./jets.ts";
import type { EnergyMesh } from "./mesh.ts";

/** The slope of f is D f, as in (29) and (46), or f D ln f, as in (27) and (43). */
export type Form = "non-log" | "log";

export function isotropicOperator(
  mesh: EnergyMesh,
  sum: FluxSum,
  form: Form,
  work: WorkCounter,
): Operator<Float64Array> {
  const [f, g] = [emptyJet(mesh), emptyJet(mesh)];
  const [flux, otherFlux] = [f.value.slice(), f.value.slice()];
  const logarithmic = new LogarithmicJets(mesh);
  const jets = form === "log" ? logarithmic : plainJets(mesh);

  function finish(derivatives: number, out: Float64Array): void {
    mesh.diverge(flux, out);
    work.operations += (derivatives + 1) * mesh.derivativeTerms;
  }

  function jacobianProduct(state: Float64Array, direction: Float64Array, out: Float64Array): void {
    jets.ofState(state, f);
    jets.ofDirection(f, direction, g);
    sum(f.value, g.slope, flux);
    sum(g.value, f.slope, otherFlux);
    mesh.combine(flux, [1, 1], [flux, otherFlux]);
    finish(2, out);
  }

  return {
    representation: mesh,
    jacobianProduct,
    stiffness: (state) => fastestRate(jacobianProduct, state, form),
    rate(state, out) {
      jets.ofState(state, f);
      sum(f.value, f.slope, flux);
      finish(1, out);
    },
    contractedProduct(state, direction, out) {
      jets.ofState(state, f);
      jets.ofDirection(f, direction, g);
      sum(f.value, g.slope, flux);
      finish(2, out);
    },
    logarithmicProduct(state, direction, out) {
      logarithmic.loadValue(state, f.value);
      logarithmic.slopeOfRatio(f.value, direction, g.slope);
      sum(f.value, g.slope, flux);
      finish(1, out);
    },
  };
}

/** The fastest modes lie close together, so the growth is within a few percent of its limit long before the vector is. */
const POWER_ITERATIONS = 60;

/** Power iteration from the roughest vector. The logarithmic form is linear only in changes that are relative to f. */
function fastestRate(
  jacobianProduct: Capabilities<Float64Array>["jacobianProduct"],
  state: Float64Array,
  form: Form,
): number {
  const units = form === "log" && state.every((value) => value > LEAST_VALUE) ? state : state.map(() => 1);
  const image = units.slice();
  let direction = units.map((unit, j) => (j % 2 === 0 ? unit : -unit));
  let growth = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    jacobianProduct(state, direction, image);
    growth = maxAbs(image.map((value, j) => value / units[j]));
    direction = image.map((value) => value / (growth || 1));
  }
  return growth;
}
