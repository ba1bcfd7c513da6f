import { WHOLE_SUM } from "../../../solvers/fourier/symmetric-operator.ts";
import { transformShare } from "../transform-share.ts";
import { check, experiment, is, paper, run } from "../vocabulary.ts";
import { BKW_2D, BKW_3D, BUMPS_2D, COOLING, caseOf, cool, DIRECT, FULL, PAPER, PAPER_STEP, SEPARATE } from "./cases.ts";
import { haffExperiments } from "./haff.ts";
import { planeExperiments } from "./plane.ts";
import { spaceExperiments } from "./space.ts";

const initialTemperatures = experiment("initial-temperatures", {
  title: "Section 4: the temperatures of the data, on 48 points an axis",
  tables: [PAPER.tables.initialTemperatures],
  runs: [BKW_2D, BUMPS_2D, BKW_3D].map((gas) => cool(caseOf(gas, COOLING, 48, SEPARATE), PAPER_STEP, 0)),
  checks: (gases) =>
    ([49, 50, 51] as const).map((equation, i) => {
      const expected = is.within(5e-4, PAPER.initialTemperatures[equation], PAPER, "half a unit of the fourth digit");
      return check.value(String(equation), `T of (${equation})`, gases[i].first.temperature, expected);
    }),
});

const table5 = PAPER.table5.map(([points, direct, fast]) =>
  experiment(`table-5-${points}`, {
    title: `Table 5: one evaluation with 32 directions, N = ${points}`,
    method: SEPARATE,
    tier: points < 32 ? "standard" : "full",
    tables: [PAPER.tables.table5],
    runs: run.timeRatio(
      caseOf(BKW_3D, COOLING, points, DIRECT),
      caseOf(BKW_3D, COOLING, points, SEPARATE, { directions: 32, ...WHOLE_SUM }),
    ),
    checks: (ratio) => check.time("ratio", "Direct over fast time", ratio, is.near(0.5, direct / fast, PAPER)),
  }),
);

export const inelastic = paper("hu-ma-inelastic", PAPER, [
  initialTemperatures,
  planeExperiments,
  spaceExperiments,
  haffExperiments,
  table5,
  [FULL, SEPARATE].map((method) => transformShare(method, caseOf(BKW_2D, COOLING, 64, method, WHOLE_SUM))),
  transformShare(SEPARATE, caseOf(BKW_3D, COOLING, 32, SEPARATE, { directions: 32, radialPoints: 8, ...WHOLE_SUM })),
]);
