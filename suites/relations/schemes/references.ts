/** What judges the methods is itself held against a second route to the same number. */

import type { InitialCase, ModelCase } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import type { Problem } from "../../../core/physics/problem.ts";
import { buildProblem } from "../../../driver/problem.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import * as granular from "../../../references/granular.ts";
import { gridFreeRate } from "../../../references/grid-free.ts";
import { landauFourthMomentRate, landauSecondMomentRate } from "../../../references/landau/grid-free.ts";
import { radialSolution } from "../../../references/landau/radial-solver.ts";
import * as laws from "../../../references/landau/temperature-laws.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import { solve } from "../../../studies/solve.ts";
import { atMost } from "../../expectations.ts";
import { AMPLIFIED_ROUND_OFF, agree, distance, flatten, type Numbers, type Relation, small } from "../relation.ts";
import { asked, boltzmann, DIFFERENCE_QUOTIENT, gas, landau, relation, THREE_DIGITS } from "./kit.ts";

const PART = "references";
const POINT = [0.7, -0.4, 1.1];

function problem(model: ModelCase, initial: InitialCase): Problem {
  return buildProblem({ model, initial });
}

function slopeAt(time: number, history: (time: number) => Numbers): number[] {
  const [before, after] = [-1e-5, 1e-5].map((step) => flatten(history(time + step)));
  return after.map((value, i) => (value - before[i]) / 2e-5);
}

const BKW_MODELS: Record<string, ModelCase> = {
  "boltzmann-2d": boltzmann(2, { constant: 0.1, angular: "exp(cos(theta))" }),
  "boltzmann-3d": boltzmann(3, { constant: 0.1, angular: "exp(cos(theta))" }),
};

const bkw = relation(PART, "bkw", "The BKW solution", () =>
  Object.entries(BKW_MODELS).flatMap(([name, model]) => {
    const [posed, v] = [problem(model, { kind: "bkw", k0: 0.7 }), POINT.slice(0, model.dimension)];
    const known = closedForm(posed);
    const slope = slopeAt(0, (time) => known?.solution(time)(v));
    const miss = Math.abs(gridFreeRate(posed, v, 1e-8).value - Number(known?.rate(v)));
    return [
      agree(`${name}/slope`, "Its Q against the slope of its f", known?.rate(v), slope, DIFFERENCE_QUOTIENT),
      small(`${name}/quadrature`, "Its Q against the grid-free quadrature", miss, asked(1e-8)),
    ];
  }),
);

const granularLaws = relation(PART, "granular", "The laws of a heated granular gas", async (scope) => {
  const [kind, temperature] = [{ restitution: 0.4, heating: 0.08 }, [1.3, 0.7]];
  const input = { model: boltzmann(2, kind), initial: gas({ temperature }), method: "inelastic-fast-separate" };
  const [, last] = (await solve({ ...input, time: { step: 0.1, end: 0.5 } }, scope)).samples;
  const start = mixtureMoments([{ density: 1, velocity: [0, 0], temperature }]);
  const misses = [
    distance(last.temperature, granular.granularTemperature(kind, 1, 0.5)),
    distance(last.secondMoment[0][0] - last.secondMoment[1][1], 0.6 * Math.exp(-granular.granularStressRate(kind) / 2)),
    distance(last.fourthMoment, granular.granularFourthMoment(kind, start, 0.5)),
  ];
  const spheres = problem(boltzmann(3, { gamma: 1, restitution: 0.4 }), gas({})).model;
  // At v = 0 the gain is (2 pi)^-2 int exp(-|xi|^2 a(theta) / 2) dxi, averaged over theta, where
  // a = 1 - 2 b (1 - 2 b) (1 - cos theta) and b = (1 + e) / 4.
  const atCentre = (1 / Math.sqrt(1 - 4 * 0.35 * (1 - 2 * 0.35)) - 1 - 2 * 0.08) / (2 * Math.PI);
  const gridFree = gridFreeRate(problem(input.model, gas({})), [0, 0], 1e-11).value;
  return [
    small(
      "run",
      "The temperature, stress and fourth moment of a run, against their laws",
      maxAbs(misses),
      THREE_DIGITS,
    ),
    agree(
      "haff",
      "The cooling of hard spheres",
      granular.maxwellianCooling(spheres, 2),
      -4 * granular.haffCoefficient(0.4, 2),
    ),
    agree("centre", "The grid-free Q(0) against its Fourier transform", gridFree, atCentre, AMPLIFIED_ROUND_OFF),
  ];
});

