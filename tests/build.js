/** Tests run on the compiled modules, as the commands that they start do. So every run, and every rerun, compiles first. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

function build(root) {
  const node = (...words) => execFileSync(process.execPath, words, { cwd: root, stdio: "inherit" });
  // A test should run while types are still wrong. `npm run typecheck` checks them.
  node("node_modules/typescript/bin/tsc", "--sourceMap", "--noCheck");
  node("dist/scripts/stamp.js");
  for (const file of readdirSync(join(root, "dist"), { recursive: true })) {
    const source = file.replace(/\.(js|js\.map|d\.ts)$/, ".ts");
    if (source !== file && !existsSync(join(root, source))) {
      rmSync(join(root, "dist", file));
    }
  }
}

export default function setup(project) {
  // A planted fault is in the compiled modules only.
  if (process.env.KINBENCH_KEEP_BUILD === undefined) {
    build(project.config.root);
    project.onTestsRerun(() => build(project.config.root));
  }
}
