import type { Paper } from "../experiment.ts";

export const sav: Paper = { id: "zhang-shen-hu-sav", experiments: [] };
