/** Runs under the limits of a cluster. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { BOUNDS_FLAG, sharedMemory } from "../core/machine.ts";
import { staffing } from "../suites/runner/staffing.ts";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const GIB = 2 ** 30;
const CASE = "examples/bkw.yaml";

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const limited = (gib, script) => [
    "bash",
    ["-c", `ulimit -v ${gib * 2 ** 20}; exec "$0" ${script}`, process.execPath],
  ];
  const ran = (gib, script) => spawnSync(...limited(gib, script), { encoding: "utf8" });
  const hasFlag = process.allowedNodeEnvironmentFlags.has(BOUNDS_FLAG);

  it.runIf(hasFlag).each([4, 16])("of %i GiB, a case from a pipe gives the same bits, on two threads", (gib) => {
    const { stdout, stderr } = ran(gib, `dist/scripts/cli.js solve <(cat ${CASE}) --threads 2 --json`);
    expect(stderr).not.toMatch(/error|warning/);
    expect(JSON.parse(stdout)).toEqual(documentOf(["solve", CASE]));
  });

  it.runIf(hasFlag)("a run passes on WebAssembly, and bad input keeps its exit code", () => {
    const words = `run --method spectral-carleman --only convergence/spectral-carleman/maxwell-2d/bkw --json`;
    const { status, stdout, stderr } = ran(4, `dist/scripts/cli.js ${words} --out "${scratchFolder()}"`);
    expect([status, JSON.parse(stdout).provenance.engine], stderr).toEqual([0, "wasm"]);
    expect(ran(4, "dist/scripts/cli.js solve absent.yaml").status).toBe(2);
  });

  it("a program that started Node without the flag gets its answer, and is told of the flag", () => {
    const program = `import("./dist/index.js").then(async (k) => console.log((await k.solve(k.readCase("${CASE}"))).error.l1))`;
    const { stdout, stderr } = ran(8, `-e '${program}'`);
    expect(stderr).toContain(BOUNDS_FLAG);
    expect(Number(stdout)).toBeCloseTo(documentOf(["solve", CASE]).error.l1, 12);
  });

  it.for(["SIGINT", "SIGKILL"])("%s reaches the process that does the work", async (signal) => {
    const out = scratchFolder();
    const child = spawn(...limited(4, `dist/scripts/cli.js run convergence --workers 1 --out "${out}"`), {
      stdio: "pipe",
    });
    await expect.poll(() => existsSync(join(out, "jobs")), { timeout: 200_000 }).toBe(true);
    child.kill(signal);
    // The pipes close only when both processes have ended.
    child.stdout.resume();
    child.stderr.resume();
    const [code] = await once(child, "close");
    expect([code, readdirSync(out).includes("results.json")]).toEqual(signal === "SIGINT" ? [3, true] : [null, false]);
  });
});

describe("under Slurm", () => {
  function granted(variables) {
    for (const name of ["MEM_PER_NODE", "MEM_PER_CPU", "CPUS_PER_TASK", "CPUS_ON_NODE"]) {
      vi.stubEnv(`SLURM_${name}`, variables[name]?.toString());
    }
  }

  it.each([
    [{ MEM_PER_NODE: 2048, CPUS_ON_NODE: 64 }, 2],
    [{ MEM_PER_CPU: 512, CPUS_PER_TASK: 2, CPUS_ON_NODE: 64 }, 1],
    [{ MEM_PER_CPU: 512, CPUS_ON_NODE: 4 }, 2],
    [{ MEM_PER_CPU: 512 }, 0.5],
  ])("%j grants %s GiB", (variables, gib) => {
    granted(variables);
    expect(sharedMemory()).toBe(gib * GIB);
  });

  it("takes --mem=0 for all of the node", () => {
    granted({});
    const all = sharedMemory();
    granted({ MEM_PER_NODE: 0 });
    expect(sharedMemory()).toBe(all);
  });

  it("starts no more workers than the memory and the cores allow", () => {
    granted({ MEM_PER_NODE: 2048, CPUS_ON_NODE: 64 });
    const { workers, memoryLimit } = staffing({ workers: 64 });
    expect([workers, workers * memoryLimit < 2 * GIB]).toEqual([2, true]);
    expect(staffing({}).workers).toBe(Math.min(2, availableParallelism()));
    granted({ CPUS_PER_TASK: 1 });
    expect(staffing({}).workers).toBe(1);
  });

  it("refuses a case that needs more than --mem", () => {
    granted({ MEM_PER_NODE: 100 });
    const model = { equation: "boltzmann", dimension: 3, gamma: 1 };
    const input = { model, initial: { kind: "bkw" }, method: "spectral-carleman", grid: { points: 64 } };
    expect(kinbench("evaluate", scratchFile("case.json", JSON.stringify(input))).stderr).toMatch(/100 MiB\. Size/);
  });
});
