// Generated from schemas/case.schema.json by `npm run generate`. Do not edit.
import type { Equation, Laws } from "./laws.ts";
import { boltzmann } from "./boltzmann.ts";
import { landau } from "./landau.ts";
import { bgk } from "./bgk.ts";
import { esBgk } from "./es-bgk.ts";
import { shakhov } from "./shakhov.ts";
import { dougherty } from "./dougherty.ts";

export const LAWS: Readonly<Record<Equation, Laws>> = {
  "boltzmann": boltzmann,
  "landau": landau,
  "bgk": bgk,
  "es-bgk": esBgk,
  "shakhov": shakhov,
  "dougherty": dougherty,
};
