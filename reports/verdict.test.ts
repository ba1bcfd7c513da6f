import { expect, it } from "vitest";
import { promiseTables } from "./promises.ts";
import { tallyRun } from "./statuses.ts";
import { verdictOf } from "./verdict.ts";

const row = (status, more = {}) => ({ id: "x", kind: "error", value: 1, status, subject: "mine", ...more });
const accuracy = (status, more) => row(status, { promise: { property: "accuracy", level: "2" }, ...more });
const [PASS, OPEN] = [row("pass"), accuracy("inconclusive")];
const [SNAPSHOT, TIME] = [accuracy("pass", { isSnapshot: true }), row("pass", { kind: "time" })];
const results = (measurements) => ({ format: 1, measurements, selection: { methods: ["mine"], peers: ["peer"] } });
const UNSETTLED = "The accuracy of mine is inconclusive";

it.each([
  [[PASS, SNAPSHOT, TIME, row("skip")], "pass", "All checks passed"],
  [[PASS, row("differs"), row("differs")], "pass", "No check failed; 2 differ from known values"],
  [[PASS, row("inconclusive")], "pass", "No check failed; 1 is inconclusive"],
  [[accuracy("pass"), OPEN], "pass", "No check failed; 1 is inconclusive"],
  [[row("pass", { caveat: "126% off." })], "pass", "All checks passed; 1 result is far from the truth"],
  [[SNAPSHOT, TIME], "pass", "No check failed; only snapshots and times were taken, which show nothing of accuracy"],
  [[PASS, { ...OPEN, subject: "peer" }], "pass", "All checks passed"],
  [[OPEN], "incomplete", UNSETTLED],
  [[PASS, SNAPSHOT, OPEN], "incomplete", UNSETTLED],
  [[accuracy("pass", { subject: "other" }), OPEN], "incomplete", UNSETTLED],
  [[OPEN, row("fail")], "fail", "1 check failed"],
  [[OPEN, row("fail"), row("crash")], "incomplete", "1 job crashed; 1 check failed"],
  [[row("skip"), row("pass", { subject: "peer" })], "incomplete", "Nothing was measured"],
])("gives the verdict and the headline of run %#", (rows, verdict, headline) => {
  expect(verdictOf(results(rows))).toEqual({ verdict, headline });
});

it("counts snapshots, times and peers apart from the checks that passed", () => {
  expect(tallyRun(results([PASS, SNAPSHOT, SNAPSHOT, TIME, OPEN, { ...PASS, subject: "peer" }]))).toBe(
    "1 inconclusive, 1 passed, 2 snapshots, 1 timed; 1 row of peers",
  );
});

it("does not show a promise as kept on a snapshot alone", () => {
  const cell = (...rows) => promiseTables(results(rows))[0].rows[0][2];
  expect([cell(SNAPSHOT), cell(SNAPSHOT, accuracy("pass")), cell(SNAPSHOT, OPEN)]).toEqual([
    "snapshot: 2",
    "2",
    "inconclusive: 2",
  ]);
});

it("counts the rows of a peer that --only names, as the command of its row does", () => {
  const run = results([{ ...PASS, subject: "peer" }]);
  const verdictWith = (only) => verdictOf({ ...run, selection: { ...run.selection, only } }).verdict;
  expect(["convergence", "convergence/peer/bkw"].map(verdictWith)).toEqual(["incomplete", "pass"]);
});
