import { describe, expect, it, vi } from "vitest";
import { QuantumCollisions } from "../../solvers/quantum/boltzmann/operator.ts";
import { atMost, within } from "../expectations.ts";
import { compare } from "./compare.ts";
import { residuals } from "./mouton-rey-boltzmann-nordheim/residuals.ts";
import { check, is } from "./vocabulary.ts";

describe("a row that may differ", () => {
  const excused = (value, heldTo) =>
    compare({
      ...check.value("x", "X", value, within(0.1, 1, "a paper")),
      mayDiffer: { cause: "misprint", reason: "A misprint.", heldTo },
    });
  const known = within(0.1, 2, "a closed form");

  it("differs only within its own bound, and fails outside it even on the published number", () => {
    expect(excused(2, known)).toMatchObject({
      status: "differs",
      cause: "misprint",
      reason: "A misprint.",
      heldTo: known,
    });
    expect([1, 1.8, 2.2, Number.NaN].map((value) => excused(value, known).status)).toEqual(Array(4).fill("fail"));
    expect(excused(1, within(1, 1.5, "a closed form")).status).toBe("pass");
  });

  it("is a snapshot if it is held only to a trend", () => {
    expect(excused(2, is.trend(known))).toMatchObject({ status: "differs", isSnapshot: true });
    expect(excused(2, known).isSnapshot).toBeUndefined();
  });

  it("is more accurate than published only if its error is the smaller one", () => {
    const excuse = is.excused("more-accurate", "A finer rule.", within(2, 1, "an estimate"));
    const causeAt = (value) => compare(check.error("x", "X", value, within(0.1, 1, "a paper"), excuse)).cause;
    expect([0.5, 1, 2].map(causeAt)).toEqual(["more-accurate", undefined, "unexplained"]);
  });

  it("cannot be one of our acceptance bounds", () => {
    const row = { ...check.below("x", "X", 2, 1), mayDiffer: { reason: "A reason.", heldTo: known } };
    expect(() => compare(row)).toThrow("may not differ");
  });

  it("needs a bound, unless it is a time", () => {
    const row = { ...check.value("x", "X", 5, known), timeRemark: "Another program." };
    expect(compare(row).status).toBe("fail");
    expect(compare({ ...row, kind: "time" })).toMatchObject({ status: "differs", reason: "Another program." });
  });
});

it("counts a trend or a bare record as a snapshot, and warns of a large error that does not fail", () => {
  const record = (value) => compare({ id: "x", kind: "error", value, isSnapshot: true });
  expect(compare(check.value("x", "X", 0.5, is.trend(atMost(1, "a paper")))).isSnapshot).toBe(true);
  expect(record(0.5)).toMatchObject({ status: "pass", caveat: expect.stringContaining("0.5, which is large") });
  expect(record(0.05).caveat).toBeUndefined();
  expect(record(Number.NaN).status).toBe("fail");
});

it.each([1, 4])("fails Table %d of Mouton and Rey if the cubic quantum term has the wrong sign", async (table) => {
  const { run } = residuals.flat().find(({ id }) => id === `table-${table}-32`);
  const excusedRows = async () => (await run({})).quantities.map(compare).filter(({ heldTo }) => heldTo !== undefined);
  expect((await excusedRows()).filter(({ status }) => status === "fail")).toEqual([]);
  const { partsOf } = QuantumCollisions.prototype;
  vi.spyOn(QuantumCollisions.prototype, "partsOf").mockImplementation(function (...given) {
    const parts = partsOf.apply(this, given);
    return { ...parts, cubic: parts.cubic.map((value) => -value) };
  });
  expect(new Set((await excusedRows()).map(({ status }) => status))).toEqual(new Set(["fail"]));
});
