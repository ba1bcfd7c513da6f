/** Section 4.2: heated Maxwell molecules in 3D with e = 0.2, against the number of directions. Tables 3, 4 and 6 to 8. */
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import type { SphereRule } from "../../../core/numerics/quadrature/sphere.ts";
import { coolingRate } from "../../../references/granular.ts";
import type { PublishedTable } from "../../../references/published/contents.ts";
import type { Experiment, Quantity, Run } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, published, range, run } from "../vocabulary.ts";
import {
  BKW_3D,
  BUMPS_3D,
  COOLING,
  caseOf,
  cool,
  DIRECT,
  type Gas,
  PAPER,
  SEPARATE,
  STRONG,
  unrounded,
} from "./cases.ts";
import { initialState, literalRate, type Scheme } from "./literal.ts";
import { energyTemperature, errorOfLiteral, errorOfRun, temperatureError } from "./temperature.ts";

const TURNED =
  "The paper does not say how its designs are turned, and ours are turned another way. Its entry for 6 directions is reproduced with those along the axes.";

/** The printed errors of Table 3 over the true ones. */
const ENERGY_FACTOR = 3 / 2 / (2 / 3);
const SCALED = "The printed errors are 2.25 times the true ones, as if T were 3/2 of the energy, where 2/3 is right.";

const OTHER_DESIGN = "our designs are turned another way";

const ALONG_AXES: SphereRule = {
  directions: [1, -1].flatMap((sign) => range(3).map((i) => range(3).map((axis) => (axis === i ? sign : 0)))),
  weights: Array(6).fill((4 * Math.PI) / 6),
};

/** The rule of Table 8, which the paper does not spell out: Gauss-Legendre in each of the two angles. */
function gaussInAngles(polarPoints: number, azimuthPoints: number): SphereRule {
  const [polar, azimuth] = [gaussLegendre(polarPoints, 0, Math.PI), gaussLegendre(azimuthPoints, 0, 2 * Math.PI)];
  return {
    directions: polar.nodes.flatMap((t) =>
      azimuth.nodes.map((p) => [Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t)]),
    ),
    weights: polar.nodes.flatMap((t, i) => azimuth.weights.map((weight) => weight * polar.weights[i] * Math.sin(t))),
  };
}

/** A published error, and a bound that holds us to its magnitude whether or not it differs. */
function beside(table: PublishedTable, id: string, title: string, value: number, known: number): Quantity[] {
  // Turning a design moves an error by up to a factor of 10.
  const excuse = is.excused("unstated", TURNED, is.withinFactor(10, known, PAPER));
  return [
    check.error(id, title, value, is.near(0.1, known, PAPER, OTHER_DESIGN), { ...excuse, tables: [table.title] }),
    magnitude(id, title, value, known),
  ];
}

function magnitude(id: string, title: string, value: number, known: number): Quantity {
  return check.error(`${id}-magnitude`, title, value, is.atMost(10 * known, "ten times the published error"));
}

const T_ERROR = "|T - Tref| at t = 1";

/** The error that the rule causes has a time error of its own, which is 10% with steps of 0.5, and about 1% with these. */
const SHORT_STEP = 0.25;

const table3 = PAPER.table3.map(([directions, printed]) =>
  experiment(`table-3-${directions}`, {
    title: `Table 3: ${directions} directions, N = 32`,
    tier: directions <= 32 ? "standard" : "full",
    tables: [PAPER.tables.table3],
    runs: cool(caseOf(unrounded(BKW_3D), STRONG, 32, SEPARATE, { directions }), SHORT_STEP, 1),
    checks(solved) {
      const [error, revision] = [errorOfRun(STRONG, solved, SHORT_STEP), 2];
      const corrected = is.near(0.1, printed / ENERGY_FACTOR, `${PAPER.source}, over 2.25`, OTHER_DESIGN);
      const excuse = is.excused("misprint", SCALED, corrected);
      return [
        published(check.error("error", T_ERROR, error, is.near(0.1, printed, PAPER), { ...excuse, revision })),
        { ...magnitude("error", T_ERROR, error, printed), revision },
      ];
    },
  }),
);

