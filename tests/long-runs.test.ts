/** Runs that are killed, shared out, or short of room. */
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { beforeAll, describe, expect, it } from "vitest";
import { seededRandom } from "../core/numerics/random.ts";
import { merge } from "../reports/merge.ts";
import { documentOf, kinbench, started, untimed } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const RUN = ["run", "convergence", "--method", "euler,heun,rk4,ssp-rk3,kutta-rk3,sav-1st,sav-2nd,sav-cn"];
const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), "utf8"));
const refusal = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) });

/** `KILLS=20 npx vitest run long-runs` is the longer form. */
const KILLS = Number(process.env.KILLS ?? 3);

/** Each kill comes at a random moment of the first `seconds`. */
async function killedOften(words, seconds) {
  const random = seededRandom(KILLS);
  for (let kill = 0; kill < KILLS; kill++) {
    const { child, exited } = started(...words, "--resume");
    await Promise.race([exited, pause(1000 * seconds * random())]);
    child.kill("SIGKILL");
    await exited;
  }
  return documentOf([...words, "--resume"]);
}

describe("a run", () => {
  const folder = scratchFolder();
  let whole;
  beforeAll(() => {
    whole = documentOf([...RUN, "--out", folder]);
  });

  it("that is killed and resumed ends with the same measurements", async () => {
    expect(
      untimed(await killedOften([...RUN, "--out", scratchFolder()], (3 * whole.provenance.seconds) / Math.sqrt(KILLS))),
    ).toEqual(untimed(whole));
  });

  it("reuses a job only if nothing has changed", () => {
    const name = readdirSync(join(folder, "jobs")).find((each) => each.includes("euler"));
    const stamp = (...flags) => {
      kinbench("run", "convergence", "--method", "euler", "--out", folder, "--resume", ...flags);
      return statSync(join(folder, "jobs", name)).mtimeMs;
    };
    const first = statSync(join(folder, "jobs", name)).mtimeMs;
    expect(stamp()).toBe(first);
    expect(stamp("--plugin", "examples/midpoint-plugin.js")).toBeGreaterThan(first);
  });

  it("in shards merges to the whole, and says what is missing, doubled or mismatched", () => {
    const shards = [1, 2].map((index) =>
      documentOf([...RUN, "--shard", `${index}/2`, "--out", join(folder, `${index}`)]),
    );
    expect(shards.map(({ shard }) => shard.jobs.length)).toEqual([4, 4]);
    expect(
      untimed(
        documentOf([
          "merge",
          ...[2, 1].map((index) => join(folder, `${index}`, "results.json")),
          "--out",
          scratchFolder(),
        ]),
      ),
    ).toEqual(untimed(whole));
    expect(merge([shards[1]])).toMatchObject({ partial: true, warnings: [{ message: "Shard 1/2 is missing." }] });
    expect(() => merge([shards[0], shards[0]])).toThrow(/1\/2 is doubled/);
    expect(() => merge([shards[0], { ...shards[1], provenance: { ...shards[1].provenance, seed: 2 } }])).toThrow(
      /mismatched: its seed is 2/,
    );
    const elsewhere = {
      ...shards[1],
      shard: {
        ...shards[1].shard,
        host: "other",
        jobs: shards[1].shard.jobs.map((job) => ({ ...job, isTimed: true })),
      },
    };
    expect(merge([shards[0], elsewhere]).series.filter(({ figure }) => figure.includes(", on other: "))).toHaveLength(
      4,
    );
  });

  it("keeps a second one out of its folder", async () => {
    const out = scratchFolder();
    const { child, exited } = started("run", "--out", out);
    await expect
      .poll(() => readdirSync(out).some((name) => /^\.lock[^.]*$/.test(name)), { timeout: 30_000 })
      .toBe(true);
    expect(kinbench(...RUN, "--out", out)).toMatchObject(refusal(/is in use by another kinbench/));
    child.kill("SIGKILL");
    await exited;
  });

  it("on a full disk says so, and harms no earlier result", ({ skip }) => {
    skip(spawnSync("unshare", ["--mount", "true"]).status !== 0, "It needs the right to mount a small disk.");
    const earlier = '{"format":1,"measurements":[]}';
    const story =
      'mount -t tmpfs -o size=12k small "$1" && echo "$2" >"$1/results.json" && "$0" dist/scripts/cli.js run --method euler,heun,rk4 --out "$1"; echo $? "$(cat "$1/results.json")"';
    const { stdout, stderr } = spawnSync(
      "unshare",
      ["--mount", "sh", "-c", story, process.execPath, scratchFolder(), earlier],
      {
        encoding: "utf8",
      },
    );
    expect([stdout, stderr]).toEqual([`2 ${earlier}\n`, expect.stringContaining("the disk is full")]);
  });

  it("lists its jobs with their time and memory, and leaves out those that do not fit", () => {
    const words = ["run", "properties", "--method", "spectral-carleman", "--out", scratchFolder()];
    expect(kinbench(...words, "--dry-run").stdout).toMatch(
      /properties\/spectral-carleman\/maxwell-2d +[\d.]+ m?s +\d+ MiB/,
    );
    const { measurements } = documentOf([...words, "--max-memory", "0.25M"], 3);
    expect(measurements).toContainEqual(
      expect.objectContaining({ status: "not-run", reason: expect.stringContaining("the limit of 0.25 MiB") }),
    );
  });
});

