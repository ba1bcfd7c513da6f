/** The starter of `offers: flow`, as it is and with a planted fault. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { documentOf } from "./command.ts";
import { scratchFolder } from "./scratch.ts";

const hasNumpy = spawnSync("python3", ["-c", "import numpy"]).status === 0;

function verified(change, exitCode) {
  const folder = scratchFolder();
  const read = (name) => readFileSync(join("examples/bgk-slab", name), "utf8");
  writeFileSync(join(folder, "solver.py"), change(read("solver.py")));
  writeFileSync(join(folder, "solver.yaml"), read("solver.yaml").replace(/benchmarks: .*/, "benchmarks: [couette]"));
  const flags = ["--workers", "1", "--out", join(folder, "out")];
  return documentOf(["verify", join(folder, "solver.yaml"), ...flags], exitCode).measurements;
}

it.skipIf(!hasNumpy && !process.env.CI)("passes a BGK slab code, and fails it if its walls emit 1% too much", () => {
  expect(verified((code) => code, 0).map(({ status }) => status)).toEqual(["pass"]);
  const [row] = verified((code) => code.replace("* density * shape", "* 1.01 * density * shape"), 1);
  expect(row.status).toBe("fail");
});
