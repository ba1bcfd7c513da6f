import type { Entry } from "../../core/formats/types.generated.ts";
import { loadRegistry } from "../../driver/plugins.ts";
import { list } from "../../suites/catalogue.ts";
import { printExperiments } from "../experiment-list.ts";
import { EXIT_CODES, emit, type OutputFlags } from "../output.ts";

const KINDS = ["methods", "steppers", "corrections", "suites", "engines"] as const;

interface Flags extends OutputFlags {
  readonly plugin?: readonly string[];
  readonly case?: number;
}

export default async function listCommand(experiment: string | undefined, flags: Flags): Promise<number> {
  if (experiment !== undefined || flags.case !== undefined) {
    await printExperiments(experiment, flags);
    return EXIT_CODES.pass;
  }
  const document = list(await loadRegistry(flags.plugin));
  const width = Math.max(...KINDS.flatMap((kind) => document[kind].map(({ id }) => id.length)));
  const line = ({ id, title = "", options = [] }: Entry): string => {
    const details = options.length > 0 ? `\n  ${"".padEnd(width)}  options: ${options.join(", ")}` : "";
    return `  ${id.padEnd(width)}  ${title}${details}`;
  };
  emit(flags, document, () => KINDS.map((kind) => `${kind}:\n${document[kind].map(line).join("\n") || "  (none)"}`));
  return EXIT_CODES.pass;
}
