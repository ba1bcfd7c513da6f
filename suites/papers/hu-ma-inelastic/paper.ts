import type { Paper } from "../experiment.ts";

export const inelastic: Paper = { id: "hu-ma-inelastic", experiments: [] };
