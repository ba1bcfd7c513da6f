import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { builtIn } from "../dist/index.js";
import { CLASSICAL_SPECTRAL } from "../references/published/classical-spectral.ts";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const BKW = "model: { equation: boltzmann, dimension: 2 }\ninitial: { kind: bkw }\nmethod: spectral-carleman\n";

it("describes every command", () => {
  const { status, stdout } = kinbench("--help");
  expect(status).toBe(0);
  for (const command of ["list", "evaluate", "solve", "converge", "bench", "run", "report", "gate", "verify", "init"]) {
    expect(stdout).toMatch(new RegExp(`^  ${command} `, "m"));
  }
});

it("lists what there is", () => {
  const listed = documentOf(["list"]);
  const idsOf = (entries) => entries.map(({ id }) => id);
  for (const kind of ["methods", "steppers", "corrections"]) {
    expect(idsOf(listed[kind])).toEqual(idsOf(builtIn[kind]));
  }
  expect(listed.methods.find(({ id }) => id === "spectral-carleman").options).toContain("directions");
  expect(idsOf(listed.suites)).toEqual(["properties", "convergence", "relations", "flows", "papers", "cost"]);
});

it("prints the estimate of the error, and with --strict fails on a warning", () => {
  const file = scratchFile("case.yaml", `${BKW}grid: { points: 12 }\ntime: { end: 0.5, step: 0.25 }\n`);
  const { status, stdout, stderr } = kinbench("solve", file, "--strict");
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining("Estimated relative error"),
    expect.stringContaining("(inaccurate)"),
  ]);
  expect(documentOf(["solve", file, "--no-accuracy"]).accuracy).toBeUndefined();
});

it("prints an experiment's case file, which repeats its run", () => {
  const id = "papers/classical-spectral/bkw-2d-16";
  const { experiments } = JSON.parse(kinbench("list", "papers/classical-spectral/bkw-2d", "--json").stdout);
  expect(experiments.map((each) => each.id.split("-").at(-1))).toEqual(["16", "32", "64", "128"]);
  const file = scratchFile("case.yaml", kinbench("list", id, "--case", "1").stdout);
  expect(documentOf(["solve", file]).error.relativeL1 / CLASSICAL_SPECTRAL.bkw2d[16]).toBeCloseTo(1, 1);
});

it.each([
  [["list", "papers/nobody"], "No experiment's id starts"],
  [["list", "papers", "--case", "1"], "needs the id of one experiment"],
  [["list", "papers/classical-spectral/bkw-2d-16", "--case", "2"], "has 1 case"],
  [["slove"], "Did you mean solve"],
  [["run", "--teir", "quick"], "Did you mean --tier"],
  [["run", "--tier", "standart"], 'Did you mean "standard"'],
  [["run", "paper"], 'Did you mean "papers"'],
  [["run", "--method", "spectral-genral"], 'Did you mean "spectral-general"'],
  [["run", "--workers", "0"], "at least 1"],
  [["run", "--out", "package.json/out"], "cannot write"],
  [["bench", "examples/bkw.yaml", "--engine", "fft"], 'Did you mean "fftjs"'],
  [["solve", "missing.yaml"], "no such file"],
  [["solve", "examples/speed-carleman-2d.yaml"], "time.end"],
  [["report", "examples/bkw.yaml"], "cannot read examples/bkw.yaml"],
  [["gate", "--baseline", "package.json"], "format: it is missing"],
])("answers %j with exit code 2 and one message", (words, message) => {
  const { status, stdout, stderr } = kinbench(...words);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
});

it("says that the last of two values counts, unless the flag takes several", () => {
  const flags = "--only cost --only papers --method dsmc --method dvm-fast --dry-run".split(" ");
  const { status, stderr } = kinbench("run", ...flags);
  expect([status, stderr]).toEqual([0, "note: --only takes one value, so papers replaces cost.\n"]);
});

it("exits with 3 on a blow-up, and saves the samples so far", () => {
  const out = scratchFolder();
  const path = scratchFile("case.yaml", `${BKW}time: { stepper: euler, step: 8, end: 400, samples: [8] }`);
  expect(documentOf(["solve", path, "--out", out], 3).samples).toHaveLength(2);
  expect(readdirSync(out)).toEqual(expect.arrayContaining(["f-0.npy", "f-1.npy", "samples.csv"]));
  expect(kinbench("solve", path).stderr).toMatch(/blew up at t = \d+\. Try time.step: 1\.4/);
});

it("exits with 1 on a failed check, and with 3 when nothing is measured", () => {
  const run = (...words) => kinbench("run", ...words, "--plugin", "tests/plugins/broken.js", "--out", scratchFolder());
  expect(run("convergence", "--method", "overstated")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Replay: npx kinbench run"),
  });
  expect(run("properties", "--method", "euler")).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("Nothing was measured"),
  });
});

describe("the gate", () => {
  const out = scratchFolder();
  const baseline = join(out, "results.json");
  const edited = (edit) => {
    const results = JSON.parse(readFileSync(baseline, "utf8"));
    return scratchFile("results.json", JSON.stringify({ ...results, measurements: edit(results.measurements) }));
  };
  const changed = (id, change) => edited((all) => all.map((m) => (m.id === id ? { ...m, value: change(m.value) } : m)));
  const ERROR = "convergence/spectral-carleman/maxwell-2d/bkw/size-32";
  const ORDER = "convergence/rk4/time/order";

  beforeAll(() => {
    documentOf(["run", "properties", "convergence", "--method", "spectral-carleman,rk4", "--seed", "5", "--out", out]);
  });

  it("passes a rerun on the other engine", () => {
    const rerun = scratchFolder();
    expect(documentOf(["gate", "--baseline", baseline, "--engine", "fftjs", "--out", rerun]).compared).toBeGreaterThan(
      20,
    );
    expect(JSON.parse(readFileSync(join(rerun, "results.json"), "utf8")).provenance).toMatchObject({
      engine: "fftjs",
      seed: 5,
    });
  });

  it.each([
    ["a doubled error", () => changed(ERROR, (value) => 2 * value), ERROR, "error grew"],
    ["a lost order", () => changed(ORDER, (value) => value - 1), ORDER, "order fell"],
    ["a vanished measurement", () => edited((all) => all.filter(({ id }) => id !== ERROR)), ERROR, "vanished"],
  ])("exits with 1 on %s", (_, results, id, reason) => {
    const { findings } = documentOf(["gate", "--baseline", baseline, "--results", results()], 1);
    expect(findings).toEqual([expect.objectContaining({ id, reason: expect.stringContaining(reason) })]);
  });

  it("exits with 3 when nothing was measured", () => {
    expect(documentOf(["gate", "--baseline", baseline, "--results", edited(() => [])], 3).verdict).toBe("incomplete");
  });

  it("updates a baseline, but not to results that failed", () => {
    const target = join(scratchFolder(), "baseline.json");
    const gate = (results, ...flags) => kinbench("gate", "--baseline", target, "--results", results, ...flags).status;
    const failed = edited((all) => all.map((m) => ({ ...m, status: "fail" })));
    const worse = changed(ERROR, (value) => 2 * value);
    expect([gate(failed, "--update"), existsSync(target)]).toEqual([1, false]);
    expect([gate(baseline, "--update"), gate(worse), gate(worse, "--update"), gate(worse)]).toEqual([0, 1, 0, 0]);
  });
});
