/** The methods for quantum gases on kernels and rules that the other suites leave out. */
import type { Case, Choice, ModelCase } from "../../../core/formats/types.generated.ts";
import { agree, type Relation } from "../relation.ts";
import { besideGridFree, boltzmann, gas, landau, rateOnNoise, relation, THREE_DIGITS } from "./kit.ts";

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

export const quantumRelations: readonly Relation[] = [...defaults, classical];
