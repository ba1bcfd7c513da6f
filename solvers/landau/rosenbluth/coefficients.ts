/** The Fokker-Planck coefficients of two potentials G and H. */

import type { WorkCounter } from "../../../core/contract/work.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { legendreValues } from "../../../core/numerics/quadrature/lobatto.ts";
import type { LobattoGrid } from "./lobatto-grid.ts";
import { gather, multiply, scatter, transposed } from "./matrices.ts";
import { type PotentialRoute, type RadialMaps, radialMaps } from "./potentials.ts";

/** The coefficients of equation (3) at the nodes, laid out like a state. Those at v = 0 are never used. */
export class Coefficients {
  /** D_vv = G_vv / 2, equation (5). */
  readonly speedDiffusion: Float64Array;
  /** D_v = -H_v, equation (15). */
  readonly speedFriction: Float64Array;
  /** D_vxi = (1 - xi^2) (G_vxi - G_xi / v) / 2v^2. The printed (7) lacks the second term, and does not keep energy. */
  readonly mixedDiffusion: Float64Array;
  /** D_xixi = (1 - xi^2) [G_v / v + ((1 - xi^2) G_xixi - xi G_xi) / v^2] / 2v^2, equation (8). */
  readonly angleDiffusion: Float64Array;
  /** D_xi = -(1 - xi^2) H_xi / v^2, equation (15). */
  readonly angleFriction: Float64Array;

  constructor(length: number) {
    this.speedDiffusion = new Float64Array(length);
    this.speedFriction = new Float64Array(length);
    this.mixedDiffusion = new Float64Array(length);
    this.angleDiffusion = new Float64Array(length);
    this.angleFriction = new Float64Array(length);
  }
}

/** Legendre series at the angles: entry n count + j of each table belongs to the harmonic n and to xi_j. */
interface Synthesis {
  /** P_n */
  readonly value: Float64Array;
  /** (1 - xi^2) P_n' = n(n + 1) (P_(n-1) - P_(n+1)) / (2n + 1): equation (32), less a stray xi. */
  readonly slope: Float64Array;
  /** (1 - xi^2) ((1 - xi^2) P_n'' - xi P_n') = xi slope - n(n + 1) (1 - xi^2) P_n, by equation (27). */
  readonly curvature: Float64Array;
}

function synthesisAt(angles: readonly number[]): Synthesis {
  const polynomials = angles.map((xi) => legendreValues(angles.length, xi));
  const table = (entry: (n: number, P: readonly number[], xi: number) => number): Float64Array =>
    Float64Array.from(range(angles.length).flatMap((n) => angles.map((xi, j) => entry(n, polynomials[j], xi))));
  const slope = (n: number, P: readonly number[]): number => (n * (n + 1) * ((P[n - 1] ?? 0) - P[n + 1])) / (2 * n + 1);
  return {
    value: table((n, P) => P[n]),
    slope: table(slope),
    curvature: table((n, P, xi) => xi * slope(n, P) - n * (n + 1) * (1 - xi * xi) * P[n]),
  };
}

/** Solves for the potentials of given sources, and differentiates them: in v by the matrix, and in xi exactly. */
export class Potentials {
  private readonly maps: readonly RadialMaps[];
  private readonly analysis: Float64Array;
  private readonly synthesis: Synthesis;
  private readonly derivative: Float64Array;
  /** Harmonics: entry i angles.count + n belongs to the speed v_i and to P_n. */
  private readonly g: Float64Array;
  private readonly h: Float64Array;
  private readonly gSlope: Float64Array;
  private readonly harmonics: Float64Array;
  /** Values at the nodes. */
  private readonly values: Float64Array;
  private readonly lines: readonly Float64Array[];

