/** Flows that belong to no one paper, and that several methods solve. */
import { paper } from "../vocabulary.ts";
import { plates } from "./plates.ts";
import { shocks } from "./shock.ts";

export const flows = paper("flows", undefined, [plates, shocks]);
