import { describe, expect, it } from "vitest";
import { maxAbs } from "../../core/numerics/arrays.ts";
import { prepare, setUp } from "../../driver/setup.ts";

/** Rough data, so that the highest modes count. */
const STATES = {
  isotropic: ([x, y, z = 0]) => 2 + Math.cos(5 * (x * x + y * y + z * z)),
  reflected: ([x, y, z = 0]) => 2 + Math.cos(5 * (x + y * y + z * z)),
  "nearly isotropic": ([x, y, z = 0]) => 2 + Math.cos(5 * (x * x + y * y + z * z)) + 1e-9 * Math.sin(x + 2 * y + 3 * z),
};

const OPTIONS = { engine: "wasm", threads: 1 };

/** Q and the loss frequency of each state, and the operations that Q took. One operator takes them all. */
function evaluate(input) {
  const work = { operations: 0 };
  const { representation, rate, lossFrequency } = prepare(setUp(input, OPTIONS), OPTIONS, work);
  return Object.values(STATES).map((f) => {
    // The first node of a periodic axis is also its last.
    const valueAt = (v) => f(Array.from(v, (x) => Math.sin((Math.PI * x) / 4)));
    const [state, out, frequency] = [
      representation.project({ valueAt }),
      representation.create(),
      representation.create(),
    ];
    lossFrequency?.(state, frequency);
    work.operations = 0;
    rate(state, out);
    return { out, frequency, operations: work.operations };
  });
}

function withAndWithout(model, method, grid, drift = 0) {
  const { dimension } = model;
  const velocity = [drift, 0, 0].slice(0, dimension);
  return [true, false].map((useSymmetry) =>
    evaluate({
      model: { equation: "boltzmann", ...model },
      initial: { kind: "maxwellians", components: [{ velocity, temperature: 0.1 }] },
      grid: { ...grid, halfWidth: 4 },
      method: { ...(dimension === 2 ? { directions: 32 } : { polarPoints: 8 }), ...method, useSymmetry },
    }),
  );
}

function expectSame(reduced, whole) {
  for (const [i, name] of Object.keys(STATES).entries()) {
    for (const part of ["out", "frequency"]) {
      const difference = reduced[i][part].map((value, j) => value - whole[i][part][j]);
      expect(maxAbs(difference), `${part} of ${name}`).toBeLessThanOrEqual(1e-12 * maxAbs(whole[i][part]));
    }
  }
}

const FORWARD = "1 + cos(theta) / 2";

describe.each([
  [{ dimension: 3, gamma: 1 }, { id: "spectral-carleman" }],
  [
    { dimension: 3, gamma: 1 },
    { id: "spectral-carleman", scheme: "galerkin" },
  ],
  [{ dimension: 2 }, { id: "spectral-general" }],
  [
    { dimension: 2, angular: FORWARD },
    { id: "spectral-general", scheme: "galerkin" },
  ],
  [
    { dimension: 3, angular: FORWARD },
    { id: "spectral-general", radialPoints: 2 },
  ],
  [{ dimension: 2, restitution: 0.6, heating: 0.1 }, { id: "inelastic-fast-full" }],
  [
    { dimension: 3, restitution: 0.6 },
    { id: "inelastic-fast-full", radialPoints: 2 },
  ],
  [{ dimension: 2, restitution: 0.6, angular: FORWARD }, { id: "inelastic-fast-separate" }],
])("%j by %j", (model, method) => {
  it.each([{ points: 6 }, { points: 6, centring: "cell" }, { points: 5 }])(
    "gives the whole sum with less work on %j",
    (grid) => {
      const [reduced, whole] = withAndWithout(model, method, grid);
      expectSame(reduced, whole);
      expect(reduced[0].operations).toBeLessThan(0.5 * whole[0].operations);
      expect(reduced[2].operations).toBe(whole[2].operations);
    },
  );

  it("uses the mirrors that a drifting gas has, on a grid with unequal axes", () => {
    const [reduced, whole] = withAndWithout(model, method, { points: [6, 5, 5].slice(0, model.dimension) }, 0.5);
    expectSame(reduced, whole);
    expect(reduced[1].operations).toBeLessThan(0.75 * whole[1].operations);
  });
});
