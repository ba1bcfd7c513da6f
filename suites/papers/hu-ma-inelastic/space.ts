/** Section 4.2: heated Maxwell molecules in 3D with e = 0.2, against the number of directions. Tables 3, 4 and 6 to 8. */
import { coolingRate } from "../../../references/granular.ts";
import type { Experiment, Findings, Run } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, published, run } from "../vocabulary.ts";
import { BKW_3D, BUMPS_3D, COOLING, caseOf, cool, DIRECT, type Gas, PAPER, SEPARATE, STRONG } from "./cases.ts";
import { energyTemperature, temperatureError } from "./temperature.ts";

const STEP = 0.5;

const ORIENTATION =
  "It depends on which spherical design is used and how it is turned, so only the magnitude can match.";
const UNSTATED_RULE =
  "The paper does not state its product rule. This one is Gauss in cos(theta), with each direction's opposite.";

type TableName = "table3" | "table4" | "table6" | "table7" | "table8";

/** A published error, and a bound that holds us to its magnitude whether or not it differs. */
function beside(name: TableName, id: string, title: string, value: number, known: number): Findings {
  // Turning a design moves an error by up to a factor of 10, and another product rule by more.
  const [reason, factor] = name === "table8" ? [UNSTATED_RULE, 30] : [ORIENTATION, 10];
  const excuse = is.excused("unexplained", reason, is.withinFactor(factor, known, PAPER));
  return [
    published(check.error(id, title, value, is.near(0.1, known, PAPER), excuse), PAPER.tables[name]),
    check.error(`${id}-magnitude`, title, value, is.atMost(10 * known, "ten times the published error")),
  ];
}

function temperatures(name: "table3" | "table6", gas: Gas, mostInStandard: number): Experiment[] {
  return PAPER[name].map(([directions, known]) =>
    experiment(`table-${name.at(-1)}-${directions}`, {
      title: `Table ${name.at(-1)}: ${directions} directions, N = 32`,
      tier: directions <= mostInStandard ? "standard" : "full",
      tables: [PAPER.tables[name]],
      runs: cool(caseOf(gas, STRONG, 32, SEPARATE, { directions }), STEP, 1),
      checks: ({ last }) =>
        beside(name, "error", "|T - Tref| at t = 1", temperatureError(gas, STRONG, last, STEP), known),
    }),
  );
}

/** The paper does not say which f the operators act on. Here it is the initial one, with one treatment of aliasing. */
function distances(gas: Gas, points: number, rules: readonly object[]): Run<number[]> {
  const fast = rules.map((rule) => run.rate(caseOf(gas, STRONG, points, SEPARATE, { ...rule, nyquist: "zero" })));
  const both = run.all([run.rate(caseOf(gas, STRONG, points, DIRECT)), fast]);
  return both.map(([direct, found]) => found.map((rate) => maxDifference(rate, direct)));
}

function rates(id: string, title: string, gas: Gas, names: readonly TableName[]): Experiment {
  const rows = names.flatMap((name) => PAPER[name].map((row) => ({ name, size: row.slice(0, -1), known: row.at(-1) })));
  const rules = rows.map(({ size: [first, second] }) =>
    second === undefined ? { directions: first } : { polarPoints: first, azimuthPoints: second },
  );
  return experiment(id, {
    title,
    method: SEPARATE,
    tier: "full",
    tables: names.map((name) => PAPER.tables[name]),
    runs: distances(gas, 32, rules),
    checks: (found) =>
      rows.map(({ name, size, known }, i) =>
        beside(name, size.join("x"), `max |Q - Qdirect|, ${size.join("x")} directions`, found[i], Number(known)),
      ),
  });
}

const coarseRates = experiment("against-direct-3d", {
  title: "Tables 4 and 7 in small: two bumps, N = 12",
  runs: distances(BUMPS_3D, 12, [{ directions: 32 }, { polarPoints: 24 }]),
  checks([few, many]) {
    const title = "max |Q - Qdirect| with 32 directions, over that with 24 x 48";
    return check.value("gain", title, few / many, is.atLeast(1e4, "spectral convergence"), { boundOnly: true });
  },
});

const coolingError = experiment("cooling-rate-3d", {
  title: "The error of T' of two bumps, with 20 radial points, N = 32",
  runs: [32, 192].map((directions) =>
    run
      .evaluate(caseOf(BUMPS_3D, COOLING, 32, SEPARATE, { directions, radialPoints: 20 }))
      .map(({ rates }) => energyTemperature(rates) + coolingRate(COOLING) * BUMPS_3D.temperature),
  ),
  checks: ([few, many]) => [
    check.below("error", "With 192 directions", many, 3e-3),
    check.value("gain", "With 32, over that", Math.abs(few / many), is.atLeast(20)),
  ],
});

export const spaceExperiments = [
  temperatures("table3", BKW_3D, 32),
  temperatures("table6", BUMPS_3D, 12),
  rates("table-4", "Table 4: the BKW profile, N = 32", BKW_3D, ["table4"]),
  rates("tables-7-and-8", "Tables 7 and 8: two bumps, N = 32", BUMPS_3D, ["table7", "table8"]),
  coarseRates,
  coolingError,
];
