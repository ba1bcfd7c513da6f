import { paper } from "../vocabulary.ts";
import { PAPER } from "./cases.ts";
import { cylinders } from "./cylinder.ts";
import { frame } from "./frame.ts";
import { relaxations } from "./relaxation.ts";
import { slabs } from "./slabs.ts";

export const deltaEpsilon = paper("tan-varghese-delta-epsilon", PAPER, [frame, relaxations, slabs, cylinders]);
