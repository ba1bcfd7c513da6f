import gammaFunction from "@stdlib/math-base-special-gamma";
import { describe, expect, it } from "vitest";
import { dot, maxAbs, product, range, sum } from "../../../../core/numerics/arrays.ts";
import { LI_WANG_WANG_INDEPENDENT as KNOWN } from "../../../../references/published/li-wang-wang-hermite-landau.ts";
import { AXES, indicesOf, placeInDegree } from "../indices.ts";
import { burnettCoefficients, placeOfHarmonic } from "./burnett.ts";
import { SingularIntegrals } from "./singular-integrals.ts";
import { monicNorm, theoremCoefficients } from "./theorem.ts";

describe("Burnett coefficients", () => {
  const table = burnettCoefficients(21);

  it("give B_(0,0,1) = (3 - |v|^2) / sqrt 6 and B_(1,1,0) = -(v1 + i v2) / sqrt 2", () => {
    const real = (degree, l, m, [, y, z]) => table[degree][placeInDegree(y, z)][placeOfHarmonic(l, m)];
    expect(real(2, 0, 0, [2, 0, 0])).toBeCloseTo(-Math.sqrt(1 / 3), 15);
    // Its factor i^2 restores the sign.
    expect(real(2, 0, 0, [0, 2, 0])).toBeCloseTo(Math.sqrt(1 / 3), 15);
    expect(real(1, 1, 1, [1, 0, 0])).toBeCloseTo(-Math.SQRT1_2, 15);
    expect(real(1, 1, 1, [0, 1, 0])).toBeCloseTo(-Math.SQRT1_2, 15);
  });

  it("stay orthonormal at a high degree", () => {
    const rows = table[21];
    expect(maxAbs(rows.flatMap((row, i) => rows.map((other, j) => dot(row, other) - Number(i === j))))).toBeLessThan(
      1e-14,
    );
  });
});

/** G by another route: in monomials, each of which is a Gaussian mean times a ratio of gamma functions. */
function byMonomials(gamma, s, t, p, q) {
  const factorial = (n) => gammaFunction(n + 1);
  const hermite = (n) =>
    range((n >> 1) + 1).map((k) => [
      n - 2 * k,
      ((-0.5) ** k * Math.sqrt(factorial(n))) / (factorial(k) * factorial(n - 2 * k)),
    ]);
  const mean = (power) => (power % 2 === 0 ? product(range(power / 2).map((i) => 2 * i + 1)) : 0);
  const [X, Y, Z] = AXES.map((i) =>
    hermite(p[i]).flatMap(([a, first]) =>
      hermite(q[i]).map(([b, second]) => {
        const power = a + b + Number(s === i) + Number(t === i);
        return [power, first * second * mean(power)];
      }),
    ),
  );
  const radial = (n) => (2 ** (gamma / 2) * gammaFunction((gamma + n + 3) / 2)) / gammaFunction((n + 3) / 2);
  return sum(X.flatMap(([a, x]) => Y.flatMap(([b, y]) => Z.map(([c, z]) => x * y * z * radial(a + b + c)))));
}

it.each([
  [-4.9, 5, 3],
  [-3, 2, 4],
  [-1.3, 3, 1],
  [1, 4, 0],
])(
  "the singular integrals of gamma = %d between the degrees %i and %i are those of the monomials",
  (gamma, ...degrees) => {
    const integrals = new SingularIntegrals(gamma, burnettCoefficients(5), ...degrees);
    const [ps, qs] = degrees.map(indicesOf);
    const errors = AXES.flatMap((s) =>
      AXES.flatMap((t) => ps.flatMap((p) => qs.map((q) => integrals.at(s, t, p, q) - byMonomials(gamma, s, t, p, q)))),
    );
    expect(maxAbs(errors)).toBeLessThan(1e-12);
  },
);

it.each(KNOWN.gammas.map((gamma, i) => [gamma, i]))("Theorem 1 gives the known entries at gamma = %d", (gamma, i) => {
  const tensor = theoremCoefficients(gamma, 4);
  for (const [name, expected] of Object.entries(KNOWN.entries)) {
    const [alpha, lambda, kappa] = name.split("-").map((digits) => [...digits].map(Number));
    const value = (tensor(alpha, lambda, kappa) * monicNorm(lambda) * monicNorm(kappa)) / monicNorm(alpha);
    expect(value).toBeCloseTo(expected[i], 11);
  }
});
