/** Figures 4.1 and 4.2, and the ranks of section 2. The figures' values are not printed, so other runs stand in. */
import { compress } from "../../../solvers/boltzmann/three-way/tensor/tucker.ts";
import { maxwelliansCase } from "../../standard-problems.ts";
import type { Case, Curve, Quantity, Run, Sample } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, maxDifference, plot, published, range, run } from "../vocabulary.ts";
import { BEAMS, beams, bkw, DENSE, KNOWN, nameOf, PAPER, tucker, until } from "./cases.ts";
import { asAccurate, invariantDrift, lawChecks } from "./relaxation.ts";

const TOLERANCES = [1e-6, 1e-8];
const TIMES = [0, 0.5, 1, 1.5, 2, 3, 4];
const TUCKER_RANK = plot.figure(`${PAPER.source}: the Tucker rank (Figure 4.2)`, "t", "Rank");
const THREE_WAY_RANK = plot.figure(`${PAPER.source}: the three-way rank (Figure 4.1)`, "t", "Rank");
const LATE_RANK = plot.figure(`${PAPER.source}: the Tucker rank on the way to equilibrium`, "t", "Rank");

function ranksOf({ diagnostics = {} }: Pick<Sample, "diagnostics">): number[] {
  return [diagnostics.rankX, diagnostics.rankY, diagnostics.rankZ].map(Number);
}

const largestRank = (sample: Sample): number => Math.max(...ranksOf(sample));
const threeWayRank = ({ diagnostics }: Sample): number => Number(diagnostics?.threeWayRank);

const DIAGNOSED = { id: DENSE, rankTolerance: 1e-8 };

const KNOWN_RANKS: [id: string, input: Case, tuckerRanks: number[], threeWayRank: number][] = [
  ["maxwellian", { ...beams(24, DIAGNOSED), initial: maxwelliansCase(BEAMS.slice(1)) }, [1, 1, 1], 1],
  ["bkw", bkw(24, DIAGNOSED), [2, 2, 2], 3],
  ["beams", beams(24, DIAGNOSED), [2, 2, 1], 2],
];

const knownRanks = experiment("known-ranks", {
  title: "Ranks to 1e-8 of a Maxwellian, BKW and the two beams",
  tier: "quick",
  tables: [PAPER.tables.ranks],
  runs: run.each(KNOWN_RANKS, ([, input]) =>
    run.operator(input).map(({ operator, state }) => operator.diagnostics?.(state)),
  ),
  checks: (found) =>
    found.map(([[id, , ranks, threeWay], diagnostics]) => [
      ranksOf({ diagnostics }).map((rank, axis) =>
        check.exactly(`${id}-${"xyz"[axis]}`, `Tucker rank along v${"xyz"[axis]}: ${id}`, rank, ranks[axis], PAPER),
      ),
      check.exactly(`${id}-three-way`, `Three-way rank: ${id}`, diagnostics?.threeWayRank, threeWay, PAPER),
    ]),
});

/** The Tucker ranks of the run on full arrays, by tolerance and sample. */
function denseRanks(input: Case, times: number[], step?: number): Run<number[][][]> {
  const solving = run.solve(input, until(Math.max(...times), times, step));
  const watched = run.watch(solving, (_, table) => TOLERANCES.map((each) => [...compress(table, each).core.shape]));
  return watched.map(({ seen }) => TOLERANCES.map((_, i) => seen.map((ranks) => ranks[i])));
}

function denseCurves(figure: plot.Figure, points: number, times: number[], ranks: number[][][]): Curve[] {
  const labels = TOLERANCES.map((tolerance) => `Full arrays cut to ${nameOf(tolerance)} (n = ${points})`);
  return labels.map((label, i) => figure.line(label, times, ranks[i].map(maxAbs)));
}

function ranksNear(id: string, title: string, ranks: readonly number[], known: readonly number[]): Quantity {
  const close = is.atMost(2, KNOWN, "a singular value near the tolerance may fall on either side of it");
  return check.value(id, `${title}: most that they are off (${known.join(", ")})`, maxDifference(ranks, known), close);
}

