import { typedDot } from "../../../core/numerics/arrays.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";

/**
 * The two conditions that take the place of rows of the equation. f has one value at v = 0, which makes the slope of its
 * angular mean vanish there; the paper asks that of every ray, which is false for any f with a drift. The optional
 * density constraint of section 2.3 replaces the row of one low speed.
 */
export class Closure {
  /** Its product with a state is the slope of the mean at v = 0. */
  readonly slope: Float64Array;
  /** Its product with a state is the density. */
  readonly volumes: Float64Array;
  private readonly angleCount: number;

  /** `freedSpeed` is the index of the row that the constraint replaces, if it is on. */
  constructor(
    grid: LobattoGrid,
    readonly freedSpeed?: number,
  ) {
    const { count, weights } = grid.angles;
    const derivative = grid.speeds.derivativeMatrix();
    this.slope = grid.create().map((_, node) => (derivative[Math.floor(node / count)] * weights[node % count]) / 2);
    this.volumes = grid.nodes.weights;
    this.angleCount = count;
  }

  /** Sets the value at v = 0 from the others. */
  tieOrigin(values: Float64Array): void {
    values.fill(0, 0, this.angleCount);
    this.cancel(this.slope, values, 0);
  }

  /** Takes the change of density out of a rate, on the freed sphere. */
  constrain(rate: Float64Array): void {
    if (this.freedSpeed !== undefined) {
      this.cancel(this.volumes, rate, this.freedSpeed);
    }
  }

  /** Adds to all values at one speed the constant that makes their product with `functional` vanish. */
  private cancel(functional: Float64Array, values: Float64Array, speed: number): void {
    const start = speed * this.angleCount;
    const end = start + this.angleCount;
    let response = 0;
    for (let node = start; node < end; node++) {
      response += functional[node];
    }
    const shift = typedDot(functional, values) / response;
    for (let node = start; node < end; node++) {
      values[node] -= shift;
    }
  }
}
