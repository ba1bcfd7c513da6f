import type { Table } from "../../core/contract/representation.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { EVALUATION_FILES, saveEvaluation } from "../../reports/study-files.ts";
import { labellerOf } from "../../reports/units.ts";
import { evaluate } from "../../studies/answers/answer.ts";
import { type AnswerFlags, describeAccuracy, exitCodeOf } from "../answer-output.ts";
import { caseCommand, describeError, fields, inline } from "../case-command.ts";
import { emit } from "../output.ts";

export default caseCommand(evaluateCommand);

async function evaluateCommand(
  input: Case,
  options: StudyOptions,
  flags: AnswerFlags,
  folder?: OutputFolder,
): Promise<number> {
  folder?.reserve(EVALUATION_FILES);
  const tables: Table[] = [];
  const document = await evaluate(input, {
    ...options,
    accuracy: flags.accuracy,
    onArrays: (...arrays) => tables.push(...arrays),
  });
  const { method, grid, space, observe } = document.case;
  // The moments at each position do not fit a terminal; --json and --out have them.
  const { species = [], profile, ...rates } = document.rates;
  const label = labellerOf(document.case);
  const listed = (moments: object): string =>
    fields(
      Object.fromEntries(
        Object.entries(moments).map(([name, value]) => [label(name).replace(/\)$/, " per s)"), value]),
      ),
    );
  emit(flags, document, () => [
    fields({ method, grid, space }),
    observe?.points.map((point, i) => `Q(${point.join(", ")}) = ${inline(document.values[i], 10)}`).join("\n"),
    `Moments of Q${profile === undefined ? "" : ", as means over space"}\n${listed(rates)}`,
    ...species.map(({ name, ...own }) => `Moments of Q for ${name}\n${listed(own)}`),
    describeAccuracy(document.accuracy),
    describeError("Q", document.error),
  ]);
  if (folder !== undefined) {
    await saveEvaluation(folder, document, tables[0], tables[1]);
  }
  return exitCodeOf(document, flags);
}
