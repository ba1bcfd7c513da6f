/** A temporary copy of the build, in which the quick tier runs with or without a slip. The checkout is only read. */
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Results } from "../../core/formats/types.generated.ts";
import type * as Runner from "../../suites/runner/run.ts";
import { type Slip, slipped } from "./slip.ts";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

export interface Sandbox {
  /** Throws unless the slip fits its file. */
  check(slip: Slip): void;
  run(options: Runner.RunOptions, slip?: Slip): Promise<Results>;
}

/** The copy is removed when the process exits. */
export async function openSandbox(workers: number): Promise<Sandbox> {
  const root = mkdtempSync(join(tmpdir(), "kinbench-slips-"));
  process.once("exit", () => rmSync(root, { recursive: true, force: true }));
  for (const name of ["dist", "schemas", "package.json"]) {
    cpSync(join(CHECKOUT, name), join(root, name), { recursive: true });
  }
  symlinkSync(join(CHECKOUT, "node_modules"), join(root, "node_modules"), "junction");
  const runner: typeof Runner = await import(pathToFileURL(join(root, "dist/suites/runner/run.js")).href);
  // This process only plans, and loads the suites now, unslipped. Each run starts new workers, which read the files afresh.
  await runner.forecastRun({ methods: ["euler"] });
  const pathOf = ({ file }: Slip): string => join(root, "dist", "solvers", file);
  const runWith = (cache: string, options: Runner.RunOptions): Promise<Results> => {
    process.env.KINBENCH_CACHE = join(root, "caches", cache);
    return runner.run({ ...options, tier: "quick", workers });
  };
  return {
    check: (slip) => slipped(readFileSync(pathOf(slip), "utf8"), slip),
    async run(options, slip) {
      if (slip === undefined) {
        return runWith("unslipped", options);
      }
      const code = readFileSync(pathOf(slip), "utf8");
      writeFileSync(pathOf(slip), slipped(code, slip));
      try {
        // A cache of its own, so that no table hides this slip or carries it into another run.
        return await runWith(slip.id, options);
      } finally {
        writeFileSync(pathOf(slip), code);
      }
    },
  };
}
