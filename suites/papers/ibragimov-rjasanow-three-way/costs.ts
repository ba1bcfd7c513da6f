/** Tables 4.1 and 4.2: the memory of f and the time of one evaluation, on the initial data and on an evolved state. */

import { rateOf } from "../../../core/contract/operator.ts";
import { pack } from "../../../core/contract/representation.ts";
import type { Choice, Tier } from "../../../core/formats/types.generated.ts";
import { product, sum } from "../../../core/numerics/arrays.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import {
  IBRAGIMOV_RJASANOW_INDEPENDENT as KNOWN,
  IBRAGIMOV_RJASANOW as PAPER,
} from "../../../references/published/ibragimov-rjasanow-three-way.ts";
import { fitExponent } from "../../../studies/orders.ts";
import { timeAction } from "../../../studies/timing.ts";
import { withinFactor } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { AUTHORS, beams, DENSE, nameOf, TUCKER, tucker } from "./cases.ts";

/** Two Euler steps of this length give the ranks their largest values. */
const STEP = 0.5;

const EXTRAPOLATED_SIZE = 128;

/** An evaluation that takes longer than this is timed once. */
const LONG_SECONDS = 1;

const MEGABYTE = 2 ** 20;

interface Cost {
  readonly seconds: number;
  /** Of f. */
  readonly megabytes: number;
}

interface Form {
  readonly id: string;
  readonly label: string;
  readonly method: Choice;
  readonly steps: number;
  /** Of the paper's tables. */
  readonly column: number;
}

const FULL: Form = { id: "full", label: "Full arrays", method: DENSE, steps: 0, column: 0 };

function tuckerForms(tolerances: readonly number[]): Form[] {
  return tolerances.flatMap((tolerance, i) =>
    ["initial", "evolved"].map((state, j) => ({
      id: `${state}-${nameOf(tolerance)}`,
      label: `Tucker form to ${nameOf(tolerance)} of the ${state} state`,
      method: tucker(tolerance, false),
      steps: 2 * j,
      column: 1 + i,
    })),
  );
}

function costOf({ method, steps }: Form, points: number, options: StudyOptions): Cost {
  const { operator, state } = setUp(beams(points, method), options);
  const { representation } = operator;
  for (let step = 0; step < steps; step++) {
    representation.combine(state, [1, STEP], [state, rateOf(operator, state)]);
  }
  const start = performance.now();
  const rate = rateOf(operator, state);
  const first = (performance.now() - start) / 1000;
  return {
    seconds: first > LONG_SECONDS ? first : timeAction(() => operator.rate(state, rate), 0.05).best,
    megabytes: pack(representation, state).byteLength / MEGABYTE,
  };
}

/** By the power law through the last two sizes. */
function extrapolated(sizes: readonly number[], costs: readonly Cost[]): Cost {
  const of = (field: keyof Cost): number => {
    const values = costs.slice(-2).map((cost) => cost[field]);
    return values[1] * (EXTRAPOLATED_SIZE / sizes[sizes.length - 1]) ** fitExponent(sizes.slice(-2), values);
  };
  return { seconds: of("seconds"), megabytes: of("megabytes") };
}

/** Of a core and three factors in doubles, with the ranks that another code finds. */
function knownMegabytes({ steps, column }: Form, points: number): number {
  const evolved = points === 16 ? KNOWN.coarseRanks : KNOWN.fineRanks[2 * (column - 1)][2];
  const ranks = steps === 0 ? KNOWN.initialRanks : evolved;
  return (8 * (product(ranks) + points * sum(ranks))) / MEGABYTE;
}

function comparisons(form: Form, points: number, own: Cost, full: Cost): Quantity[] {
  const { id, label, column } = form;
  const where = `${label}, n = ${points}${points === EXTRAPOLATED_SIZE ? ", extrapolated" : ""}`;
  return [
    {
      id: `speed-${id}-${points}`,
      kind: "time",
      title: `${where}: time on full arrays over its time`,
      value: full.seconds / own.seconds,
      expected: withinFactor(3, PAPER.seconds[points][0] / PAPER.seconds[points][column], PAPER.source),
    },
    {
      id: `memory-${id}-${points}`,
      kind: "value",
      title: `${where}: megabytes of f`,
      value: own.megabytes,
      expected: withinFactor(3, PAPER.megabytes[points][column], PAPER.source),
      boundOnly: true,
      mayDiffer: {
        reason: "The paper does not say at what time, or in what box, it counts.",
        heldTo: withinFactor(2, knownMegabytes(form, points), `the ranks of ${KNOWN.source}`),
      },
    },
  ];
}

function tables(
  id: string,
  tier: Tier,
  seconds: number,
  sizes: readonly number[],
  tolerances: readonly number[],
): Experiment {
  const shown = tier === "full" ? [...sizes, EXTRAPOLATED_SIZE] : sizes;
  const note = `n = ${sizes.join(", ")}${tier === "full" ? `, and ${EXTRAPOLATED_SIZE} by extrapolation` : ""}`;
  const reach = `to n = ${sizes.at(-1)}${tier === "full" ? ", and extrapolated" : ""}`;
  const curvesOf = (form: Form, costs: readonly Cost[]): Curve[] =>
    (["seconds", "megabytes"] as const).map((field) => ({
      id: `${field}-${form.id}`,
      figure: `${AUTHORS}: ${field === "seconds" ? "time" : "memory"} ${reach}`,
      label: form.label,
      x: { label: "n", values: [...shown] },
      y: {
        label: field === "seconds" ? "Seconds per evaluation" : "Megabytes of f",
        values: costs.map((cost) => cost[field]),
      },
    }));
  return {
    id,
    title: `Tables 4.1 and 4.2: ${note}`,
    method: TUCKER,
    tier,
    seconds,
    isTimed: true,
    async run(options) {
      const forms = [FULL, ...tuckerForms(tolerances)];
      const costs = forms.map((form) => {
        const measured = sizes.map((points) => costOf(form, points, options));
        return [...measured, extrapolated(sizes, measured)].slice(0, shown.length);
      });
      return {
        quantities: forms.flatMap((form, i) =>
          form === FULL ? [] : shown.flatMap((points, j) => comparisons(form, points, costs[i][j], costs[0][j])),
        ),
        curves: forms.flatMap((form, i) => curvesOf(form, costs[i])),
      };
    },
  };
}

export const costExperiments: readonly Experiment[] = [
  tables("tables-small", "standard", 5, [16, 32], [1e-6]),
  tables("tables", "full", 50, [16, 32, 64], [1e-6, 1e-8]),
];
