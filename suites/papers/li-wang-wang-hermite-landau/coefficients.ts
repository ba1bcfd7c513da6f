/** Section 3: the tensor and the linear models against independent values. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { biMaxwellianRate } from "../../../references/landau/temperature-laws.ts";
import { burnettCoefficients } from "../../../solvers/landau/hermite/coefficients/burnett.ts";
import { SingularIntegrals } from "../../../solvers/landau/hermite/coefficients/singular-integrals.ts";
import { monicNorm, theoremCoefficients } from "../../../solvers/landau/hermite/coefficients/theorem.ts";
import { referenceRate } from "../../../studies/reference-rate.ts";
import type { Experiment, Quantity, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, ROUND_OFF, range, run, sum } from "../vocabulary.ts";
import { caseOf, gaussian, KNOWN, MAXWELLIAN, METHOD } from "./cases.ts";
import { coefficient, hermite, indexNamed, stateWith } from "./runs.ts";

function known(id: string, title: string, value: number, expected: number, tolerance = 1e-10): Quantity {
  const why = "to the fewest decimals that its values of this kind have";
  return check.value(id, title, value, is.within(tolerance, expected, KNOWN, why), { boundOnly: expected === 0 });
}

const entries = experiment("tensor-entries", {
  title: "Entries of the tensor, by Theorem 1",
  method: METHOD,
  tier: "quick",
  checks() {
    const integral = new SingularIntegrals(-3, burnettCoefficients(0), 0, 0).at(2, 2, [0, 0, 0], [0, 0, 0]);
    const values = KNOWN.gammas.map((gamma, i) => {
      const tensor = theoremCoefficients(gamma, 4);
      return Object.entries(KNOWN.entries).map(([name, expected]) => {
        const [alpha, lambda, kappa] = name.split("-").map(indexNamed);
        const value = (tensor(alpha, lambda, kappa) * monicNorm(lambda) * monicNorm(kappa)) / monicNorm(alpha);
        return known(`${name}-gamma${gamma}`, `A of ${name}, gamma = ${gamma}`, value, expected[i]);
      });
    });
    return [known("singular-integral", "G_33(-3, 0, 0)", integral, KNOWN.singularIntegral), values];
  },
});

const LINEARISED = { degree: 4, quadraticDegree: 0, tail: "linearised" } as const;

const linearisedStress = experiment("linearised-stress", {
  title: "The linearised operator (2.11) on a shear stress",
  tier: "quick",
  runs: run.each(KNOWN.gammas, (gamma) => hermite(caseOf(gamma, MAXWELLIAN, LINEARISED))),
  checks: (found) =>
    found.map(([gamma, { operator, expansion }], i) => {
      const value = coefficient(rateOf(operator, stateWith(expansion, { 110: 1 })), "110");
      return known(`gamma${gamma}`, `Its rate, gamma = ${gamma}`, value, KNOWN.stressEntry[i]);
    }),
});

/**
 * L has only these eigenvalues if the product of all L - lambda_j vanishes. Without factor k, and scaled, that product
 * projects on the eigenvectors of lambda_k, so its trace counts them.
 */
const spectrum = experiment("linearised-spectrum", {
  title: "Eigenvalues of the linearised operator, gamma = 0, M = 4",
  tier: "quick",
  runs: hermite(caseOf(0, MAXWELLIAN, LINEARISED)),
  checks({ operator, expansion }) {
    const factor = (column: Float64Array, root: number, scale: number): Float64Array =>
      rateOf(operator, column).map((rate, i) => (rate - root * column[i]) / scale);
    const units: Float64Array[] = range(expansion.length).map((i) => expansion.create().with(i, 1));
    const projector = (eigenvalue: number): Float64Array[] => {
      const others = KNOWN.eigenvalues.filter(([other]) => other !== eigenvalue);
      return units.map((unit) => others.reduce((column, [other]) => factor(column, other, eigenvalue - other), unit));
    };
    const residual = maxAbs(projector(0).map((column) => maxAbs(factor(column, 0, 1))));
    const multiplicities = KNOWN.eigenvalues.map(([eigenvalue, multiplicity]) => {
      const trace = sum(projector(eigenvalue).map((column, i) => column[i]));
      return known(`eigenvalue${eigenvalue}`, `Multiplicity of ${eigenvalue}`, trace, multiplicity);
    });
    return [check.noise("others", "The product of all L - lambda", residual, 1e-11, ROUND_OFF), multiplicities];
  },
});

const INVARIANTS = [["000"], ["100"], ["010"], ["001"], ["200", "020", "002"]];

const noSymmetry = experiment("no-symmetry", {
  title: "States with no symmetry, gamma = -3, M0 = 5",
  tier: "quick",
  runs: hermite(caseOf(-3, MAXWELLIAN, { degree: 5 })),
  checks({ operator, expansion }, { seed = 1 }) {
    const random = seededRandom(seed);
    const states = [stateWith(expansion, KNOWN.skewed.state), expansion.create().map(() => 2 * random() - 1)];
    const [skewed, rough] = states.map((state) => rateOf(operator, state));
    const defect = maxAbs(INVARIANTS.map((names) => sum(names.map((name) => coefficient(rough, name)))));
    const rates = Object.entries(KNOWN.skewed.rates);
    return [
      rates.map(([name, expected]) => known(`rate-${name}`, `Q_${name}`, coefficient(skewed, name), expected, 1e-11)),
      check.noise("invariants", "Rates of the invariants of a random state", defect / maxAbs(rough), 1e-12),
    ];
  },
});

function biMaxwellian(degree: keyof typeof KNOWN.biMaxwellianRate, bound: number, tier?: Tier): Experiment {
  return experiment(`bi-maxwellian-${degree}`, {
    title: `Coulomb rate of the Gaussian (1.2, 1.2, 0.6), M0 = ${degree}`,
    tier,
    runs: run.evaluate(caseOf(-3, gaussian([1.2, 1.2, 0.6]), { degree })).map(({ rates }) => rates.secondMoment[2][2]),
    checks: (rate) => [
      known("rate", "dT_par/dt", rate, KNOWN.biMaxwellianRate[degree], 1e-7),
      check.below("error", "Its distance from the closed form", rate - biMaxwellianRate(1, 1, 0.6, 1.2), bound),
    ],
  });
}

/** Near equilibrium the linearised operator is Q itself, so the quadrature of Q checks entries of every degree. */
function linearisedValues(degree: number, bound: number, tier?: Tier): Experiment {
  return experiment(`linearised-values-${degree}`, {
    title: `The linearised Coulomb operator near equilibrium, M = ${degree}`,
    tier,
    runs: run.evaluate(caseOf(-3, gaussian([1 + 2e-6, 1 - 0.5e-6, 1 - 1.5e-6]), { ...LINEARISED, degree })),
    checks({ setup, rate }) {
      const error = referenceRate(setup.problem, 1e-7).errorOf(setup.operator, rate);
      return check.below("error", "Relative distance from the quadrature of Q", error, bound);
    },
  });
}

export const coefficientExperiments = [
  [entries, linearisedStress, spectrum, noSymmetry],
  [biMaxwellian(4, 4e-3, "quick"), biMaxwellian(10, 3e-5), biMaxwellian(14, 2e-6)],
  // The terms of Q halve with every two degrees, and the quadratic terms are 1e-6 of it.
  [linearisedValues(24, 2 ** -10), linearisedValues(40, 1e-5, "full")],
];
