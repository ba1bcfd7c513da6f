/** No command loses a file that is not its own, and none leaves a stale one. */
import {
  appendFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import AdmZip from "adm-zip";
import { describe, expect, it } from "vitest";
import { OutputFolder } from "../core/formats/output/folder.ts";
import { withFolder } from "../core/formats/output/lock.ts";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const TINY = {
  model: { equation: "boltzmann", dimension: 2 },
  initial: { kind: "bkw" },
  grid: { points: 8, halfWidth: 4 },
  method: "spectral-carleman",
  time: { end: 0.3 },
};
const caseOf = (more) => scratchFile("case.json", JSON.stringify({ ...TINY, ...more }));
const CASE = caseOf();
const RESULTS = "tests/fixtures/results-format-1.json";
const RUN = ["run", "convergence", "--method", "rk4"];
const SOLVER = "examples/numpy-solver/solver.yaml";

const refusal = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => !lstatSync(join(folder, name)).isDirectory() && name !== ".kinbench-files")
    .sort();

function plant(folder, name, content = "mine") {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Release 0.1.0 wrote it, with solve, evaluate, converge, run, recommend and verify --export. */
function releasedFolder() {
  const folder = scratchFolder();
  new AdmZip("tests/fixtures/folder-0.1.0.zip").extractAllTo(folder);
  return folder;
}

it.each([
  ["index.html", [...RUN, "--out"]],
  ["results.json", ["gate", "--baseline", RESULTS, "--results", RESULTS, "--out"]],
  ["tables/all.tex", ["report", RESULTS, "--out"]],
  ["f-1.npy", ["solve", CASE, "--out"]],
  ["checkpoint.bin", ["solve", CASE, "--out"]],
  ["values.csv", ["evaluate", CASE, "--out"]],
  ["convergence.svg", ["converge", CASE, "--out"]],
  ["choice-1.yaml", ["recommend", CASE, "--out"]],
  ["README.txt", ["verify", SOLVER, "--export"]],
  [".kinbench-files", ["evaluate", CASE, "--out"]],
])("keeps a stranger's %s, and writes nothing", (name, words) => {
  const out = scratchFolder();
  const path = plant(out, name);
  expect(kinbench(...words, out)).toMatchObject(refusal(`${name} would be replaced, but kinbench did not write it`));
  expect(readFileSync(path, "utf8")).toBe("mine");
  expect(filesIn(out).filter((each) => each !== name)).toEqual([]);
});

it("keeps the state that a solve starts from, even if an earlier solve wrote it", () => {
  const out = scratchFolder();
  documentOf(["solve", caseOf({ time: { end: 0.3, samples: [0.1, 0.2] } }), "--out", out]);
  const from = (path) => kinbench("solve", caseOf({ initial: { kind: "file", path } }), "--out", out);
  const before = readFileSync(join(out, "f-1.npy"));
  const link = join(scratchFolder(), "start.npy");
  symlinkSync(join(out, "f-1.npy"), link);
  expect(from(link)).toMatchObject(refusal(/f-1.npy would be replaced, but it is an input/));
  expect(readFileSync(join(out, "f-1.npy"))).toEqual(before);
  expect(from(join(out, "f-3.npy")).status).toBe(0);
  expect(filesIn(out).filter((name) => name.startsWith("f-"))).toEqual(["f-0.npy", "f-1.npy", "f-3.npy"]);
});

it("does not merge a shard onto itself", () => {
  const out = scratchFolder();
  documentOf([...RUN, "--shard", "1/1", "--out", out]);
  expect(kinbench("merge", join(out, "results.json"), "--out", out)).toMatchObject(refusal(/is an input/));
});

it("lets a gate write its report beside the results that it judges", () => {
  const out = scratchFolder();
  const results = plant(out, "results.json", readFileSync(RESULTS));
  kinbench("gate", "--baseline", RESULTS, "--results", results, "--out", out);
  expect([readFileSync(results), existsSync(join(out, "index.html"))]).toEqual([readFileSync(RESULTS), true]);
});

it("init keeps a link that leads nowhere", () => {
  const out = scratchFolder();
  symlinkSync("elsewhere.yaml", join(out, "case.yaml"));
  expect(kinbench("init", "--out", out)).toMatchObject(refusal(/exists/));
});

it("leaves no stale file of release 0.1.0, and every file of the user's", () => {
  const [used, fresh] = [releasedFolder(), scratchFolder()];
  const mine = ["f-7.npy", "figures/mine.svg", "tables/mine.csv", "tables/mine.tex", "jobs/mine.json", "choice-9.yaml"];
  for (const out of [used, fresh]) {
    for (const name of mine) {
      plant(out, name);
    }
    documentOf([...RUN, "--out", out]);
    documentOf(["solve", CASE, "--out", out]);
  }
  const others = /^(checkpoint|evaluate|converge|f\.|q\.|values|choice-1|export|README|states|request|input)/;
  expect(filesIn(used).filter((name) => !others.test(name))).toEqual(filesIn(fresh));
  expect(filesIn(fresh)).toEqual(expect.arrayContaining(mine));
});

it("knows every file of release 0.1.0", () => {
  const out = releasedFolder();
  expect(filesIn(out).length).toBeGreaterThan(30);
  expect(() => new OutputFolder(out).reserve(filesIn(out))).not.toThrow();
});

it("keeps the earlier samples of a solve that is resumed", () => {
  const out = scratchFolder();
  const words = ["solve", caseOf({ time: { end: 0.3, samples: [0.1, 0.2] } }), "--out", out, "--checkpoint-every", "0"];
  documentOf(words);
  const before = filesIn(out);
  documentOf([...words, "--resume"]);
  expect(filesIn(out)).toEqual(before);
});

describe("a folder", () => {
  function written(files = { "a.csv": "1", "tables/b.csv": "2" }) {
    const out = scratchFolder();
    new OutputFolder(out).replace("report", files);
    return out;
  }

  it("loses the stale files of the same kind only, with what a kill left of them", () => {
    const out = written();
    new OutputFolder(out).replace("solve", { "c.csv": "3" });
    plant(out, "a.csv.123.tmp");
    new OutputFolder(out).replace("report", { "a.csv": "4" });
    expect(readdirSync(out).sort()).toEqual([".kinbench-files", "a.csv", "c.csv"]);
  });

  it("loses the files of an attempt that was given up", () => {
    const folder = new OutputFolder(scratchFolder());
    folder.write("solve", { "a.csv": "1", "b.csv": "2" });
    folder.startOver();
    folder.replace("solve", { "a.csv": "3" });
    expect(filesIn(folder.path)).toEqual(["a.csv"]);
  });

  it("neither replaces nor removes a file that was edited", () => {
    const out = written();
    appendFileSync(join(out, "a.csv"), " and a note");
    expect(() => new OutputFolder(out).write("report", { "a.csv": "4" })).toThrow(/has changed since/);
    new OutputFolder(out).replace("report", {});
    expect(filesIn(out)).toEqual(["a.csv"]);
  });

  it("keeps a symbolic link, even one that leads nowhere or to its own file", () => {
    const out = written();
    for (const target of ["a.csv", "absent.csv"]) {
      symlinkSync(target, join(out, `to-${target}`));
      expect(() => new OutputFolder(out).write("report", { [`to-${target}`]: "4" })).toThrow(/is a link/);
    }
  });

  it("does not write through a hard link, and knows an input by one", () => {
    const [out, link] = [written(), join(scratchFolder(), "kept")];
    linkSync(join(out, "a.csv"), link);
    expect(() => new OutputFolder(out, [link]).write("report", { "a.csv": "4" })).toThrow(/is an input/);
    new OutputFolder(out).write("report", { "a.csv": "4" });
    expect(readFileSync(link, "utf8")).toBe("1");
  });

  it("knows the files of a command that never finished, whose record is cut short", () => {
    const out = scratchFolder();
    new OutputFolder(out).write("solve", { "a.csv": "1" });
    appendFileSync(join(out, ".kinbench-files"), '["b.csv","sol');
    new OutputFolder(out).replace("solve", { "b.csv": "2" });
    expect(filesIn(out)).toEqual(["b.csv"]);
  });

  it("has its lock renewed while the main thread never yields", async () => {
    const out = scratchFolder();
    const age = await withFolder(out, [], () => {
      const mark = join(out, readdirSync(out)[0]);
      utimesSync(mark, 0, 0);
      for (let wait = 0; wait < 400 && statSync(mark).mtimeMs === 0; wait++) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      }
      return Date.now() - statSync(mark).mtimeMs;
    });
    // Another machine takes over a lock that is older than this.
    expect(age).toBeLessThan(45_000);
    expect(readdirSync(out)).toEqual([]);
  });
});

it("keeps the nodes on which the arrays of an earlier solve stand", () => {
  const folder = scratchFolder();
  const caseWith = (halfWidth) =>
    scratchFile(
      "case.yaml",
      `model: { equation: boltzmann, dimension: 2 }\ninitial: { kind: bkw }\ngrid: { points: 8, halfWidth: ${halfWidth} }\ntime: { end: 0 }\n`,
    );
  const run = (command, halfWidth) => kinbench(command, caseWith(halfWidth), "--no-accuracy", "--out", folder);
  expect([run("solve", 7).status, run("evaluate", 7).status]).toEqual([0, 0]);
  const nodes = readFileSync(join(folder, "nodes.npy"));
  expect([run("evaluate", 9).status, run("evaluate", 11).status]).toEqual([0, 0]);
  expect(readFileSync(join(folder, "solve-nodes.npy"))).toEqual(nodes);
});