  constructor(
    private readonly grid: LobattoGrid,
    route: PotentialRoute,
    private readonly work: WorkCounter,
  ) {
    const { speeds, angles } = grid;
    this.maps = radialMaps(route, speeds, angles.count - 1);
    this.analysis = transposed(angles.legendreTransform(), angles.count);
    this.synthesis = synthesisAt(angles.nodes);
    this.derivative = speeds.derivativeMatrix();
    [this.g, this.h, this.gSlope, this.harmonics, this.values] = range(5).map(() => grid.create());
    this.lines = range(2).map(() => new Float64Array(speeds.count));
  }

  /** G becomes the g of the first source, and H the h of the second. */
  solve(sourceOfG: Float64Array, sourceOfH: Float64Array): void {
    this.solveHarmonics(this.g, sourceOfG, "g");
    this.solveHarmonics(this.h, sourceOfH, "h");
  }

  /** The potentials of one gas at the nodes, in new arrays. */
  valuesOf(state: Float64Array): Record<keyof RadialMaps, Float64Array> {
    const [g, h] = [this.grid.create(), this.grid.create()];
    this.solve(state, state);
    this.transform(g, this.g, this.synthesis.value);
    this.transform(h, this.h, this.synthesis.value);
    return { g, h };
  }

  /** The coefficients, but for their factors of 1/2, -1 and powers of v, are series in xi. */
  writeCoefficients(out: Coefficients): void {
    const { g, h, gSlope, harmonics, values } = this;
    const { value, slope, curvature } = this.synthesis;
    this.differentiate(gSlope, g);
    this.differentiate(harmonics, gSlope);
    this.transform(out.speedDiffusion, harmonics, value);
    this.differentiate(harmonics, h);
    this.transform(out.speedFriction, harmonics, value);
    this.transform(out.angleFriction, h, slope);
    this.transform(out.angleDiffusion, g, curvature);
    this.transform(values, gSlope, value);
    const speeds = this.grid.speeds.nodes;
    const { count } = this.grid.angles;
    for (let i = 1, node = count; i < speeds.length; i++) {
      for (let n = 0; n < count; n++, node++) {
        harmonics[node] = gSlope[node] - g[node] / speeds[i];
      }
    }
    this.transform(out.mixedDiffusion, harmonics, slope);
    this.applyFactors(out, values);
  }

  private applyFactors(out: Coefficients, gSlopeValues: Float64Array): void {
    const { speedDiffusion, speedFriction, mixedDiffusion, angleDiffusion, angleFriction } = out;
    const speeds = this.grid.speeds.nodes;
    const angles = this.grid.angles.nodes;
    for (let i = 0, node = 0; i < speeds.length; i++) {
      const inverse = i === 0 ? 0 : 1 / speeds[i];
      const square = inverse * inverse;
      for (let j = 0; j < angles.length; j++, node++) {
        const transverse = (1 - angles[j] * angles[j]) * gSlopeValues[node] * inverse;
        speedDiffusion[node] *= 0.5;
        speedFriction[node] *= -1;
        mixedDiffusion[node] *= 0.5 * square;
        angleDiffusion[node] = 0.5 * square * (transverse + angleDiffusion[node] * square);
        angleFriction[node] *= -square;
      }
    }
  }

  private solveHarmonics(out: Float64Array, source: Float64Array, potential: keyof RadialMaps): void {
    const { harmonics, maps, lines } = this;
    this.transform(harmonics, source, this.analysis);
    for (let n = 0; n < maps.length; n++) {
      gather(lines[0], harmonics, n, maps.length);
      multiply(lines[1], maps[n][potential], lines[0], lines[0].length, 1);
      scatter(lines[1], out, n, maps.length);
    }
    this.work.operations += out.length * lines[0].length;
  }

  private differentiate(out: Float64Array, values: Float64Array): void {
    const { speeds, angles } = this.grid;
    multiply(out, this.derivative, values, speeds.count, angles.count);
    this.work.operations += out.length * speeds.count;
  }

  private transform(out: Float64Array, values: Float64Array, table: Float64Array): void {
    const { count } = this.grid.angles;
    multiply(out, values, table, count, count);
    this.work.operations += out.length * count;
  }
}
