/** A cause of a wrong run is named only where the evidence shows it. */
import { expect, it } from "vitest";
import { gate } from "../dist/reports/gate.js";
import { causeByClocks } from "../dist/suites/diagnosis/clocks.js";
import { driftFaultOf } from "../dist/suites/kinds/drift.js";
import { beams, coldAndHot, gasOf } from "../dist/suites/kinds/gases.js";
import { stepRow } from "../dist/suites/kinds/grids/steps.js";

/** The cause for a solver whose rate on a gas is `factorOn(gas)` times the true one. */
function causeOf(gamma, count, factorOn, margin = 0.01) {
  const shape = beams({ equation: "boltzmann", dimension: 3, gamma }, 0.5, 1.6);
  const gases = [...coldAndHot(shape, 1.3, 2), gasOf(shape, 0.7)].slice(0, count);
  const limit = (gas = 0) => ({ value: factorOn(gases[gas]), margin });
  return causeByClocks({ gases, of: (_, gas) => limit(gas), limit, ignoresStep: false });
}

it.each([
  ["a factor that is 1 over the first density", 0, 3, () => 1 / 1.3, /constant factor 0\.769/, /density/],
  ["the square of the density", 0, 3, ({ density }) => density, /power 2(\.0\d*)? ±.*twice/, /factor/],
  ["the square of the density, for hard spheres", 1, 3, ({ density }) => density, /power 2/, /gamma/],
  ["a wrong gamma", 1, 3, ({ width }) => width, /fits gamma = 2/, /density/],
  ["a wrong gamma, with no third gas", 1, 2, ({ width }) => width, /gamma = 2.*density.*look the same/, /factor/],
  ["one density", 0, 2, () => 1 / 1.3, /constant factor.*density to be 1 would look the same/, /That is what/],
  ["a factor near 1 over the only density", 0, 2, () => 0.75, /constant factor/, /density/],
])("tells the density from other causes: %s", (_, gamma, count, factorOn, said, unsaid) => {
  expect(causeOf(gamma, count, factorOn)).toMatch(said);
  expect(causeOf(gamma, count, factorOn)).not.toMatch(unsaid);
});

it("rounds an interval outwards", () => {
  expect(causeOf(0, 3, () => 1.5449, 0.1249)).toContain("1.54 ± 0.13");
});

it.each([
  ["half of it is lost", [0.06, -0.03, -0.11], /loses 50%/],
  ["vx and vy are exchanged", [0.18, -0.18, 0], /components exchanged\./],
  ["all axes are mirrored", [0.24, -0.12, -0.44], /components mirrored/],
  ["it is shifted", [0, 0, -0.4], /changes by 155% of its size/],
])("says what happens to the mean velocity if %s", (_, change, said) => {
  expect(driftFaultOf({ drift: [-0.12, 0.06, 0.22] }, change)).toMatch(said);
});

it.each([
  ["noise of single precision", [4e-6, 2e-6], true, "pass", null],
  ["such noise in doubles", [4e-6, 2e-6], false, "inconclusive", 1],
  ["order 1 in single precision", [4e-3, 2e-3], true, "fail", 1],
  ["order 2 above that noise", [4e-4, 1e-4, 1e-5], true, "fail", 2],
  ["order 4 above that noise", [1.6e-3, 1e-4, 1e-5], true, "pass", 4],
])("fits no order to rounding, under a promise of order 4: %s", (_, differences, isSingle, status, order) => {
  const steps = [0.4, 0.2, 0.1, 0.05].slice(0, differences.length + 1);
  const row = stepRow({ steps, differences, count: 24, relaxationTime: 2.4, isSingle }, { order: 4 });
  expect(row).toMatchObject({ kind: "order", status, value: order && expect.closeTo(order, 3) });
});

it("shows no error beside an order in the gate", () => {
  const resultsOf = (row) => ({ measurements: [{ id: "x", ...row }] });
  const [before, now] = [
    { kind: "error", value: 7e-6, status: "pass" },
    { kind: "order", value: -0.1, status: "fail" },
  ].map(resultsOf);
  expect(gate(before, now).findings).toMatchObject([{ baseline: null, current: -0.1 }]);
});
