/**
 * Hard spheres between diffuse plates, by k = knudsen / (8 sqrt(2 pi) C rho L).
 *
 * Couette flow is from Sone, Takata and Ohwada, Eur. J. Mech. B 9 (1990), and Poiseuille flow from Ohwada, Sone and Aoki,
 * Phys. Fluids A 1 (1989). The tables were read in the copies in the repository olegrog/latex, and not in the papers.
 * The copy of the heat transfer names only Sone.
 */
import { HARD_SPHERE_VISCOSITY } from "../../core/physics/viscosity.ts";
import type { PlateFigures } from "./figures.ts";

export interface KnownFigures {
  readonly k: number;
  readonly source: string;
  readonly isPublished: boolean;
  readonly figures: Partial<PlateFigures>;
}

const published = (k: number, figures: Partial<PlateFigures>): KnownFigures => ({
  k,
  source: "the published table",
  isPublished: true,
  figures,
});

const computed = (k: number, figures: Partial<PlateFigures>): KnownFigures => ({
  k,
  source: "an independent spectral code",
  isPublished: false,
  figures,
});

/** The heat conductivity gamma2, and the coefficients of the slip of velocity and of the jump of temperature. */
const SLIP = { gamma2: 1.922284, k0: -1.254, d1: 2.4001 };

function slipFormulas(k: number): KnownFigures {
  const stress = (2 * HARD_SPHERE_VISCOSITY * k) / (1 - 2 * SLIP.k0 * k);
  const heatTransfer = (2.5 * SLIP.gamma2 * k) / (1 + 2 * SLIP.d1 * k);
  return { k, source: "the slip formulas", isPublished: false, figures: { stress, heatTransfer } };
}

export const HARD_SPHERE_PLATES: readonly KnownFigures[] = [
  slipFormulas(0.01),
  computed(0.01, { poiseuille: 7.055 }),
  published(0.1, { stress: 0.203, massFlow: 0.2029, heatFlow: 0.0023, heatTransfer: 0.3246, poiseuille: 1.193 }),
  computed(0.1, { creep: 0.0552, poiseuilleHeat: 0.0552 }),
  published(1, { stress: 0.7374, massFlow: 0.1034, heatFlow: 0.0113, heatTransfer: 0.8577, poiseuille: 0.7574 }),
  computed(1, { creep: 0.214, poiseuilleHeat: 0.214 }),
  published(10, { stress: 1.0578, massFlow: 0.0315, heatFlow: 0.0052, heatTransfer: 1.083, poiseuille: 1.0159 }),
  computed(10, { creep: 0.425, poiseuilleHeat: 0.425 }),
  computed(100, { stress: 1.1201, heatTransfer: 1.1229 }),
];

/** At k = 0.1, between a wall of T = 1/2 that moves at -1 and one of T = 1 that moves at 1. The mean density is 1. */
export const STRONG_COUETTE = {
  source: "an independent spectral code, which a particle simulation confirms",
  shear: -0.1313,
  normalStress: 0.8566,
  energyFlux: -0.1063,
  temperature: 0.8951,
  massFlow: -0.0665,
};
