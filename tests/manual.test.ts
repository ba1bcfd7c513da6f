/** The manual's commands run, in their order, and its links lead somewhere. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import temml from "temml";
import { expect, it } from "vitest";
import { scratchFolder } from "./scratch.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name)),
].filter((path) => path.endsWith(".md"));
const hasNumpy = spawnSync("python3", ["-c", "import numpy"]).status === 0;

/** All lines of its shell blocks but those of npm, which built what is being tested. */
function commandsOf(page) {
  const blocks = readFileSync(page, "utf8").match(/(?<=```sh\n)[^`]*/g) ?? [];
  const lines = blocks.flatMap((block) => block.split("\n")).map((line) => line.replace(/^npx | +#.*/g, ""));
  return lines.filter((line) => line !== "" && !line.startsWith("npm "));
}

/** Whole tiers take minutes, and CI runs them anyway. Here they are cut down to one job, and a search to one method. */
function shortened(command) {
  const narrowing = {
    run: "--only properties/spectral-carleman/maxwell-2d --method spectral-carleman",
    verify: "--only convergence/numpy-solver/maxwell-2d/bkw --peer none",
    recommend: "--method spectral-carleman",
  }[command.split(" ")[1]];
  // tests/kinds.test.ts runs those starters, which are one job each.
  if (/verify (stepper|particles)/.test(command)) {
    return `${command} --export requests`;
  }
  return narrowing === undefined || /--(method|dry-run)|--only papers/.test(command)
    ? command
    : `${command} ${narrowing}`;
}

// The commands for a new method need one, and would change the baseline. tests/tutorials.test.ts follows the tutorials.
it.for(PAGES.filter((page) => commandsOf(page).length > 0 && !/adding-a-method|tutorials/.test(page)))(
  "the commands of %s run",
  (page, { skip }) => {
    const commands = commandsOf(page);
    skip(!hasNumpy && !process.env.CI && commands.some((line) => line.includes("python")), "It needs NumPy.");
    const cwd = scratchFolder();
    symlinkSync(resolve("examples"), join(cwd, "examples"));
    const script = ['kinbench() { node "$CLI" "$@"; }', ...commands.map(shortened)].join("\n");
    const env = { ...process.env, CLI: resolve("dist/scripts/cli.js") };
    const { status, stderr } = spawnSync("sh", ["-exc", script], { cwd, env, encoding: "utf8" });
    expect(status, stderr).toBe(0);
  },
);

it.each(PAGES)("the links of %s lead to a file, and to a heading in it", (page) => {
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const path = file === "" ? page : join(dirname(page), file);
      const headings = () => readFileSync(path, "utf8").match(/(?<=^#+ ).*/gm);
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
      return !existsSync(path) || (anchor !== undefined && !headings().map(slug).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(PAGES)("the formulas of %s can be typeset", (page) => {
  const prose = readFileSync(page, "utf8").replace(/```.*?```|`[^`]*`/gs, "");
  const formula = /\$\$([^$]+)\$\$|\$([^$\n]+)\$/g;
  for (const [, displayed, inline] of prose.matchAll(formula)) {
    const tex = displayed ?? inline;
    temml.renderToString(tex, { throwOnError: true, displayMode: displayed !== undefined });
    // Markdown reads these before TeX does.
    expect(tex).not.toMatch(/[*|]|\\[^a-zA-Z ]/);
  }
  expect(prose.replace(formula, "")).not.toContain("$");
});
