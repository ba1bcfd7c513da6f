/** The last step of the build: records the commit for the provenance of results, and makes the command executable. */
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, writeFileSync } from "node:fs";

const git = existsSync(".git")
  ? spawnSync("git", ["describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"], { encoding: "utf8" })
  : undefined;
const commit = git?.status === 0 ? git.stdout.trim() : null;
writeFileSync("dist/stamp.json", `${JSON.stringify({ commit })}\n`);
chmodSync("dist/scripts/cli.js", 0o755);
