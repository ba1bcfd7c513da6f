/**
 * The Coulomb equation for isotropic data, by finite volumes in the speed. It shares nothing with any method.
 *
 *   df/dt = v^-2 (v^2 (D f' + F f))',   D = (8 pi C / 3) (v^-3 int_0^v u^4 f du + int_v^inf u f du),
 *                                       F = 8 pi C v^-2 int_0^v u^2 f du.
 *
 * Euler steps shrink like h^2, so the whole error is a series in h^2, whose first term two meshes remove.
 */
import { maxAbs, range, sum } from "../../core/numerics/arrays.ts";

export interface RadialProblem {
  readonly constant: number;
  /** f at a speed. */
  readonly initial: (speed: number) => number;
  /** Where f and its equilibrium are negligible. No flux crosses it. */
  readonly largestSpeed: number;
}

export interface RadialSample {
  readonly density: number;
  /** f(0) */
  readonly centre: number;
  /** int |v|^4 f */
  readonly fourthMoment: number;
  /** int f ln f */
  readonly entropy: number;
}

/** D step / h^2. The cell at the origin, whose limit is the strictest, is stable up to about 1/2. */
const DIFFUSION_NUMBER = 0.25;

/** The solution at rising times, extrapolated from `cells` and twice as many. */
export function radialSolution(problem: RadialProblem, times: readonly number[], cells = 200): RadialSample[] {
  const mesh = new Mesh(problem, cells);
  const longest = (DIFFUSION_NUMBER * mesh.width ** 2) / mesh.largestDiffusion();
  const spans = times.map((time, i) => time - (times[i - 1] ?? 0));
  const [coarse, fine] = [mesh, new Mesh(problem, 2 * cells)].map((each, level) =>
    spans.map((span) => each.advance(span, 4 ** level * Math.ceil(span / longest))),
  );
  return times.map((_, i) => {
    const extrapolated = (name: keyof RadialSample): number => (4 * fine[i][name] - coarse[i][name]) / 3;
    return {
      density: extrapolated("density"),
      centre: extrapolated("centre"),
      fourthMoment: extrapolated("fourthMoment"),
      entropy: extrapolated("entropy"),
    };
  });
}

class Mesh {
  readonly width: number;
  private readonly speeds: number[];
  /** f at the centres of the cells. */
  private readonly f: number[];
  /** int u^n du over each cell, for n = 1, 2 and 4. */
  private readonly first: number[];
  private readonly second: number[];
  private readonly fourth: number[];

  constructor(
    private readonly problem: RadialProblem,
    cells: number,
  ) {
    const h = problem.largestSpeed / cells;
    const powers = (n: number): number[] =>
      range(cells).map((j) => (((j + 1) ** (n + 1) - j ** (n + 1)) * h ** (n + 1)) / (n + 1));
    this.width = h;
    this.speeds = range(cells).map((j) => (j + 0.5) * h);
    this.f = this.speeds.map((speed) => problem.initial(speed));
    [this.first, this.second, this.fourth] = [1, 2, 4].map(powers);
  }

  /** D is largest at the origin: now, or in equilibrium, where it is (2C/3) rho sqrt(2 / pi T). */
  largestDiffusion(): number {
    const density = this.integral((f) => f);
    const temperature = this.integral((f, v) => f * v * v) / (3 * density);
    const inverseSpeeds = [this.integral((f, v) => f / v), density * Math.sqrt(2 / (Math.PI * temperature))];
    return ((2 * this.problem.constant) / 3) * maxAbs(inverseSpeeds);
  }

  advance(span: number, steps: number): RadialSample {
    for (let taken = 0; taken < steps; taken++) {
      this.step(span / steps);
    }
    return {
      density: this.integral((f) => f),
      centre: (9 * this.f[0] - this.f[1]) / 8,
      fourthMoment: this.integral((f, v) => f * v ** 4),
      entropy: this.integral((f) => (f > 0 ? f * Math.log(f) : 0)),
    };
  }

  private integral(integrand: (f: number, speed: number) => number): number {
    return 4 * Math.PI * sum(this.f.map((f, j) => this.second[j] * integrand(f, this.speeds[j])));
  }

  /** One sweep outwards. The flux through the outer face of cell j is taken before the cell is updated. */
  private step(length: number): void {
    const { f, first, second, fourth, width } = this;
    let outer = 0;
    for (let j = 0; j < f.length; j++) {
      outer += first[j] * f[j];
    }
    let [mass, energy, inflow] = [0, 0, 0];
    for (let j = 0; j < f.length; j++) {
      const v = (j + 1) * width;
      mass += second[j] * f[j];
      energy += fourth[j] * f[j];
      outer -= first[j] * f[j];
      const diffusion = (energy / v + v * v * outer) / 3;
      const flux = j + 1 < f.length ? (diffusion * (f[j + 1] - f[j])) / width + (mass * (f[j + 1] + f[j])) / 2 : 0;
      f[j] += (8 * Math.PI * this.problem.constant * length * (flux - inflow)) / second[j];
      inflow = flux;
    }
  }
}
