/**
 * npm's `prepare`: builds the package. In a clone, `npx kinbench` runs it before every command, and then it compiles
 * only if a source has changed. It is JavaScript because nothing has been compiled yet.
 */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";

function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function isCompiled(path) {
  if (!path.endsWith(".ts")) {
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() || /(?<!\.test|\.d)\.ts$/.test(entry.name))
      .every(({ name }) => isCompiled(`${path}/${name}`));
  }
  return changedAt(`dist/${path.replace(/ts$/, "js")}`) >= changedAt(path);
}

const { include } = JSON.parse(readFileSync("tsconfig.json", "utf8"));
if (process.env.npm_command !== "exec" || !include.every(isCompiled)) {
  const { status } = spawnSync("tsc", { shell: true, stdio: "inherit" });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}
await import("../dist/scripts/stamp.js");
