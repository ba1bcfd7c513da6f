/** Sections 3.1 and 3.2. */
import { mathjs } from "../../../core/formats/expression.ts";
import { angularFromExpression, powerLawAngular } from "../../../core/physics/angular.ts";
import { DOUBLES, decimals } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { type Exact, exactIntegrals, exactSums } from "../../../solvers/boltzmann/laguerre/exact-integrals.ts";
import type { Spectrum } from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import {
  coupling,
  linearEigenvalues,
  lowerIntegrals,
  spectrumOf,
} from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import { check, experiment, is, maxAbs, published, type Quantity, range } from "../vocabulary.ts";
import { EXACT, HALF_POWER, KNOWN, known, PAPER } from "./cases.ts";

const DEGREE = 40;
const WAYS = ["exact", "numerical"] as const;
const { table3_1, table3_2, accuracy } = PAPER.tables;

function tableEntries<Real>({ linear, nonlinear }: Spectrum<Real>): { id: string; found: Real; printed: string }[] {
  return [
    ...PAPER.linear.map(({ n, value }) => ({ id: `lambda-${n}`, found: linear[n], printed: value })),
    ...PAPER.nonlinear.map(({ p, q, value }) => ({ id: `mu-${p}-${q}`, found: nonlinear[p][q], printed: value })),
  ];
}

const inDoubles = experiment("eigenvalues", {
  title: "Tables 3.1 and 3.2, in doubles",
  method: EXACT,
  tier: "quick",
  checks: () =>
    tableEntries(spectrumOf(DOUBLES, HALF_POWER, DEGREE, "numerical")).map(({ id, found, printed }) =>
      check.value(id, id, found, is.near(1e-12, Number(printed), PAPER)),
    ),
});

function distance(id: string, found: unknown, printed: string, source: is.Source = PAPER): Quantity {
  const share = Math.abs(decimals(30).from(printed).minus(String(found)).toNumber()) / (Number(printed) || 1);
  const stated = is.atMost(PAPER.eigenvalueError, source, "the accuracy that the paper states for its 20 digits");
  return check.error(id, `Relative distance of ${id}, ${found}, from ${printed}`, share, stated);
}

const CANCELLED = "The two parts of the printed exact form cancel, and the printed value has lost four digits.";

const inTwentyDigits = experiment("eigenvalues-20-digits", {
  title: "Tables 3.1 and 3.2, to 20 digits",
  method: EXACT,
  tables: [table3_1, table3_2, accuracy],
  checks: () =>
    WAYS.map((way) =>
      tableEntries(spectrumOf(decimals(20), HALF_POWER, DEGREE, way)).map(({ id, found, printed }) => {
        const row = distance(`${way}-${id}`, found, printed);
        if (id !== "mu-19-1") {
          return published(row, way === "numerical" ? accuracy : id.startsWith("mu") ? table3_2 : table3_1);
        }
        const miss = distance(id, KNOWN.smallestEigenvalue, printed).value;
        const lost = is.within(PAPER.eigenvalueError, miss, "its exact form");
        const form = distance(`${way}-${id}-form`, found, KNOWN.smallestEigenvalue, "its exact form");
        return [
          published({ ...row, ...is.excused("misprint", CANCELLED, lost) }, way === "exact" ? table3_2 : accuracy),
          form,
        ];
      }),
    ),
});

/** Whether sqrt(square) found = sqrt(radicand) printed, in both parts. */
function same(id: string, square: string, found: Exact, radicand: string, printed: readonly string[]): Quantity {
  const agree = [found.rational, found.ofPi].filter((part, i) => {
    const other = mathjs().fraction(printed[i]);
    return part.mul(part.abs()).mul(square).equals(other.mul(other.abs()).mul(radicand));
  });
  return check.exactly(id, `Fractions of ${id} that are as printed`, agree.length, 2, PAPER);
}

const oddFactorial = (n: number): string => String(range(2 * n + 1).reduce((total, k) => total * BigInt(k + 1), 1n));

const asFractions = experiment("eigenvalues-exact", {
  title: "Tables 3.1 and 3.2, as fractions",
  method: EXACT,
  tier: "quick",
  tables: [table3_1, table3_2],
  checks() {
    const { fraction } = mathjs();
    const integrals = lowerIntegrals(exactSums(), exactIntegrals(DEGREE));
    const linear = linearEigenvalues(exactSums(), integrals);
    const lambdas = PAPER.linear.map(({ n, exact }) => same(`lambda-${n}`, "1", linear[n], "1", exact));
    const mus = PAPER.nonlinear.map(({ p, q, radicand, exact }) => {
      const [whole, first, second] = [p + q, p, q].map(oddFactorial);
      const square = fraction(whole).div(first).div(second).toFraction();
      return same(`mu-${p}-${q}`, square, integrals[p][q], radicand, exact);
    });
    return [published(lambdas, table3_1), published(mus, table3_2)];
  },
});

const otherKernels = experiment("other-kernels", {
  title: "Eigenvalues for other powers, by series and by quadrature, and for the cutoff kernel",
  method: EXACT,
  tier: "quick",
  checks() {
    const powers = KNOWN.otherPowers.map(([s, ...expected]) => {
      const text = `theta < pi / 2 ? sin(theta / 2)^(-1 - 2 * ${s}) / (2 pi sin(theta)) : 0`;
      const kernels = { series: powerLawAngular(s, 3), quadrature: angularFromExpression(text, 3) };
      return Object.entries(kernels).map(([way, kernel]) => {
        const { linear } = spectrumOf(DOUBLES, kernel, DEGREE, "numerical");
        return [2, 10].map((n, i) =>
          known(`${way}-${s}-${n}`, `lambda_${n} for s = ${s}, by ${way}`, linear[n], expected[i], 2e-12 * expected[i]),
        );
      });
    });
    const [closed, numerical] = WAYS.map((way) => spectrumOf(DOUBLES, undefined, DEGREE, way));
    const indices = range(DEGREE).map((n) => n + 1);
    const pairs = indices.flatMap((q) => indices.filter((p) => p <= q && p + q <= DEGREE).map((p) => [p, q]));
    const lambdas = indices.map((n) => closed.linear[n] - (n - 1) / (n + 1));
    const firstMus = indices.map((q) => closed.nonlinear[0][q] + q / (q + 1));
    const mus = pairs.map(([p, q]) => coupling(DOUBLES, closed, p, q) / coupling(DOUBLES, numerical, p, q) - 1);
    return [
      powers,
      check.noise("cutoff-lambda", "lambda_n less (n - 1) / (n + 1)", maxAbs(lambdas), 1e-12),
      check.noise("cutoff-mu-0", "mu_0q less -q / (q + 1)", maxAbs(firstMus), 1e-12),
      check.noise("cutoff-mu", "mu_pq + mu_qp, against quadrature", maxAbs(mus), 1e-12),
    ];
  },
});

export const eigenvalueExperiments = [inDoubles, inTwentyDigits, asFractions, otherKernels];
