/**
 * A march keeps the mass of a closed slab and of a standing shock, as the steady solver does. Otherwise a method that
 * loses mass would never come to rest, and a shock would drift wherever the grid misses its jump conditions.
 */
import { flowPartsOf } from "../../core/contract/operator.ts";
import { formatNumber } from "../../core/formats/numbers.ts";
import type { Warning } from "../../core/formats/types.generated.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { isPlainShock } from "../../core/physics/flow/steadiness.ts";
import type { Setup } from "../configuration.ts";

/** A smaller change of the mass is round-off. */
const ROUND_OFF = 1e-12;

/** The user is told if more than this share of the mass is put back in a period. A shock's densities err by about as much. */
const NOTICEABLE = { closed: 1e-6, shock: 5e-3 };

export class MassKeeper {
  private readonly isClosed: boolean;
  /** Undefined if the mass is left to itself. */
  private readonly kept?: number;
  /** The logarithm of the product of all the factors so far. */
  private restored = 0;

  constructor(private readonly setup: Setup) {
    const { geometry, boundaries } = setup.problem.flow as Flow;
    // Particles cannot be scaled, and they miss neither the mass nor the jump conditions.
    const canScale = setup.discretisation.grid !== undefined && flowPartsOf(setup.operator) !== undefined;
    this.isClosed = boundaries.every(({ kind }) => kind !== "inflow" && kind !== "outflow");
    this.kept =
      canScale && geometry.kind === "slab" && (this.isClosed || isPlainShock(setup.problem)) ? this.mass() : undefined;
  }

  /** Multiplies f by one factor in all cells. */
  restore(): void {
    const factor = this.kept === undefined ? 1 : this.kept / this.mass();
    if (factor > 0 && Math.abs(factor - 1) > ROUND_OFF) {
      const { operator, state } = this.setup;
      operator.representation.combine(state, [factor], [state]);
      this.restored += Math.log(factor);
    }
  }

  warningsAfter(periods: number): Warning[] {
    const share = Math.abs(this.restored) / periods;
    const change = `${this.restored > 0 ? "loses" : "gains"} ${formatNumber(share, 2)} of the mass in each period`;
    const message = this.isClosed
      ? `${this.setup.method.id} ${change}. The march has scaled f to make up for that, but not for the momentum or the energy.`
      : `The shock drifts: the slab ${change}. The march has scaled f to hold it, which distorts it. Refine the grid, or widen space.domain. If the method has a threshold, lower that.`;
    return share > NOTICEABLE[this.isClosed ? "closed" : "shock"] ? [{ code: "mass-restored", message }] : [];
  }

  private mass(): number {
    const { operator, state, problem } = this.setup;
    return operator.representation.integrate(state, [
      { coefficient: 1, powers: Array(problem.model.dimension).fill(0) },
    ]);
  }
}
