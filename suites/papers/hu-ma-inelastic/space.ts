/** Section 4.2: heated Maxwell molecules in 3D with e = 0.2, against the number of directions. Tables 3, 4 and 6 to 8. */

import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { maxDifference } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { coolingRate } from "../../../references/granular.ts";
import { HU_MA as PAPER } from "../../../references/published/hu-ma-inelastic.ts";
import { evaluate, finiteRate } from "../../../studies/evaluate.ts";
import { atLeast, atMost, withinFactor } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, valueHeld, withinShare } from "../quantities.ts";
import {
  BKW_3D,
  BUMPS_3D,
  caseOf,
  cool,
  DIRECT,
  energyTemperature,
  type Gas,
  HEATING,
  SEPARATE,
  temperatureError,
} from "./cases.ts";

const STRONG = { restitution: 0.2, heating: HEATING };
const STEP = 0.5;

/** Of one evaluation at N = 32 with 30 radial points, for each direction. */
const DIRECTION_SECONDS = 0.015;

const ORIENTATION =
  "It depends on which spherical design is used and how it is turned, so only the magnitude can match.";
const UNSTATED_RULE =
  "The paper does not state its product rule. This one is Gauss in cos(theta), with each direction's opposite.";

/** A published error, and a bound that holds us to its magnitude whether or not it differs. */
function beside(id: string, title: string, value: number, published: number, reason: string): Quantity[] {
  // Turning a design moves an error by up to a factor of 10, and another product rule by more.
  const mayDiffer = { reason, heldTo: withinFactor(reason === ORIENTATION ? 10 : 30, published, PAPER.source) };
  const error = { kind: "error", title, value } as const;
  return [
    { ...error, id, expected: withinShare(0.1, published, PAPER.source), mayDiffer },
    { ...error, id: `${id}-magnitude`, expected: atMost(10 * published, "ten times the published error") },
  ];
}

function temperatures(name: "table3" | "table6", gas: Gas, mostInStandard: number): Experiment[] {
  return PAPER[name].map(([directions, published]) => ({
    id: `table-${name.at(-1)}-${directions}`,
    title: `Table ${name.at(-1)}: ${directions} directions, N = 32`,
    method: SEPARATE,
    tier: directions <= mostInStandard ? "standard" : "full",
    seconds: 0.3 + 6 * DIRECTION_SECONDS * directions,
    async run(options) {
      const [, last] = await cool(caseOf(gas, STRONG, 32, SEPARATE, { directions }), STEP, 1, options);
      return beside("error", "|T - Tref| at t = 1", temperatureError(gas, STRONG, last, STEP), published, ORIENTATION);
    },
  }));
}

/** The paper does not say which f the operators act on. Here it is the initial one, with one treatment of aliasing. */
function distances(gas: Gas, points: number, rules: readonly object[], options: StudyOptions): number[] {
  const rateOf = (input: Case): Float64Array => {
    const { operator, state } = setUp(input, options);
    return operator.representation.tabulate(finiteRate(operator, state)).values;
  };
  const direct = rateOf(caseOf(gas, STRONG, points, DIRECT));
  return rules.map((rule) =>
    maxDifference(rateOf(caseOf(gas, STRONG, points, SEPARATE, { ...rule, nyquist: "zero" })), direct),
  );
}

function rates(id: string, title: string, gas: Gas, rows: readonly (readonly number[])[], tier: Tier): Experiment {
  const rules = rows.map((row) =>
    row.length === 2 ? { directions: row[0] } : { polarPoints: row[0], azimuthPoints: row[1] },
  );
  return {
    id,
    title,
    method: SEPARATE,
    tier,
    seconds: 15 + 2 * rows.length,
    run: async (options) =>
      distances(gas, 32, rules, options).flatMap((value, i) => {
        const size = rows[i].slice(0, -1).join("x");
        return beside(
          size,
          `max |Q - Qdirect|, ${size} directions`,
          value,
          rows[i][rows[i].length - 1],
          rows[i].length === 2 ? ORIENTATION : UNSTATED_RULE,
        );
      }),
  };
}

const coarseRates: Experiment = {
  id: "against-direct-3d",
  title: "Tables 4 and 7 in small: two bumps, N = 12",
  method: DIRECT,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const [few, many] = distances(BUMPS_3D, 12, [{ directions: 32 }, { polarPoints: 24 }], options);
    return [
      valueHeld(
        "gain",
        "max |Q - Qdirect| with 32 directions, over that with 24 x 48",
        few / many,
        atLeast(1e4, "spectral convergence"),
      ),
    ].map((q) => ({ ...q, boundOnly: true }));
  },
};

const coolingError: Experiment = {
  id: "cooling-rate-3d",
  title: "The error of T' of two bumps, with 20 radial points, N = 32",
  method: SEPARATE,
  tier: "standard",
  seconds: 3,
  async run(options) {
    const granular = { ...STRONG, heating: 0 };
    const [few, many] = await Promise.all(
      [32, 192].map(async (directions) => {
        const { rates } = await evaluate(
          caseOf(BUMPS_3D, granular, 32, SEPARATE, { directions, radialPoints: 20 }),
          options,
        );
        return energyTemperature(rates) + coolingRate(granular) * BUMPS_3D.temperature;
      }),
    );
    return [
      errorBelow("error", "With 192 directions", many, 3e-3),
      valueHeld("gain", "With 32, over that", Math.abs(few / many), atLeast(20, ACCEPTANCE)),
    ];
  },
};

export const spaceExperiments: readonly Experiment[] = [
  ...temperatures("table3", BKW_3D, 32),
  ...temperatures("table6", BUMPS_3D, 12),
  rates("table-4", "Table 4: the BKW profile, N = 32", BKW_3D, PAPER.table4, "full"),
  rates("tables-7-and-8", "Tables 7 and 8: two bumps, N = 32", BUMPS_3D, [...PAPER.table7, ...PAPER.table8], "full"),
  coarseRates,
  coolingError,
];
