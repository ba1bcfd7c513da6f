import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A new folder, which goes when the tests end. Its path has spaces, as users' paths do. */
export function scratchFolder() {
  return mkdtempSync(join(process.env.KINBENCH_SCRATCH, "case-"));
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
