import type { Paper } from "../experiment.ts";

export const entropicFourier: Paper = { id: "cai-fan-ying-entropic-fourier", experiments: [] };
