/** What particles have handed to the walls of a slab in the current step. */

export class WallTally {
  private step?: number;
  private duration = 0;
  /** For each side: the momentum and the energy, for a unit of area. */
  private readonly totals = [new Float64Array(4), new Float64Array(4)];

  /** `names` has the prefix of each side that is a wall. */
  constructor(private readonly names: readonly (string | undefined)[]) {}

  /** Counts a move of this length, and forgets those of earlier steps. */
  open(step: number, duration: number): void {
    if (step !== this.step) {
      [this.step, this.duration] = [step, 0];
      this.totals[0].fill(0);
      this.totals[1].fill(0);
    }
    this.duration += duration;
  }

  /** `mass` is that which the particle stands for: positive as it arrives, and negative as it leaves. */
  add(side: number, data: Float64Array, at: number, mass: number): void {
    const total = this.totals[side];
    for (let axis = 0; axis < 3; axis++) {
      const v = data[at + axis];
      total[axis] += mass * v;
      total[3] += (mass * v * v) / 2;
    }
  }

  /** The means over the last step. Before the first, they are 0. */
  loads(): Record<string, number> {
    const ofSide = (name: string, side: number): [string, number][] =>
      ["ForceX", "ForceY", "ForceZ", "Power"].map((load, k) => [
        name + load,
        this.totals[side][k] / (this.duration || 1),
      ]);
    return Object.fromEntries(this.names.flatMap((name, side) => (name === undefined ? [] : ofSide(name, side))));
  }
}
