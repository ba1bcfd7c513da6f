/**
 * A plain explicit finite-difference scheme for isotropic data: the baseline of section 3.1 of Khabibrakhmanov and
 * Khazanov, 2000. They follow MacDonald, Rosenbluth and Chuck, 1957, and give no details, so these are our own:
 *
 *   Q = C (g'' f'' + 2 g' f' / v^2 + 8 pi f^2),
 *   g'' = (8 pi / 3) (I4 / v^3 + J),   g' = 4 pi (I2 - I4 / 3v^2 + 2 v J / 3),
 *
 * with Ik = int_0^v u^k f du and J = int_v^R u f du, by central differences and the trapezoid rule on equal steps.
 * It costs O(N) and has order 2. It is not in conservation form: density and energy drift for as long as it runs.
 */

import type { Method } from "../../../core/contract/method.ts";
import { type Operator, polarised } from "../../../core/contract/operator.ts";
import type { WorkCounter } from "../../../core/contract/work.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { hasSymmetry } from "../../../core/physics/initial/symmetry.ts";
import { takes } from "../../../core/physics/problem.ts";
import { SymmetricGrid } from "../../../core/states/symmetric-grid.ts";
import { CITATION, isCoulomb } from "./collocation.ts";
import { gasRates } from "./estimates.ts";
import { givenSize, recordedGrid, type Sphere, sphereOf, sphereOfGrid } from "./resolution.ts";

const SIZES = [17, 33, 65, 129, 257, 513, 1025];
const DEVIATIONS = 6.5;

/** The error of Q is at most about 2 (h / finest)^2. */
const STEPS_PER_FINEST = 48;

/** The fastest mode is the value at v = 0, where Q has 6 D_vv (f_1 - f_0) / h^2. */
const ORIGIN_FACTOR = 6;

const SECOND_ORDER = { order: 2 };

export const rosenbluthDifference: Method<object, Float64Array> = {
  id: "rosenbluth-difference",
  title: "Explicit isotropic finite differences, not in conservation form",
  citation: CITATION,
  sizes: SIZES,
  stepper: "euler",

  supports(problem) {
    const verdict = takes(problem, "landau", []);
    const kernel = verdict === true ? isCoulomb(problem) : verdict;
    return kernel === true ? hasSymmetry(problem.initial, "isotropic") : kernel;
  },

  discretise(problem, { size: wanted, grid: given = {} }) {
    const sphere = sphereOf(problem, given, "isotropic", DEVIATIONS);
    const needed = Math.ceil((STEPS_PER_FINEST * sphere.radius) / problem.initial.scales().finest) + 1;
    const size = wanted ?? givenSize(problem, given) ?? Math.min(needed, SIZES[SIZES.length - 1]);
    return { size, grid: recordedGrid(problem, size, sphere), options: {} };
  },

  promises: () => ({
    accuracy: { level: SECOND_ORDER, floor: 1e-9 },
    mass: SECOND_ORDER,
    momentum: "round-off",
    energy: SECOND_ORDER,
    steadyState: SECOND_ORDER,
    positivity: "not-held",
    entropy: "not-held",
    // It is exact but for round-off, which second differences amplify by N^2.
    bilinearity: "spectral",
    symmetry: "round-off",
    cost: { exponent: 1 },
  }),

  estimate(problem, { size, grid }) {
    const spacing = sphereOfGrid(problem, grid, "isotropic").radius / (size - 1);
    const stiffness = (ORIGIN_FACTOR * gasRates(problem)[0].diffusion) / spacing ** 2;
    const [evaluationSeconds, iterationSeconds] = [1e-6 + 3.5e-8 * size, 2e-6 + 3e-7 * size];
    return { evaluationSeconds, iterationSeconds, setupSeconds: 1e-6 * size, bytes: 100 * size, stiffness };
  },

  prepare(problem, { size, grid }, { work }) {
    const spheres = new EqualSpheres(sphereOfGrid(problem, grid, "isotropic"), size);
    const operator = differenceOperator(spheres, problem.model.constant, work);
    return { ...operator, jacobianProduct: polarised(operator) };
  },
};

/** f at the speeds 0, h, ..., R, with the weights of the trapezoid rule. */
class EqualSpheres extends SymmetricGrid {
  readonly spacing: number;

  constructor({ centre, radius }: Sphere, count: number) {
    const spacing = radius / (count - 1);
    const radii = range(count).map((i) => i * spacing);
    super({
      symmetry: "isotropic",
      centre,
      shape: [count],
      radii,
      weights: Float64Array.from(radii, (v, i) => (i === count - 1 ? 2 : 4) * Math.PI * v * v * spacing),
      boundary: [count - 1],
      firstAxis: { name: "v", coordinates: radii },
    });
    this.spacing = spacing;
  }

  /** By the cubic through the four nearest nodes. f is even in v. */
  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const x = Math.hypot(radius, height) / this.spacing;
    const near = range(4).map((k) => Math.min(Math.floor(x) - 1, state.length - 4) + k);
    const weight = (i: number): number => near.reduce((total, k) => (k === i ? total : (total * (x - k)) / (i - k)), 1);
    return x > (state.length - 1) * (1 + 1e-12) ? 0 : sum(near.map((i) => weight(i) * state[Math.abs(i)]));
  }
}

/** The sums count in steps: with v = i h, Ik is h^(k+1) times its sum, and J is h^2 times its own. f(R) is held. */
function differenceOperator(representation: EqualSpheres, constant: number, work: WorkCounter): Operator<Float64Array> {
  const last = representation.length - 1;
  const factor = (8 * Math.PI * constant) / 3;
  const outerSum = (f: Float64Array): number => {
    let total = (last * f[last]) / 2;
    for (let i = 1; i < last; i++) {
      total += i * f[i];
    }
    return total;
  };
  return {
    representation,
    stiffness: (f) => ORIGIN_FACTOR * factor * Math.abs(outerSum(f)),
    rate(f, out) {
      let J = outerSum(f);
      let I2 = 0;
      let I4 = 0;
      out[0] = factor * (ORIGIN_FACTOR * J * (f[1] - f[0]) + 3 * f[0] * f[0]);
      for (let i = 1; i < last; i++) {
        const below = (i - 1) * f[i - 1];
        const here = i * f[i];
        J -= (below + here) / 2;
        I2 += ((i - 1) * below + i * here) / 2;
        I4 += ((i - 1) * (i - 1) * (i - 1) * below + i * i * i * here) / 2;
        const inverse = 1 / i;
        const inner = I4 * inverse * inverse * inverse;
        const curvature = (inner + J) * (f[i + 1] - 2 * f[i] + f[i - 1]);
        const slope = (inverse * (3 * I2 * inverse - inner + 2 * J) * (f[i + 1] - f[i - 1])) / 2;
        out[i] = factor * (curvature + slope + 3 * f[i] * f[i]);
      }
      out[last] = 0;
      work.operations += 2 * last;
    },
  };
}
