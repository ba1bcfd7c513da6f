/** Appendix A against Lemma 2.2, which is Q1 as it reads: a cyclic sum over three modes, in O(N^3d). */

import { engineNamed } from "../../../core/fft/engines.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { buildModel } from "../../../core/physics/model.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { DEFAULT_SEED } from "../../../driver/setup.ts";
import { ModeBox } from "../../../solvers/fourier/mode-box.ts";
import { Workspace } from "../../../solvers/fourier/workspace.ts";
import { cubicByNodes } from "../../../solvers/quantum/boltzmann/direct-cubic.ts";
import { directedTerms } from "../../../solvers/quantum/boltzmann/kernel.ts";
import { check, experiment, range, relativeDifference, sum } from "../vocabulary.ts";
import { FIXED, gas } from "./cases.ts";

const N = 8;
const INDICES = range(N * N);
const GRID: Grid = { points: [N, N], halfWidth: [4, 4], centre: [0, 0], centring: "node" };

const plus = (k: number, l: number): number => ((Math.floor(k / N) + Math.floor(l / N)) % N) * N + ((k + l) % N);
const phase = (k: number, j: number): number =>
  (2 * Math.PI * (Math.floor(k / N) * Math.floor(j / N) + (k % N) * (j % N))) / N;

function plainSum(f: Float64Array, beta: readonly number[][]): number[] {
  const [re, im] = [Math.cos, Math.sin].map((wave) =>
    INDICES.map((k) => sum(f.map((value, j) => value * wave(-phase(k, j)))) / f.length),
  );
  const [totalRe, totalIm] = [INDICES.map(() => 0), INDICES.map(() => 0)];
  for (const k of INDICES) {
    for (const l of INDICES) {
      const [a, b] = [re[k] * re[l] - im[k] * im[l], re[k] * im[l] + im[k] * re[l]];
      for (const m of INDICES) {
        const [weight, n] = [beta[plus(k, m)][plus(l, m)], plus(plus(k, l), m)];
        totalRe[n] += weight * (a * re[m] - b * im[m]);
        totalIm[n] += weight * (a * im[m] + b * re[m]);
      }
    }
  }
  return INDICES.map((j) =>
    sum(INDICES.map((n) => totalRe[n] * Math.cos(phase(n, j)) - totalIm[n] * Math.sin(phase(n, j)))),
  );
}

export const tripleSum = experiment("triple-sum", {
  title: "Q1 of Appendix A against the triple sum, on 8 by 8 random values",
  method: FIXED,
  tier: "quick",
  checks(_, { seed = DEFAULT_SEED, engine }) {
    const box = new ModeBox(GRID, "collocation", "keep");
    const terms = directedTerms(buildModel(gas(2, 1)), { cutoff: 2.5, directions: 12 }, box.radius);
    const tables = terms.map(({ a, b }) => [box.tabulate(a), box.tabulate(b)]);
    const beta = INDICES.map((k) => INDICES.map((l) => sum(tables.map(([a, b]) => a[k] * b[l]))));
    const [f, found] = [Float64Array.from(INDICES, seededRandom(seed)), new Float64Array(N * N)];
    cubicByNodes(new Workspace(box, engineNamed(engine)), terms)(f, found);
    return check.noise("distance", "Relative distance", relativeDifference(plainSum(f, beta), found), 1e-12);
  },
});
