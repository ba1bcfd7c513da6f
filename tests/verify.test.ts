/** Outside solvers as programs: batches, times, mishaps, exported requests, and modules. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { decodeNpy } from "../core/formats/arrays/npy.ts";
import { solve, verify } from "../dist/index.js";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const PROGRAM = resolve("tests/solvers/program.js");
const BKW = "convergence/mine/maxwell-2d/bkw";
const MODEL = { equation: "boltzmann", dimension: 2, constant: 1 / (2 * Math.PI) };

function solverFile(settings = {}, declared = {}) {
  const solver = {
    name: "mine",
    command: [process.execPath, PROGRAM, JSON.stringify(settings)],
    model: MODEL,
    grid: { points: [32, 48], halfWidth: 10, centring: "cell" },
    promises: { mass: "round-off", momentum: "spectral", energy: "spectral", accuracy: "spectral" },
    ...declared,
  };
  return scratchFile("solver.yaml", JSON.stringify(solver));
}

const startsOf = (path) =>
  readFileSync(join(dirname(path), "starts.log"), "utf8")
    .trim()
    .split("\n")
    .map(Number);
const withStatus = ({ measurements }, ...statuses) => measurements.filter(({ status }) => statuses.includes(status));

/** A process that has ended may linger as a zombie, until it is reaped. */
function isRunning(pid) {
  const { stdout } = spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" });
  return /^\s*[^Z\s]/.test(stdout);
}

it("checks a program in every suite, beside a built-in method, in a few starts", () => {
  const name = '=cmd|<b>"my" $olver</b> & \\x_1';
  const [path, out] = [solverFile({}, { name }), scratchFolder()];
  const results = documentOf(["verify", path, "--peer", "spectral-carleman", "--out", out]);
  const own = results.measurements.filter(({ subject, status }) => subject === name && status === "pass");
  expect(new Set(own.map(({ suite }) => suite))).toEqual(new Set(["properties", "convergence", "papers", "cost"]));
  const efficiency = results.series.filter(({ topic }) => topic === "efficiency");
  expect(efficiency.map(({ label, figure }) => [label, figure])).toEqual(
    [name, "spectral-carleman"].map((label) => [label, "Efficiency: 2D Maxwell molecules"]),
  );
  expect(startsOf(path).length).toBeLessThanOrEqual(6);
  const read = (file) => readFileSync(join(out, file), "utf8");
  for (const file of [
    "index.html",
    "junit.xml",
    "summary.md",
    "tables/promises-boltzmann.tex",
    "figures/cost-2d-maxwell-molecules.svg",
  ]) {
    expect(read(file)).not.toContain("<b>");
  }
  expect(read("tables/promises-boltzmann.csv")).toContain(`\n"'=cmd|<b>""my""`);
  expect(read("tables/promises-boltzmann.md")).toContain("| =cmd\\|");
});

it("exits with 1 on a wrong factor, and names it", () => {
  const flags = ["--peer", "none", "--only", "convergence/mine/maxwell-2d/mixture", "--out", scratchFolder()];
  expect(kinbench("verify", solverFile({ fault: "times 2.828" }), ...flags)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /constant factor 2\.828.*\n +Replay: npx kinbench (run|verify) .* --only convergence/,
    ),
  });
});

it("gives crash rows where a solver crashes, with the end of its standard error, and goes on", async () => {
  const path = solverFile({ mishap: "crash", at: 24 }, { grid: { points: [24, 32, 40, 48], halfWidth: 10 } });
  const results = await verify(path, { peers: [], suites: ["properties", "convergence"], workers: 1 });
  const reasons = withStatus(results, "crash", "fail").map(({ reason }) => reason);
  expect(reasons).toEqual(Array(3).fill(expect.stringMatching(/size 24: it exited with code 7.*no licence left/s)));
  expect(withStatus(results, "pass").map(({ id }) => id)).toContain("properties/mine/maxwell-2d/mass");
});

it.each([
  ["nothing", /wrote nothing to output-32\.npy.*working on/s],
  ["nan", /not finite.*NaN.*working on/s],
  ["shape", /has the shape \(\d+, 1024\), not the one that was asked for.*working on/s],
])("gives a crash row for the mishap %s", async (mishap, reason) => {
  const { measurements } = await verify(solverFile({ mishap }), { peers: [], only: BKW });
  expect(measurements).toMatchObject([{ status: "crash", reason: expect.stringMatching(reason) }]);
});

it("ends a solver that hangs, with all that it started, and does not try it again", () => {
  const path = solverFile({ mishap: "hang" }, { timeLimit: 5 });
  const results = documentOf(["verify", path, "--peer", "none", "--only", BKW, "--out", scratchFolder()], 3);
  expect(withStatus(results, "crash")[0].reason).toMatch(/timed out after 5 s.*working on/s);
  expect(startsOf(path).map(isRunning)).toEqual([false, false, false]);
});

it.each(["SIGINT", "SIGKILL"])("leaves no process behind after %s", async (signal) => {
  const path = solverFile({ mishap: "hang" });
  const words = ["dist/scripts/cli.js", "verify", path, "--only", BKW, "--out", scratchFolder()];
  const command = spawn(process.execPath, words, { stdio: "ignore", env: { ...process.env, TMPDIR: scratchFolder() } });
  const patience = { timeout: 60_000, interval: 200 };
  await expect.poll(() => existsSync(join(dirname(path), "starts.log")) && startsOf(path).length, patience).toBe(3);
  command.kill(signal);
  await expect.poll(() => startsOf(path).some(isRunning), patience).toBe(false);
});

