/**
 * The coefficients that each species feels. In equation (10) and its like for H, the sums over species are
 *
 *   G_a = (2C Z_a^2 / m_a^2) g[sum of Z_b^2 f_b],   H_a = (2C Z_a^2 / m_a) h[sum of Z_b^2 f_b / m_b],
 *
 * where 2C Z_a^4 / m_a^2 is the paper's Gamma_a ln(Lambda). So one pair of potentials serves them all.
 */
import type { Model } from "../../../core/physics/model.ts";
import { Coefficients, type Potentials } from "./coefficients.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";

const SINGLE_GAS = [{ mass: 1, charge: 1 }];

export class Couplings {
  private readonly gases: readonly { mass: number; charge?: number }[];
  private readonly sourceOfG: Float64Array;
  private readonly sourceOfH: Float64Array;
  private readonly common: Coefficients;
  /** The superthermal A/v at the nodes, which adds to D_vv. */
  private readonly heating: Float64Array;

  constructor(
    private readonly model: Model,
    grid: LobattoGrid,
    private readonly potentials: Potentials,
  ) {
    this.gases = model.species ?? SINGLE_GAS;
    this.sourceOfG = grid.create();
    this.sourceOfH = grid.create();
    this.common = new Coefficients(grid.length);
    const speedAt = (node: number): number => grid.speeds.nodes[Math.floor(node / grid.angles.count)];
    this.heating = grid.create().map((_, node) => (speedAt(node) === 0 ? 0 : model.superthermal / speedAt(node)));
  }

  /** `out[a]` gets the coefficients of species a, whose values follow one another in `state` from `start`. */
  write(out: readonly Coefficients[], state: Float64Array, start: number): void {
    if (this.model.constant > 0) {
      this.sumSources(state, start);
      this.potentials.solve(this.sourceOfG, this.sourceOfH);
      this.potentials.writeCoefficients(this.common);
    }
    for (let a = 0; a < out.length; a++) {
      const { mass, charge = 1 } = this.gases[a];
      const friction = (2 * this.model.constant * charge * charge) / mass;
      this.scale(out[a], friction / mass, friction);
    }
  }

  private sumSources(state: Float64Array, start: number): void {
    const { sourceOfG, sourceOfH, gases } = this;
    sourceOfG.fill(0);
    sourceOfH.fill(0);
    for (let b = 0, entry = start; b < gases.length; b++) {
      const { mass, charge = 1 } = gases[b];
      const weight = (charge * charge) / mass;
      for (let node = 0; node < sourceOfG.length; node++, entry++) {
        sourceOfG[node] += charge * charge * state[entry];
        sourceOfH[node] += weight * state[entry];
      }
    }
  }

  private scale(out: Coefficients, diffusion: number, friction: number): void {
    const { common, heating } = this;
    for (let node = 0; node < heating.length; node++) {
      out.speedDiffusion[node] = diffusion * common.speedDiffusion[node] + heating[node];
      out.mixedDiffusion[node] = diffusion * common.mixedDiffusion[node];
      out.angleDiffusion[node] = diffusion * common.angleDiffusion[node];
      out.speedFriction[node] = friction * common.speedFriction[node];
      out.angleFriction[node] = friction * common.angleFriction[node];
    }
  }
}