describe("solve", () => {
  const particles = {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "shock", mach: 1.5 },
    space: { kind: "slab", domain: [-4, 4], cells: 8 },
    method: { id: "dsmc", particles: 1000 },
    time: { step: 0.02, end: 16, samples: [3, 9], averageFrom: 5 },
  };

  it("that is killed and resumed ends with the same bits", async () => {
    const path = scratchFile("it's $a case.json", JSON.stringify(particles));
    const [first, second] = [scratchFolder(), scratchFolder()];
    const start = performance.now();
    const whole = documentOf(["solve", path, "--out", first]);
    const seconds = (performance.now() - start) / 1000;
    expect(
      await killedOften(["solve", path, "--out", second, "--checkpoint-every", "0.05"], seconds * (0.4 + 1.6 / KILLS)),
    ).toEqual(whole);
    for (const name of ["f-3.npy", "space.csv", "profile.svg"]) {
      expect(readFileSync(join(second, name)).equals(readFileSync(join(first, name))), name).toBe(true);
    }
    expect(kinbench("solve", path, "--out", second, "--resume", "--seed", "2")).toMatchObject(
      refusal(/a run with the seed 1/),
    );
  });

  it("goes on from a checkpoint of format 1, and refuses a newer or a damaged one", () => {
    const [out, fixture] = [scratchFolder(), "tests/fixtures/checkpoint-format-1.bin"];
    const bytes = readFileSync(fixture);
    const path = scratchFile(
      "case.json",
      JSON.stringify(JSON.parse(bytes.subarray(0, bytes.indexOf(10))).record.input),
    );
    copyFileSync(fixture, join(out, "checkpoint.bin"));
    const resumed = documentOf(["solve", path, "--out", out, "--resume"]).samples.at(-1);
    expect(existsSync(join(out, "f-0.npy"))).toBe(false);
    expect(resumed.fourthMoment).toBeCloseTo(documentOf(["solve", path]).samples.at(-1).fourthMoment, 10);
    writeFileSync(join(out, "checkpoint.bin"), bytes.subarray(0, -8));
    expect(kinbench("solve", path, "--out", out, "--resume")).toMatchObject(refusal(/damaged/));
    writeFileSync(join(out, "checkpoint.bin"), '{"format":2}\n');
    expect(kinbench("solve", path, "--out", out, "--resume")).toMatchObject(refusal(/format 2.*Upgrade/));
  });

  it("is refused before any work if it cannot fit, with a size that would", () => {
    const input = {
      model: { equation: "boltzmann", dimension: 3, gamma: 1 },
      initial: { kind: "bkw" },
      method: "spectral-carleman",
      time: { end: 1 },
    };
    const path = (points) => scratchFile("case.json", JSON.stringify({ ...input, grid: { points } }));
    expect(kinbench("solve", path(1024))).toMatchObject(refusal(/more than this machine has.*Size \d+ would fit/));
    expect(kinbench("solve", path(64), "--max-memory", "100M")).toMatchObject(
      refusal(/the limit of 100 MiB\. Size \d+ would fit/),
    );
    expect(
      readJson(scratchFile("out", kinbench("solve", path(64), "--dry-run", "--json").stdout)).cases[0].bytes,
    ).toBeGreaterThan(2 ** 27);
  });
});
