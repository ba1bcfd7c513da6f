import type { Paper } from "../experiment.ts";

export const implicitLandau: Paper = { id: "lemou-mieussens-implicit-landau", experiments: [] };
