import type { Paper } from "../experiment.ts";

export const landauCollocation: Paper = { id: "filbet-landau-collocation", experiments: [] };
