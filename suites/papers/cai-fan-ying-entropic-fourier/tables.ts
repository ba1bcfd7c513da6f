/** Tables 1 to 3. Leaving f unchanged has the error 1.55e-3 in 2D, so each entry is held from both sides. */
import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { CAI_FAN_YING as PAPER } from "../../../references/published/cai-fan-ying-entropic-fourier.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { withinShare } from "../quantities.ts";
import { DIRECT, FAST, maxwellCase } from "./cases.ts";

const NORMS = ["relativeL1", "relativeL2", "relativeMax"] as const;

async function errorsOf(input: Case, options: StudyOptions): Promise<number[]> {
  const { error } = await solveToEnd({ ...input, time: { stepper: "ssp-rk3", step: 0.01, end: 0.01 } }, options);
  return NORMS.map((norm) => error?.[norm] ?? Number.NaN);
}

function row(
  table: string,
  input: Case,
  method: string,
  known: readonly number[],
  tier: Tier,
  seconds: number,
): Experiment {
  return {
    id: `table-${table}-${method}-${input.grid?.points}`,
    title: `Table ${table}: one step of ${input.model.dimension}D BKW, N = ${input.grid?.points}`,
    method,
    tier,
    seconds,
    run: async (options) =>
      (await errorsOf(input, options)).map((value, i) => ({
        id: NORMS[i],
        kind: "error",
        title: `Relative ${["l1", "l2", "maximum"][i]} error`,
        value,
        expected: withinShare(0.01, known[i], PAPER.source),
      })),
  };
}

const table1 = Object.entries(PAPER.table1).flatMap(([key, known]) => {
  const points = Number(key);
  const fast = row(
    "1",
    maxwellCase(2, points, FAST, { angles: 4 }),
    FAST,
    known,
    points <= 64 ? "quick" : "standard",
    0.1 + 2 * (points / 512) ** 2,
  );
  const direct = row(
    "1",
    maxwellCase(2, points, DIRECT),
    DIRECT,
    known,
    points <= 32 ? "quick" : "standard",
    0.1 + 2 * (points / 64) ** 5,
  );
  return points <= 64 ? [direct, fast] : [fast];
});

const lastRate: Experiment = {
  id: "table-1-rate",
  title: "Table 1: the rate from N = 256 to 512",
  method: FAST,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const [[coarse], [fine]] = await Promise.all(
      [256, 512].map((n) => errorsOf(maxwellCase(2, n, FAST, { angles: 2 }), options)),
    );
    return [
      {
        id: "order",
        kind: "order",
        title: "Order of the l1 error",
        value: Math.log2(coarse / fine),
        expected: within(0.02, PAPER.lastRate, PAPER.source),
      },
    ];
  },
};

const table2 = Object.entries(PAPER.table2).map(
  ([points, known]): Experiment => ({
    id: `table-2-${points}`,
    title: `Table 2: the number of angles, N = ${points}`,
    method: FAST,
    tier: points === "16" ? "quick" : "standard",
    seconds: 0.1 + 2 * (Number(points) / 256) ** 2,
    run: (options) =>
      Promise.all(
        PAPER.angles.map(async (angles, i): Promise<Quantity> => {
          const [value] = await errorsOf(maxwellCase(2, Number(points), FAST, { angles }), options);
          return {
            id: String(angles),
            kind: "error",
            title: `Relative l1 error, M = ${angles}`,
            value,
            expected: withinShare(1e-4, known[i], PAPER.source),
          };
        }),
      ),
  }),
);

/** The paper does not say which fast method gave its last rows. N = 128 would need transforms of 256^3 points. */
const GENERAL_RULE = { directions: 32, radialPoints: 14 };

const table3 = [
  row("3", maxwellCase(3, 16, DIRECT), DIRECT, PAPER.table3[16], "standard", 0.5),
  row("3", maxwellCase(3, 32, DIRECT), DIRECT, PAPER.table3[32], "standard", 14),
  row("3", maxwellCase(3, 32, FAST, GENERAL_RULE), FAST, PAPER.table3[32], "standard", 4),
  row("3", maxwellCase(3, 64, FAST, GENERAL_RULE), FAST, PAPER.table3[64], "full", 40),
];

export const tableExperiments: readonly Experiment[] = [...table1, lastRate, ...table2, ...table3];
