import type { Case } from "../vocabulary.ts";

export {
  CAI_FAN_YING as PAPER,
  CAI_FAN_YING_INDEPENDENT as KNOWN,
} from "../../../references/published/cai-fan-ying-entropic-fourier.ts";

export const [DIRECT, FAST, FEJER] = ["entropic-fourier", "entropic-fourier-fast", "fejer-positive-spectral"];
export const PLAIN = "spectral-carleman";

/** The paper does not state its boxes. These reproduce its tables: Carleman's for R = 6 in 2D, and the classical in 3D. */
export const HALF_WIDTHS = { 2: 1.5 * (3 * Math.SQRT2 + 1), 3: 1.5 * (3 + Math.SQRT2) };

/** Maxwell molecules with R = 6. `angles` are those on [0, pi/2). */
export function maxwellCase(
  dimension: 2 | 3,
  points: number,
  id: string,
  options: { angles?: number; [option: string]: unknown } = {},
): Case {
  const { angles, ...others } = options;
  return {
    model: { equation: "boltzmann", dimension },
    initial: { kind: "bkw" },
    grid: { points, halfWidth: HALF_WIDTHS[dimension] },
    method: { id, cutoff: 6, ...(angles !== undefined && { directions: 4 * angles }), ...others },
  };
}
