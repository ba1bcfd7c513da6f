/** Section 3: the tensor and the linear models against independent values. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { InitialCase, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { DEFAULT_SEED, setUp } from "../../../driver/setup.ts";
import { biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { LI_WANG_WANG_INDEPENDENT as KNOWN } from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { burnettCoefficients } from "../../../solvers/landau/hermite/coefficients/burnett.ts";
import { SingularIntegrals } from "../../../solvers/landau/hermite/coefficients/singular-integrals.ts";
import { monicNorm, theoremCoefficients } from "../../../solvers/landau/hermite/coefficients/theorem.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { referenceRate } from "../../../studies/reference-rate.ts";
import { because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { errorBelow, noiseBelow, ROUND_OFF, valueHeld } from "../quantities.ts";
import { caseOf, coefficient, indexNamed, MAXWELLIAN, METHOD, setUpHermite, stateWith } from "./runs.ts";

const known = (id: string, title: string, value: number, expected: number, tolerance: number): Quantity => ({
  ...valueHeld(
    id,
    title,
    value,
    because(within(tolerance, expected, KNOWN.source), "to the fewest decimals that its values of this kind have"),
  ),
  boundOnly: expected === 0,
});

const entries: Experiment = {
  id: "tensor-entries",
  title: "Entries of the tensor, by Theorem 1",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  async run() {
    const origin = indexNamed("000");
    const integral = new SingularIntegrals(-3, burnettCoefficients(0), 0, 0).at(2, 2, origin, origin);
    const values = KNOWN.gammas.flatMap((gamma, i) => {
      const tensor = theoremCoefficients(gamma, 4);
      return Object.entries(KNOWN.entries).map(([name, expected]) => {
        const [alpha, lambda, kappa] = name.split("-").map(indexNamed);
        const value = (tensor(alpha, lambda, kappa) * monicNorm(lambda) * monicNorm(kappa)) / monicNorm(alpha);
        return known(`${name}-gamma${gamma}`, `A of ${name}, gamma = ${gamma}`, value, expected[i], 1e-10);
      });
    });
    return [known("singular-integral", "G_33(-3, 0, 0)", integral, KNOWN.singularIntegral, 1e-10), ...values];
  },
};

const LINEARISED = { degree: 4, quadraticDegree: 0, tail: "linearised" } as const;

const linearisedStress: Experiment = {
  id: "linearised-stress",
  title: "The linearised operator (2.11) on a shear stress",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  run: async (options) =>
    KNOWN.gammas.map((gamma, i) => {
      const { operator, expansion } = setUpHermite(caseOf(gamma, MAXWELLIAN, LINEARISED), options);
      const value = coefficient(rateOf(operator, stateWith(expansion, { 110: 1 })), "110");
      return known(`gamma${gamma}`, `Its rate, gamma = ${gamma}`, value, KNOWN.stressEntry[i], 1e-10);
    }),
};

/**
 * L has only these eigenvalues if the product of all L - lambda_j vanishes. Without factor k, and scaled, that product
 * projects on the eigenvectors of lambda_k, so its trace counts them.
 */
const spectrum: Experiment = {
  id: "linearised-spectrum",
  title: "Eigenvalues of the linearised operator, gamma = 0, M = 4",
  method: METHOD,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const { operator, expansion } = setUpHermite(caseOf(0, MAXWELLIAN, LINEARISED), options);
    const eigenvalues = KNOWN.eigenvalues.map(([eigenvalue]): number => eigenvalue);
    const factor = (column: Float64Array, root: number, scale: number): Float64Array =>
      rateOf(operator, column).map((rate, i) => (rate - root * column[i]) / scale);
    const projector = (eigenvalue: number): Float64Array[] =>
      range(expansion.length).map((i) =>
        eigenvalues
          .filter((other) => other !== eigenvalue)
          .reduce<Float64Array>(
            (column, other) => factor(column, other, eigenvalue - other),
            expansion.create().with(i, 1),
          ),
      );
    const residual = maxAbs(projector(0).map((column) => maxAbs(factor(column, 0, 1))));
    return [
      noiseBelow("others", "The product of all L - lambda", residual, 1e-11, ROUND_OFF),
      ...KNOWN.eigenvalues.map(([eigenvalue, multiplicity]) => {
        const trace = sum(projector(eigenvalue).map((column, i) => column[i]));
        return known(`eigenvalue${eigenvalue}`, `Multiplicity of ${eigenvalue}`, trace, multiplicity, 1e-10);
      }),
    ];
  },
};

