import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { scratchFile } from "../../tests/scratch.ts";
import { failureIn, hasMoved, regressionIn } from "./effect.ts";
import { lazy, mark, takeMarks } from "./marks.ts";
import { Notebook } from "./notebook.ts";
import { isNumericalFile } from "./numerical.ts";
import { outcomeOf, summaryOf } from "./outcome.ts";
import { placesIn } from "./places.ts";
import { probed } from "./probes.ts";
import { drawFaults } from "./sample.ts";
import { edited, treeOf } from "./syntax.ts";
import { Workshop } from "./workshop.ts";

const faultsOf = (code) => placesIn(code).map((place) => edited(code, [place]));

it("changes one operator, sign or constant at a time", () => {
  expect(faultsOf("y += (-a) /* / */ / 0.5 < b[2];")).toEqual([
    "y -= (-a) /* / */ / 0.5 < b[2];",
    "y += (-a) /* / */ / 0.5 <= b[2];",
    "y += (-a) /* / */ * 0.5 < b[2];",
    "y += (+a) /* / */ / 0.5 < b[2];",
    "y += (-a) /* / */ / 0.55 < b[2];",
    "y += (-a) /* / */ / 0.5 < b[3];",
  ]);
});

it("leaves out input checks, messages, estimates, and what serves only them", () => {
  const code = `const LIMIT = 3; const SHARE = 7;
    export const method = {
      options: { order: { description: "", minimum: 1 } },
      estimate: (n) => n * n,
      prepare(n) {
        if (n > LIMIT) { throw new Error("Too large: " + n); }
        work.operations += n;
        return { 2: SHARE, tailWarnings: tail(n - 1) };
      },
    };`;
  expect(placesIn(code).map(({ original }) => original)).toEqual(["7"]);
  const files = ["core/numerics/linear/lu.js", "core/formats/json.js", "references/published/a.js", "suites/suite.js"];
  expect(files.filter(isNumericalFile)).toEqual(["core/numerics/linear/lu.js"]);
});

it("probes tell a place that is not run from one that is, and from one whose change would matter", async () => {
  const code = "export const f = (x, drift) => (x > drift ? (x - drift) * x : x / drift);";
  const places = placesIn(code).map((place, i) => ({ ...place, runMark: 1 + 2 * i, touchMark: 2 + 2 * i }));
  const runtime = pathToFileURL("dist/scripts/faults/marks.js").href;
  const { f } = await import(`data:text/javascript,${encodeURIComponent(probed(code, places, 0, runtime))}`);
  expect(f(3, 0)).toBe(9);
  const marks = takeMarks();
  const having = (key) => places.filter((place) => marks.includes(place[key])).map(({ original }) => original);
  expect([having("runMark"), having("touchMark"), marks.includes(0)]).toEqual([[">", "*", "-"], ["*"], true]);
});

it("gives the marks of a remembered table to everyone who uses it", () => {
  const table = lazy(() => mark(5));
  table();
  takeMarks();
  table();
  expect([takeMarks(), takeMarks()]).toEqual([[5], []]);
});

it("draws the same faults from the same seed, names their source, and leaves code that parses", () => {
  const workshop = new Workshop();
  const { faults } = drawFaults(workshop, 7, 60);
  const [again, other] = [7, 8].map((seed) => drawFaults(workshop, seed, 5).faults);
  expect(again).toEqual(faults.slice(0, 5));
  expect(other).not.toEqual(again);
  for (const fault of faults) {
    const [source, line, column] = fault.id.split(":");
    const text = readFileSync(source, "utf8").split("\n")[line - 1];
    const [, original] = fault.change.match(/\[([^[ ]+) -> /);
    expect(text.startsWith(original, column - 1), fault.id).toBe(true);
    expect(original === fault.original || Number(original.replaceAll("_", "")) === Number(fault.original)).toBe(true);
    const code = readFileSync(`${workshop.clean}/dist/${fault.file}`, "utf8");
    expect(() => treeOf(probed(code, [fault], 0, "marks.js")), fault.id).not.toThrow();
  }
});

it("tells round-off from a change, a regression and a failure", () => {
  const findings = (value, status = "pass") => ({ measurements: [{ id: "x", kind: "error", value, status }] });
  expect([1 + 1e-14, 0.5, 2].map((value) => hasMoved(findings(1), findings(value)))).toEqual([false, true, true]);
  expect([1 + 1e-14, 0.5, 2].map((value) => regressionIn(findings(1), findings(value)) !== undefined)).toEqual([
    false,
    true,
    true,
  ]);
  expect(["pass", "fail"].map((status) => failureIn({ findings: findings(2, status) }) !== undefined)).toEqual([
    false,
    true,
  ]);
});

it("never calls a fault missed or harmless while a stage is unfinished, and counts it against the shares", () => {
  const done = { isRun: true, changed: [], tried: [], isComplete: true, seconds: 0 };
  const [changed, cut] = [
    { ...done, changed: ["job"] },
    { ...done, isComplete: false },
  ];
  const all = [
    { quick: { ...done, caught: { by: "job", reason: "" } } },
    { quick: changed, standard: done, tests: done },
    { quick: changed, standard: cut, tests: done },
    { quick: done },
    { quick: done, standard: done, tests: done },
  ];
  expect(all.map(outcomeOf)).toEqual([
    "caught by the quick tier, with no baseline",
    "missed, though it changes some output",
    "not decided, and changes some output",
    "not decided, and has changed no output so far",
    "changes no output",
  ]);
  expect(summaryOf(all).join(" ")).toContain(
    "3 are known to change some output. Of those, the quick tier catches 1 (33%)",
  );
});

it("goes on from a file whose last line was cut short", () => {
  const path = scratchFile("outcomes.jsonl", '["a",1]\n["b",');
  new Notebook(path).set("c", 3);
  expect(["a", "b", "c"].map((key) => new Notebook(path).get(key))).toEqual([1, undefined, 3]);
});
