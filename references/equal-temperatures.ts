/** Q of Maxwellians with one temperature, for the kernel C |g|^gamma in 3D. All angles integrate in closed form. */
import { sum } from "../core/arrays.ts";
import type { Maxwellian } from "../core/initial/distribution.ts";
import type { Model } from "../core/model.ts";
import { radialRule } from "../core/quadrature/gauss.ts";
import type { VelocityFunction } from "./closed-forms.ts";

const SPEEDS = 80;

/** Relative speeds are followed to so many of their deviations beyond the distance between two centres. */
const DEVIATIONS = 9;

/** The mean of exp(-|x - c|^2 / 2s) over the sphere |x| = r, for |c| = d. */
function sphereMean(r: number, d: number, s: number): number {
  const x = (2 * r * d) / s;
  return Math.exp(-((r - d) ** 2) / (2 * s)) * (x === 0 ? 1 : -Math.expm1(-x) / x);
}

function distance(a: ArrayLike<number>, b: readonly number[]): number {
  return Math.hypot(...b.map((x, axis) => a[axis] - x));
}

/**
 * With S for that mean, each ordered pair of centres a and b gives C (4 pi)^2 (2 pi T)^-3 rho_a rho_b times
 *
 *   int g^(2+gamma) [S(g, |a - b|, 2T) S(g/2, |v - (a + b)/2|, T/2) - exp(-|v - a|^2 / 2T) S(g, |v - b|, T)] dg
 */
export function equalTemperatureRate(
  { constant, gamma }: Pick<Model, "constant" | "gamma">,
  components: readonly Maxwellian[],
): VelocityFunction {
  const [T] = components[0].temperature;
  if (components.some(({ temperature }) => temperature.length !== 3 || temperature.some((each) => each !== T))) {
    throw new Error("This reference needs Maxwellians in 3D with one temperature.");
  }
  const pairs = components.flatMap((a) =>
    components.map((b) => ({
      a: a.velocity,
      b: b.velocity,
      middle: a.velocity.map((u, axis) => (u + b.velocity[axis]) / 2),
      gap: distance(a.velocity, b.velocity),
      scale: (constant * (4 * Math.PI) ** 2 * a.density * b.density) / (2 * Math.PI * T) ** 3,
    })),
  );
  const fastest = Math.max(...pairs.map(({ gap }) => gap)) + DEVIATIONS * Math.sqrt(2 * T);
  const { nodes, weights } = radialRule(SPEEDS, fastest, 2 + gamma);
  const termAt = (v: ArrayLike<number>, { a, b, middle, gap, scale }: (typeof pairs)[number]): number => {
    const [fromMiddle, fromB] = [distance(v, middle), distance(v, b)];
    const own = Math.exp(-(distance(v, a) ** 2) / (2 * T));
    const integrand = (g: number): number =>
      sphereMean(g, gap, 2 * T) * sphereMean(g / 2, fromMiddle, T / 2) - own * sphereMean(g, fromB, T);
    return scale * sum(nodes.map((g, i) => weights[i] * integrand(g)));
  };
  return (v) => sum(pairs.map((pair) => termAt(v, pair)));
}
