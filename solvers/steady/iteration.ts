/**
 * The steady flow in a slab, for the nonlinear equation. It uses only the operator's rate and its loss frequency.
 *
 * With R(f) = Q / Kn + S - vx f', one step solves (vx d/dx - A) (g - f) = R(f), where A is the frozen model of
 * frozen-step.ts. A has the fluid limit of Q but for its coefficients, so the number of steps does not grow as Kn falls.
 * Anderson's mixing of f -> g makes up for the difference between the two.
 */
import type { Operator } from "../../core/contract/operator.ts";
import { Anderson } from "../../core/numerics/anderson.ts";
import { addMultiple, range, sum, typedDot, weightedDot } from "../../core/numerics/arrays.ts";
import type { Flow, Slab } from "../../core/physics/flow/flow.ts";
import { rulesOf } from "../../core/states/refined-grid.ts";
import { TensorNodes } from "../../core/states/tensor-nodes.ts";
import { discreteMaxwellian, type Equilibrium, type Gas, gasIn, isGas } from "../models/equilibria.ts";
import { GalerkinTransport } from "../transport/galerkin.ts";
import { nodesOf } from "../transport/nodes.ts";
import { FrozenStep } from "./frozen-step.ts";

const DEPTH = 10;

/** The model is frozen anew once M has moved by this share of itself. */
const THAW = 0.1;

/** A cutoff removes collisions in the corners of the box, so A keeps nu above this share of its mean. */
const LEAST_SHARE = 0.5;

/** Without collisions A is all but 0: this share of the rate at which molecules cross the slab. */
const FAINT = 1e-7;

/** A departure from equilibrium counts as at least this share of f, so that round-off does not decide the residual. */
const LEAST_DEPARTURE = 1e-5;

/** A step is halved, at most so often, until it changes no density or temperature by more than this factor. */
const CAUTION = { factor: 2, halvings: 30 };

/** Whether `SteadyIteration` can take the boundaries and the force. Something must fix the velocity and the temperature. */
export function canIterate({ geometry, boundaries, acceleration }: Flow): boolean {
  return (
    geometry.kind === "slab" &&
    !acceleration?.[geometry.axis] &&
    boundaries.every(({ kind }) => kind !== "periodic" && kind !== "outflow") &&
    boundaries.some((end) => end.kind === "inflow" || (end.kind === "wall" && end.accommodation > 0))
  );
}

/** One array for all positions, and a view of it for each. */
interface Field {
  readonly whole: Float64Array;
  readonly parts: readonly Float64Array[];
}

export class SteadyIteration {
  private readonly nodes: TensorNodes;
  private readonly weights: Float64Array;
  private readonly shares: readonly number[];
  private readonly step: FrozenStep;
  private readonly mixing = new Anderson(DEPTH);
  private readonly maxwellianOf: Equilibrium;
  private readonly residual: Field;
  private readonly change: Field;
  private readonly frozen: Field;
  private readonly frequencies: Field;
  private readonly density: number;

  /** `rate` writes R of all positions. `state` is the first guess, and then each iterate. A closed slab keeps its mass. */
  constructor(
    private readonly cell: Operator<Float64Array>,
    private readonly flow: Flow,
    private readonly rate: (state: Float64Array[], out: Float64Array[]) => void,
    private readonly state: Float64Array[],
  ) {
    const [slab, set] = [flow.geometry as Slab, nodesOf(cell.representation)];
    const volume = sum(flow.cells.map((each) => each.volume));
    this.nodes = new TensorNodes(rulesOf(cell.representation) ?? []);
    this.weights = set.weights;
    this.shares = flow.cells.map((each) => each.volume / volume);
    this.step = new FrozenStep(new GalerkinTransport(set, flow, slab), this.nodes, slab.axis, this.shares);
    this.maxwellianOf = discreteMaxwellian(this.nodes);
    [this.residual, this.change, this.frozen, this.frequencies] = range(4).map(() => {
      const { length } = this.nodes;
      const whole = new Float64Array(state.length * length);
      return { whole, parts: state.map((_, p) => whole.subarray(p * length, (p + 1) * length)) };
    });
    this.density = typedDot(this.weights, this.meanOf(state));
  }

