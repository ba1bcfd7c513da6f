/** What stands for the value and the slope of f at the flux points, in each form of the operator. */
import type { EnergyMesh } from "./mesh.ts";

/** An f below this has underflowed, or is negative, and has no logarithm. */
export const LEAST_VALUE = 1e-290;

export interface Jet {
  readonly value: Float64Array;
  readonly slope: Float64Array;
}

export interface Jets {
  ofState(state: Float64Array, out: Jet): void;
  /** The derivative of `ofState` in a direction, at the state that it was last given. `own` is that state's jet. */
  ofDirection(own: Jet, direction: Float64Array, out: Jet): void;
}

export function emptyJet({ fluxPoints: { speeds } }: EnergyMesh): Jet {
  return { value: new Float64Array(speeds.length), slope: new Float64Array(speeds.length) };
}

/** The slope is D f. */
export function plainJets(mesh: EnergyMesh): Jets {
  function ofState(state: Float64Array, { value, slope }: Jet): void {
    mesh.mean(state, value);
    mesh.differentiate(state, slope);
  }
  return { ofState, ofDirection: (_, direction, out) => ofState(direction, out) };
}

/**
 * The slope is f D ln f. The linear steppers leave noise of either sign in the far tail, so a flux point whose stencil
 * holds a node without a logarithm takes the plain jet.
 */
export class LogarithmicJets implements Jets {
  /** The last state, raised to `LEAST_VALUE`. */
  private readonly positive: Float64Array;
  /** ln f or g / f, at the nodes. */
  private readonly potential: Float64Array;
  /** D ln f of the last state. It is NaN in the gaps: the flux points that take the plain jet. */
  private readonly logSlope: Float64Array;
  private hasGaps = false;
  private readonly plain: Jets;
  private readonly plainJet: Jet;

  constructor(private readonly mesh: EnergyMesh) {
    this.positive = mesh.create();
    this.potential = mesh.create();
    this.logSlope = emptyJet(mesh).slope;
    this.plain = plainJets(mesh);
    this.plainJet = emptyJet(mesh);
  }

  ofState(state: Float64Array, out: Jet): void {
    const { potential, logSlope } = this;
    const { value, slope } = out;
    this.loadValue(state, value);
    for (let j = 0; j < state.length; j++) {
      potential[j] = state[j] > LEAST_VALUE ? Math.log(state[j]) : Number.NaN;
    }
    this.mesh.differentiate(potential, logSlope);
    for (let i = 0; i < slope.length; i++) {
      slope[i] = value[i] * logSlope[i];
    }
    this.hasGaps = logSlope.includes(Number.NaN);
    this.fillGaps(state, out);
  }

  ofDirection(own: Jet, direction: Float64Array, out: Jet): void {
    const { value, slope } = out;
    this.slopeOfRatio(own.value, direction, slope);
    this.mesh.mean(this.potential, value);
    for (let i = 0; i < value.length; i++) {
      slope[i] += value[i] * own.slope[i];
      value[i] *= own.value[i];
    }
    this.fillGaps(direction, out);
  }

  loadValue(state: Float64Array, value: Float64Array): void {
    const { positive } = this;
    for (let j = 0; j < positive.length; j++) {
      positive[j] = Math.max(state[j], LEAST_VALUE);
    }
    this.mesh.geometricMean(positive, value);
  }

  /** slope = f D(direction / f), for the f that was last loaded. */
  slopeOfRatio(value: Float64Array, direction: Float64Array, slope: Float64Array): void {
    const { positive, potential } = this;
    for (let j = 0; j < positive.length; j++) {
      potential[j] = direction[j] / positive[j];
    }
    this.mesh.differentiate(potential, slope);
    for (let i = 0; i < slope.length; i++) {
      slope[i] *= value[i];
    }
  }

  private fillGaps(values: Float64Array, { value, slope }: Jet): void {
    const { logSlope, plainJet } = this;
    if (!this.hasGaps) {
      return;
    }
    this.plain.ofState(values, plainJet);
    for (let i = 0; i < slope.length; i++) {
      if (Number.isNaN(logSlope[i])) {
        value[i] = plainJet.value[i];
        slope[i] = plainJet.slope[i];
      }
    }
  }
}
