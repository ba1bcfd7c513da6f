/**
 * The kernel K(e, e*) of equation (22), for C = 1. With the speeds a and b, the integral over directions leaves
 *
 *   K = pi int_{|a - b|}^{a + b} g^(gamma + 1) ((a + b)^2 - g^2) (g^2 - (a - b)^2) dg,
 *
 * which is 8 pi times equation (59), and has no 0/0 at gamma = -2 or -4.
 */
import { lazy } from "../../../core/lazy.ts";
import { gaussLegendre } from "../../../core/quadrature/gauss.ts";

/** K / min(e, e*)^(3/2) for Coulomb collisions, and K / (e e*)^(3/2) for Maxwell molecules. */
export const SEPARABLE_FACTOR = (16 * Math.PI) / 3;

/** Below this ratio of the speeds the closed form cancels, and the short Gauss rule is exact to round-off. */
const UNEQUAL = 0.1;
const shortRule = lazy(() => gaussLegendre(8, -1, 1));

export function isotropicKernel(gamma: number, energy: number, other: number): number {
  const slow = Math.sqrt(Math.min(energy, other));
  const fast = Math.sqrt(Math.max(energy, other));
  if (gamma === -3 || gamma === 0) {
    return SEPARABLE_FACTOR * (gamma === 0 ? slow * fast : slow) ** 3;
  }
  if (slow < UNEQUAL * fast) {
    return byQuadrature(gamma, slow, fast);
  }
  const [near, far] = [fast - slow, fast + slow];
  if (near === 0) {
    // A node's collisions with itself cancel in the flux, so where K is infinite there, any value will do.
    return gamma > -4 ? (2 * Math.PI * far ** (gamma + 6)) / ((gamma + 4) * (gamma + 6)) : 0;
  }
  const logarithm = Math.log(far / near);
  // int g^(n - 1) dg
  const power = (n: number): number => (n === 0 ? logarithm : (near ** n * Math.expm1(n * logarithm)) / n);
  return (
    Math.PI * ((far * far + near * near) * power(gamma + 4) - (far * near) ** 2 * power(gamma + 2) - power(gamma + 6))
  );
}

/** With g = fast + slow x. */
function byQuadrature(gamma: number, slow: number, fast: number): number {
  const { nodes, weights } = shortRule();
  let total = 0;
  for (let i = 0; i < nodes.length; i++) {
    const g = fast + slow * nodes[i];
    total += weights[i] * g ** (gamma + 1) * (1 - nodes[i] ** 2) * ((g + fast) ** 2 - slow * slow);
  }
  return Math.PI * slow ** 3 * total;
}
