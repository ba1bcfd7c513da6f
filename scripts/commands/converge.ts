import { formatNumber } from "../../core/formats/numbers.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import { saveConvergence } from "../../reports/study-files.ts";
import { levelTable } from "../../reports/study-tables.ts";
import { toText } from "../../reports/table.ts";
import { type ConvergeOptions, converge } from "../../suites/studies/converge.ts";
import type { StudyOptions } from "../../suites/studies/setup.ts";
import { type CaseFlags, caseCommand } from "../case-command.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { withProgress } from "../progress.ts";

const REFERENCES = {
  "closed-form": "the closed form",
  quadrature: "a grid-free quadrature",
  self: "the next finer level",
};

export default caseCommand(convergeCommand, true);

async function convergeCommand(
  input: Case,
  options: StudyOptions,
  flags: CaseFlags & Pick<ConvergeOptions, "refine" | "levels">,
): Promise<number> {
  const { refine, levels } = flags;
  const document = await withProgress(2, (display) =>
    converge(input, {
      ...options,
      refine,
      levels,
      onProgress: (done, total) => display.update(done / total, `level ${done} of ${total}`),
    }),
  );
  emit(flags, document, () => [
    `Relative error of ${input.time === undefined ? "Q" : "the final f"}, against ${REFERENCES[document.reference]}`,
    toText(levelTable(document)),
    document.order === null
      ? "Too few levels are above round-off to fit an order."
      : `Fitted order: ${formatNumber(document.order)}`,
  ]);
  if (flags.out !== undefined) {
    await saveConvergence(flags.out, document);
  }
  return EXIT_CODES.pass;
}
