import { boltzmann } from "./boltzmann.ts";
import { landau } from "./landau.ts";
import type { Equation, Laws } from "./laws.ts";

/** An equation that the schema allows does not compile until it is here, and in references/equations/table.ts. */
export const LAWS: Readonly<Record<Equation, Laws>> = { boltzmann, landau };
