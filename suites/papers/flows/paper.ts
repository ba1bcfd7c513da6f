/** Flows that belong to no one paper, and that several methods solve. */
import type { Paper } from "../experiment.ts";
import { plateExperiments } from "./plates.ts";
import { shockComparison } from "./shock.ts";

export const flows: Paper = { id: "flows", experiments: [...plateExperiments, ...shockComparison] };
