import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// Tests, and the commands that they start, begin with an empty disk cache and leave the user's alone.
const cache = mkdtempSync(join(tmpdir(), "kinbench cache "));
process.once("exit", () => rmSync(cache, { recursive: true, force: true }));

// The limit only catches a hang; no test asserts a time.
export default defineConfig({
  test: { maxWorkers: "100%", testTimeout: 180_000, hookTimeout: 180_000, env: { KINBENCH_CACHE: cache } },
});
