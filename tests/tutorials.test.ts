/** A reader who follows a tutorial sees what its page shows. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { followTutorial } from "../scripts/generate/tutorial.ts";
import { scratchFolder } from "./scratch.ts";

const hasNumpy = spawnSync("python3", ["-c", "import numpy"]).status === 0;
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;
/** Figures of order 1 differ by so much between engines and processors, after many sums. */
const ROUND_OFF = 1e-12;

/** Its lines, with single spaces, and without the times of a table whose last column is "seconds". */
function linesOf(text) {
  const untimed = text.replace(/ seconds\n(.+\n)+/g, (table) => table.replace(/ +\S+$/gm, ""));
  return untimed.split("\n").flatMap((line) => line.trim().replace(/ +/g, " ") || []);
}

function isSameLine(shown, real = "") {
  const [expected, found] = [shown.split(NUMBER), real.split(NUMBER)];
  const isSame = (part, i) => part === found[i] || (i % 2 === 1 && Math.abs(part - found[i]) < ROUND_OFF);
  return expected.length === found.length && expected.every(isSame);
}

/** A shown line "..." stands for any number of real ones. */
function matches([first, ...rest], real) {
  if (first === "...") {
    return [...real, ""].some((_, skipped) => matches(rest, real.slice(skipped)));
  }
  return first === undefined ? real.length === 0 : isSameLine(first, real[0]) && matches(rest, real.slice(1));
}

const shows = (shown, real) => matches(linesOf(shown), linesOf(real));

it("lets times, round-off and omitted lines differ, and nothing else", () => {
  const real = "N error seconds\n8 0.25 1.5\n\ndrift 2e-16\nDone.\n";
  expect(shows("N error seconds\n8 0.25 9\n\ndrift 0\n...\n", real)).toBe(true);
  expect(shows("N error seconds\n8 0.26 1.5\n\n...\n", real)).toBe(false);
  expect(shows("...\ndrift 2e-9\n...\n", real)).toBe(false);
  expect(shows("...\ndrift 2e-16\n", real)).toBe(false);
});

it.for(readdirSync("docs/tutorials"))("the commands of the tutorial %s print what it shows", (name, { skip }) => {
  const page = `docs/tutorials/${name}`;
  skip(!hasNumpy && !process.env.CI && readFileSync(page, "utf8").includes("NumPy"), "It needs NumPy.");
  const steps = followTutorial(page, scratchFolder());
  expect(steps.some(({ shown }) => shown !== undefined)).toBe(true);
  for (const { command, status, announcedStatus, stdout, stderr, shown = "..." } of steps) {
    expect(status, command + stderr).toBe(announcedStatus);
    expect.soft(shows(shown, stdout), `${command}printed\n${stdout}`).toBe(true);
  }
});

it("the README quotes only output that a tutorial shows", () => {
  const quoted = readFileSync("README.md", "utf8").match(/(?<=```text\n)[^`]*/g);
  expect(quoted.length).toBeGreaterThan(0);
  for (const block of quoted) {
    expect(readFileSync("docs/tutorials/verify.md", "utf8")).toContain(block);
  }
});

it("the flow tutorial's stress follows from its force, and is the published one", async () => {
  const { HARD_SPHERE_PLATES } = await import("../references/plates/hard-spheres.ts");
  const page = readFileSync("docs/tutorials/flow.md", "utf8");
  const force = Number(page.match(/lowerForceY +(\S+)/)[1]);
  const { figures } = HARD_SPHERE_PLATES.find(({ k, isPublished }) => k === 1 && isPublished);
  expect((2 * force) / (0.5 * 0.01)).toBeCloseTo(figures.stress, 4);
  expect(page).toContain(`${force} \\times 1}{0.5 \\times 0.01} = ${figures.stress}`);
});
