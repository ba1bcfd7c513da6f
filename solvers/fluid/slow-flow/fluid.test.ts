import { expect, it } from "vitest";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { solve } from "../../../studies/solve.ts";

const MODEL = { equation: "boltzmann", dimension: 3, gamma: 1, constant: 1 / (8 * Math.sqrt(2 * Math.PI)) };
const K = 0.03;

function box(boundaries, space = {}, rest = {}) {
  return {
    model: MODEL,
    initial: { kind: "maxwellians", components: [{ temperature: 0.5 }] },
    space: {
      kind: "mesh",
      cells: [6, 6],
      knudsen: K,
      boundaries: { left: "specular", right: "specular", ...boundaries },
      ...space,
    },
    method: "kgf",
    time: { end: 1 },
    ...rest,
  };
}

const wall = (temperature, velocity) => ({ kind: "wall", temperature, velocity });
const WALLS = { lower: wall(0.5), upper: wall(1) };

it("gives the same flow in any units of length and temperature", async () => {
  const speeds = async (length, unit) => {
    const walls = { lower: wall(`${unit} (1 - cos(pi x / ${length}) / 4)`), upper: "specular" };
    const { samples } = await solve(
      box(walls, { x: `${length} s`, y: `${length} t`, knudsen: K * length, cells: [3, 3] }),
    );
    return samples[1].profile.map(({ velocity }) => velocity[0] / Math.sqrt(unit));
  };
  const [plain, scaled] = [await speeds(1, 1), await speeds(1e-4, 6e4)];
  expect(maxAbs(plain.map((u, c) => u - scaled[c])) / maxAbs(plain)).toBeLessThan(1e-6);
});

it.each([
  [box(WALLS, {}, { space: undefined }), /kgf cannot solve this problem: it gives the steady state.*mesh/],
  [box({ lower: wall(1) }), /the upper side is neither/],
  [box(WALLS, { knudsen: "1 + x" }), /the same space.knudsen everywhere/],
  [box(WALLS, {}, { model: { ...MODEL, gamma: 0 } }), /model.gamma 1/],
  [box(WALLS, { y: "t^2" }), /the map has no inverse/],
  [
    box(
      { lower: wall("1 - 0.9 cos(pi x)"), upper: wall(9) },
      { knudsen: 30, cells: [3, 3] },
      { method: { id: "kgf", wallOrder: "second" } },
    ),
    /no steady state/,
  ],
])("refuses case %#", async (input, message) => {
  await expect(solve(input)).rejects.toThrow(message);
});

it("has no rate", async () => {
  await expect(evaluate(box(WALLS))).rejects.toThrow(/no rate to evaluate/);
});
