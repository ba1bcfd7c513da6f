/** The experiments, with the cases that each of them runs. */

import { InputError } from "../../core/errors.ts";
import { COMMAND } from "../../core/formats/shell.ts";
import type { ExperimentsDocument } from "../../core/formats/types.generated.ts";
import { PAPERS } from "./suite.ts";

export function experimentsFrom(start: string): ExperimentsDocument {
  const all = PAPERS.flatMap((paper) =>
    paper.experiments.map((each) => ({ ...each, id: `papers/${paper.id}/${each.id}` })),
  );
  const named = all.filter(({ id }) => id === start);
  const found = named.length > 0 ? named : all.filter(({ id }) => id.startsWith(start));
  if (found.length === 0) {
    throw new InputError(`No experiment's id starts with "${start}". \`${COMMAND} list papers\` lists them all.`);
  }
  const experiments = found.map(({ id, title, tier, method, cost, cases }) => {
    return { id, title, tier, method, seconds: cost().seconds, cases: JSON.parse(JSON.stringify(cases)) };
  });
  return { format: 1, experiments, warnings: [] };
}
