/** The Hermite method: its tensor against Theorem 1 of Li, Wang and Wang, its tails, and its states against a grid. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { maxwellianMixture } from "../../../core/physics/initial/maxwellians.ts";
import { errorNorms, moments, sampleState } from "../../../core/states/diagnostics.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { symmetricCoefficients } from "../../../solvers/landau/hermite/coefficients/symmetric.ts";
import { theoremCoefficients } from "../../../solvers/landau/hermite/coefficients/theorem.ts";
import { HermiteExpansion } from "../../../solvers/landau/hermite/expansion.ts";
import { countUpTo, degreeOf, indicesUpTo, parityOf } from "../../../solvers/landau/hermite/indices.ts";
import { frameOf } from "../../../solvers/landau/hermite/projection.ts";
import { CollisionTensor } from "../../../solvers/landau/hermite/tensor.ts";
import { atMost } from "../../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { gas, landau, noise, rateIn, relation, rig } from "./kit.ts";

const ID = "landau-hermite";

function applied(tensor: CollisionTensor, first: Float64Array, second: Float64Array): Float64Array {
  const out = second.map(() => Number.NaN);
  tensor.apply(first, second, 1, out);
  return out;
}

const tensor = relation(ID, "tensor", "The stored tensor", () => {
  const [entry, indices, f] = [theoremCoefficients(-1.5, 3), indicesUpTo(3), noise(countUpTo(3), 1, -0.5)];
  const quadratic = indices.map((alpha) =>
    sum(indices.flatMap((lambda, i) => indices.map((kappa, j) => entry(alpha, lambda, kappa) * f[i] * f[j]))),
  );
  const linear = indices.map((alpha) =>
    sum(indices.map((kappa, j) => (entry(alpha, indices[0], kappa) + entry(alpha, kappa, indices[0])) * f[j])),
  );
  const [whole, first] = [3, 0].map((lambdaDegree) => new CollisionTensor(-1.5, { degree: 3, lambdaDegree }));
  const [plain, fast, all] = [theoremCoefficients(-4.9, 6), symmetricCoefficients(-4.9, 6, 6), indicesUpTo(6)];
  const triples = range(1000)
    .map((i) => [113, 127, 131].map((modulus) => all[(((i + 1) * 37) % modulus) % all.length]))
    .filter((triple) => triple.map(parityOf).reduce((a, b) => a ^ b) === 0);
  const found = triples.map(([a, b, c]) => fast(a, b, c));
  const wanted = triples.map(([a, b, c]) => (plain(a, b, c) + plain(a, c, b)) / 2);
  return [
    agree("quadratic", "Its product against the sum (4.4)", applied(whole, f, f), quadratic),
    agree("linear", "Its product against the sum (4.6)", applied(first, Float64Array.of(1), f), linear),
    agree("degree-6", "A sample of its entries against Theorem 1", found, wanted, AMPLIFIED_ROUND_OFF),
  ];
});

function caseOf(options: object): Case {
  const initial = gas(
    { density: 1.2, velocity: [0.6, 0.2, -0.2], temperature: [0.6, 0.7, 0.65] },
    { density: 0.8, velocity: [-0.9, -0.3, 0.3], temperature: [0.9, 0.8, 0.85] },
  );
  return { model: landau(3, -3), initial, method: { id: ID, degree: 5, ...options } };
}

const tails = relation(ID, "tails", "The linear models above the quadratic degree", (scope) => {
  const { operator, state, problem } = rig(caseOf({}), scope);
  const frequency = 2 * 0.7 * 2 * problem.initial.scales().temperature ** -1.5;
  const jacobian = operator.representation.create();
  operator.jacobianProduct?.(jacobian.with(0, 1), state, jacobian);
  const models = {
    "fokker-planck": indicesUpTo(5).map((alpha, i) => -frequency * degreeOf(alpha) * state[i]),
    linearised: [...jacobian],
  };
  const low = rateOf(rig(caseOf({ degree: 3 }), scope).operator, state.slice(0, countUpTo(3)));
  return Object.entries(models).flatMap(([tail, model]) => {
    const [alone, hybrid] = [0, 3].map((quadraticDegree) => rateIn(caseOf({ quadraticDegree, tail }), scope));
    return [
      agree(tail, "The tail alone against its definition", alone, model),
      agree(`${tail}-hybrid`, "Q against its two parts", hybrid, [low, model.slice(low.length)]),
    ];
  });
});

const COMPONENTS = [
  { density: 1.5, velocity: [3.4, -1, 0.2], temperature: [2, 1.8, 2.2] },
  { density: 1, velocity: [2.6, -0.5, 0], temperature: [1.7, 2.1, 1.9] },
];

const states = relation(ID, "states", "An expansion about a Maxwellian with other moments than the data", () => {
  const data = maxwellianMixture(COMPONENTS);
  const expansion = new HermiteExpansion({ density: 2, velocity: [3, -1, 0.3], temperature: 2.1 }, 16);
  const grid = { points: [24, 26, 25], halfWidth: [11, 11, 11], centre: [3, -1, 0], centring: "cell" } as const;
  const nodes = new PeriodicGrid(grid);
  const [state, values] = [expansion.project(data), nodes.project(data)];
  const formula = { ...data, maxwellians: undefined };
  const plane = COMPONENTS.map((c) => ({
    ...c,
    velocity: c.velocity.slice(0, 2),
    temperature: c.temperature.slice(0, 2),
  }));
  const [own, plain] = [sampleState(expansion, state, 3, []), sampleState(nodes, values, 3, [])];
  const [found, wanted] = [moments(expansion, state, 3), moments(nodes, values, 3)].map(Object.values);
  const [frame, scales] = [frameOf(formula), data.scales()].map((s) => [s.density, s.velocity, s.temperature]);
  const fromFile = expansion.project({ ...formula, sampled: { grid, values } });
  const marginal = expansion.marginal(state, [[2.5], [-2]]);
  const cut = atMost(1e-6, "the terms beyond degree 16");
  return [
    agree("moments", "The moments against those on a grid", found, wanted, AMPLIFIED_ROUND_OFF),
    agree("entropy", "The entropy against that on a grid", own.entropy, plain.entropy, cut),
    small(
      "table",
      "The table against the data",
      Number(errorNorms(expansion.tabulate(state), data.valueAt).relativeMax),
      cut,
    ),
    agree(
      "marginal",
      "A marginal against that of the data",
      marginal,
      maxwellianMixture(plane).valueAt([2.5, -2]),
      cut,
    ),
    agree("formula", "The projection of a formula against the closed form", expansion.project(formula), state, cut),
    agree("file", "The projection of values on a grid against the closed form", fromFile, state, cut),
    agree("frame", "The frame of a formula against its moments", frame, scales, cut),
  ];
});

export const hermiteRelations: readonly Relation[] = [tensor, tails, states];
