import { expect, it } from "vitest";
import { HU_MA } from "../../references/published/hu-ma-inelastic.ts";
import { MOUTON_REY } from "../../references/published/mouton-rey-boltzmann-nordheim.ts";
import { inelastic } from "./hu-ma-inelastic/paper.ts";
import { nordheim } from "./mouton-rey-boltzmann-nordheim/paper.ts";

async function valuesOf({ experiments }, name) {
  const { quantities } = await experiments.find(({ id }) => id === name).run({ threads: 1 });
  return Object.fromEntries(quantities.map(({ id, value }) => [id, value]));
}

it("Table 2 of Hu and Ma has the digits of a complex state", async () => {
  const { complex } = await valuesOf(inelastic, "table-2-inelastic-fast-separate-0.2-8");
  const [, , , printed] = HU_MA.table2[0];
  expect(complex / printed).toBeCloseTo(1, 3);
});

it("Table 3 of Hu and Ma is 2.25 times the error", async () => {
  const { error } = await valuesOf(inelastic, "table-3-6");
  expect(HU_MA.table3[0][1] / error).toBeCloseTo(2.25, 1);
});

it("Table 1 of Mouton and Rey is pi^4 times the residual in a fixed box", async () => {
  const found = await valuesOf(nordheim, "table-1-32");
  const rows = MOUTON_REY.residuals[0].rows.filter(([, points]) => points === 32);
  const logs = rows.map(([halfWidth, , , printed]) => Math.log(printed / found[`fixed-${halfWidth}`] / Math.PI ** 4));
  // The next whole powers of pi are at +-1.14.
  expect(logs.map((log) => Math.abs(log) < 0.5)).toEqual([true, true, true, true]);
});
