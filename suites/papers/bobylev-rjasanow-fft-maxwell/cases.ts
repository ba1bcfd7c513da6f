/** The paper's one experiment: two beams with rho = 1 and T = 7/3, and steps of 0.1 in the default box. */
import type { Case } from "../vocabulary.ts";

export {
  BOBYLEV_RJASANOW as PAPER,
  BOBYLEV_RJASANOW_INDEPENDENT as KNOWN,
} from "../../../references/published/bobylev-rjasanow-fft-maxwell.ts";

export const METHOD = "fourier-difference";
export const STEP = 0.1;
export const TEMPERATURE = 7 / 3;

export function beams(points: number, options: object = {}, angular?: string): Case {
  return {
    model: { equation: "boltzmann", dimension: 3, angular },
    initial: { kind: "maxwellians", components: [2, -2].map((u) => ({ density: 0.5, velocity: [u, 0, 0] })) },
    grid: { points },
    method: { id: METHOD, ...options },
    observe: { points: [[0, 0, 0]] },
  };
}
