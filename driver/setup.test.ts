import { expect, it } from "vitest";
import { InputError } from "../core/errors.ts";
import { encodeNpy } from "../core/formats/arrays/npy.ts";
import { builtIn } from "../solvers/registry.ts";
import { evaluate } from "../studies/evaluate.ts";
import { solve } from "../studies/solve.ts";
import { scratchFile } from "../tests/scratch.ts";
import { evaluations } from "./configure.ts";
import { setUp } from "./setup.ts";

const model = { equation: "boltzmann", dimension: 2 };
const BASE = { model, initial: { kind: "bkw" }, grid: { points: 32 }, method: "spectral-carleman", time: { end: 0.1 } };
const withModel = (fields, method = "spectral-general") => ({ model: { ...model, ...fields }, method });
const withComponent = (fields) => ({ initial: { kind: "maxwellians", components: [fields] } });
const withOptions = (options) => ({ method: { id: "spectral-general", ...options } });

it.each([
  [{ modle: {} }, /^modle: .*Did you mean "model"/],
  [{ model: { equation: "boltzmann", dimensoin: 2 } }, /^model.dimensoin: .*Did you mean "dimension"/],
  [{ model: { dimension: 2 } }, /^model.equation: it is missing/],
  [withModel({ equation: "boltzman" }), /^model.equation: .*Did you mean "boltzmann"/],
  [withModel({ dimension: 4 }), /^model.dimension: 4 .*2 or 3/],
  [withModel({ constant: "1 - 2" }), /^model.constant: -1 is out of range. It must be at least 0/],
  [withModel({ constant: 0 }), /does not take a model.constant of 0/],
  [withModel({ constant: Number.NaN }), /^model.constant: NaN .*finite number/],
  [withModel({ restitution: 1.2 }), /^model.restitution: 1.2 .*at most 1/],
  [withModel({ angular: "cos(theta)" }), /^model.angular: .*not negative/],
  [withModel({ angular: "cos(thta)" }), /^model.angular: .*Did you mean "theta"/],
  [withModel({ angular: "theta^-1.5" }), /not integrable/],
  [withModel({ angular: { kind: "power", s: 0.5 } }), /not integrable/],
  [withModel({ gamma: -4 }), /only above -4/],
  [withModel({ gamma: 1 }, "spectral-carleman"), /only for model.gamma = 0.*can: spectral-direct, spectral-general/],
  [withModel({ angular: "theta" }, "spectral-carleman"), /does not take model.angular/],
  [withModel({ equation: "landau" }), /not "landau". Methods that can: landau-galerkin/],
  [withModel({ restitution: "1 - 0.1 impactSpeed" }), /does not take model.restitution/],
  [withModel({ heating: 0.1 }), /does not take model.heating/],
  [withModel({ quantum: -5 }), /does not take model.quantum/],
  [
    {
      ...withModel({
        species: [
          { name: "He", mass: 4 },
          { name: "H", mass: 1 },
        ],
      }),
      initial: { kind: "maxwellians", components: [{ species: "He" }, { species: "H" }] },
    },
    /does not take model.species/,
  ],
  [{ space: { cells: 10 } }, /does not take space/],
  [{ initial: { kind: "maxwelian" } }, /^initial.kind: .*Did you mean "maxwellians"/],
  [{ initial: { kind: "bkw", k0: 0.3 } }, /^initial.k0: .*at least 0.5/],
  [{ initial: { kind: "expression", f: "exp(-vz^2)" } }, /^initial.f: .*"vz" is not known/],
  [{ initial: { kind: "expression", f: "exp(-v^2) / v" } }, /f is Infinity at the node \(0, 0\)/],
  [{ initial: { kind: "file", path: "missing.npy" } }, /^initial.path: cannot read/],
  [withComponent({ temprature: 1 }), /^initial.components\[0\].temprature: .*"temperature"/],
  [withComponent({ temperature: -1 }), /^initial.components\[0\].temperature: -1 is out of range/],
  [withComponent({ temperature: 0 }), /Dirac mass/],
  [withComponent({ velocity: [1, 2, 3] }), /velocity: .* has 3 entries/],
  [{ grid: { points: 2 } }, /^grid.points: 2 .*at least 4/],
  [{ grid: { points: 16.5 } }, /^grid.points: 16.5 .*whole number/],
  [{ grid: { centring: "center" } }, /^grid.centring: .*Choices: node, cell, closed/],
  [{ ...withModel({ dimension: 3 }), grid: { points: 4096 } }, /^grid.points: .*GiB/],
  [{ grid: { halfWidth: [7, 8] }, method: "spectral-direct" }, /same period/],
  [{ method: "spectral-carlman" }, /^method: .*Did you mean "spectral-carleman"/],
  [{ method: { idd: "spectral-direct" } }, /^method.idd: .*Did you mean "id"/],
  [{ initial: { knid: "bkw" } }, /^initial.knid: .*Did you mean "kind"/],
  [{ initial: { kind: "maxwellians", components: [] } }, /^initial.components: .*at least 1/],
  [{ initial: { kind: "expression", f: "exp(v^2)" } }, /^initial.f: .*must decay/],
  [{ grid: { halfWidth: 5 }, ...withOptions({ cutoff: 1e6 }) }, /^method.cutoff: .*at most 20/],
  [{ method: "general" }, /Did you mean "spectral-general"/],
  [withOptions({ cutof: 3 }), /^method.cutof: .*Did you mean "cutoff"/],
  [withOptions({ cutoff: 0 }), /^method.cutoff: 0 is out of range/],
  [withOptions({ scheme: "galerkin", nyquist: "keep" }), /^method.nyquist/],
  [withOptions({ directions: 31 }), /nearest valid choice is 32/],
  [{ ...withModel({ dimension: 3 }), ...withOptions({ directions: 64 }) }, /nearest valid choice is 70/],
  [withOptions({ polarPoints: 4 }), /cannot be used in 2D/],
  [{ correction: "moment-projetion" }, /^correction: .*Did you mean "moment-projection"/],
  [
    {
      model: { equation: "landau", dimension: 3 },
      method: { id: "landau-hermite", degree: 2 },
      correction: "moment-projection",
    },
    /needs a method on a periodic grid/,
  ],
  [{ time: undefined }, /^time: it is missing/],
  [{ time: { end: 1, stepper: "rk5" } }, /^time.stepper: .*Did you mean "rk4"/],
  [{ time: { end: 1, stepper: { id: "rk4", order: 2 } } }, /^time.stepper.order: this key is not known/],
  [{ time: { end: 1, step: 0 } }, /^time.step: 0 is out of range/],
  [{ time: { end: 1, samples: [2] } }, /^time.samples\[0\]: 2 is out of range/],
  [{ observe: { points: [[0]] } }, /^observe.points\[0\]/],
])("refuses %j", async (change, message) => {
  const error = await solve({ ...BASE, ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

it.each([
  [{}, []],
  [{ grid: { points: 12, halfWidth: 8 } }, ["grid-too-coarse"]],
  [{ grid: { points: 32, halfWidth: 3 } }, ["box-too-small"]],
  [withOptions({ cutoff: 2 }), ["cutoff-too-small"]],
  [{ grid: { points: 32, halfWidth: 6 }, ...withOptions({ cutoff: 10 }) }, ["box-too-small"]],
  [{ observe: { points: [[50, 0]] } }, ["point-outside-box"]],
  [{ initial: { kind: "expression", f: "(v^2 - 0.1) exp(-v^2)" } }, ["negative-data"]],
])("for %j warns of %j", (change, codes) => {
  expect(setUp({ ...BASE, ...change }, {}).warnings.map(({ code }) => code)).toEqual(codes);
});

it("coarsens a default grid that would take too long, and says so", () => {
  const { discretisation, warnings } = setUp(
    { ...BASE, grid: undefined, method: "spectral-direct" },
    {},
    evaluations(1e5),
  );
  expect(discretisation.size).toBeLessThan(24);
  expect(warnings.map(({ code }) => code)).toContain("size-reduced");
});

it("records every default, so that the resolved case gives the same numbers", async () => {
  const first = await solve({
    ...BASE,
    ...withComponent({ temperature: ["1 / 2", 1] }),
    grid: undefined,
    method: "spectral-general",
  });
  expect(Object.keys(first.case.method).sort()).toEqual([
    "cutoff",
    "directions",
    "id",
    "nyquist",
    "radialPoints",
    "scheme",
  ]);
  expect(first.case.model.constant).toBe(1 / (2 * Math.PI));
  expect(await solve(JSON.parse(JSON.stringify(first.case)))).toEqual(first);
});

it("reads initial data from a file, axis i being component i", async () => {
  const input = {
    ...BASE,
    ...withComponent({ velocity: [1, 0], temperature: [1, 0.7] }),
    grid: { points: [40, 44], halfWidth: 9 },
  };
  const { operator, state } = setUp(input, {});
  const initial = { kind: "file", path: scratchFile("f.npy", encodeNpy(operator.representation.tabulate(state))) };
  const { samples } = await solve({ ...input, initial, grid: { halfWidth: 9 } });
  expect(samples).toEqual((await solve(input)).samples);
  expect(samples[0].velocity).toEqual([expect.closeTo(1, 10), expect.closeTo(0, 10)]);
  await expect(solve({ ...input, initial, grid: { points: 40, halfWidth: 9 } })).rejects.toThrow("shape (40, 44)");
  await expect(solve({ ...input, initial, grid: {} })).rejects.toThrow("grid.halfWidth");
});

it("wraps the operator in a correction, and refuses what needs a capability that it lacks", async () => {
  const halving = {
    id: "halving",
    needs: [],
    wrap: (operator) => ({
      ...operator,
      rate(state, out) {
        operator.rate(state, out);
        operator.representation.combine(out, [0.5], [out]);
      },
    }),
  };
  const implicit = { ...builtIn.steppers[0], id: "implicit", needs: ["jacobianProduct"] };
  const registry = { ...builtIn, corrections: [halving], steppers: [implicit] };
  expect((await evaluate({ ...BASE, correction: "halving" }, { registry })).error.relativeMax).toBeCloseTo(0.5, 4);
  await expect(solve({ ...BASE, time: { end: 1, stepper: "implicit" } }, { registry })).rejects.toThrow(
    "jacobianProduct",
  );
});
