/** Table 5 and Figure 2, as ratios. */
import { HU_MA as PAPER } from "../../../references/published/hu-ma-inelastic.ts";
import { bench } from "../../../studies/bench.ts";
import type { Experiment } from "../experiment.ts";
import { withinShare } from "../quantities.ts";
import { transformShare } from "../transform-share.ts";
import { BKW_2D, BKW_3D, caseOf, DIRECT, FULL, SEPARATE } from "./cases.ts";

const GRANULAR = { restitution: 0.2, heating: 0 };

const table5 = PAPER.table5.map(
  ([points, direct, fast]): Experiment => ({
    id: `table-5-${points}`,
    title: `Table 5: one evaluation with 32 directions, N = ${points}`,
    method: SEPARATE,
    tier: points < 32 ? "standard" : "full",
    seconds: 1 + 40 * (points / 32) ** 6,
    isTimed: true,
    async run(options) {
      const secondsOf = async (id: string, rule?: object): Promise<number> =>
        (await bench(caseOf(BKW_3D, GRANULAR, points, id, rule), { ...options, seconds: 0.1 })).seconds.best;
      const value = (await secondsOf(DIRECT)) / (await secondsOf(SEPARATE, { directions: 32 }));
      return [
        {
          id: "ratio",
          kind: "time",
          title: "Direct over fast time",
          value,
          expected: withinShare(0.5, direct / fast, PAPER.source),
        },
      ];
    },
  }),
);

export const timingExperiments: readonly Experiment[] = [
  ...table5,
  transformShare(FULL, caseOf(BKW_2D, GRANULAR, 64, FULL)),
  transformShare(SEPARATE, caseOf(BKW_2D, GRANULAR, 64, SEPARATE)),
  transformShare(SEPARATE, caseOf(BKW_3D, GRANULAR, 32, SEPARATE, { directions: 32, radialPoints: 8 })),
];
