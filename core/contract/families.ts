import type { Equation } from "../physics/equations/laws.ts";
import { LAWS } from "../physics/equations/table.generated.ts";

/** The groups in which methods are compared, each with the equation that its members discretise unless they say more. */
export interface Family {
  readonly family: string;
  readonly equation: string;
}

export function familyOfEquation(equation: Equation): Family {
  return { family: LAWS[equation].name, equation: LAWS[equation].formula };
}

export const FAMILIES = {
  boltzmann: familyOfEquation("boltzmann"),
  sampled: { family: "Sampled collisions", equation: LAWS.boltzmann.formula },
  granular: {
    family: "Granular",
    equation: "∫ Q ψ dv = ∫∫∫ B f f∗ (ψ(v′) − ψ(v)) dσ dv dv∗, with v′ = v − (1 + e) (g − |g| σ) / 4",
  },
  landau: familyOfEquation("landau"),
  models: { family: "Model equations", equation: "Q = ν (G − f), with an equilibrium G that has the invariants of f" },
  quantum: { family: "Quantum", equation: "Q = ∫∫ B [f′ f′∗ (1 + q f + q f∗) − f f∗ (1 + q f′ + q f′∗)] dσ dv∗" },
  fluid: {
    family: "Fluid limits",
    equation: "The steady limit Kn → 0 of ∂f/∂t + v·∇f = Q / Kn, for flows with speeds of the order of Kn",
  },
  inTime: { family: "Steppers and corrections", equation: "∂f/∂t = Q(f)" },
} as const satisfies Record<string, Family>;
