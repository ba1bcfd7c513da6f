import { expect, it } from "vitest";
import { ledgerOf, ledgerTable, outcomeTable } from "./ledger.ts";
import { describeStanding } from "./papers.ts";

const TENFOLD = { relation: "within-factor", value: 1, tolerance: 10, source: "a paper" };

function row(value, more = {}) {
  return { id: "papers/p/t/a", kind: "error", value, status: "pass", expected: TENFOLD, tables: ["T"], ...more };
}

const differs = (cause, value = 20, more = {}) => row(value, { status: "differs", cause, reason: cause, ...more });
const cellsOf = (rows) => ledgerTable(ledgerOf(rows)).table.rows;

it.each([
  [[row(1)], "reproduced", "1 of 1, exactly"],
  [[row(1.0101), row(0.999)], "reproduced", "2 of 2, within 1.1%"],
  [[row(0.5)], "reproduced", "1 of 1, within a factor of 2"],
  [[row(1), row(0.125)], "same magnitude", "2 of 2, within a factor of 8"],
  [[row(1e-3, { expected: { ...TENFOLD, relation: "at-most" } })], "reproduced", "1 of 1, 1 by a bound"],
  [[row(1), row(1, { kind: "time" })], "timing", "2 of 2, exactly"],
  [[row(1), differs(undefined, 20, { kind: "time" })], "timing", "1 of 2, exactly"],
  [[row(3), differs("more-accurate", 0.01)], "more accurate than published", "1 of 2, within a factor of 3"],
  [[differs("more-accurate", 0.01), differs("misprint")], "misprint shown", "0 of 2"],
  [[differs("misprint"), differs("unstated")], "setting not stated", "0 of 2"],
  [[differs("unexplained"), differs("unstated")], "unexplained", "0 of 2"],
  [[differs(undefined)], "unexplained", "0 of 1"],
  [[differs("unexplained"), row(null, { status: "fail" })], "failed", "0 of 2"],
])("case %# has one outcome, in any order of its rows", (rows, outcome, agreement) => {
  for (const ordered of [rows, rows.toReversed()]) {
    expect(cellsOf(ordered).map((cells) => cells.slice(0, 3))).toEqual([["T", outcome, agreement]]);
  }
});

it("quotes the miss that decides the outcome, and not the largest", () => {
  expect(cellsOf([differs("misprint", 500), differs("unexplained", 20)])[0][3]).toBe("20 against 1 in t/a (1, 2).");
});

it("lists every differing row, and counts only the paper's own tables", () => {
  const stray = ["time", "value"].map((kind) => differs(undefined, 20, { kind, tables: undefined }));
  const lines = ledgerOf([row(1), ...stray], { tables: [{ title: "T" }, { title: "U" }] });
  expect(lines.flatMap(({ differing }) => differing)).toEqual(stray);
  expect(outcomeTable(lines).rows.map((cells) => cells.slice(0, 2))).toEqual([
    ["reproduced", 1],
    ["not run", 1],
  ]);
});

it("does not call a row reproduced that has only the magnitude", () => {
  expect([row(1.5), row(8)].map(describeStanding)).toEqual(["reproduced", "same magnitude"]);
});
