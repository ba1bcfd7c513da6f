import { expect, it } from "vitest";
import { atMost, within } from "../../suites/expectations.ts";
import { PUBLISHED } from "../../suites/ledger/tables.ts";
import { ACCEPTANCE } from "../../suites/papers/quantities.ts";
import { accountOf, allExperiments, experimentsOf } from "./ledger-account.ts";
import { ledgerPage } from "./ledger-page.ts";

const JOBS = Object.entries({ "t-1": 1, "t-2": 5, "t-3": 200, "t-30": 400 }).map(([id, seconds]) => ({
  id: `papers/p/${id}`,
  seconds,
}));

function made(id, status, value = 2, more = {}) {
  return { id: `papers/p/${id}`, kind: "value", value, status, expected: within(0.02, 2, "the paper"), ...more };
}

const MEASUREMENTS = [
  made("t-1/a", "pass"),
  made("t-1/a-bound", "pass", 2, { expected: atMost(3, ACCEPTANCE) }),
  made("t-1/broken", "fail", 9),
  made("t-2/a", "differs", 3, { reason: "Near.", isSnapshot: true }),
  made("t-2/b", "differs", 0.5, { reason: "Far." }),
  made("t-3/not-run", "not-run", null),
];

const judged = (patterns, measurements = MEASUREMENTS) => accountOf("p", { title: "T", patterns }, JOBS, measurements);

it.each([
  [["t-1/a"], { outcome: "reproduced", waiting: 0 }],
  [["t-[13]/a"], { outcome: "reproduced", waiting: 1, seconds: 200 }],
  [["t-.*/a|b"], { outcome: "differs", waiting: 2, seconds: 600, differing: [{ value: 0.5 }, { value: 3 }] }],
  [["t-3"], { outcome: "not run", seconds: 200 }],
  [[], { outcome: "not run", seconds: 0 }],
])("judges the patterns %j", (patterns, expected) => {
  expect(judged(patterns)).toMatchObject(expected);
});

it.each([
  [["t-1/a", "t-1/c"], /t-1\/c matches nothing/],
  [["t-30"], /matches nothing/],
  [["t-1/broken"], /status fail/],
  [["t-1/a-bound"], /not held against a published number/],
])("refuses the patterns %j", (patterns, message) => {
  expect(() => judged(patterns)).toThrow(message);
});

it("refuses a crash of a table's experiment", () => {
  expect(() => judged(["t-1/a"], [made("t-1/crash", "crash", null)])).toThrow(/status crash/);
});

it("writes a row for each table, with the worst miss, the reasons and the cost", () => {
  const tables = ["t-1/a", "t-[23]", "t-3"].map((pattern, i) => ({ title: `T${i}`, patterns: [pattern] }));
  const page = ledgerPage([{ id: "p", citation: "A paper", tables }], JOBS, { format: 1, measurements: MEASUREMENTS });
  expect(page).toContain("1 are reproduced, 1 differ and 1 are not run");
  expect(page.split("## A paper")[1].split("\n").slice(4, -1)).toEqual([
    "| T0 | reproduced 1 of 1 | 1% |  |",
    "| T1 | differs 2 of 2 | 1% | 0.5 against 2 in t-2/b (1, 2). 1 of them is held only to our earlier output. 1 more experiment is not run: about 3.3 min. |",
    "| T2 | not run |  | It takes about 3.3 min. |",
    "",
    "1. Far.",
    "2. Near.",
  ]);
});

it("every table has experiments in the full tier, or says why it has none", async () => {
  const jobs = await allExperiments();
  const lost = PUBLISHED.flatMap(({ id, tables }) =>
    tables.filter(({ patterns, note }) =>
      patterns.length === 0
        ? note === undefined
        : patterns.some((pattern) => experimentsOf(id, pattern, jobs).length === 0),
    ),
  );
  expect(lost).toEqual([]);
});
