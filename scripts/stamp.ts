/** The last step of the build: records the commit for the provenance of results, and makes the command executable. */
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";

const PATH = "dist/stamp.json";

const git = existsSync(".git")
  ? spawnSync("git", ["describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"], { encoding: "utf8" })
  : undefined;
const commit = git?.status === 0 ? git.stdout.trim() : null;
const stamp = `${JSON.stringify({ commit })}\n`;
// npx runs this before every command, while another command may be reading the file.
if (!existsSync(PATH) || readFileSync(PATH, "utf8") !== stamp) {
  writeFileSync(PATH, stamp);
}
chmodSync("dist/scripts/cli.js", 0o755);