  /**
   * Takes one step, which evaluates Q once at each position. Returns |g - f| over the distance of g from a uniform
   * equilibrium, in L2. If that is not a number, no step could be taken, and the state is unchanged.
   */
  advance(): number {
    const { state, residual, change, weights } = this;
    const gases = state.map((values) => this.gasOf(values));
    if (!gases.every(isGas)) {
      return Number.NaN;
    }
    this.freezeIfMoved(gases);
    this.rate(state, [...residual.parts]);
    this.step.solve(residual.parts, this.density - typedDot(weights, this.meanOf(state)), change.parts);
    // From here on `change` is g, and `residual` is g - f times the roots of the weights.
    const roots = weights.map(Math.sqrt);
    for (const [p, values] of change.parts.entries()) {
      const [scaled, root, f] = [residual.parts[p], Math.sqrt(this.shares[p]), state[p]];
      for (let j = 0; j < values.length; j++) {
        scaled[j] = root * roots[j] * values[j];
        values[j] += f[j];
      }
    }
    const size = Math.sqrt(typedDot(residual.whole, residual.whole)) / this.departureOf(change.parts);
    this.mixing.mix(change.whole, residual.whole);
    return this.moveTowards(change.parts, gases) ? size : Number.NaN;
  }

  private gasOf(values: Float64Array): Gas {
    return gasIn(this.nodes, this.nodes.sums(values, this.nodes.table()));
  }

  private meanOf(field: readonly Float64Array[]): Float64Array {
    const mean = new Float64Array(this.nodes.length);
    for (const [p, values] of field.entries()) {
      addMultiple(mean, this.shares[p], values);
    }
    return mean;
  }

  private squareDistance(values: Float64Array, other: Float64Array): number {
    let total = 0;
    for (let j = 0; j < values.length; j++) {
      total += this.weights[j] * (values[j] - other[j]) ** 2;
    }
    return total;
  }

  private departureOf(field: readonly Float64Array[]): number {
    const uniform = this.meanOf(field);
    const gas = this.gasOf(uniform);
    if (isGas(gas)) {
      this.maxwellianOf(gas, uniform);
    }
    const square = sum(field.map((values, p) => this.shares[p] * this.squareDistance(values, uniform)));
    return Math.sqrt(Math.max(square, LEAST_DEPARTURE ** 2 * weightedDot(this.weights, uniform, uniform)));
  }

  private freezeIfMoved(gases: readonly Gas[]): void {
    const { cell, flow, frozen, frequencies, weights, shares, state } = this;
    const local = this.residual.parts;
    for (const [p, gas] of gases.entries()) {
      this.maxwellianOf(gas, local[p]);
    }
    const moved = sum(local.map((values, p) => shares[p] * this.squareDistance(values, frozen.parts[p])));
    if (moved <= THAW ** 2 * sum(local.map((values, p) => shares[p] * weightedDot(weights, values, values)))) {
      return;
    }
    frozen.whole.set(this.residual.whole);
    const [lower, upper] = (flow.geometry as Slab).domain;
    for (const [p, values] of frequencies.parts.entries()) {
      cell.lossFrequency?.(state[p], values);
      const mean = weightedDot(weights, values, frozen.parts[p]) / gases[p].density;
      const faint = (FAINT * this.nodes.unit) / (upper - lower);
      for (let j = 0; j < values.length; j++) {
        values[j] = Math.max(Math.max(values[j], LEAST_SHARE * mean) / flow.knudsen[p], faint);
      }
    }
    this.step.freeze(frequencies.parts, frozen.parts, this.change.parts);
    this.mixing.clear();
  }

  /** Far from the solution, a whole step may overshoot to what is no gas. `next` is overwritten. */
  private moveTowards(next: readonly Float64Array[], gases: readonly Gas[]): boolean {
    const isNear = (values: Float64Array, p: number): boolean => {
      const { density, variance } = this.gasOf(values);
      const ratios = [density / gases[p].density, variance / gases[p].variance];
      return ratios.every((ratio) => ratio <= CAUTION.factor && ratio >= 1 / CAUTION.factor);
    };
    for (let halvings = 0; !next.every(isNear); halvings++) {
      if (halvings === CAUTION.halvings) {
        return false;
      }
      for (const [p, values] of next.entries()) {
        this.cell.representation.combine(values, [0.5, 0.5], [values, this.state[p]]);
      }
    }
    for (const [p, values] of next.entries()) {
      this.state[p].set(values);
    }
    return true;
  }
}
