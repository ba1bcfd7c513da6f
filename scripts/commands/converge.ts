import { formatNumber } from "../../core/formats/numbers.ts";
import type { OutputFolder } from "../../core/formats/output/folder.ts";
import type { Case, ComparisonDocument, ConvergeDocument } from "../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import {
  CONVERGENCE_FILES,
  methodOf,
  referenceOf,
  saveConvergence,
  subjectOf,
} from "../../reports/convergence-files.ts";
import { levelTable } from "../../reports/study-tables.ts";
import { toText } from "../../reports/table.ts";
import { compareMethods } from "../../studies/compare-methods.ts";
import { type ConvergeOptions, converge } from "../../studies/converge.ts";
import { type CaseFlags, caseCommand } from "../case-command.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { withProgress } from "../progress.ts";

export default caseCommand(convergeCommand, true);

async function convergeCommand(
  input: Case,
  options: StudyOptions,
  flags: CaseFlags & Pick<ConvergeOptions, "refine" | "levels"> & { readonly method?: readonly string[] },
  folder?: OutputFolder,
): Promise<number> {
  folder?.reserve(CONVERGENCE_FILES);
  const { refine, levels, method } = flags;
  const document = await withProgress<ConvergeDocument | ComparisonDocument>(2, (display) => {
    const onProgress = (done: number, total: number): void => display.update(done / total, `level ${done} of ${total}`);
    const given = { ...options, refine, levels, onProgress };
    return method === undefined ? converge(input, given) : compareMethods(input, method, given);
  });
  emit(flags, document, () => ("studies" in document ? document.studies : [document]).flatMap(describe));
  if (folder !== undefined) {
    await saveConvergence(folder, document);
  }
  return EXIT_CODES.pass;
}

function describe(study: ConvergeDocument): string[] {
  const heading = `Relative error of ${subjectOf(study)} by ${methodOf(study)}, against ${referenceOf(study)}`;
  return [heading, toText(levelTable(study)), describeOrder(study)];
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
