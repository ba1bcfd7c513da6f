/** What `kinbench list papers...` prints: a line for each experiment, or the case files of one. */

import { InputError } from "../core/errors.ts";
import { formatSeconds } from "../core/formats/numbers.ts";
import { COMMAND } from "../core/formats/shell.ts";
import type { ExperimentsDocument } from "../core/formats/types.generated.ts";
import { listExperiments } from "../suites/catalogue.ts";
import { caseFile } from "./case-file.ts";
import { emit, type OutputFlags } from "./output.ts";

type Listed = ExperimentsDocument["experiments"][number];

export async function printExperiments(
  start: string | undefined,
  flags: OutputFlags & { readonly case?: number },
): Promise<void> {
  const document = await listExperiments(start);
  const { experiments } = document;
  if (experiments.length > 1) {
    if (flags.case !== undefined) {
      throw new InputError(`--case needs the id of one experiment, such as ${experiments[0].id}.`);
    }
    emit(flags, document, () => [experiments.map(lineOf).join("\n")]);
    return;
  }
  const [one] = experiments;
  if (Number(flags.case) > one.cases.length) {
    throw new InputError(`--case: ${flags.case} is out of range. ${one.id} has ${one.cases.length} case(s).`);
  }
  const isShown = (_: unknown, i: number): boolean => flags.case === undefined || flags.case === i + 1;
  const shown = { ...document, experiments: [{ ...one, cases: one.cases.filter(isShown) }] };
  emit(flags, shown, () => [`# ${one.id}\n# ${one.title}\n${caseFiles(one).filter(isShown).join("\n---\n")}`]);
}

function lineOf({ id, tier, seconds, title }: Listed): string {
  return `${id}  (${tier}, about ${formatSeconds(Number(seconds.toPrecision(1)))})  ${title}`;
}

function caseFiles({ cases }: Listed): string[] {
  if (cases.length === 0) {
    return ["# It has no case file: it tests a formula or a part of a method directly."];
  }
  return cases.map((input, i) => {
    const command = input.time === undefined ? "evaluate" : "solve";
    return `# Case ${i + 1} of ${cases.length}, for ${COMMAND} ${command}\n${caseFile(input).trimEnd()}`;
  });
}
