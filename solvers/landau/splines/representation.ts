/** The states of the method: coefficients of B-splines in the speed times Legendre polynomials, for each species. */
import type { Polynomial, Representation, SpeciesPart, Table } from "../../../core/contract/representation.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { lazy, remember } from "../../../core/lazy.ts";
import { dot, maxAbs, range, sum, typedDot } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import type { Species } from "../../../core/physics/model.ts";
import { ArrayRepresentation, sampleAt } from "../../../core/states/array-representation.ts";
import { negativityWarnings, tooCoarse } from "../../../core/states/grid-assessment.ts";
import { joined } from "../../../core/states/stacks.ts";
import { SymmetricGrid } from "../../../core/states/symmetric-grid.ts";
import { Angles, legendre, onRings } from "./harmonics.ts";
import { addAgainstSplines, alongSpeeds, type Samples, type Splines, speedRule } from "./splines.ts";

/** Gauss points in a cell. Those of a table are exact for the fourth moment. */
const POINTS = { table: 6, projection: 10 };

/** The data are projected with so many angles besides two for each harmonic. */
const SPARE_ANGLES = 40;

/** A state may miss so much of the data, in the L2 norm; and a run may end with so much in its last harmonic. */
const MOST_MISSED = 0.05;

/** A gas with more than this share of its energy in the last cells has outgrown its basis. */
const RIM = { cells: 2, energy: 1e-4 };

/** The rings on which a state is tabulated. Values between them come from the splines. */
class Rings extends SymmetricGrid {
  protected interpolate(): number {
    throw new Error("These rings only integrate.");
  }
}

/** Entry N l + j of a state belongs to the harmonic l and to spline j of N. */
export class GasBasis extends ArrayRepresentation implements Representation<Float64Array> {
  private readonly projections = new WeakMap<Distribution, { state: Float64Array; missed: number; least: Warning[] }>();
  private readonly table = lazy(() => this.buildTable());
  private readonly moments = new Map<string, Float64Array>();

  constructor(
    readonly splines: Splines,
    readonly degree: number,
    private readonly centre: readonly number[],
  ) {
    super(splines.count * (degree + 1));
  }