it("says when the program does not exist", async () => {
  const results = await verify(solverFile({}, { command: ["./absent"] }), { peers: [], only: BKW });
  expect(results.measurements).toMatchObject([{ status: "crash", reason: expect.stringContaining("no such program") }]);
});

it.each([
  [{ promises: { mass: "roundoff" } }, 'promises.mass: "roundoff" is not a level. Did you mean "round-off"'],
  [{ command: "python3 solver.py" }, "It must be a list"],
  [{ command: undefined }, "verify --export"],
  [{ name: "rk4" }, "is taken"],
  [{ grid: { points: [32] } }, "grid.halfWidth: it is missing"],
  [{ model: { ...MODEL, angular: { kind: "power", s: 0.5 } } }, "model.angular"],
])("refuses the declaration %j", async (declared, message) => {
  await expect(verify(solverFile({}, declared), { peers: [], suites: ["papers"] })).rejects.toThrow(message);
});

it("exports requests, and verifies their answers later, from another place", () => {
  const [path, folder] = [solverFile({}, { command: undefined }), join(scratchFolder(), "requests")];
  const exported = kinbench("verify", path, "--export", folder, "--seed", "4", "--json");
  const moved = join(scratchFolder(), "far away");
  renameSync(folder, moved);
  for (const { file } of JSON.parse(exported.stdout).requests) {
    expect(spawnSync(process.execPath, [PROGRAM, "{}", file], { cwd: moved }).status).toBe(0);
  }
  const { values } = decodeNpy(readFileSync(join(moved, "output-32.npy")));
  const rows = Array.from({ length: values.length / 1024 }, (_, i) =>
    values.subarray(1024 * i, 1024 * (i + 1)).join(","),
  );
  writeFileSync(join(moved, "output-32.csv"), rows.join("\r\n"));
  rmSync(join(moved, "output-32.npy"));
  const answered = (status, file = path, ...flags) =>
    documentOf(["verify", file, "--answers", moved, "--peer", "none", "--out", scratchFolder(), ...flags], status);
  const results = answered(0);
  expect([results.provenance.seed, withStatus(results, "not-run").map(({ kind }) => kind)]).toEqual([4, ["time"]]);
  expect(kinbench("verify", path, "--export", moved).stderr).toContain("answers another request");
  const other = solverFile({}, { model: { ...MODEL, constant: 1 } });
  expect(withStatus(answered(3, other, "--only", BKW), "crash")[0].reason).toContain("Export them again");
});

it("runs a case in time with an outside solver", async () => {
  const input = { model: MODEL, initial: { kind: "bkw" }, time: { end: 0.2, step: 0.2, stepper: "heun" } };
  const path = scratchFile("case.json", JSON.stringify({ ...input, method: "mine" }));
  const outside = documentOf(["solve", path, "--plugin", solverFile()]);
  const inside = await solve({ ...input, grid: outside.case.grid, method: "spectral-carleman" });
  expect(outside.error.max).toBeCloseTo(inside.error.max, 12);
});

it("verifies a TypeScript module, wherever it is", () => {
  const source = `import { builtIn, type Method } from "kinbench";
const copy: Method = { ...builtIn.methods[1], id: "typed", models: [{ equation: "boltzmann", dimension: 2 }] };
export default copy;`;
  const results = documentOf(["verify", scratchFile("method.ts", source), "--only", "prop", "--out", scratchFolder()]);
  expect(withStatus(results, "pass").map(({ id }) => id)).toContain("properties/typed/maxwell-2d/mass");
});

describe("init", () => {
  // CI installs the tools, so there their absence is a failure.
  const TOOLS = {
    python: ["python3", "-c", "import numpy"],
    c: ["cc", "--version"],
    fortran: ["gfortran", "--version"],
    matlab: ["octave-cli", "--version"],
    julia: ["julia", "--version"],
  };

  for (const [kind, [program, ...words]] of Object.entries(TOOLS)) {
    it(`writes a ${kind} solver that passes`, ({ skip }) => {
      skip(spawnSync(program, words).status !== 0 && !process.env.CI, `\`${program} ${words.join(" ")}\` fails here`);
      const folder = scratchFolder();
      documentOf(["init", kind, "--out", folder]);
      // The rest of the suites say nothing of a language, and are left to the first.
      const flags = ["--peer", "none", "--out", join(folder, "out"), ...(kind === "python" ? [] : ["--only", "conv"])];
      const results = documentOf(["verify", join(folder, "solver.yaml"), ...flags]);
      expect(results.measurements.find(({ id }) => id.endsWith("bkw/size-64")).value).toBeLessThan(1e-7);
    });
  }

  it("writes a case and a CI job, and overwrites nothing", () => {
    const folder = scratchFolder();
    expect(["case", "ci"].map((kind) => kinbench("init", kind, "--out", folder).status)).toEqual([0, 0]);
    expect(readdirSync(folder, { recursive: true })).toEqual(
      expect.arrayContaining(["case.yaml", ".github/workflows/accuracy.yml"]),
    );
    writeFileSync(join(folder, "case.yaml"), "mine");
    expect(kinbench("init", "--out", folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("exists") });
    expect(readFileSync(join(folder, "case.yaml"), "utf8")).toBe("mine");
  });
});
