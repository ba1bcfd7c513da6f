import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { atMost, within } from "../../suites/expectations.ts";
import { ACCEPTANCE } from "../../suites/papers/quantities.ts";
import { PAPERS } from "../../suites/papers/suite.ts";
import { accountsOf } from "./ledger-account.ts";
import { ledgerPage } from "./ledger-page.ts";

const SECONDS = { "t-1": 1, "t-2": 5, "t-3": 200, "t-30": 400 };

/** `namedBy` gives the experiments that name each table. */
function paperOf(namedBy) {
  const tables = Object.fromEntries(Object.keys(namedBy).map((title) => [title, { title }]));
  const experiments = Object.entries(SECONDS).map(([id, seconds]) => ({
    id,
    tables: Object.values(tables).filter(({ title }) => namedBy[title].includes(id)),
    cost: () => ({ seconds }),
  }));
  return { id: "p", contents: { citation: "A paper", tables }, experiments };
}

function made(id, status, value = 2, more = {}) {
  const expected = within(0.02, 2, "the paper");
  return { id: `papers/p/${id}`, kind: "value", value, status, expected, tables: ["T"], ...more };
}

const MEASUREMENTS = [
  made("t-1/a", "pass"),
  made("t-1/a-bound", "pass", 2, { expected: atMost(3, ACCEPTANCE), tables: undefined }),
  made("t-2/a", "differs", 3, { cause: "unstated", reason: "Near." }),
  made("t-2/b", "differs", 0.5, { cause: "unstated", reason: "Far." }),
  made("t-3/not-run", "not-run", null, { tables: undefined }),
];

function judged(ids, measurements = MEASUREMENTS) {
  const paper = paperOf({ T: ids });
  const own = measurements.filter(({ id }) => ids.includes(id.split("/")[2]));
  return accountsOf(paper, own)[0];
}

it.each([
  [["t-1"], { outcome: "reproduced", waiting: 0, compared: [{ id: "papers/p/t-1/a" }] }],
  [["t-1", "t-3"], { outcome: "reproduced", waiting: 1, note: "1 more experiment is not run: about 3.3 min." }],
  [Object.keys(SECONDS), { outcome: "setting not stated", waiting: 2, differing: [{ value: 0.5 }, { value: 3 }] }],
  [["t-3"], { outcome: "not run", note: "It takes about 3.3 min." }],
  [[], { outcome: "not run", note: "" }],
])("judges a table that %j reproduce", (ids, expected) => {
  expect(judged(ids)).toMatchObject(expected);
});

it.each([
  [made("t-1/a", "pass", 2, { tables: undefined }), /no row of t-1 is in it/],
  [made("t-1/a", "differs", 9, { cause: "misprint", tables: undefined }), /names no table or no cause/],
  [made("t-1/a", "differs", 9), /names no table or no cause/],
  [made("t-1/a", "fail", 9), /status fail/],
  [made("t-1/crash", "crash", null, { tables: undefined }), /status crash/],
  [made("t-1/a", "pass", 2, { expected: atMost(3, ACCEPTANCE) }), /not held against a published number/],
])("refuses a table whose only row is %j", (row, message) => {
  expect(() => judged(["t-1"], [row])).toThrow(message);
});

it("writes a row for each table, with the worst miss, the reasons and the cost", () => {
  const paper = paperOf({ T0: ["t-1"], T1: ["t-2", "t-3"], T2: ["t-3"] });
  const measurements = MEASUREMENTS.map((row) => ({
    ...row,
    tables: row.tables && [row.id.includes("t-1") ? "T0" : "T1"],
  }));
  const page = ledgerPage([paper], { format: 1, measurements });
  expect(page).toMatch(/\| reproduced \| 1 \|.*\n\| setting not stated \| 1 \|.*\n\| not run \| 1 \|/);
  expect(page.split("## A paper")[1].split("\n").slice(4, -1)).toEqual([
    "| T0 | reproduced | 1 of 1, exactly |  |",
    "| T1 | setting not stated | 0 of 2 | 0.5 against 2 in t-2/b (1, 2). 1 more experiment is not run: about 3.3 min. |",
    "| T2 | not run |  | It takes about 3.3 min. |",
    "",
    "1. Far.",
    "2. Near.",
  ]);
});

it("every table has an experiment, or says why it has none", () => {
  const lost = PAPERS.flatMap(({ contents, experiments }) =>
    Object.values(contents?.tables ?? {}).filter(
      (table) => table.note === undefined && !experiments.some(({ tables }) => tables.includes(table)),
    ),
  );
  expect(lost).toEqual([]);
});

it("every number that differs in the baseline is from an experiment that names a table", () => {
  const { measurements } = JSON.parse(readFileSync("references/baselines/standard.json", "utf8"));
  const differing = measurements.filter(({ status, kind }) => status === "differs" && kind !== "time");
  const named = PAPERS.flatMap(({ id, experiments }) =>
    experiments.flatMap((each) => (each.tables.length > 0 ? `papers/${id}/${each.id}/` : [])),
  );
  expect(differing.length).toBeGreaterThan(0);
  expect(differing.filter(({ id }) => !named.some((start) => id.startsWith(start)))).toEqual([]);
});
