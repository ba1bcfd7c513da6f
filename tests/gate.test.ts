/** The gate as a command: what it does to files, and what its outputs lead with. */
import { spawnSync } from "node:child_process";
import { existsSync, linkSync, lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, it } from "vitest";
import { SUITES } from "../dist/suites/catalogue.js";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const ROW = { id: "convergence/mine/order", kind: "error", value: 1e-6, status: "pass", subject: "mine" };
const textOf = (row, more) => JSON.stringify({ format: 1, measurements: [{ ...ROW, ...row }], ...more });
const fileOf = (row, more) => scratchFile("results.json", textOf(row, more));
const read = (...parts) => readFileSync(join(...parts), "utf8");
const WORSE = { value: 1e-3 };
const INCONCLUSIVE = { status: "inconclusive", reason: "Add N = 48.", promise: { property: "accuracy", level: "2" } };

/** A folder `base` with a baseline in it, in a folder of its own. */
function baselineFolder() {
  const root = scratchFolder();
  const [base, file] = [join(root, "base"), join(root, "base", "results.json")];
  mkdirSync(base);
  writeFileSync(file, textOf());
  const linked = (link, target) => {
    link(target, join(root, "link"));
    return join(root, "link");
  };
  return { base, file, linked };
}

it.each([
  ["its own path", ({ base, file }) => [file, base]],
  ["a relative path", ({ base, file }) => [relative(".", file), `${base}/../base/`]],
  ["a link to the file", ({ base, linked }) => [linked(symlinkSync, "base/results.json"), base]],
  ["a link to the folder", ({ file, linked }) => [file, linked(symlinkSync, "base")]],
  ["a hard link", ({ base, file, linked }) => [linked(linkSync, file), base]],
])("keeps a baseline that lies in --out, given by %s", (_, pathsOf) => {
  const folder = baselineFolder();
  const [baseline, out] = pathsOf(folder);
  const { status, stderr } = kinbench("gate", "--baseline", baseline, "--results", fileOf(WORSE), "--out", out);
  expect([status, read(folder.file)]).toEqual([1, textOf()]);
  expect(stderr).toContain("is the baseline, so it was kept");
  expect(JSON.parse(read(out, "results.new.json")).measurements).toMatchObject([WORSE]);
});

it.each(["gate", "report"])("%s refuses to write its report over the baseline", (command) => {
  const baseline = scratchFile("summary.md", textOf());
  const results = command === "gate" ? ["--results", fileOf()] : [fileOf()];
  const { status } = kinbench(command, ...results, "--baseline", baseline, "--out", join(baseline, ".."));
  expect([status, read(baseline)]).toEqual([2, textOf()]);
});

it("warns when the results are the baseline itself", () => {
  const file = fileOf();
  expect(documentOf(["gate", "--baseline", file, "--results", file]).warnings).toMatchObject([{ code: "same-file" }]);
});

it.each(["results.json", "absent.json"])("updates %s through a symbolic link, and keeps the link", (name) => {
  const { base, linked } = baselineFolder();
  const link = linked(symlinkSync, `base/${name}`);
  documentOf(["gate", "--baseline", link, "--results", fileOf(WORSE), "--update", "--out", base]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(JSON.parse(read(base, name)).measurements).toMatchObject([WORSE]);
  expect(read(base, "junit.xml")).not.toContain("<failure");
});

it.each([
  ["partial", {}, { partial: true }],
  ["inconclusive", INCONCLUSIVE],
  ["a shard", {}, { shard: { index: 1, count: 2, jobs: [] } }],
])("does not update to a run that is %s", (_, row, more) => {
  const { base, file } = baselineFolder();
  documentOf(["gate", "--baseline", file, "--results", fileOf(row, more), "--update", "--out", base], 3);
  expect(read(file)).toBe(textOf());
});

it("does not make a first baseline of a failed run by way of --out", () => {
  const out = scratchFolder();
  const baseline = join(out, "results.json");
  documentOf(["gate", "--baseline", baseline, "--results", fileOf({ status: "fail" }), "--update", "--out", out], 1);
  expect(existsSync(baseline)).toBe(false);
});

it.each([
  ["Regression: 1 result is worse than the baseline", 1, "failure", {}, WORSE],
  ["The run stopped before it had finished", 3, "error", {}, {}, { partial: true }],
  ["The baseline has nothing that can be compared", 3, "error", { kind: "time" }, {}],
])("leads every output with: %s", (headline, code, element, before, after, more) => {
  const out = scratchFolder();
  const { status, stdout } = kinbench(
    "gate",
    "--baseline",
    fileOf(before),
    "--results",
    fileOf(after, more),
    "--out",
    out,
  );
  expect([status, stdout.split("\n")[0]]).toEqual([code, `${headline}.`]);
  expect(read(out, "summary.md").split("\n")[0]).toBe(`# kinbench: ${headline}`);
  expect(read(out, "index.html")).toContain(`<h1>${headline}</h1>`);
  expect(read(out, "junit.xml").match(/<testcase.*/)[0]).toContain(`<${element} message="${headline}">`);
});

it("prints what would settle an inconclusive accuracy, and shows red in CI", () => {
  const out = scratchFolder();
  const { stdout } = kinbench("report", fileOf(INCONCLUSIVE), "--out", out);
  expect(stdout).toMatch(/^The accuracy of mine is inconclusive\..*Add N = 48\./s);
  expect(read(out, "junit.xml")).toContain('errors="1"');
});

it("passes the Python starter against the baseline that release 0.1.0 made of it", ({ skip }) => {
  skip(spawnSync("python3", ["-c", "import numpy"]).status !== 0 && !process.env.CI, "It needs NumPy.");
  const folder = scratchFolder();
  documentOf(["init", "python", "--out", folder]);
  const baseline = "tests/fixtures/baseline-0.1.0-python-starter.json";
  const { compared } = documentOf(["gate", "--baseline", baseline, "--plugin", join(folder, "solver.yaml")]);
  // At least the errors at each size are the same measurements as then.
  expect(compared).toBeGreaterThanOrEqual(5);
});

it("puts the reason in the body of a failure, which is all that GitLab shows", () => {
  const out = scratchFolder();
  const failed = { status: "fail", reason: "Mass is lost.", replay: "kinbench run" };
  kinbench("report", fileOf(failed), "--out", out);
  expect(read(out, "junit.xml")).toContain(">Mass is lost.\nnpx kinbench run --out kinbench-out/again</failure>");
});

// The gate runs what its baseline selects, so a suite that is missing there would never run in CI.
it.each(["quick", "standard"])("the project's %s baseline selects every suite", (tier) => {
  const { selection } = JSON.parse(readFileSync(`references/baselines/${tier}.json`, "utf8"));
  expect(selection).toEqual({ suites: SUITES.map(({ id }) => id), tier });
});
