/** Section 3.4: the sums of exponentials themselves. */

import { range, sum } from "../../../core/numerics/arrays.ts";
import {
  GLANGETAS_JRAD_INDEPENDENT as KNOWN,
  GLANGETAS_JRAD as PAPER,
} from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { exactly, linear, valueHeld, withinShare } from "../quantities.ts";
import { curve, EXACT, known, sumsFrom } from "./cases.ts";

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
  return {
    ...found,
    coefficient: found.coefficient - sum(powers.filter(isNear).map(({ coefficient }) => coefficient)),
  };
}

const lowTerms: Experiment = {
  id: "terms",
  title: "Section 3.4: h_4 to h_7",
  method: EXACT,
  tier: "quick",
  seconds: 0.1,
  async run() {
    const pairs = KNOWN.pairs.flatMap(([p, q, amplitude, rate]) => {
      const found = exponentialNear(rate, [p, q]);
      return [
        known(`a-${p}-${q}`, `A of G_${p} G_${q}`, -found.coefficient, amplitude, 1e-5),
        known(`d-${p}-${q}`, `D of G_${p} G_${q}`, found.rate, rate, 1e-5),
      ];
    });
    const cubic = KNOWN.cubicTerms.map(([coefficient, rate], i) =>
      known(
        `cubic-${i}`,
        `G_2^2 G_3 at the rate ${rate}`,
        exponentialNear(rate, [2, 2, 3]).coefficient,
        coefficient,
        1e-5,
      ),
    );
    const printed = PAPER.terms.map(([indices, coefficient, rate]) => ({
      ...valueHeld(
        `printed-${indices.join("")}-${rate}`,
        `${indices.map((n) => `G_${n}`).join(" ")} at the rate ${rate}`,
        exponentialNear(rate, indices).coefficient,
        withinShare(0.01, coefficient, PAPER.source),
      ),
      mayDiffer:
        sum(indices) === 7
          ? {
              reason: "The printed h_7 is too small, by 2 in its quadratic terms and by 4 in its cubic one.",
              heldTo: withinShare(
                0.01,
                coefficient * 2 ** (indices.length - 1),
                `the printed one, times the factor that ${KNOWN.source} finds`,
              ),
            }
          : undefined,
    }));
    return [...pairs, ...cubic, ...printed];
  },
};

const counts: Experiment = {
  id: "figure-3.1",
  title: "Figure 3.1: the number of terms, for generic data",
  method: EXACT,
  tier: "standard",
  seconds: 0.5,
  async run() {
    const found = sumsFrom(range(41).map((n) => Math.cos(n))).terms.map(({ length }) => length);
    const degrees = range(10).map((i) => 4 * i + 4);
    return {
      quantities: [
        ...KNOWN.termCounts.map(([n, count]) =>
          exactly(`terms-${n}`, `Terms of g_${n}`, found[n], count, KNOWN.source),
        ),
        {
          ...exactly("printed", "Terms of h_40", found[40], PAPER.termCount, PAPER.source),
          mayDiffer: {
            reason: "40 has only 6153 partitions into parts of at least 2. Terms with rounded rates may fail to merge.",
            heldTo: within(0, 37_338 - 31_185, "the partitions of 40, less those of 39"),
          },
        },
      ],
      curves: [
        curve("the number of terms (Figure 3.1)", "h_n", linear("n", degrees), {
          label: "Terms",
          values: degrees.map((n) => found[n]),
        }),
      ],
    };
  },
};

export const termExperiments = [lowTerms, counts];
