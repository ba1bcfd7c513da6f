/** Each scheme and numerical tool against a plain twin, a closed form, or another form that must agree with it. */
import type { Scope } from "../../suite.ts";
import type { Relation } from "../relation.ts";
import { capabilityRelations } from "./capabilities.ts";
import { correctionRelations } from "./corrections.ts";
import { engineRelations } from "./engines.ts";
import { fluidRelations } from "./fluid.ts";
import { fourierDifferenceRelations } from "./fourier-difference.ts";
import { hermiteRelations } from "./hermite.ts";
import { isotropicRelations } from "./isotropic.ts";
import { laguerreRelations } from "./laguerre.ts";
import { landauFourierRelations } from "./landau-fourier.ts";
import { linearRelations } from "./linear.ts";
import { quadratureRelations } from "./quadratures.ts";
import { quantumRelations } from "./quantum.ts";
import { referenceRelations } from "./references.ts";
import { ringRelations } from "./rings.ts";
import { rosenbluthRelations } from "./rosenbluth.ts";
import { savRelations } from "./sav.ts";
import { spectralRelations } from "./spectral.ts";
import { stepperRelations } from "./steppers.ts";
import { threeWayRelations } from "./three-way.ts";

export function schemeRelations(scope: Scope): Relation[] {
  return [
    quadratureRelations,
    linearRelations,
    engineRelations,
    referenceRelations,
    capabilityRelations(scope),
    spectralRelations,
    fourierDifferenceRelations,
    threeWayRelations,
    laguerreRelations,
    landauFourierRelations,
    hermiteRelations,
    ringRelations,
    isotropicRelations,
    rosenbluthRelations,
    quantumRelations,
    fluidRelations,
    stepperRelations,
    savRelations,
    correctionRelations,
  ].flat();
}
