/** Exact results for a gas at rest between heated walls, in two space dimensions, with p = rho T. */
import { range, sum } from "../core/numerics/arrays.ts";
import { gaussLegendre } from "../core/numerics/quadrature/gauss.ts";

/** Points of the wall in one period. */
const PLACES = 64;

/**
 * Without collisions, midway between plates a unit apart, whose temperature has the period 1: <T_B^(1/2)> / <T_B^(-1/2)>,
 * over the directions in the plane back to the wall. Their density along one period of it is Poisson's kernel.
 */
export function freeTemperature(wallTemperature: (x: number) => number, x: number): number {
  const kernel = (k: number): number => 1 / (Math.cosh(Math.PI) - Math.cos((2 * Math.PI * k) / PLACES));
  const mean = (power: number): number =>
    sum(range(PLACES).map((k) => kernel(k) * wallTemperature(x + k / PLACES) ** power));
  return mean(0.5) / mean(-0.5);
}

export interface Annulus {
  readonly radii: readonly number[];
  readonly temperatures: readonly number[];
  /** k, at a mean density of 1. */
  readonly rarefaction: number;
}

/**
 * T(r) of hard spheres between concentric cylinders, where T^(3/2) is linear in ln r. At each wall, with l = k T_B / p,
 * T = T_B + d1 l T_n + l^2 (d3 T_nn + d5 T_n kappa / 2).
 */
export function annulusTemperature(
  { radii, temperatures, rarefaction }: Annulus,
  { d1 = 0, d3 = 0, d5 = 0 },
): (radius: number) => number {
  const { nodes, weights } = gaussLegendre(32, radii[0], radii[1]);
  const span = Math.log(radii[1] / radii[0]);
  let ends = [...temperatures];
  const slope = (): number => (ends[1] ** 1.5 - ends[0] ** 1.5) / span;
  const at = (r: number): number => (ends[0] ** 1.5 + slope() * Math.log(r / radii[0])) ** (2 / 3);
  for (let iteration = 0; iteration < 400; iteration++) {
    const pressure = (radii[1] ** 2 - radii[0] ** 2) / 2 / sum(nodes.map((r, i) => (weights[i] * r) / at(r)));
    ends = radii.map((r, wall) => {
      const [inwards, path] = [1 - 2 * wall, (rarefaction * temperatures[wall]) / pressure];
      const Tr = (2 * slope()) / (3 * r * Math.sqrt(ends[wall]));
      // At this order, the T that divides is the wall's.
      const Trr = -Tr / r - (Tr * Tr) / (2 * temperatures[wall]);
      const jump = d1 * path * inwards * Tr + path ** 2 * (d3 * Trr + (d5 * Tr) / (2 * r));
      return 0.8 * ends[wall] + 0.2 * (temperatures[wall] + jump);
    });
  }
  return at;
}
