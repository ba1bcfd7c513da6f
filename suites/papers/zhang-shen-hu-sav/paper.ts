/** Zhang, Shen and Hu, "SAV-based entropy-dissipative schemes for a class of kinetic equations", 2025. */

import type { Paper } from "../experiment.ts";
import { cutExperiments } from "./cuts.ts";
import { entropyExperiments } from "./entropies.ts";
import { identityExperiments } from "./identities.ts";
import { orderExperiments } from "./orders.ts";
import { propertyExperiments } from "./properties.ts";
import { stabiliserExperiments } from "./stabiliser.ts";
import { twoMaxwellianExperiments } from "./two-maxwellians.ts";

export const sav: Paper = {
  id: "zhang-shen-hu-sav",
  experiments: [
    ...propertyExperiments,
    ...orderExperiments,
    ...identityExperiments,
    ...entropyExperiments,
    ...stabiliserExperiments,
    ...cutExperiments,
    ...twoMaxwellianExperiments,
  ],
};