const evolvedRanks = experiment("evolved-ranks", {
  title: "Tucker ranks of the run on full arrays at t = 1, n = 24",
  runs: denseRanks(beams(24, DENSE), [0, 1]),
  checks([[, loose], [, tight]]) {
    const rises = is.trend(is.atLeast(0, "a tighter tolerance"));
    const gain = Math.min(...tight.map((rank, axis) => rank - loose[axis]));
    return [
      ranksNear("ranks", "Ranks to 1e-6", loose, KNOWN.ranks),
      check.value("tighter", "Least rise of a rank from 1e-6 to 1e-8", gain, rises),
    ];
  },
});

const fineRanks = experiment("fine-ranks", {
  title: "Figure 4.2: Tucker ranks of the run on full arrays to t = 4, n = 32",
  tier: "full",
  runs: denseRanks(beams(32, DENSE), TIMES),
  checks: (ranks) => [
    KNOWN.fineRanks.map(([tolerance, time, known]) => {
      const found = ranks[TOLERANCES.indexOf(tolerance)][TIMES.indexOf(time)];
      return ranksNear(`${nameOf(tolerance)}-at-${time}`, `Ranks to ${nameOf(tolerance)} at t = ${time}`, found, known);
    }),
    denseCurves(TUCKER_RANK, 32, TIMES, ranks),
  ],
});

const LONG_TIMES = [0, 1, 2, 4, 7, ...range(9).map((i) => 10 + 5 * i)];

const longRun = experiment("long-ranks", {
  title: "Figure 4.2: Tucker ranks of the run on full arrays to t = 50, n = 32 in a wider box",
  tier: "full",
  // The usual box cuts the final Maxwellian off at 6e-6 of its peak, which leaves a rank of 3.
  runs: denseRanks({ ...beams(32, DENSE), grid: { ...beams(32, DENSE).grid, halfWidth: 32 / 3 } }, LONG_TIMES, 1),
  checks: (ranks) => [
    check.exactly("limit", "Rank to 1e-6 at t = 50", maxAbs(ranks[0][LONG_TIMES.length - 1]), 1, PAPER),
    denseCurves(LATE_RANK, 32, LONG_TIMES, ranks),
  ],
});

const tuckerHistories = TOLERANCES.map((tolerance, i) => {
  const [step, name] = [[0.25, 0.5][i], nameOf(tolerance)];
  return experiment(`figure-4-2-${name}`, {
    title: `Figure 4.2: the run in Tucker form to ${name}, to t = 4, n = 24`,
    tier: "full",
    tables: [PAPER.tables.tolerance],
    runs: [run.solve(beams(24, tucker(tolerance)), until(4, TIMES, step)), denseRanks(beams(24, DENSE), TIMES, step)],
    checks([found, dense]) {
      const gap = maxAbs(found.samples.map((sample, j) => maxDifference(ranksOf(sample), dense[i][j])));
      const close = is.atMost(2, "the same tolerance");
      return [
        check.sampled("ranks", "Most that a rank is off that of the run on full arrays", gap, close),
        check.noise("invariants", "Drift of the five invariants", invariantDrift(found), 1e-10),
        lawChecks(found, PAPER.accuracy, check.noise),
        published(asAccurate("stable", found)),
        TUCKER_RANK.history(`Tucker form to ${name} (n = 24)`, found, largestRank),
        denseCurves(TUCKER_RANK, 24, TIMES, dense)[i],
      ];
    },
  });
});

const threeWayHistories = TOLERANCES.map((rankTolerance) =>
  experiment(`figure-4-1-${nameOf(rankTolerance)}`, {
    title: `Figure 4.1: the three-way rank to ${nameOf(rankTolerance)} of the run on full arrays, to t = 4, n = 24`,
    tier: "full",
    runs: run.solve(beams(24, { id: DENSE, rankTolerance }), until(4, [0, 0.5, 1, 2, 4])),
    checks(found) {
      const notBelow = is.atLeast(0, "equation (2.7)");
      const excess = Math.min(...found.history((sample) => threeWayRank(sample) - largestRank(sample)).slice(1));
      return [
        check.exactly("initial", "At t = 0", threeWayRank(found.first), 2, PAPER),
        check.sampled("excess", "Its least excess over the Tucker rank after that", excess, notBelow),
        THREE_WAY_RANK.history(`To ${nameOf(rankTolerance)}`, found, threeWayRank),
      ];
    },
  }),
);

export const rankExperiments = [knownRanks, evolvedRanks, fineRanks, longRun, tuckerHistories, threeWayHistories];
