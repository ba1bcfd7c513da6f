import type { Paper } from "../experiment.ts";

export const coulombCollocation: Paper = { id: "khabibrakhmanov-khazanov-coulomb-collocation", experiments: [] };
