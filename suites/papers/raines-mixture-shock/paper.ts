import { RAINES } from "../../../references/published/raines-mixture-shock.ts";
import { paper } from "../vocabulary.ts";
import { collisions } from "./collisions.ts";
import { shocks } from "./shocks.ts";

export const mixtureShock = paper("raines-mixture-shock", RAINES, [collisions, shocks]);