const temperatures = relation(PART, "temperatures", "The temperature laws of the Landau equation", () => {
  const across = [0.6, 0.95, 1.09, 1.11, 2];
  const gaussian = (model: ModelCase, temperature: number[]): Problem =>
    problem(model, gas({ density: 2, temperature }));
  const rates = across.map((T) => landauSecondMomentRate(gaussian(landau(3, -3), [T, T, 1]), 1e-11).values[8] / 2);
  const closed = across.map((T) => laws.biMaxwellianRate(0.7, 2, 1, T));
  const maxwell = ([2, 3] as const).map((dimension) => {
    const start = [1.2, 0.6, 0.8].slice(0, dimension);
    const posed = gaussian(landau(dimension, 0), start);
    const [slope] = slopeAt(0, (time) => laws.temperaturesAfter(start, laws.anisotropyFrequency(posed.model, 2), time));
    const rate = landauSecondMomentRate(posed, 1e-9).values[0] / 2;
    return agree(`maxwell-${dimension}d`, "The law against the quadrature", slope, rate, DIFFERENCE_QUOTIENT);
  });
  return [agree("coulomb", "The law against the quadrature", closed, rates, AMPLIFIED_ROUND_OFF), ...maxwell];
});

const radial = relation(PART, "radial", "Isotropic data for the Landau equation", () => {
  const data = gas({ temperature: 0.6 }, { density: 2, temperature: 1.5 });
  const [soft, coulomb] = [problem(landau(2, -2.5), data), problem(landau(3, -3), data)];
  const { nodes, weights } = gaussLegendre(32, 0, 10);
  const terms = nodes.map((v, i) => 2 * Math.PI * weights[i] * v ** 5 * gridFreeRate(soft, [v, 0], 1e-11).value);
  const initial = (speed: number): number => coulomb.initial.valueAt([speed, 0, 0]);
  const [a, b, c] = radialSolution({ constant: 0.7, initial, largestSpeed: 9 }, [0, 0.002, 0.004]);
  const slopes = (["centre", "fourthMoment"] as const).map((name) => (4 * b[name] - 3 * a[name] - c[name]) / 0.004);
  const rates = [gridFreeRate(coulomb, [0, 0, 0], 1e-9).value, landauFourthMomentRate(coulomb)];
  const cells = atMost(1e-3, "the cells of the radial solver");
  return [
    agree(
      "fourth",
      "The rate of the fourth moment against that of Q",
      landauFourthMomentRate(soft),
      sum(terms),
      asked(1e-6),
    ),
    agree("centre", "The radial solver's rate of f(0) against the quadrature", slopes[0], rates[0], cells),
    agree("solver-fourth", "Its rate of the fourth moment against the closed form", slopes[1], rates[1], cells),
  ];
});

const bosons = relation(PART, "bosons", "A Bose-Einstein distribution", () =>
  (["boltzmann", "landau"] as const).map((equation) => {
    // z M / (1 - q z M) is a geometric series of Maxwellians.
    const series = range(12).map((n) => ({ density: (Math.PI * 0.1 ** (n + 1)) / (n + 1), temperature: 1 / (n + 1) }));
    const [quantum, classical] = [2, 0].map(
      (quantum) =>
        gridFreeRate(problem({ equation, dimension: 2, gamma: 1, quantum }, gas(...series)), [0.4, 0.7], 1e-10).value,
    );
    return small(equation, "The grid-free Q over the classical one", Math.abs(quantum / classical), asked(1e-6));
  }),
);

export const referenceRelations: readonly Relation[] = [bkw, granularLaws, temperatures, radial, bosons];
