import { expect, it } from "vitest";
import { changesOf, changeTable, describeChanges } from "./changes.ts";

const row = (id, value, status = "pass") => {
  const [suite, subject] = id.split("/");
  return { id, suite, subject, kind: "error", value, status };
};
const run = (...measurements) => ({ format: 1, measurements });

it("counts a failed check once, as the headline does", () => {
  const before = run(row("convergence/a/order", 1e-6), row("convergence/a/size", 1e-6));
  const changes = changesOf(before, run(row("convergence/a/order", 0.5, "fail"), row("convergence/a/size", 0.5)));
  expect(changes.headline).toBe("Regression: 1 result is worse than the baseline; 1 check failed");
  expect(describeChanges(changes)).toBe("2 compared, 1 worse, 1 failed, 0 better, 0 new");
});

it("does not call worse what a stopped run did not reach", () => {
  const [first, second] = [row("convergence/a/x", 1), row("convergence/a/y", 1)];
  expect(describeChanges(changesOf(run(first, second), { ...run(first), partial: true }))).toBe(
    "1 compared, 0 worse, 1 not reached, 0 better, 0 new",
  );
});

it("gives no credit for a smaller defect to a method that became worse", () => {
  const ids = ["convergence/a/coarse", "convergence/a/fine", "properties/a/energy", "properties/b/energy"];
  const [before, after] = [
    [1, 1, 1, 1],
    [0.5, 2, 0.5, 0.5],
  ].map((values) => run(...ids.map((id, i) => row(id, values[i]))));
  expect(changesOf(before, after).better.map(({ id }) => id)).toEqual(["convergence/a/coarse", "properties/b/energy"]);
});

it("gives the cause of a failure in the table, and leaves the rest to the report", () => {
  const reason = "The error stalls at 50%. Q is the right one times 0.5. This would fit as well: a cutoff.\nMore.";
  expect(changeTable([{ id: "order", baseline: null, current: 0.5, reason }]).rows).toEqual([
    ["order", null, 0.5, "The error stalls at 50%. Q is the right one times 0.5."],
  ]);
});
