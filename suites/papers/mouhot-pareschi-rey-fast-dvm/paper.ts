import type { Paper } from "../experiment.ts";

export const fastDvm: Paper = { id: "mouhot-pareschi-rey-fast-dvm", experiments: [] };
