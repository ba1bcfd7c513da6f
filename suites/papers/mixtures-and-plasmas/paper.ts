/** Mixtures and plasmas, whose known numbers belong to no one paper. */
import { paper } from "../vocabulary.ts";
import { gases } from "./gases.ts";
import { plasmas } from "./plasmas.ts";

export const mixtures = paper("mixtures-and-plasmas", undefined, [plasmas, gases]);
