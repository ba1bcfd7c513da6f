import { readCase } from "../../core/formats/files.ts";
import { formatNumber, formatSeconds } from "../../core/formats/numbers.ts";
import { withOptionalFolder } from "../../core/formats/output/lock.ts";
import type { RecommendDocument } from "../../core/formats/types.generated.ts";
import { loadRegistry } from "../../driver/plugins.ts";
import { toText } from "../../reports/table.ts";
import { isMeasuredAsFlow } from "../../studies/flow-figures.ts";
import { type RecommendOptions, recommend } from "../../studies/recommend/recommend.ts";
import { type CaseFlags, fields, filesOfCase } from "../case-command.ts";
import { caseFile } from "../case-file.ts";
import { EXIT_CODES, emit } from "../output.ts";
import { withProgress } from "../progress.ts";

type Flags = CaseFlags & Pick<RecommendOptions, "tolerance" | "require" | "budget"> & { readonly method?: string[] };

export default async function recommendCommand(path: string, flags: Flags): Promise<number> {
  const [input, registry] = [readCase(path), await loadRegistry(flags.plugin)];
  const document = await withOptionalFolder(flags.out, filesOfCase(path, input), async (folder) => {
    folder?.reserve(["choice-1.yaml"]);
    const found = await withProgress(2, (display) =>
      recommend(input, { ...flags, methods: flags.method, registry, onProgress: display.update }),
    );
    const files = found.choices.map((choice, i) => [`choice-${i + 1}.yaml`, caseFile(choice.case)]);
    folder?.replace("recommend", Object.fromEntries(files));
    return found;
  });
  emit(flags, document, () => describe(document, isMeasuredAsFlow(input)));
  return document.choices.length > 0 ? EXIT_CODES.pass : EXIT_CODES.fail;
}

function describe(
  { tolerance, reference, choices, others }: RecommendDocument,
  isFlow: boolean,
): (string | undefined)[] {
  const [best] = choices;
  const table = {
    title: "Choices",
    columns: ["Method", "Error", best?.case.time === undefined ? "Evaluation" : "Run", "Set-up", "Settings"],
    rows: choices.map(({ name, error, seconds, setupSeconds, case: { grid, method, time } }) => {
      const { id: _, ...options } = method as { id: string };
      const settings = fields({ points: grid?.points, halfWidth: grid?.halfWidth, ...options, step: time?.step }, 4);
      return [name, error, formatSeconds(seconds), formatSeconds(setupSeconds), settings.replaceAll("\n", ", ")];
    }),
    digits: 2,
  };
  const rest = {
    title: "Others",
    columns: ["Also tried", "Error", ""],
    rows: others.map(({ name, error, reason }) => [name, error, reason]),
    digits: 2,
  };
  const against =
    reference?.kind === "computed"
      ? `${reference.method} at size ${reference.size}, good to ${formatNumber(reference.uncertainty, 2)}`
      : "the closed form";
  return [
    best === undefined ? `Nothing reaches ${formatNumber(tolerance)}.` : toText(table),
    others.length > 0 ? toText(rest) : undefined,
    reference && `Errors are the largest ${isFlow ? "relative" : "absolute"} ones, against ${against}.`,
    best && `# The cheapest, as a case file:\n${caseFile(best.case).trimEnd()}`,
  ];
}
