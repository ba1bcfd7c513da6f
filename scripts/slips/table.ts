import { choose, InputError } from "../../core/errors.ts";
import { builtIn } from "../../solvers/registry.ts";
import { selected } from "../../suites/suite.ts";
import { METHOD_SLIPS } from "./method-slips.ts";
import type { Slip } from "./slip.ts";
import { STEPPER_SLIPS } from "./stepper-slips.ts";

export const SLIPS: readonly Slip[] = [...METHOD_SLIPS, ...STEPPER_SLIPS];

/** With no ids, those of the whole registry. */
export function slipsOf(ids: readonly string[], table = SLIPS): Slip[] {
  const all = selected(builtIn);
  return (ids.length === 0 ? all : ids.map((id) => choose("id", id, all))).map(({ id }) => {
    const slip = table.find((each) => each.id === id);
    if (slip === undefined) {
      throw new InputError(`${id} has no slip. Add one in scripts/slips/.`);
    }
    return slip;
  });
}
