import { paper } from "../vocabulary.ts";
import { PAPER } from "./cases.ts";
import { collisions } from "./collisions.ts";
import { ellipses } from "./ellipses.ts";
import { fluids } from "./fluid.ts";
import { freeFlights } from "./free-flight.ts";
import { kineticPlates } from "./plates.ts";

export const slowFlows = paper("rogozin-slow-flows", PAPER, [collisions, fluids, freeFlights, kineticPlates, ellipses]);
