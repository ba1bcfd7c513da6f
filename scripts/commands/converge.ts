import { formatNumber } from "../../core/formats/numbers.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import type { Case, ConvergeDocument } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { CONVERGENCE_FILES, saveConvergence } from "../../reports/study-files.ts";
import { levelTable } from "../../reports/study-tables.ts";
import { toText } from "../../reports/table.ts";
import { type ConvergeOptions, converge } from "../../studies/converge.ts";
import { type CaseFlags, caseCommand } from "../case-command.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { withProgress } from "../progress.ts";

const REFERENCES = {
  "closed-form": "the closed form",
  quadrature: "a grid-free quadrature",
  self: "the finest level",
  "finest-level": "the finest level, which has an error of its own",
  extrapolation: "the limit extrapolated from three levels (an estimate)",
};

export default caseCommand(convergeCommand, true);

async function convergeCommand(
  input: Case,
  options: StudyOptions,
  flags: CaseFlags & Pick<ConvergeOptions, "refine" | "levels">,
  folder?: OutputFolder,
): Promise<number> {
  folder?.reserve(CONVERGENCE_FILES);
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
    `Relative error of ${input.time === undefined ? "Q" : "the final f"}, against ${REFERENCES[document.against ?? document.reference]}`,
    toText(levelTable(document)),
    describeOrder(document),
  ]);
  if (folder !== undefined) {
    await saveConvergence(folder, document);
  }
  return EXIT_CODES.pass;
}

function describeOrder({ status, order, orderBetween = [], levelsToAdd = [], reference }: ConvergeDocument): string {
  if (order !== null) {
    return `Fitted order: ${formatNumber(order)}, between the levels ${orderBetween.map((level) => formatNumber(level)).join(" and ")}`;
  }
  if (status !== "inconclusive") {
    return `Too few resolved levels are above ${status === "floor" ? "round-off" : "the floor"} to fit an order.`;
  }
  const needed = reference === "self" ? "three" : "two";
  const remedy = levelsToAdd.length > 0 ? `Add ${levelsToAdd.join(",")} to --levels.` : "Add other levels.";
  return `The order is inconclusive. It takes ${needed} levels that resolve the data, lie well apart and converge steadily. ${remedy}`;
}