  /** In L2, which keeps the density, the momentum and the energy, since 1, v_z and v^2 are in the basis. */
  project(data: Distribution): Float64Array {
    return this.projected(data).state.slice();
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(weight.map(({ coefficient, powers }) => coefficient * typedDot(this.momentsOf(powers), state)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    const offset = velocity.map((v, axis) => v - this.centre[axis]);
    const speed = Math.hypot(...offset);
    if (speed > this.splines.radius) {
      return 0;
    }
    const series = this.seriesAt(state, this.splines.sample([speed]));
    return dot(legendre(this.degree, speed === 0 ? 0 : offset[2] / speed).value, series);
  }

  tabulate(state: Float64Array): Table {
    const { rings, angles, samples } = this.table();
    const values = rings.create();
    angles.addSeries(this.seriesAt(state, samples), angles.value, values);
    return rings.tabulate(values);
  }

  /** The splines have one norm, so this is about the L2 norm of f. */
  override norm(state: Float64Array): number {
    return Math.sqrt(typedDot(state, state));
  }

  assess(_: Float64Array, data: Distribution): Warning[] {
    const { missed, least } = this.projected(data);
    const problem = `its basis misses ${missed.toExponential(1)} of the initial data, in the L2 norm`;
    return missed > MOST_MISSED ? [tooCoarse(problem, "method.degree, or method.cells")] : least;
  }

  /** Warnings if a field has driven the gas out of its basis. */
  review(state: Float64Array): Warning[] {
    const { values, weights, firstAxis } = this.tabulate(state);
    const speeds = firstAxis?.coordinates ?? [];
    const energies = values.map(
      (f, j) => weights[j] * f * speeds[Math.floor((j * speeds.length) / values.length)] ** 2,
    );
    const rim = sum(energies.slice((-RIM.cells * POINTS.table * values.length) / speeds.length)) / sum(energies);
    const last = this.degree === 0 ? 0 : this.norm(state.subarray(-this.splines.count)) / this.norm(state);
    const message = `By the end of the run, ${rim.toExponential(1)} of the energy is at the largest speeds of the basis. Raise method.reach.`;
    const problem = `by the end of the run, its last harmonic holds ${last.toExponential(1)} of f`;
    return [
      ...(rim > RIM.energy ? [{ code: "box-too-small", message }] : []),
      ...(last > MOST_MISSED ? [tooCoarse(problem, "method.degree")] : []),
    ];
  }

  /** The integrals of a monomial against the basis. */
  momentsOf(powers: readonly number[]): Float64Array {
    return remember(this.moments, String(powers), () => {
      const { rings, angles, samples } = this.table();
      const weighted = rings.weightsOf(powers).map((weight, j) => weight / angles.weights[j % angles.count]);
      return this.against(weighted, angles, samples, new Float64Array(samples.cells.length).fill(1));
    });
  }

  private seriesAt(state: Float64Array, { cells, values }: Samples): Float64Array {
    const series = new Float64Array(cells.length * (this.degree + 1));
    alongSpeeds(state, cells, values, this.degree + 1, series);
    return series;
  }

  private against(values: Float64Array, angles: Angles, samples: Samples, weights: Float64Array): Float64Array {
    const [series, integrals] = [new Float64Array(weights.length * angles.harmonics), this.create()];
    angles.analyse(values.slice(), angles.value, series);
    addAgainstSplines(series, samples.cells, samples.values, weights, angles.harmonics, integrals);
    return integrals;
  }

  private projected(data: Distribution): { state: Float64Array; missed: number; least: Warning[] } {
    return remember(this.projections, data, () => {
      const { splines, degree } = this;
      const { nodes, weights } = speedRule(splines.knots, POINTS.projection);
      const angles = new Angles(degree, degree === 0 ? 1 : 2 * degree + SPARE_ANGLES);
      const values = onRings((v) => sampleAt(data, Float64Array.from(v)), this.centre, nodes, angles);
      const scaled = Float64Array.from(weights, (weight) => weight / splines.unit ** 2);
      const integrals = this.against(values, angles, splines.sample(nodes), scaled);
      const state = integrals.slice();
      for (const l of range(degree + 1)) {
        splines.solveMass(l, state.subarray(l * splines.count, (l + 1) * splines.count));
      }
      const square = sum(
        values.map((f, j) => f * f * scaled[Math.floor(j / angles.count)] * angles.weights[j % angles.count]),
      );
      const missed = Math.sqrt(Math.max(0, 1 - typedDot(state, integrals) / square));
      return { state, missed, least: negativityWarnings(values) };
    });
  }

  private buildTable(): { rings: Rings; angles: Angles; samples: Samples } {
    const { splines, degree, centre } = this;
    const { nodes, weights } = speedRule(splines.knots, POINTS.table);
    const angles = new Angles(degree, degree === 0 ? 1 : degree + 3);
    const each = (entry: (q: number, k: number) => number): Float64Array =>
      Float64Array.from(nodes.flatMap((_, q) => angles.cosines.map((_, k) => entry(q, k))));
    const rings = new Rings({
      symmetry: degree === 0 ? "isotropic" : "axisymmetric",
      centre,
      shape: degree === 0 ? [nodes.length] : [nodes.length, angles.count],
      radii: each((q, k) => nodes[q] * Math.sqrt(1 - angles.cosines[k] ** 2)),
      heights: degree === 0 ? undefined : each((q, k) => nodes[q] * angles.cosines[k]),
      weights: each((q, k) => weights[q] * angles.weights[k]),
      boundary: [],
      firstAxis: { name: "v", coordinates: nodes },
    });
    return { rings, angles, samples: splines.sample(nodes) };
  }
}

/** The states of the species, one after another. All have the same length. */
export class MixtureBasis extends ArrayRepresentation implements Representation<Float64Array> {
  readonly species: readonly SpeciesPart<Float64Array>[];

  constructor(
    private readonly gases: readonly GasBasis[],
    species: readonly Species[],
  ) {
    super(gases.length * gases[0].length);
    this.species = species.map(({ name, mass }, a) => ({
      name,
      mass,
      representation: gases[a],
      stateOf: (state) => blockOf(state, gases, a),
    }));
  }

  project(data: Distribution): Float64Array {
    return joined(this.gases.map((gas, a) => gas.project(data.species?.[a] ?? data)));
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return sum(this.each(state, (gas, own) => gas.integrate(own, weight)));
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    return sum(this.each(state, (gas, own) => gas.valueAt(own, velocity)));
  }

  tabulate(state: Float64Array): Table {
    const tables = this.each(state, (gas, own) => gas.tabulate(own));
    const [nodes, weights, values] = (["nodes", "weights", "values"] as const).map((key) =>
      joined(tables.map((table) => table[key])),
    );
    const blocks = this.species.map(({ name }, a) => ({
      species: name,
      coordinates: tables[a].firstAxis?.coordinates,
    }));
    return {
      shape: [tables.length, ...tables[0].shape],
      nodes,
      weights,
      values,
      firstAxis: tables[0].firstAxis,
      blocks,
    };
  }

  override norm(state: Float64Array): number {
    return maxAbs(this.each(state, (gas, own) => gas.norm(own)));
  }

  assess(state: Float64Array, data: Distribution): Warning[] {
    return this.named(this.each(state, (gas, own, a) => gas.assess(own, data.species?.[a] ?? data)));
  }

  review(state: Float64Array): Warning[] {
    return this.named(this.each(state, (gas, own) => gas.review(own)));
  }

  private each<Value>(state: Float64Array, read: (gas: GasBasis, own: Float64Array, a: number) => Value): Value[] {
    return this.gases.map((gas, a) => read(gas, blockOf(state, this.gases, a), a));
  }

  private named(warnings: readonly Warning[][]): Warning[] {
    return warnings.flatMap((own, a) =>
      own.map(({ code, message }) => ({ code, message: `Species ${this.species[a].name}: ${message}` })),
    );
  }
}

export function blockOf(state: Float64Array, gases: readonly GasBasis[], a: number): Float64Array {
  return state.subarray(a * gases[0].length, (a + 1) * gases[0].length);
}
