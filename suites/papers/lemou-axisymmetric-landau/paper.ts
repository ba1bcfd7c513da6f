import type { Paper } from "../experiment.ts";

export const axisymmetricLandau: Paper = { id: "lemou-axisymmetric-landau", experiments: [] };
