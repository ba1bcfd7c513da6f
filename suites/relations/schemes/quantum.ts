/** The methods for quantum gases on kernels and rules that the other suites leave out. */
import type { Case, Choice, ModelCase } from "../../../core/formats/types.generated.ts";
import { agree, distance, hasOrder, type Relation } from "../relation.ts";
import { besideGridFree, boltzmann, gas, landau, rateOnNoise, relation, resolvedTo, rig, THREE_DIGITS } from "./kit.ts";

function caseOf(model: ModelCase, method: Choice, points?: number): Case {
  const cut = (velocity: number[]): number[] => velocity.slice(0, model.dimension);
  const initial = gas(
    { density: 0.6, velocity: cut([0.8, 0.2, 0.1]) },
    { density: 0.4, velocity: cut([-0.7, 0, 0.3]), temperature: 0.8 },
  );
  return { model, initial, method, grid: { points } };
}

const DEFAULTS: [string, string, ModelCase][] = [
  ["quantum-fast", "fermions", boltzmann(2, { quantum: -4 })],
  ["quantum-fast", "hard-bosons", boltzmann(2, { quantum: 3, gamma: 1, angular: "sin(theta / 2)" })],
  ["quantum-landau", "soft-bosons", { ...landau(2, -1), quantum: 3 }],
];

const defaults = DEFAULTS.map(([id, name, model]) =>
  relation(id, name, "The default grid", (scope) => [
    agree(
      "rate",
      "Q against the grid-free quadrature",
      ...besideGridFree(caseOf(model, id), scope, 1e-7),
      THREE_DIGITS,
    ),
  ]),
);

/** With no quantum term, the same rule gives the classical method's numbers on any state. */
const classical = relation("quantum-fast", "classical", "Beside spectral-carleman", (scope) =>
  ([2, 3] as const).map((dimension) => {
    const model = boltzmann(dimension, { gamma: dimension - 2 });
    const [own, other] = ["quantum-fast", "spectral-carleman"].map((id) => {
      const input = caseOf(model, { id, cutoff: 5, directions: 12, nyquist: "zero" });
      return rateOnNoise({ ...input, grid: { points: 7, halfWidth: 6 } }, scope);
    });
    return agree(`noise-${dimension}d`, "Q of noise against that of spectral-carleman", own, other);
  }),
);

/** For gamma = -3 it lies at the centre, where for one Maxwellian it is C rho (1 - 1/d) <1 / |v|>. */
const diffusion = relation("quantum-landau", "diffusion", "The largest eigenvalue of the diffusion matrix", (scope) =>
  ([2, 3] as const).flatMap((d) => {
    const largest = (drift: number[]): number => {
      const initial = gas(...[1, -1].map((sign) => ({ velocity: drift.slice(0, d).map((u) => sign * u) })));
      const input = { model: landau(d, -3), initial, grid: { points: 20, halfWidth: 7 }, method: "quantum-landau" };
      const { operator, state } = rig(input, scope);
      return Number(operator.diffusiveRate?.(state, state.slice()));
    };
    const atRest = 0.7 * 2 * (1 - 1 / d) * Math.sqrt(d === 2 ? Math.PI / 2 : 2 / Math.PI);
    const turned = d === 2 ? [0.36, 0.48] : [0.4, 0.2, 0.4];
    const bound = resolvedTo(1e-5);
    return [
      agree(`rest-${d}d`, "That of a Maxwellian against its closed form", largest([0, 0, 0]), atRest, bound),
      agree(
        `turned-${d}d`,
        "That of two beams, along an axis and turned",
        largest(turned),
        largest([0.6, 0, 0]),
        bound,
      ),
    ];
  }),
);

/** A rule of equal angles has order 2, in the distance from a Gauss rule that is exact. */
const equalAngles = relation("quantum-fast", "equal-angles", "A kernel that separates, in 3D", (scope) => {
  const model = boltzmann(3, { gamma: 2, angular: "cos(theta / 2)" });
  const rateBy = (method: Choice): Float64Array =>
    rateOnNoise({ ...caseOf(model, method), grid: { points: 4, halfWidth: 6 } }, scope);
  const rule = (polarRule: string, polarPoints: number): Choice => ({
    id: "quantum-fast",
    cutoff: 4,
    polarRule,
    polarPoints,
    azimuthPoints: 24,
  });
  const exact = rateBy(rule("gauss", 14));
  const errors = [12, 24].map((count) => distance(rateBy(rule("equal", count)), exact));
  return [hasOrder("order", "The order of Q in the polar angles", errors, 2)];
});

export const quantumRelations: readonly Relation[] = [...defaults, classical, diffusion, equalAngles];
