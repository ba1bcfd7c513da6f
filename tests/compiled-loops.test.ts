import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { rateOf } from "../core/contract/operator.ts";
import { hasNativeEngine, nativeEngine } from "../core/fft/native-engine.ts";
import { together } from "../core/kernels/compiled.ts";
import { complexArray, maxAbs, maxDifference } from "../core/numerics/arrays.ts";
import { gaussLegendre } from "../core/numerics/quadrature/gauss.ts";
import { PeriodicGrid } from "../core/states/periodic-grid.ts";
import { setUp } from "../driver/setup.ts";
import { loops } from "../solvers/boltzmann/lattice/mixture-projection/loops.generated.ts";
import { kernelModes } from "../solvers/boltzmann/spectral-direct/kernel-modes.ts";
import { PairSum } from "../solvers/boltzmann/spectral-direct/pair-sum.ts";
import { ModeBox } from "../solvers/fourier/mode-box.ts";
import { RowSums } from "../solvers/landau/hermite/row-sums.ts";
import { FokkerPlanck } from "../solvers/steppers/penalised/fokker-planck.ts";

const { Instance, Memory } = WebAssembly;

afterEach(() => Object.assign(WebAssembly, { Instance, Memory }));

/** It throws where the native engine would fall back on WebAssembly. */
const ONLY_C = {
  linkLoop: (source, name) => nativeEngine.linkLoop(source, name) ?? expect.unreachable(`${name} has no C`),
};

const GENERATED = readdirSync("solvers", { recursive: true }).filter((path) => path.endsWith("loops.generated.ts"));

it.runIf(hasNativeEngine()).each(GENERATED)("the C of %s compiles", (path) => {
  const [, source] = readFileSync(join("solvers", path), "utf8").match(/const C = `([^`]*)`/);
  const [, name] = source.match(/ loop_(\w+)\(/);
  expect(ONLY_C.linkLoop(source, name)).toBeTypeOf("function");
});

function beams(dimension) {
  const along = (u) => [0, 0, u].slice(-dimension);
  return {
    kind: "maxwellians",
    components: [-1, 0.6].map((u) => ({ density: 0.5, velocity: along(u), temperature: 0.5 })),
  };
}

/** The rate, and the state after the method's own step, which is so long that it must leave collisions out. */
function outcomes({ dimension = 3, angular, points = 10, gamma = 1, method }, engine = "fftjs") {
  const model = { equation: "boltzmann", dimension, gamma, ...(angular && { angular }) };
  const { operator, state } = setUp({ model, initial: beams(dimension), grid: { points }, method }, { engine });
  const rate = operator.representation.create();
  operator.rate(state, rate);
  operator.step?.(state, 0.3);
  return [rate, state];
}

const SAMPLED = [
  ...["direct", "linear", "logarithmic"].map((algorithm) => ({
    method: { id: "mixture-projection", algorithm },
    points: 16,
  })),
  { method: { id: "mixture-projection" }, points: 16, gamma: 0 },
  { method: { id: "interpolated-monte-carlo" }, points: 7 },
  { method: { id: "interpolated-monte-carlo", selector: "rejection", outcomes: 5 }, points: 7 },
  { method: { id: "interpolated-pairs", outcomes: 3 }, points: 4 },
];

it.each([
  { method: { id: "spectral-direct" }, points: 7 },
  { method: { id: "spectral-direct", scheme: "galerkin" }, dimension: 2 },
  { method: { id: "spectral-direct" }, points: 6, angular: "1 + cos(theta)^2" },
  { method: { id: "spectral-direct" }, dimension: 2, angular: "1 + cos(theta)^2" },
  ...SAMPLED,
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

it.runIf(hasNativeEngine()).each(SAMPLED)("the loops give the same bits as C: %j", (settings) => {
  const [wanted] = outcomes(settings, "wasm");
  const instances = vi.fn(Reflect.construct);
  WebAssembly.Instance = new Proxy(Instance, { construct: (target, values) => instances(target, values) });
  expect(outcomes(settings, "native")[0]).toEqual(wanted);
  // Only the sum that takes exponentials is still WebAssembly.
  expect(instances).toHaveBeenCalledTimes(settings.method.algorithm === "logarithmic" ? 1 : 0);
});

it.each(["wasm", "native"])("%s draws no partner outside the grid from a state that is no gas", (engine) => {
  const model = { equation: "boltzmann", dimension: 3, gamma: 0 };
  const input = { model, initial: beams(3), grid: { points: 7 }, method: "interpolated-monte-carlo" };
  const { operator, state } = setUp(input, { engine });
  const rateAt = (values) => rateOf(operator, values);
  expect(rateAt(state.with(5, Number.NaN)).every(Number.isNaN)).toBe(true);
  expect(rateAt(state.with(5, Number.POSITIVE_INFINITY)).every(Number.isNaN)).toBe(true);
  expect(maxAbs(rateAt(state.map((f) => 1e-310 * f)))).toBe(0);
  expect(maxAbs(rateAt(state))).toBeGreaterThan(0);
});

it.runIf(hasNativeEngine()).each([1, 3])("the sum over pairs gives the same bits as C, with %i harmonics", (count) => {
  const grid = { points: [7, 6, 5], halfWidth: [3, 3, 3], centre: [0, 0, 0], centring: "cell" };
  const box = new ModeBox(grid, "collocation", "zero");
  const kernel = kernelModes(box, gaussLegendre(8, 0, 1), new Float64Array(count).fill(0.5));
  const [re, im] = [Math.sin, Math.cos].map((wave) => Float64Array.from({ length: box.size }, (_, j) => wave(j)));
  const [wanted, found] = [undefined, ONLY_C].map((engine) => {
    const rates = complexArray(box.size);
    new PairSum(box, kernel, "whole", engine).run({ re, im }, rates);
    return rates;
  });
  expect(maxAbs(wanted.re)).toBeGreaterThan(0);
  expect(found).toEqual(wanted);
});

it.runIf(hasNativeEngine())("Hermite's rows give the same bits as C", () => {
  const entries = Float64Array.from({ length: 74 }, (_, j) => Math.sin(j));
  const [wanted, found] = [undefined, ONLY_C].map((engine) => {
    const rows = new RowSums(37, engine);
    rows.products.set(rows.products.map((_, j) => Math.cos(j)));
    return [...rows.of(entries, 0, 37, 37)];
  });
  expect(found).toEqual(wanted);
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
