import type { Polynomial, Representation, Table } from "../../../core/contract/representation.ts";
import type { Engine } from "../../../core/fft/engine.ts";
import type { Warning } from "../../../core/formats/types.generated.ts";
import { type ComplexArray, complexArray, forEachIndex, range, sum } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { ArrayRepresentation } from "../../../core/states/array-representation.ts";
import { axisNodes, type Grid, spacing } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";

/** The node on the lower face of a periodic box is on the upper one too. This says where odd moments count it. */
export type Face = "upper" | "both";

class FacedGrid extends PeriodicGrid {
  constructor(
    grid: Grid,
    private readonly face: Face,
  ) {
    super(grid);
  }

  protected override axisWeights(axis: number, power: number): Float64Array {
    const weights = super.axisWeights(axis, power);
    const { centring, points, centre, halfWidth } = this.grid;
    if (centring === "node" && points[axis] % 2 === 0) {
      const upper = spacing(this.grid, axis) * (centre[axis] + halfWidth[axis]) ** power;
      weights[0] = this.face === "upper" ? upper : (weights[0] + upper) / 2;
    }
    return weights;
  }
}

/**
 * phi_k = h^3 sum over j of f_j exp(i xi_k.(v_j - centre)), (17), on a cubic grid, for components of k from -n/2 + 1 to
 * n/2. A state holds the real and the imaginary part of each in turn, row-major. All that is read from it is read from
 * the real part of its inverse transform, on the nodes.
 */
export class FourierModes extends ArrayRepresentation implements Representation<Float64Array> {
  readonly lowest: number;
  readonly highest: number;
  /** h_xi */
  readonly waveStep: number;
  /** The place of Re phi_0 in a state. */
  readonly origin: number;
  readonly nodal: PeriodicGrid;
  private readonly points: number;
  private readonly transform: Transform;
  /** The last state that was read, and its values: a sample takes a score of moments of one state. */
  private readonly last: { state: Float64Array; values: Float64Array };

  constructor(
    readonly grid: Grid,
    face: Face,
    engine: Engine,
  ) {
    const [points] = grid.points;
    super(2 * points ** 3);
    this.points = points;
    this.highest = Math.floor(points / 2);
    this.lowest = this.highest + 1 - points;
    this.waveStep = (2 * Math.PI) / (points * spacing(grid, 0));
    this.origin = -2 * this.offsetOf(Array(3).fill(this.lowest));
    this.nodal = new FacedGrid(grid, face);
    this.transform = transformOn(this, engine);
    this.last = { state: this.create(), values: this.nodal.create() };
  }

  /** Linear in k. Re phi_k is at origin + 2 offset. */
  offsetOf([x, y, z]: readonly number[]): number {
    return (x * this.points + y) * this.points + z;
  }

  /** The place of Re phi_k in a state. */
  placeOf(k: readonly number[]): number {
    return this.origin + 2 * this.offsetOf(k);
  }

  /** Visits every stored k, with its place. The array is reused between visits. */
  forEachMode(visit: (k: readonly number[], place: number) => void): void {
    const k = [0, 0, 0];
    forEachIndex(this.grid.points, (index, flat) => {
      for (let axis = 0; axis < 3; axis++) {
        k[axis] = index[axis] + this.lowest;
      }
      visit(k, 2 * flat);
    });
  }

  project(data: Distribution): Float64Array {
    const state = this.create();
    this.transform.forward(this.nodal.project(data), state);
    return state;
  }

  integrate(state: Float64Array, weight: Polynomial): number {
    return this.nodal.integrate(this.valuesOf(state), weight);
  }

  valueAt(state: Float64Array, velocity: readonly number[]): number {
    return this.nodal.valueAt(this.valuesOf(state), velocity);
  }

  tabulate(state: Float64Array): Table {
    return this.nodal.tabulate(this.valuesOf(state).slice());
  }

  assess(_: Float64Array, data: Distribution): Warning[] {
    return this.nodal.assess(this.nodal.project(data), data);
  }

  private valuesOf(state: Float64Array): Float64Array {
    const { last } = this;
    let same = 0;
    while (same < state.length && state[same] === last.state[same]) {
      same++;
    }
    if (same < state.length) {
      last.state.set(state);
      this.transform.inverse(state, last.values);
    }
    return last.values;
  }
}

interface Transform {
  forward(values: Float64Array, state: Float64Array): void;
  inverse(state: Float64Array, values: Float64Array): void;
}

/** The engine's coefficient c_k counts from the first node v_0, so phi_k = (n h)^3 conj(c_k) exp(i xi_k.v_0). */
function transformOn(modes: FourierModes, engine: Engine): Transform {
  const { grid, waveStep } = modes;
  const [n] = grid.points;
  const space = engine.open(grid.points);
  const lattice = space.lattice(grid.points);
  const [field, spectrum, buffer] = [lattice.field(), space.spectrum(), complexArray(n ** 3)];
  const volume = (n * spacing(grid, 0)) ** 3;
  const turn = waveStep * (axisNodes(grid, 0)[0] - grid.centre[0]);
  const angles = range(3 * n).map((i) => turn * (i + 3 * modes.lowest));
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const phases: ComplexArray = complexArray(n ** 3);
  const places = new Int32Array(n ** 3);
  modes.forEachMode((k, place) => {
    const j = (((k[0] + n) % n) * n + ((k[1] + n) % n)) * n + ((k[2] + n) % n);
    places[j] = place;
    phases.re[j] = cosines[sum(k) - 3 * modes.lowest];
    phases.im[j] = sines[sum(k) - 3 * modes.lowest];
  });
  return {
    forward(values, state) {
      lattice.write(field, values);
      lattice.forward(field, spectrum);
      space.read(spectrum, buffer);
      for (let j = 0; j < places.length; j++) {
        state[places[j]] = volume * (buffer.re[j] * phases.re[j] + buffer.im[j] * phases.im[j]);
        state[places[j] + 1] = volume * (buffer.re[j] * phases.im[j] - buffer.im[j] * phases.re[j]);
      }
    },
    inverse(state, values) {
      for (let j = 0; j < places.length; j++) {
        buffer.re[j] = (state[places[j]] * phases.re[j] + state[places[j] + 1] * phases.im[j]) / volume;
        buffer.im[j] = (state[places[j]] * phases.im[j] - state[places[j] + 1] * phases.re[j]) / volume;
      }
      space.write(spectrum, buffer);
      lattice.inverse(spectrum, field);
      lattice.read(field, values);
    },
  };
}
