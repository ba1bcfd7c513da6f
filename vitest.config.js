import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

const scratch = mkdtempSync(join(tmpdir(), "kinbench test "));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

const ROOT = fileURLToPath(new URL(".", import.meta.url));
const MOCKING = "solvers/external/answering.test.ts";

/** Gives tests the built modules for their sources: Vite would read every import through a getter, which slows hot loops. */
const built = {
  name: "built",
  enforce: "pre",
  resolveId(source, importer = "") {
    const path = relative(ROOT, resolve(dirname(importer), source));
    const module = join(ROOT, "dist", path.replace(/\.ts$/, ".js"));
    return source.endsWith(".ts") && existsSync(module) ? module : undefined;
  },
};

function testsNear(folder) {
  const tests = readdirSync(folder).filter((name) => name.endsWith(".test.ts"));
  return tests.length > 0 || relative(ROOT, folder) === ""
    ? tests.map((name) => join(folder, name))
    : testsNear(dirname(folder));
}

export default defineConfig({
  server: { watch: { ignored: ["**/dist/**", "**/kinbench-out/**"] } },
  test: {
    globalSetup: "tests/build.js",
    setupFiles: "tests/coverage.js",
    execArgv: ["--enable-source-maps"],
    // Vite does not see which tests import a built module. So a change reruns the tests in the nearest folder that has any.
    watchTriggerPatterns: [{ pattern: /(?<!\.test|\.d)\.ts$/, testsToRun: (file) => testsNear(dirname(file)) }],
    // Some tests mostly wait, for a scheduler or a solver that hangs.
    maxWorkers: availableParallelism() + 1,
    // Loading the registry again would take longer than most files' tests. Only a file that mocks a module needs that.
    projects: [
      {
        extends: true,
        plugins: [built],
        test: { name: "shared", exclude: [...defaultExclude, MOCKING], isolate: false },
      },
      { extends: true, test: { name: "isolated", include: [MOCKING] } },
    ],
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
    restoreMocks: true,
    unstubEnvs: true,
    // The limits only catch a hang; no test asserts a time.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    // Tests, and the commands that they start, begin with an empty disk cache and leave the user's alone.
    env: { KINBENCH_SCRATCH: scratch, KINBENCH_CACHE: join(scratch, "cache") },
  },
});
