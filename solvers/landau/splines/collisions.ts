/**
 * The weak form int phi df_a/dt = -int grad phi . J_a, with J_a = D_a grad f_a - A_a f_a, and
 *
 *   D_a = sum over b of (K_ab / m_a^2) Hess G_b,   A_a = sum over b of (K_ab / m_a m_b) grad psi_b + Z_a E / m_a,
 *
 * where K_ab = C Z_a^2 Z_b^2. Vectors have a radial and a polar component. All species share one mesh of speeds, so the
 * sums over it have the symmetry of the kernel, which conserves momentum and energy. An isotropic state has one angle,
 * and no polar flux.
 */
import type { WorkCounter } from "../../../core/contract/work.ts";
import { addMultiple } from "../../../core/numerics/arrays.ts";
import type { Rule } from "../../../core/numerics/quadrature/gauss.ts";
import { kernelOf, type Model } from "../../../core/physics/model.ts";
import { Angles } from "./harmonics.ts";
import { createSeries, Potentials, SERIES, type Series } from "./potentials.ts";
import { blockOf, type GasBasis } from "./representation.ts";
import { addAgainstSplines, alongSpeeds, type Samples, speedRule } from "./splines.ts";

/** Gauss points in a cell of the mesh. */
export const MESH_POINTS = 10;

/** The mesh starts with a cell of this share of the least knot. */
const FIRST_CELL = 1 / 16;

/** All knots. Cells are split until none but the first spans a factor of 2, so that powers of v are smooth in each. */
export function commonEdges(knots: readonly (readonly number[])[]): number[] {
  const [, least, ...rest] = [...new Set(knots.flat())].sort((a, b) => a - b);
  const edges = [0, FIRST_CELL * least];
  for (const knot of [least, ...rest]) {
    const start = edges[edges.length - 1];
    const parts = Math.ceil(Math.log2(knot / start) - 1e-9);
    for (let part = 1; part < parts; part++) {
      edges.push(start * (knot / start) ** (part / parts));
    }
    edges.push(knot);
  }
  return edges;
}

/** A product of three series of this degree is integrated exactly. */
export function angleCount(degree: number): number {
  return degree === 0 ? 1 : Math.floor((3 * degree) / 2) + 2;
}

/** What a state gives one species, at the speed q and the angle k of K: entry K q + k. */
type Fields = Record<(typeof FIELDS)[number], Float64Array>;

const FIELDS = ["f", "radialSlope", "polarSlope", "radial", "mixed", "polar", "radialDrift", "polarDrift"] as const;

/** One species, at the speeds of the mesh that its basis reaches. */
export interface Gas {
  readonly basis: GasBasis;
  readonly mass: number;
  readonly samples: Samples;
  /** The splines over the speed. */
  readonly quotients: Float64Array;
  /** Of the weak form, with its sign, over the square of the basis's unit. */
  readonly weights: Float64Array;
  /** The harmonics of D and A in the state that was last held. */
  readonly series: Series;
}

interface Workspace {
  readonly potentials: Potentials;
  readonly own: Series;
  readonly scratch: Series;
  readonly held: Fields;
  readonly varied: Fields;
  readonly flux: readonly Float64Array[];
}

