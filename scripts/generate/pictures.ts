/** Writes docs/pictures by following the tutorials, or only those named as arguments. It needs NumPy and Chromium. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { followTutorial } from "./tutorial.ts";

/** For each tutorial: its pictures, and the files of its reader that they show. */
const PICTURES: Record<string, Record<string, string>> = {
  verify: {
    "report.png": "right/index.html",
    "verify-efficiency.svg": "right/figures/efficiency-2d-maxwell-molecules.svg",
  },
  compare: { "compare-errors.svg": "errors/convergence.svg" },
  flow: { "flow-velocity.svg": "plates/space-velocity.svg", "flow-residual.svg": "plates/residual.svg" },
};

function screenshot(page: string, picture: string): void {
  const flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--disable-component-update"];
  const view = ["--hide-scrollbars", "--window-size=1040,950", `--screenshot=${picture}`];
  const { status, error, stderr } = spawnSync("chromium", [...flags, ...view, pathToFileURL(page).href]);
  if (status !== 0) {
    throw new Error(`chromium could not take a picture of ${page}: ${error ?? stderr}`);
  }
}

/** An SVG that stands alone needs a title, for those who cannot see it. */
function copyWithTitle(plot: string, picture: string): void {
  const title = `<title>Plot: ${basename(picture, ".svg").replace("-", ", ")}</title>`;
  writeFileSync(picture, readFileSync(plot, "utf8").replace(">", `>${title}`));
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
  const folder = mkdtempSync(join(tmpdir(), "kinbench-tutorial-"));
  for (const { command, status, announcedStatus, stdout, stderr } of followTutorial(
    `docs/tutorials/${name}.md`,
    folder,
  )) {
    console.log(`$ ${command}${stdout}`);
    if (status !== announcedStatus) {
      throw new Error(`That command exited with ${status}:\n${stderr}`);
    }
  }
  for (const [picture, source] of Object.entries(PICTURES[name])) {
    const make = source.endsWith(".html") ? screenshot : copyWithTitle;
    make(join(folder, source), resolve("docs/pictures", picture));
  }
  rmSync(folder, { recursive: true });
}
