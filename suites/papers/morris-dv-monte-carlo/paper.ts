import { paper } from "../vocabulary.ts";
import { PAPER } from "./cases.ts";
import { parts } from "./parts.ts";
import { relaxations } from "./relaxation.ts";
import { shocks } from "./shocks.ts";

export const interpolatedMonteCarlo = paper("morris-dv-monte-carlo", PAPER, [parts, relaxations, shocks]);