export class Collisions {
  readonly gases: readonly (Gas & Workspace)[];
  readonly mesh: Rule;
  private readonly angles: Angles;
  private readonly strengths: readonly (readonly number[])[];
  private readonly state: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly bases: readonly GasBasis[],
    private readonly work: WorkCounter,
  ) {
    const edges = commonEdges(bases.map(({ splines }) => splines.knots));
    this.mesh = speedRule(edges, MESH_POINTS);
    this.angles = new Angles(bases[0].degree, angleCount(bases[0].degree));
    this.gases = bases.map((basis, a) => this.gasOf(basis, model.species?.[a].mass ?? 1, edges));
    this.strengths = bases.map((_, a) => bases.map((_, b) => kernelOf(model, a, b).constant));
    this.state = new Float64Array(bases.length * bases[0].length).fill(Number.NaN);
  }

  rate(state: Float64Array, out: Float64Array): void {
    this.hold(state);
    for (const [a, gas] of this.gases.entries()) {
      this.divergence(gas, [[gas.held, gas.held]], blockOf(out, this.bases, a));
    }
  }

  /** The whole of it: the direction also changes D and A. */
  jacobianProduct(state: Float64Array, direction: Float64Array, out: Float64Array): void {
    this.hold(state);
    this.writeFields(direction, "varied");
    for (const [a, gas] of this.gases.entries()) {
      const { held, varied } = gas;
      this.divergence(
        gas,
        [
          [held, varied],
          [varied, held],
        ],
        blockOf(out, this.bases, a),
      );
    }
  }

  /** Computes the fields of a state, unless they are those of the last one. */
  hold(state: Float64Array): void {
    if (state.some((value, j) => value !== this.state[j])) {
      this.state.set(state);
      this.writeFields(state, "held");
    }
  }

  private gasOf(basis: GasBasis, mass: number, edges: readonly number[]): Gas & Workspace {
    const { mesh, angles } = this;
    const speeds = mesh.nodes.filter((v) => v < basis.splines.radius);
    const samples = basis.splines.sample(speeds);
    const onRings = (): Float64Array => new Float64Array(speeds.length * angles.count);
    const fields = (): Fields => Object.fromEntries(FIELDS.map((name) => [name, onRings()])) as Fields;
    return {
      basis,
      mass,
      samples,
      quotients: samples.values.map(
        (value, j) => value / speeds[Math.floor((j * speeds.length) / samples.values.length)],
      ),
      weights: Float64Array.from(speeds, (_, q) => -mesh.weights[q] / basis.splines.unit ** 2),
      potentials: new Potentials(basis.splines, angles.harmonics, edges, mesh.nodes),
      own: createSeries(mesh.nodes.length * angles.harmonics),
      series: createSeries(speeds.length * angles.harmonics),
      scratch: createSeries(speeds.length * angles.harmonics),
      held: fields(),
      varied: fields(),
      flux: [onRings(), onRings()],
    };
  }

  private writeFields(state: Float64Array, target: "held" | "varied"): void {
    const { gases, bases, angles } = this;
    for (const [b, { potentials, own }] of gases.entries()) {
      potentials.write(blockOf(state, bases, b), own);
    }
    for (const [a, gas] of gases.entries()) {
      const [fields, series] = [gas[target], target === "held" ? gas.series : gas.scratch];
      for (const name of FIELDS) {
        fields[name].fill(0);
      }
      this.sumPartners(a, series);
      if (target === "held") {
        this.addSurroundings(a, series, fields);
      }
      this.writeCoefficients(series, fields, gas.scratch.height);
      this.writeValues(gas, blockOf(state, bases, a), fields);
      this.work.operations += fields.f.length * angles.harmonics * FIELDS.length;
    }
  }

  private sumPartners(a: number, out: Series): void {
    const { mass } = this.gases[a];
    for (const name of this.angles.count === 1 ? (["curvature", "drag"] as const) : SERIES) {
      out[name].fill(0);
      for (const [b, partner] of this.gases.entries()) {
        const inertia = mass * (name === "drag" || name === "sideDrag" ? partner.mass : mass);
        addMultiple(out[name], this.strengths[a][b] / inertia, partner.own[name]);
      }
    }
  }

  /** Fixed ions have G = n |v|, and no friction. */
  private addSurroundings(a: number, { slope }: Series, { radialDrift, polarDrift }: Fields): void {
    const { constant, fixedIons = 0, electricField = [0, 0, 0], species } = this.model;
    const { mass, charge = 1 } = species?.[a] ?? { mass: 1 };
    const { cosines, harmonics, count } = this.angles;
    const acceleration = (charge * electricField[2]) / mass;
    for (let q = 0; q * harmonics < slope.length && count > 1; q++) {
      slope[q * harmonics] += (constant * (charge / mass) ** 2 * fixedIons) / this.mesh.nodes[q];
      for (let k = 0; k < count && acceleration !== 0; k++) {
        radialDrift[q * count + k] = acceleration * cosines[k];
        polarDrift[q * count + k] = -acceleration * Math.sqrt(1 - cosines[k] ** 2);
      }
    }
  }

  /** D_rr = G'' P, D_rt = (G' / v - G / v^2) P_t and D_tt = (G' / v) P + (G / v^2) P_tt. `spare` may be `height`. */
  private writeCoefficients(series: Series, fields: Fields, spare: Float64Array): void {
    const { angles } = this;
    if (angles.count === 1) {
      fields.radial.set(series.curvature);
      fields.radialDrift.set(series.drag);
      return;
    }
    angles.addSeries(series.curvature, angles.value, fields.radial);
    angles.addSeries(series.slope, angles.value, fields.polar);
    angles.addSeries(series.height, angles.curvature, fields.polar);
    angles.addSeries(series.drag, angles.value, fields.radialDrift);
    angles.addSeries(series.sideDrag, angles.slope, fields.polarDrift);
    for (let j = 0; j < spare.length; j++) {
      spare[j] = series.slope[j] - series.height[j];
    }
    angles.addSeries(spare, angles.slope, fields.mixed);
  }

  private writeValues({ samples, quotients, scratch }: Gas & Workspace, own: Float64Array, fields: Fields): void {
    const { angles } = this;
    if (angles.count === 1) {
      alongSpeeds(own, samples.cells, samples.values, 1, fields.f);
      alongSpeeds(own, samples.cells, samples.slopes, 1, fields.radialSlope);
      return;
    }
    for (const [table, wave, out] of [
      [samples.values, angles.value, fields.f],
      [samples.slopes, angles.value, fields.radialSlope],
      [quotients, angles.slope, fields.polarSlope],
    ] as const) {
      alongSpeeds(own, samples.cells, table, angles.harmonics, scratch.height);
      angles.addSeries(scratch.height, wave, out);
    }
  }

  /** Of the sum of some fluxes, each with the coefficients of one set of fields and the f of another. */
  private divergence(gas: Gas & Workspace, fluxes: readonly (readonly Fields[])[], out: Float64Array): void {
    const { angles } = this;
    const { basis, samples, quotients, weights, flux, scratch } = gas;
    flux[0].fill(0);
    flux[1].fill(0);
    for (const [coefficients, values] of fluxes) {
      addFlux(coefficients, values, flux[0], flux[1]);
    }
    out.fill(0);
    if (angles.count === 1) {
      addAgainstSplines(flux[0], samples.cells, samples.slopes, weights, 1, out);
    } else {
      angles.analyse(flux[0], angles.value, scratch.height);
      addAgainstSplines(scratch.height, samples.cells, samples.slopes, weights, angles.harmonics, out);
      angles.analyse(flux[1], angles.slope, scratch.height);
      addAgainstSplines(scratch.height, samples.cells, quotients, weights, angles.harmonics, out);
    }
    for (let l = 0, { count } = basis.splines; l < angles.harmonics; l++) {
      basis.splines.solveMass(l, out.subarray(l * count, (l + 1) * count));
    }
  }
}

function addFlux(coefficients: Fields, values: Fields, radialFlux: Float64Array, polarFlux: Float64Array): void {
  const { radial, mixed, polar, radialDrift, polarDrift } = coefficients;
  const { f, radialSlope, polarSlope } = values;
  for (let j = 0; j < f.length; j++) {
    radialFlux[j] += radial[j] * radialSlope[j] + mixed[j] * polarSlope[j] - radialDrift[j] * f[j];
    polarFlux[j] += mixed[j] * radialSlope[j] + polar[j] * polarSlope[j] - polarDrift[j] * f[j];
  }
}
