import type { Paper } from "../experiment.ts";

export const hermiteLandau: Paper = { id: "li-wang-wang-hermite-landau", experiments: [] };
