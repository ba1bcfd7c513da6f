/** Figures 4.1 and 4.2, and the ranks of section 2. The figures' values are not printed, so other runs stand in. */

import type { Case, Sample } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import {
  IBRAGIMOV_RJASANOW_INDEPENDENT as KNOWN,
  IBRAGIMOV_RJASANOW as PAPER,
} from "../../../references/published/ibragimov-rjasanow-three-way.ts";
import { compress } from "../../../solvers/boltzmann/three-way/tensor/tucker.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, because } from "../../expectations.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { exactly, linear, noiseBelow, sampledValue, trend, valueHeld } from "../quantities.ts";
import { AUTHORS, BEAMS, beams, bkw, DENSE, largestRank, nameOf, ranksOf, TUCKER, tucker, until } from "./cases.ts";
import { asAccurate, invariantDrift, lawChecks } from "./relaxation.ts";

const TOLERANCES = [1e-6, 1e-8];
const TIMES = [0, 0.5, 1, 1.5, 2, 3, 4];
const TUCKER_FIGURE = `${AUTHORS}: the Tucker rank (Figure 4.2)`;

const DIAGNOSED = { id: DENSE, rankTolerance: 1e-8 };

const KNOWN_RANKS: Record<string, [input: Case, tuckerRanks: number[], threeWayRank: number]> = {
  maxwellian: [{ ...beams(24, DIAGNOSED), initial: maxwelliansCase(BEAMS.slice(1)) }, [1, 1, 1], 1],
  bkw: [bkw(24, DIAGNOSED), [2, 2, 2], 3],
  beams: [beams(24, DIAGNOSED), [2, 2, 1], 2],
};

const knownRanks: Experiment = {
  id: "known-ranks",
  title: "Ranks to 1e-8 of a Maxwellian, BKW and the two beams",
  method: DENSE,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    return Object.entries(KNOWN_RANKS).flatMap(([id, [input, ranks, threeWayRank]]) => {
      const { operator, state } = setUp(input, options);
      const diagnostics = operator.diagnostics?.(state) ?? {};
      return [
        ...ranksOf({ diagnostics }).map((rank, axis) =>
          exactly(`${id}-${"xyz"[axis]}`, `Tucker rank along v${"xyz"[axis]}: ${id}`, rank, ranks[axis], PAPER.source),
        ),
        exactly(`${id}-three-way`, `Three-way rank: ${id}`, diagnostics.threeWayRank, threeWayRank, PAPER.source),
      ];
    });
  },
};

/** The Tucker ranks of the run on full arrays, by tolerance and sample. */
async function denseRanks(
  input: Case,
  times: readonly number[],
  options: StudyOptions,
  step?: number,
): Promise<number[][][]> {
  const ranks = TOLERANCES.map((): number[][] => []);
  await solveToEnd(
    { ...input, ...until(Math.max(...times), times, step) },
    {
      ...options,
      onSample(_, table) {
        for (const [i, tolerance] of TOLERANCES.entries()) {
          ranks[i].push([...compress(table, tolerance).core.shape]);
        }
      },
    },
  );
  return ranks;
}

function curveOf(figure: string, label: string, times: readonly number[], ranks: readonly number[]): Curve {
  return { id: label.replace(/\W+/g, "-"), figure, label, x: linear("t", times), y: linear("Rank", ranks) };
}

function denseCurves(
  points: number,
  times: readonly number[],
  ranks: readonly number[][][],
  figure = TUCKER_FIGURE,
): Curve[] {
  return TOLERANCES.map((tolerance, i) =>
    curveOf(figure, `Full arrays cut to ${nameOf(tolerance)} (n = ${points})`, times, ranks[i].map(maxAbs)),
  );
}

function ranksNear(id: string, title: string, ranks: readonly number[], known: readonly number[]): Quantity {
  return valueHeld(
    id,
    `${title}: most that they are off (${known.join(", ")})`,
    maxDifference(ranks, known),
    because(atMost(2, KNOWN.source), "a singular value near the tolerance may fall on either side of it"),
  );
}

const evolvedRanks: Experiment = {
  id: "evolved-ranks",
  title: "Tucker ranks of the run on full arrays at t = 1, n = 24",
  method: DENSE,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const [[, loose], [, tight]] = await denseRanks(beams(24, DENSE), [0, 1], options);
    const gain = Math.min(...tight.map((rank, axis) => rank - loose[axis]));
    return [
      ranksNear("ranks", "Ranks to 1e-6", loose, KNOWN.ranks),
      valueHeld("tighter", "Least rise of a rank from 1e-6 to 1e-8", gain, trend(atLeast(0, "a tighter tolerance"))),
    ];
  },
};

