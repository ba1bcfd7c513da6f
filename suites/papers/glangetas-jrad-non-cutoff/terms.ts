/** Section 3.4: the sums of exponentials themselves. */
import { check, experiment, is, plot, published, range, sum } from "../vocabulary.ts";
import { EXACT, figure, KNOWN, known, PAPER, sumsFrom } from "./cases.ts";

interface Exponential {
  readonly coefficient: number;
  readonly rate: number;
}

/** Those of h_n, if the G of these indices are 1 and all others 0. */
function exponentialsOf(n: number, indices: readonly number[]): Exponential[] {
  const sums = sumsFrom(range(n + 1).map((k) => Number(indices.includes(k))));
  const decaying = sums.terms[n]
    .filter(({ parts }) => parts.length > 1)
    .map(({ parts, coefficient }) => ({ coefficient, rate: -sums.gap(n, parts) }));
  return [{ coefficient: sums.limit(n), rate: 0 }, ...decaying];
}

/**
 * The exponential of about this rate that goes with a product of G. Up to n = 7, the only other products of the same
 * two indices are powers of one of them, which are taken away.
 */
function exponentialNear(rate: number, indices: readonly number[]): Exponential {
  const n = sum(indices);
  const distinct = [...new Set(indices)];
  const isNear = (term: Exponential): boolean => Math.abs(term.rate - rate) < 0.02;
  const powers = distinct.length === 1 ? [] : distinct.flatMap((index) => exponentialsOf(n, [index]));
  const found = exponentialsOf(n, distinct).find(isNear) ?? { coefficient: Number.NaN, rate: Number.NaN };
  return { ...found, coefficient: found.coefficient - sum(powers.filter(isNear).map((term) => term.coefficient)) };
}

const TOO_SMALL = "The printed h_7 is too small, by 2 in its quadratic terms and by 4 in its cubic one.";
const CORRECTED = `the printed one, times the factor that ${KNOWN.source} finds`;

const lowTerms = experiment("terms", {
  title: "Section 3.4: h_4 to h_7",
  method: EXACT,
  tier: "quick",
  tables: [PAPER.tables.lowTerms, PAPER.tables.seventhTerms],
  checks: () => [
    KNOWN.pairs.map(([p, q, amplitude, rate]) => [
      known(`a-${p}-${q}`, `A of G_${p} G_${q}`, -exponentialNear(rate, [p, q]).coefficient, amplitude, 1e-5),
      known(`d-${p}-${q}`, `D of G_${p} G_${q}`, exponentialNear(rate, [p, q]).rate, rate, 1e-5),
    ]),
    KNOWN.cubicTerms.map(([value, rate], i) =>
      known(`cubic-${i}`, `G_2^2 G_3 at the rate ${rate}`, exponentialNear(rate, [2, 2, 3]).coefficient, value, 1e-5),
    ),
    PAPER.terms.map(([indices, printed, rate]) => {
      const [id, title] = [`printed-${indices.join("")}-${rate}`, `G_${indices.join(" G_")} at the rate ${rate}`];
      const row = check.value(id, title, exponentialNear(rate, indices).coefficient, is.near(0.01, printed, PAPER));
      const excuse = is.excused("misprint", TOO_SMALL, is.near(0.01, printed * 2 ** (indices.length - 1), CORRECTED));
      const isLow = sum(indices) < 7;
      return isLow
        ? published(row, PAPER.tables.lowTerms)
        : published({ ...row, ...excuse }, PAPER.tables.seventhTerms);
    }),
  ],
});

const TOO_MANY = is.excused(
  "unexplained",
  "40 has only 6153 partitions into parts of at least 2. Terms that are merged by their rounded rates are more: a separate count gives 8183 with 5 digits and 15651 with 20, but not the printed number.",
  is.within(0, 37_338 - 31_185, "the partitions of 40, less those of 39"),
);

const counts = experiment("figure-3.1", {
  title: "Figure 3.1: the number of terms, for generic data",
  method: EXACT,
  tables: [PAPER.tables.termCount],
  checks() {
    const found = sumsFrom(range(41).map((n) => Math.cos(n))).terms.map(({ length }) => length);
    const degrees = range(10).map((i) => 4 * i + 4);
    const shown = degrees.map((n) => found[n]);
    return [
      KNOWN.termCounts.map(([n, count]) => check.exactly(`terms-${n}`, `Terms of g_${n}`, found[n], count, KNOWN)),
      published(check.value("printed", "Terms of h_40", found[40], is.within(0, PAPER.termCount, PAPER), TOO_MANY)),
      figure("the number of terms (Figure 3.1)", "n", plot.log("Terms")).line("h_n", degrees, shown),
    ];
  },
});

export const termExperiments = [lowTerms, counts];
