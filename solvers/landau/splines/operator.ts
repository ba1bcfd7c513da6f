import type { StiffOperator } from "../../../core/contract/operator.ts";
import type { Representation } from "../../../core/contract/representation.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { addMultiple, dot, sum, typedDot } from "../../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../../core/physics/initial/maxwellians.ts";
import { type Equilibrium, equilibriumOfSpecies } from "../../../core/physics/initial/species.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { isIsolated } from "../../../core/physics/relaxation.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import { joined } from "../../../core/states/stacks.ts";
import { Collisions } from "./collisions.ts";
import { frozenPreconditioner, type Moment } from "./preconditioner.ts";
import { GasBasis, MixtureBasis } from "./representation.ts";
import { centreOf, extentsOf, type SplineOptions } from "./resolution.ts";
import { knotsOf, Splines } from "./splines.ts";

/** They find the fastest mode, from a rough start. */
const POWER_ITERATIONS = 12;

export function splineOperator(
  problem: Problem,
  { cells, degree, reach, steadyState }: SplineOptions,
  work: WorkCounter,
): StiffOperator<Float64Array> {
  const { model, initial } = problem;
  const centre = centreOf(problem);
  const bases = extentsOf(problem, reach).map((extent, a) => {
    const { density } = (initial.species?.[a] ?? initial).scales();
    // The L2 norm of the narrowest Maxwellian that the species may become.
    const unit = density / (2 * Math.sqrt(Math.PI) * extent.thermalSpeed) ** 1.5;
    return new GasBasis(new Splines(knotsOf(extent, cells), unit), degree, centre);
  });
  const representation = model.species === undefined ? bases[0] : new MixtureBasis(bases, model.species);
  const collisions = new Collisions(model, bases, work);
  const whole = invariantsOf(problem, representation);
  const equilibria = bases.map((basis, a) => {
    const temperature = Array(3).fill(whole.temperature / collisions.gases[a].mass);
    return basis.project(maxwellianMixture([{ density: whole.densities[a], velocity: whole.velocity, temperature }]));
  });
  const residual = representation.create();
  if (steadyState && isIsolated(problem)) {
    collisions.rate(joined(equilibria), residual);
  }
  const moments = bases.map((basis, a) => momentsOf(basis, centre, whole.temperature / collisions.gases[a].mass));
  return {
    representation,
    rate(state, out) {
      collisions.rate(state, out);
      addMultiple(out, -1, residual);
    },
    jacobianProduct: (state, direction, out) => collisions.jacobianProduct(state, direction, out),
    preconditioner: frozenPreconditioner(collisions, moments),
    stiffness(state) {
      let [direction, growth] = [state.map((_, j) => Math.cos(j * j)), 0];
      for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
        const image = representation.create();
        collisions.jacobianProduct(state, direction, image);
        growth = representation.norm(image) / representation.norm(direction);
        direction = image.map((value) => value / growth);
      }
      return growth;
    },
    review: (state) => (model.electricField === undefined ? [] : representation.review(state)),
  };
}

/** The scales of Maxwellians are exact. Those of other data are estimates, so their projection is measured. */
function invariantsOf(
  { model, initial }: Problem,
  representation: Representation<Float64Array>,
): Equilibrium & { densities: number[] } {
  if (initial.maxwellians !== undefined) {
    const densities = (initial.species ?? [initial]).map((gas) => gas.scales().density);
    return {
      ...(model.species === undefined ? initial.scales() : equilibriumOfSpecies(initial, model.species)),
      densities,
    };
  }
  const whole = sampleState(representation, representation.project(initial), 3, []);
  return { ...whole, densities: (whole.species ?? [whole]).map(({ density }) => density) };
}

/** The energy and the momentum about the centre, each with the change of a Maxwellian that adds to it alone. */
function momentsOf(basis: GasBasis, centre: readonly number[], variance: number): Moment[] {
  const maxwellian = maxwellianMixture([{ density: 1, velocity: centre, temperature: Array(3).fill(variance) }]);
  const { count } = basis.splines;
  const about = (axis: number, power: number): Float64Array =>
    basis.momentsOf([0, 1, 2].map((i) => (i === axis ? power : 0)));
  const momentOf = (weights: Float64Array, harmonic: number, factor: (offset: number[]) => number): Moment => {
    const valueAt = (v: ArrayLike<number>): number =>
      maxwellian.valueAt(v) * factor(centre.map((u, axis) => v[axis] - u));
    const isOwn = (value: number, j: number): number => (Math.floor(j / count) === harmonic ? value : 0);
    const [own, change] = [weights.map(isOwn), basis.project({ scales: maxwellian.scales, valueAt }).map(isOwn)];
    const size = typedDot(own, change);
    return { weights: own, change: change.map((value) => value / size) };
  };
  const squares = about(0, 0).map(
    (density, j) => sum([0, 1, 2].map((axis) => about(axis, 2)[j])) - dot(centre, centre) * density,
  );
  const energy = momentOf(squares, 0, (offset) => dot(offset, offset) / variance - 3);
  return basis.degree === 0 ? [energy] : [energy, momentOf(about(2, 1), 1, (offset) => offset[2])];
}
