import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defaultExclude, defineConfig } from "vitest/config";

const scratch = mkdtempSync(join(tmpdir(), "kinbench test "));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

const MOCKING = "solvers/external/answering.test.ts";

export default defineConfig({
  test: {
    // Some tests mostly wait, for a scheduler or a solver that hangs.
    maxWorkers: availableParallelism() + 1,
    // Loading the registry again would take longer than most files' tests. Only a file that mocks a module needs that.
    projects: [
      { extends: true, test: { name: "shared", exclude: [...defaultExclude, MOCKING], isolate: false } },
      { extends: true, test: { name: "isolated", include: [MOCKING] } },
    ],
    restoreMocks: true,
    unstubEnvs: true,
    // The limits only catch a hang; no test asserts a time.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    // Tests, and the commands that they start, begin with an empty disk cache and leave the user's alone.
    env: { KINBENCH_SCRATCH: scratch, KINBENCH_CACHE: join(scratch, "cache") },
  },
});
