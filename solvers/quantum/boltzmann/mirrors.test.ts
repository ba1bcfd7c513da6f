import { describe, expect, it } from "vitest";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { prepare, setUp } from "../../../driver/setup.ts";

/** Rough data, so that the highest modes count. */
const STATES = {
  isotropic: ([x, y, z = 0]) => 2 + Math.cos(5 * (x * x + y * y + z * z)),
  even: ([x, y, z = 0]) => 2 + Math.cos(5 * (x * x + 0.7 * x * y + 0.3 * y * z)),
  exchanged: ([x, y, z = 0]) => 2 + Math.cos(5 * (x * y + x + y + z)),
  reflected: ([x, y, z = 0]) => 2 + Math.cos(5 * (x + y * y + z)),
  "nearly isotropic": ([x, y, z = 0]) => 2 + Math.cos(5 * (x * x + y * y + z * z)) + 1e-9 * Math.sin(x + 2 * y + 3 * z),
};

const RULES = { 2: { directions: 16, halfRange: false }, 3: { polarPoints: 4 } };

/** Q of each state, and the operations that it took. One operator takes them all. */
function rates(dimension, grid, method) {
  const model = { equation: "boltzmann", dimension, gamma: dimension - 2, quantum: 0.7 };
  const initial = { kind: "maxwellians", components: [{}] };
  const options = { engine: "wasm", threads: 1 };
  const setup = setUp({ model, initial, grid, method: { ...RULES[dimension], ...method } }, options);
  const work = { operations: 0 };
  const { representation, rate } = prepare(setup, options, work);
  return Object.values(STATES).map((f) => {
    // The first node of a periodic axis is also its last.
    const valueAt = (v) => f(Array.from(v, (x) => Math.sin((Math.PI * x) / 4)));
    const [state, out] = [representation.project({ valueAt }), representation.create()];
    rate(state, out);
    work.operations = 0;
    rate(state, out);
    return { out, operations: work.operations };
  });
}

describe.each([
  { id: "quantum-fast", radialPoints: 6 },
  { id: "quantum-direct" },
  { id: "quantum-direct", cubicTerm: "wrapped-modes" },
  { id: "nordheim-fixed" },
])("%j", (method) => {
  it.each([
    [2, { points: 6 }],
    [2, { points: 6, centring: "cell" }],
    [2, { points: 5 }],
    [2, { points: [6, 5] }],
    [3, { points: 4 }],
  ])("gives the whole sum with less work, in %iD on %j", (dimension, grid) => {
    const [reduced, whole] = [true, false].map((useSymmetry) =>
      rates(dimension, { ...grid, halfWidth: 4 }, { ...method, useSymmetry }),
    );
    for (const [i, name] of Object.keys(STATES).entries()) {
      const difference = reduced[i].out.map((value, j) => value - whole[i].out[j]);
      expect(maxAbs(difference) / maxAbs(whole[i].out), name).toBeLessThan(1e-12);
    }
    expect(reduced[0].operations).toBeLessThan(0.75 * whole[0].operations);
    expect(reduced.at(-1).operations).toBe(whole.at(-1).operations);
  });
});
