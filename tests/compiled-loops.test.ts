import { afterEach, expect, it, vi } from "vitest";
import { together } from "../core/kernels/compiled.ts";
import { maxAbs, maxDifference } from "../core/numerics/arrays.ts";
import { PeriodicGrid } from "../core/states/periodic-grid.ts";
import { setUp } from "../driver/setup.ts";
import { loops } from "../solvers/boltzmann/lattice/mixture-projection/loops.generated.ts";
import { FokkerPlanck } from "../solvers/steppers/penalised/fokker-planck.ts";

const { Instance, Memory } = WebAssembly;

afterEach(() => Object.assign(WebAssembly, { Instance, Memory }));

function beams(dimension) {
  const along = (u) => [0, 0, u].slice(-dimension);
  return {
    kind: "maxwellians",
    components: [-1, 0.6].map((u) => ({ density: 0.5, velocity: along(u), temperature: 0.5 })),
  };
}

/** The rate, and the state after the method's own step, which is so long that it must leave collisions out. */
function outcomes({ dimension = 3, angular, points = 10, method }) {
  const model = { equation: "boltzmann", dimension, gamma: 1, ...(angular && { angular }) };
  const { operator, state } = setUp(
    { model, initial: beams(dimension), grid: { points }, method },
    { engine: "fftjs" },
  );
  const rate = operator.representation.create();
  operator.rate(state, rate);
  operator.step?.(state, 0.3);
  return [rate, state];
}

it.each([
  { method: { id: "spectral-direct" }, points: 7 },
  { method: { id: "spectral-direct", scheme: "galerkin" }, dimension: 2 },
  { method: { id: "spectral-direct" }, points: 6, angular: "1 + cos(theta)^2" },
  { method: { id: "spectral-direct" }, dimension: 2, angular: "1 + cos(theta)^2" },
  ...["direct", "linear", "logarithmic"].map((algorithm) => ({
    method: { id: "mixture-projection", algorithm },
    points: 16,
  })),
  { method: { id: "interpolated-monte-carlo" }, points: 7 },
  { method: { id: "interpolated-pairs", outcomes: 3 }, points: 4 },
  ...[2, 7].map((stencil) => ({ method: { id: "projection-interpolation", stencil, cubaturePoints: 2000 } })),
])("the compiled loops give what their source does: %j", (settings) => {
  const instances = vi.fn(Reflect.construct);
  WebAssembly.Instance = new Proxy(Instance, { construct: (target, values) => instances(target, values) });
  const compiled = outcomes(settings);
  expect(instances).toHaveBeenCalled();
  instances.mockClear();
  WebAssembly.Memory = new Proxy(Memory, { construct: () => new Memory({ initial: -1 }) });
  const plain = outcomes(settings);
  expect(instances).not.toHaveBeenCalled();
  for (const [k, values] of plain.entries()) {
    expect(maxAbs(values)).toBeGreaterThan(0);
    expect(maxDifference(compiled[k], values)).toBe(0);
  }
});

it.each([[[9, 12]], [[5, 6, 4]]])("the compiled penalty gives what its source does on %j", (points) => {
  const nodes = new PeriodicGrid({ points, halfWidth: points.map(() => 4), centre: points.map(() => 0) });
  const given = nodes.create().map((_, j) => 2 + Math.sin(j));
  const solved = () => {
    const [penalty, f, applied] = [new FokkerPlanck(nodes), given.slice(), nodes.create()];
    penalty.solve(penalty.invariantsOf(given), 3, given, f);
    penalty.apply(penalty.invariantsOf(given), f, applied);
    // (1 - 3 P) f = given, to the tolerance of the iteration.
    expect(
      maxDifference(
        f.map((value, j) => value - 3 * applied[j]),
        given,
      ),
    ).toBeLessThan(1e-8);
    return f;
  };
  const compiled = solved();
  WebAssembly.Memory = new Proxy(Memory, { construct: () => new Memory({ initial: -1 }) });
  expect(solved()).toEqual(compiled);
});

it("runs the source on arrays from several places", () => {
  const { nodes, rates, shares, f } = together({ rates: 1, shares: 1, f: 6 }, { nodes: 6 });
  const out = new Float64Array(6);
  nodes.set([0, 1, 2, 3, 4, 5]);
  loops.direct(1, nodes, rates.fill(2), shares.fill(0.25), f.fill(2), out);
  expect([...out]).toEqual([-8, -8, 6, 6, 2, 2]);
});
