import { expect, it } from "vitest";
import { builtIn } from "../../solvers/registry.ts";
import { plates } from "./benchmarks.ts";
import { Entrant } from "./entrant.ts";
import { suite } from "./suite.ts";

const scopeOf = (...ids) => ({
  tier: "full",
  seed: 1,
  registry: builtIn,
  methods: builtIn.methods.filter(({ id }) => ids.includes(id)),
});

it("plans nothing for a method that cannot move a gas, and does not run one that would take hours", () => {
  const scope = scopeOf("fejer-positive-spectral", "interpolated-monte-carlo");
  const methods = scope.methods.map((method) => ({
    ...method,
    estimate: (...given) => ({ ...method.estimate(...given), evaluationSeconds: 10 }),
  }));
  const jobs = suite.plan({
    ...scope,
    methods,
    registry: { ...builtIn, methods: [...builtIn.methods.filter((each) => !scope.methods.includes(each)), ...methods] },
  });
  expect(jobs.map(({ id }) => id)).toEqual([
    "flows/interpolated-monte-carlo/strong-couette",
    "flows/interpolated-monte-carlo/shock",
  ]);
  expect(jobs[0].run().measurements[0].reason).toMatch(/Too costly/);
});

it("excuses a search that fails only in a method that is not held", () => {
  const [other, advised] = Entrant.allOf(scopeOf("dvm-fast", "discrete-bgk")).map((entrant) => {
    const input = plates(entrant.model, "walls", 1);
    const hopeless = { ...input, space: { ...input.space, cells: 3 }, steady: { iterations: 1 } };
    return entrant.job("walls", "full", 1, () => entrant.solve(hopeless))[0];
  });
  expect(other.run().measurements).toMatchObject([{ status: "not-run", reason: expect.stringMatching(/No steady/) }]);
  expect(advised.run).toThrow(/No steady state/);
});
