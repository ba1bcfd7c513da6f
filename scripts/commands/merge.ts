import { readResults } from "../../core/formats/files.ts";
import { withFolder } from "../../core/formats/output/lock.ts";
import { merge } from "../../reports/merge.ts";
import type { OutputFlags } from "../output.ts";
import { finishRun, RUN_FILES } from "../run-command.ts";

export default async function mergeCommand(
  paths: string[],
  flags: OutputFlags & { readonly out: string },
): Promise<number> {
  const results = merge(paths.map(readResults), paths);
  return withFolder(flags.out, paths, (folder) => {
    folder.reserve(RUN_FILES);
    return finishRun(results, flags, folder);
  });
}
