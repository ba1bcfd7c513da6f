/** Sections 3.1 and 3.2. */

import { mathjs } from "../../../core/formats/expression.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { angularFromExpression, powerLawAngular } from "../../../core/physics/angular.ts";
import {
  GLANGETAS_JRAD_INDEPENDENT as KNOWN,
  GLANGETAS_JRAD as PAPER,
} from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { DOUBLES, decimals } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { type Exact, exactIntegrals, exactSums } from "../../../solvers/boltzmann/laguerre/exact-integrals.ts";
import {
  coupling,
  linearEigenvalues,
  lowerIntegrals,
  type Spectrum,
  spectrumOf,
} from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import { atMost, because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { exactly, noiseBelow, valueHeld } from "../quantities.ts";
import { EXACT, HALF_POWER, known } from "./cases.ts";

const DEGREE = 40;

function tableEntries<Real>({ linear, nonlinear }: Spectrum<Real>): { id: string; found: Real; printed: string }[] {
  return [
    ...PAPER.linear.map(({ n, value }) => ({ id: `lambda-${n}`, found: linear[n], printed: value })),
    ...PAPER.nonlinear.map(({ p, q, value }) => ({ id: `mu-${p}-${q}`, found: nonlinear[p][q], printed: value })),
  ];
}

const inDoubles: Experiment = {
  id: "eigenvalues",
  title: "Tables 3.1 and 3.2, in doubles",
  method: EXACT,
  tier: "quick",
  seconds: 0.05,
  run: async () =>
    tableEntries(spectrumOf(DOUBLES, HALF_POWER, DEGREE, "numerical")).map(({ id, found, printed }) =>
      valueHeld(id, id, found, within(1e-12 * Number(printed), Number(printed), PAPER.source)),
    ),
};

const inTwentyDigits: Experiment = {
  id: "eigenvalues-20-digits",
  title: "Tables 3.1 and 3.2, to 20 digits",
  method: EXACT,
  tier: "standard",
  seconds: 1,
  async run() {
    const { from } = decimals(30);
    const distance = (id: string, found: unknown, printed: string, source: string): Quantity => ({
      id,
      kind: "error",
      title: `Relative distance of ${id}, ${found}, from ${printed}`,
      value: Math.abs(from(printed).minus(String(found)).toNumber()) / (Number(printed) || 1),
      expected: because(atMost(PAPER.eigenvalueError, source), "the accuracy that the paper states for its 20 digits"),
    });
    const reason = "The two parts of the printed exact form cancel, and the printed value has lost four digits.";
    return (["exact", "numerical"] as const).flatMap((way) =>
      tableEntries(spectrumOf(decimals(20), HALF_POWER, DEGREE, way)).flatMap(({ id, found, printed }) => {
        const quantity = distance(`${way}-${id}`, found, printed, PAPER.source);
        return id === "mu-19-1"
          ? [
              {
                ...quantity,
                mayDiffer: {
                  reason,
                  heldTo: within(
                    PAPER.eigenvalueError,
                    distance(id, KNOWN.smallestEigenvalue, printed, "").value,
                    "its exact form",
                  ),
                },
              },
              distance(`${way}-${id}-form`, found, KNOWN.smallestEigenvalue, "its exact form"),
            ]
          : [quantity];
      }),
    );
  },
};

const asFractions: Experiment = {
  id: "eigenvalues-exact",
  title: "Tables 3.1 and 3.2, as fractions",
  method: EXACT,
  tier: "quick",
  seconds: 0.5,
  async run() {
    const { fraction } = mathjs();
    const integrals = lowerIntegrals(exactSums(), exactIntegrals(DEGREE));
    const linear = linearEigenvalues(exactSums(), integrals);
    const factorial = (n: number): string => String(range(n).reduce((total, k) => total * BigInt(k + 1), 1n));
    // Whether sqrt(square) found = sqrt(radicand) printed, in both parts.
    const same = (id: string, square: string, found: Exact, radicand: string, printed: readonly string[]): Quantity => {
      const agree = [found.rational, found.ofPi].filter((part, i) => {
        const other = fraction(printed[i]);
        return part.mul(part.abs()).mul(square).equals(other.mul(other.abs()).mul(radicand));
      });
      return exactly(id, `Fractions of ${id} that are as printed`, agree.length, 2, PAPER.source);
    };
    return [
      ...PAPER.linear.map(({ n, exact }) => same(`lambda-${n}`, "1", linear[n], "1", exact)),
      ...PAPER.nonlinear.map(({ p, q, radicand, exact }) => {
        const square = fraction(factorial(2 * (p + q) + 1))
          .div(factorial(2 * p + 1))
          .div(factorial(2 * q + 1));
        return same(`mu-${p}-${q}`, square.toFraction(), integrals[p][q], radicand, exact);
      }),
    ];
  },
};

const otherKernels: Experiment = {
  id: "other-kernels",
  title: "Eigenvalues for other powers, by series and by quadrature, and for the cutoff kernel",
  method: EXACT,
  tier: "quick",
  seconds: 0.5,
  async run() {
    const powers = KNOWN.otherPowers.flatMap(([s, ...expected]) => {
      const text = `theta < pi / 2 ? sin(theta / 2)^(-1 - 2 * ${s}) / (2 pi sin(theta)) : 0`;
      const kernels = { series: powerLawAngular(s, 3), quadrature: angularFromExpression(text, 3) };
      return Object.entries(kernels).flatMap(([way, kernel]) => {
        const { linear } = spectrumOf(DOUBLES, kernel, DEGREE, "numerical");
        return [2, 10].map((n, i) =>
          known(`${way}-${s}-${n}`, `lambda_${n} for s = ${s}, by ${way}`, linear[n], expected[i], 2e-12 * expected[i]),
        );
      });
    });
    const [closed, numerical] = (["exact", "numerical"] as const).map((way) =>
      spectrumOf(DOUBLES, undefined, DEGREE, way),
    );
    const indices = range(DEGREE).map((n) => n + 1);
    const pairs = indices.flatMap((q) => indices.filter((p) => p <= q && p + q <= DEGREE).map((p) => [p, q]));
    const misses = [
      ["lambda", "lambda_n less (n - 1) / (n + 1)", indices.map((n) => closed.linear[n] - (n - 1) / (n + 1))],
      ["mu-0", "mu_0q less -q / (q + 1)", indices.map((q) => closed.nonlinear[0][q] + q / (q + 1))],
      [
        "mu",
        "mu_pq + mu_qp, against quadrature",
        pairs.map(([p, q]) => coupling(DOUBLES, closed, p, q) / coupling(DOUBLES, numerical, p, q) - 1),
      ],
    ] as const;
    return [
      ...powers,
      ...misses.map(([id, title, values]) => noiseBelow(`cutoff-${id}`, title, maxAbs(values), 1e-12)),
    ];
  },
};

export const eigenvalueExperiments = [inDoubles, inTwentyDigits, asFractions, otherKernels];
