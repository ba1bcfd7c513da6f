import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const root = mkdtempSync(join(tmpdir(), "kinbench test "));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder, which goes when the test file ends. Its path has spaces, as users' paths do. */
export function scratchFolder() {
  return mkdtempSync(join(root, "case-"));
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
