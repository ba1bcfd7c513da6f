/** Lemou and Mieussens's isotropic schemes against their formulas, and the symmetries that the steppers rely on. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, Choice } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { kernelAt } from "../../../solvers/landau/isotropic/kernel.ts";

import { evaluate } from "../../../studies/evaluate.ts";
import { AMPLIFIED_ROUND_OFF, agree, hasOrder, type Relation, small } from "../relation.ts";
import { gas, imbalance, landau, noise, productOf, rateIn, relation, rig } from "./kit.ts";

const [DIFFERENCE, WAVELET] = ["isotropic-difference", "isotropic-multiwavelet"];

function caseOf(method: Choice, points: number, gamma: number, temperatures = [0.6, 1.3]): Case {
  const initial = gas(...temperatures.map((temperature) => ({ temperature, velocity: [1, 0, -2] })));
  return { model: landau(3, gamma, 0.3), initial, grid: { points }, method };
}

const kernel = relation(DIFFERENCE, "kernel", "The kernel of the isotropic equation", () => {
  const misses = [-3.7, -3, -2, -2 + 1e-9, -0.4, 0, 1].flatMap((gamma) =>
    [1e-5, 0.3, 0.4, 1.45].map((a) => {
      const relativeSpeed = (angle: number): number => Math.sqrt(a * a + 2.25 - 3 * a * Math.cos(angle));
      const angular = integrate((angle) => Math.sin(angle) ** 3 * relativeSpeed(angle) ** gamma, 0, Math.PI);
      return kernelAt({ constant: 2, gamma }, a, 1.5) / (8 * Math.PI * (1.5 * a) ** 3 * angular) - 1;
    }),
  );
  return [small("angles", "The kernel against the integral over angles", maxAbs(misses), AMPLIFIED_ROUND_OFF)];
});

const literal = relation(DIFFERENCE, "literal", "The printed differences, on uneven nodes", (scope) =>
  ["non-log", "log"].map((form) => {
    const e = [0.1, 0.3, 1, 1.4, 3, 5];
    const { operator, state: f } = rig(caseOf({ id: DIFFERENCE, nodes: e, mean: "left", form }, 6, -3), scope);
    const steps = range(5).map((j) => e[j + 1] - e[j]);
    const slopes = steps.map((step, j) => (form === "log" ? f[j] * Math.log(f[j + 1] / f[j]) : f[j + 1] - f[j]) / step);
    const power = (j: number): number => ((e[j] ?? e[0]) ** 1.5 + (e[j + 1] ?? e[5]) ** 1.5) / 2;
    const terms = (i: number): number[] =>
      slopes.map((slope, j) => Math.min(power(i), power(j)) * (f[j] * slopes[i] - f[i] * slope));
    const flux = (i: number): number => (i < 0 || i > 4 ? 0 : 1.6 * Math.PI * dot(terms(i), steps));
    const wanted = e.map((_, i) => (1.5 * (flux(i) - flux(i - 1))) / (power(i) - power(i - 1)));
    return agree(form, "Q against the literal sum", rateOf(operator, f), wanted);
  }),
);

/** Each with a gamma at which it has a fast sum, and the order of Q on BKW. */
const FORMS: [string, Exclude<Choice, string>, number, number?][] = [
  ["centred", { id: DIFFERENCE }, 0, 2],
  ["log", { id: DIFFERENCE, form: "log" }, -3, 2],
  ["regular", { id: DIFFERENCE, nodes: "energy", mean: "left" }, -3, 1],
  ["cubic", { id: DIFFERENCE, nodes: "cubic", mean: "left", form: "log" }, -3],
  ["degree-1", { id: WAVELET, degree: 1 }, -3],
  ["degree-3", { id: WAVELET, degree: 3 }, -1.5, 2],
  ["energy-log", { id: WAVELET, degree: 3, nodes: "energy", form: "log", threshold: 1e-14 }, 1],
];

const forms = FORMS.map(([name, method, gamma, order]) =>
  relation(method.id, name, `The form ${name}`, async (scope) => {
    const { operator, state } = rig(caseOf(method, 64, gamma), scope);
    const [f, g, h] = [1, 2, 3].map((seed) => noise(state.length, seed, 0.5).map((factor, j) => factor * state[j]));
    const { weights, firstAxis } = operator.representation.tabulate(state);
    const energies = weights.map((weight, j) => weight * Number(firstAxis?.coordinates[j]) ** 2);
    const defects = (["jacobianProduct", "contractedProduct", "logarithmicProduct"] as const)
      .map((product) => productOf(operator, product, f, g))
      .flatMap((out) => [imbalance(out, weights), imbalance(out, energies)]);
    const form = (a: Float64Array, b: Float64Array): number =>
      dot(
        weights,
        productOf(operator, "logarithmicProduct", f, a).map((q, j) => (q * b[j]) / f[j]),
      );
    const direct = rateOf(rig(caseOf({ ...method, summation: "direct" }, 64, gamma), scope).operator, f);
    const errorAt = async (points: number): Promise<number> => {
      const { error } = await evaluate({ ...caseOf(method, points, 0), initial: { kind: "bkw", k0: 0.7 } }, scope);
      return Number(error?.relativeMax);
    };
    const errors = order === undefined ? [] : [await errorAt(128), await errorAt(256)];

    return [
      small("invariants", "The defect of mass or energy in any product", maxAbs(defects)),
      agree("self-adjoint", "The logarithmic product and its adjoint", form(g, h), form(h, g), AMPLIFIED_ROUND_OFF),
      agree("direct", "The fast sum against the direct one", rateOf(operator, f), direct, AMPLIFIED_ROUND_OFF),
      ...(order === undefined ? [] : [hasOrder("order", "The order of Q on BKW", errors, order)]),
    ];
  }),
);

const steady = FORMS.filter(([, { form, mean }]) => form === "log" || mean === "left").map(([name, method]) =>
  relation(method.id, `steady-${name}`, "A sampled Maxwellian", (scope) => [
    small("rate", "Its largest Q", maxAbs(rateIn(caseOf(method, 32, -3, [1]), scope))),
  ]),
);

export const isotropicRelations: readonly Relation[] = [kernel, literal, ...forms, ...steady];
