import { positiveStandIn } from "../../../core/arrays.ts";
import type { Operator } from "../../../core/operator.ts";

/** A state made positive, for the logarithmic product and its inner product. Needs nodal states. */
export class PositivePart {
  readonly values: Float64Array;
  /** Of the inner product int a b / f. */
  readonly weights: Float64Array;
  private readonly volumes: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly operator: Operator<Float64Array>) {
    [this.values, this.weights, this.scratch] = [0, 1, 2].map(() => operator.representation.create());
    this.volumes = operator.representation.tabulate(this.values).weights;
  }

  load(state: Float64Array): this {
    for (let j = 0; j < state.length; j++) {
      this.values[j] = positiveStandIn(state[j]);
      this.weights[j] = this.volumes[j] / this.values[j];
    }
    return this;
  }

  /** out = q^l(f, f exponent(j)), equation (17). With ln g as the exponent it is q^log(f, g), equation (14). */
  drive(exponent: (node: number) => number, out: Float64Array): void {
    for (let j = 0; j < out.length; j++) {
      this.scratch[j] = this.values[j] * exponent(j);
    }
    this.operator.logarithmicProduct?.(this.values, this.scratch, out);
  }

  /** The logarithmic form of Q(f). */
  rate(out: Float64Array): void {
    this.drive((j) => Math.log(this.values[j]), out);
  }
}