const noSymmetry: Experiment = {
  id: "no-symmetry",
  title: "States with no symmetry, gamma = -3, M0 = 5",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const { operator, expansion } = setUpHermite(caseOf(-3, MAXWELLIAN, { degree: 5 }), options);
    const skewed = rateOf(operator, stateWith(expansion, KNOWN.skewed.state));
    const random = seededRandom(options.seed ?? DEFAULT_SEED);
    const rough = rateOf(
      operator,
      expansion.create().map(() => 2 * random() - 1),
    );
    const invariants = [["000"], ["100"], ["010"], ["001"], ["200", "020", "002"]].map((names) =>
      sum(names.map((name) => coefficient(rough, name))),
    );
    return [
      ...Object.entries(KNOWN.skewed.rates).map(([name, expected]) =>
        known(`rate-${name}`, `Q_${name}`, coefficient(skewed, name), expected, 1e-11),
      ),
      noiseBelow("invariants", "Rates of the invariants of a random state", maxAbs(invariants) / maxAbs(rough), 1e-12),
    ];
  },
};

const gaussian = (...temperature: number[]): InitialCase => ({ kind: "maxwellians", components: [{ temperature }] });

function biMaxwellian(degree: keyof typeof KNOWN.biMaxwellianRate, seconds: number, bound: number): Experiment {
  return {
    id: `bi-maxwellian-${degree}`,
    title: `Coulomb rate of the Gaussian (1.2, 1.2, 0.6), M0 = ${degree}`,
    method: METHOD,
    tier: degree === 4 ? "quick" : "standard",
    seconds,
    async run(options) {
      const rate = (await evaluate(caseOf(-3, gaussian(1.2, 1.2, 0.6), { degree }), options)).rates.secondMoment[2][2];
      return [
        known("rate", "dT_par/dt", rate, KNOWN.biMaxwellianRate[degree], 1e-7),
        errorBelow("error", "Its distance from the closed form", rate - biMaxwellianRate(1, 1, 0.6, 1.2), bound),
      ];
    },
  };
}

/** Near equilibrium the linearised operator is Q itself, so the quadrature of Q checks entries of every degree. */
function linearisedValues(degree: number, tier: Tier, seconds: number, bound: number): Experiment {
  const input = caseOf(-3, gaussian(1 + 2e-6, 1 - 0.5e-6, 1 - 1.5e-6), { ...LINEARISED, degree });
  return {
    id: `linearised-values-${degree}`,
    title: `The linearised Coulomb operator near equilibrium, M = ${degree}`,
    method: METHOD,
    tier,
    seconds,
    async run(options) {
      const { operator, state, problem } = setUp(input, options);
      const error = referenceRate(problem, 1e-7).errorOf(operator, rateOf(operator, state));
      return [errorBelow("error", "Relative distance from the quadrature of Q", error, bound)];
    },
  };
}

export const coefficientExperiments: readonly Experiment[] = [
  entries,
  linearisedStress,
  spectrum,
  noSymmetry,
  biMaxwellian(4, 0.2, 4e-3),
  biMaxwellian(10, 0.5, 3e-5),
  biMaxwellian(14, 3, 2e-6),
  // The terms of Q halve with every two degrees, and the quadratic terms are 1e-6 of it.
  linearisedValues(24, "standard", 2, 2 ** -10),
  linearisedValues(40, "full", 25, 1e-5),
];
