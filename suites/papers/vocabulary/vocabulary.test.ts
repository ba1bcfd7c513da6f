import { expect, it } from "vitest";
import { check, drift, experiment, is, plot, published, rise, run } from "../vocabulary.ts";

const bkw = (points, method = "spectral-carleman") => ({
  model: { equation: "boltzmann", dimension: 2 },
  initial: { kind: "bkw" },
  grid: { points, halfWidth: 8 },
  method,
});
const row = (id) => check.value(id, id, 1, is.atMost(2));
const declared = (more) => experiment("e", { title: "E", checks: () => [], ...more });
const [A, B] = [{ title: "A" }, { title: "B" }];

it("measures a history's drift from its start, and its largest rise", () => {
  expect([drift([1, 4, -3, 0]), rise([1, 4, -3, 2]), rise([3, 1, 0])]).toEqual([4, 5, -1]);
});

it("takes its method, its cases, its cost and whether it is timed from its runs", () => {
  const small = declared({ runs: { one: run.evaluate(bkw(16)), more: [run.rate(bkw(8, "spectral-direct"))] } });
  expect(small).toMatchObject({ method: "spectral-carleman", tier: "standard", isTimed: false });
  expect(small.cases).toEqual([bkw(16), bkw(8, "spectral-direct")]);
  expect(declared({ runs: [run.seconds(bkw(16))] }).isTimed).toBe(true);
  const secondsTo = (end) => declared({ runs: run.solve(bkw(256), { step: 0.01, end }) }).cost().seconds;
  expect((secondsTo(4) - secondsTo(1)) / (secondsTo(2) - secondsTo(1))).toBeCloseTo(3);
});

it("gives the checks each result in the place of its run", async () => {
  const pointsOf = (points) => run.operator(bkw(points)).map(({ discretisation }) => discretisation.size);
  const runs = { each: run.each([8, 12], pointsOf), later: pointsOf(8).andThen((size) => [pointsOf(2 * size)]) };
  expect(await run.all(runs).perform({})).toEqual({
    each: [
      [8, 8],
      [12, 12],
    ],
    later: [16],
  });
});

it("gives each of several runs a seed of its own", async () => {
  const seedOf = run.all([]).map((_, { seed }) => seed);
  expect(await run.seeds(3, seedOf).perform({ seed: 7 })).toEqual([7000, 7001, 7002]);
});

it("finds the order of Heun's method", async () => {
  const fourth = (step) => run.solve(bkw(16), { stepper: "heun", step, end: 1 }).map(({ last }) => last.fourthMoment);
  const errorOf = (step) => run.all([fourth(step), fourth(0.002)]).map(([found, fine]) => Math.abs(found - fine));
  expect((await run.ladder([0.1, 0.05], errorOf).perform({})).exponent).toBeCloseTo(2, 1);
});

it("takes a blow-up for an error, unless it is expected", async () => {
  const time = { stepper: "euler", step: 50, end: 5000 };
  await expect(run.solve(bkw(8), time).perform({})).rejects.toThrow("blew up");
  expect((await run.attempt(bkw(8), time).perform({})).blowUp).toBeDefined();
});

it.each([
  [
    [row("a"), [false, row("b")]],
    [
      ["A", "B"],
      ["A", "B"],
    ],
  ],
  [
    [row("a"), published(row("b"))],
    [undefined, ["A", "B"]],
  ],
  [
    [published(row("a"), A), published(row("b"), B)],
    [["A"], ["B"]],
  ],
])("puts the marked rows in their tables, or else all rows: %#", async (findings, tables) => {
  const { quantities } = await declared({ tables: [A, B], checks: () => findings }).run({});
  expect(quantities.map((each) => each.tables)).toEqual(tables);
});

it("gives curves with one label different ids", async () => {
  const lines = ["F", "G"].map((title) => plot.figure(title, "t", "f").line("exact", [0], [1]));
  const { curves } = await declared({ checks: () => lines }).run({});
  expect(new Set(curves.map(({ id }) => id)).size).toBe(2);
});