const fineRanks: Experiment = {
  id: "fine-ranks",
  title: "Figure 4.2: Tucker ranks of the run on full arrays to t = 4, n = 32",
  method: DENSE,
  tier: "full",
  seconds: 20,
  async run(options) {
    const ranks = await denseRanks(beams(32, DENSE), TIMES, options);
    const quantities = KNOWN.fineRanks.map(([tolerance, time, known]) => {
      const found = ranks[TOLERANCES.indexOf(tolerance)][TIMES.indexOf(time)];
      return ranksNear(`${nameOf(tolerance)}-at-${time}`, `Ranks to ${nameOf(tolerance)} at t = ${time}`, found, known);
    });
    return { quantities, curves: denseCurves(32, TIMES, ranks) };
  },
};

const longRun: Experiment = {
  id: "long-ranks",
  title: "Figure 4.2: Tucker ranks of the run on full arrays to t = 50, n = 32 in a wider box",
  method: DENSE,
  tier: "full",
  seconds: 40,
  async run(options) {
    const times = [0, 1, 2, 4, 7, ...range(9).map((i) => 10 + 5 * i)];
    // The usual box cuts the final Maxwellian off at 6e-6 of its peak, which leaves a rank of 3.
    const input = beams(32, DENSE);
    const ranks = await denseRanks({ ...input, grid: { ...input.grid, halfWidth: 32 / 3 } }, times, options, 1);
    const last = maxAbs(ranks[0][times.length - 1]);
    return {
      quantities: [exactly("limit", "Rank to 1e-6 at t = 50", last, 1, PAPER.source)],
      curves: denseCurves(32, times, ranks, `${AUTHORS}: the Tucker rank on the way to equilibrium`),
    };
  },
};

const tuckerHistories = TOLERANCES.map(
  (tolerance, i): Experiment => ({
    id: `figure-4-2-${nameOf(tolerance)}`,
    title: `Figure 4.2: the run in Tucker form to ${nameOf(tolerance)}, to t = 4, n = 24`,
    method: TUCKER,
    tier: "full",
    seconds: [15, 100][i],
    async run(options) {
      const step = [0.25, 0.5][i];
      const { samples } = await solveToEnd({ ...beams(24, tucker(tolerance)), ...until(4, TIMES, step) }, options);
      const dense = await denseRanks(beams(24, DENSE), TIMES, options, step);
      const gap = maxAbs(samples.map((sample, j) => maxDifference(ranksOf(sample), dense[i][j])));
      const label = `Tucker form to ${nameOf(tolerance)} (n = 24)`;
      return {
        quantities: [
          sampledValue(
            "ranks",
            "Most that a rank is off that of the run on full arrays",
            gap,
            atMost(2, "the same tolerance"),
          ),
          noiseBelow("invariants", "Drift of the five invariants", invariantDrift(samples), 1e-10),
          ...lawChecks(samples, PAPER.accuracy).map((check) => ({ ...check, boundOnly: true })),
          asAccurate("stable", samples),
        ],
        curves: [curveOf(TUCKER_FIGURE, label, TIMES, samples.map(largestRank)), denseCurves(24, TIMES, dense)[i]],
      };
    },
  }),
);

const threeWayHistories = TOLERANCES.map(
  (tolerance, i): Experiment => ({
    id: `figure-4-1-${nameOf(tolerance)}`,
    title: `Figure 4.1: the three-way rank to ${nameOf(tolerance)} of the run on full arrays, to t = 4, n = 24`,
    method: DENSE,
    tier: "full",
    seconds: [10, 55][i],
    async run(options) {
      const times = [0, 0.5, 1, 2, 4];
      const input = { ...beams(24, { id: DENSE, rankTolerance: tolerance }), ...until(4, times) };
      const { samples } = await solveToEnd(input, options);
      const rankOf = ({ diagnostics }: Sample): number => Number(diagnostics?.threeWayRank);
      const excess = Math.min(...samples.slice(1).map((sample) => rankOf(sample) - largestRank(sample)));
      return {
        quantities: [
          exactly("initial", "At t = 0", rankOf(samples[0]), 2, PAPER.source),
          sampledValue(
            "excess",
            "Its least excess over the Tucker rank after that",
            excess,
            atLeast(0, "equation (2.7)"),
          ),
        ],
        curves: [
          curveOf(`${AUTHORS}: the three-way rank (Figure 4.1)`, `To ${nameOf(tolerance)}`, times, samples.map(rankOf)),
        ],
      };
    },
  }),
);

export const rankExperiments: readonly Experiment[] = [
  knownRanks,
  evolvedRanks,
  fineRanks,
  longRun,
  ...tuckerHistories,
  ...threeWayHistories,
];
