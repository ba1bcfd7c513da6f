import { dirname, join } from "node:path";
import { InputError } from "../core/errors.ts";
import { isSameFile, realPath } from "../core/formats/paths.ts";
import { REPORT_FILES, REPORT_FOLDERS } from "../reports/report.ts";

/** Refuses, before any work, a report in `out` that could write over the file which a command reads. */
export function requireOutsideReport(path: string, out: string): void {
  const folders = [dirname(path), dirname(realPath(path))];
  const clash =
    Object.values(REPORT_FILES).find((name) => isSameFile(join(out, name), path)) ??
    Object.values(REPORT_FOLDERS).find((name) => folders.some((folder) => isSameFile(join(out, name), folder)));
  if (clash !== undefined) {
    throw new InputError(`--out: the report writes ${join(out, clash)}, where ${path} is kept. Give another folder.`);
  }
}