const table6 = PAPER.table6.map(([directions, printed]) =>
  experiment(`table-6-${directions}`, {
    title: `Table 6: ${directions} directions, N = 32`,
    tier: directions <= 12 ? "standard" : "full",
    tables: [PAPER.tables.table6],
    runs: cool(caseOf(BUMPS_3D, STRONG, 32, SEPARATE, { directions }), 0.5, 1),
    checks({ last }) {
      const error = temperatureError(STRONG, BUMPS_3D.temperature, energyTemperature(last), 0.5, 1);
      return beside(PAPER.tables.table6, "error", T_ERROR, error, printed);
    },
  }),
);

function literal(gas: Gas, sphere: SphereRule): Scheme {
  return { gas: unrounded(gas), granular: STRONG, points: 32, sphere };
}

const table6AlongAxes = experiment("table-6-along-axes", {
  title: "Table 6: 6 directions along the axes, N = 32",
  method: SEPARATE,
  tier: "full",
  tables: [PAPER.tables.table6],
  checks() {
    const error = errorOfLiteral(literal(BUMPS_3D, ALONG_AXES), SHORT_STEP, 1);
    return check.error("error", T_ERROR, error, is.near(0.01, PAPER.table6[0][1], PAPER, "our steps are longer"));
  },
});

/** Both operators have one treatment of aliasing. */
function distances(gas: Gas, points: number, rules: readonly object[]): Run<number[]> {
  const both = run.all([directRate(gas, points), rules.map((rule) => fastRate(gas, points, rule))]);
  return both.map(([direct, found]) => found.map((rate) => maxDifference(rate, direct)));
}

function directRate(gas: Gas, points: number): Run<Float64Array> {
  return run.rate(caseOf(gas, STRONG, points, DIRECT));
}

function fastRate(gas: Gas, points: number, rule: object): Run<Float64Array> {
  return run.rate(caseOf(gas, STRONG, points, SEPARATE, { ...rule, nyquist: "zero" }));
}

/** A rule that gives an entry of a table, which the registered methods do not have. */
type OwnRule = readonly [table: PublishedTable, id: string, sphere: SphereRule, printed: number];

/** The captions say t = 1, but the printed digits are those of the initial data. */
function rates(id: string, title: string, gas: Gas, name: "table4" | "table7", others: readonly OwnRule[]): Experiment {
  const table = PAPER.tables[name];
  const rules: OwnRule[] = [[table, "6-along-axes", ALONG_AXES, PAPER[name][0][1]], ...others];
  const about = (rule: string | number): string => `max |Q - Qdirect|, ${String(rule).replaceAll("-", " ")} directions`;
  return experiment(id, {
    title,
    method: SEPARATE,
    tier: "full",
    tables: [...new Set(rules.map(([own]) => own))],
    runs: {
      direct: directRate(unrounded(gas), 32),
      fast: PAPER[name].map(([directions]) => fastRate(unrounded(gas), 32, { directions })),
    },
    checks: ({ direct, fast }) => [
      PAPER[name].map(([size, printed], i) =>
        beside(table, String(size), about(size), maxDifference(fast[i], direct), printed).map((row) => ({
          ...row,
          revision: 2,
        })),
      ),
      rules.map(([own, rule, sphere, printed]) => {
        const scheme = literal(gas, sphere);
        const distance = maxDifference(literalRate(scheme)(initialState(scheme)).re, direct);
        const expected = is.near(0.01, printed, PAPER, "our direct sum leaves out the mode -N/2");
        return published(check.error(rule, about(rule), distance, expected, { revision: 2 }), own);
      }),
    ],
  });
}

const PRODUCT_RULES = PAPER.table8.map(
  ([polar, azimuth, printed]): OwnRule => [
    PAPER.tables.table8,
    `${polar}x${azimuth}`,
    gaussInAngles(polar, azimuth),
    printed,
  ],
);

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
  table3,
  table6,
  table6AlongAxes,
  rates("table-4", "Table 4: the BKW profile, N = 32", BKW_3D, "table4", []),
  rates("tables-7-and-8", "Tables 7 and 8: two bumps, N = 32", BUMPS_3D, "table7", PRODUCT_RULES),
  coarseRates,
  coolingError,
];
