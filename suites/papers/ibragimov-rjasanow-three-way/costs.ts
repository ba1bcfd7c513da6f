/** Tables 4.1 and 4.2: the memory of f and the time of one evaluation, on the initial data and on an evolved state. */
import { rateOf } from "../../../core/contract/operator.ts";
import { pack } from "../../../core/contract/representation.ts";
import { product } from "../../../core/numerics/arrays.ts";
import { timeAction } from "../../../studies/timing.ts";
import type { Choice, Experiment, Findings, Run, Tier } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, plot, published, run, sum } from "../vocabulary.ts";
import { beams, DENSE, KNOWN, nameOf, PAPER, TUCKER, tucker } from "./cases.ts";

/** Two Euler steps of this length give the ranks their largest values. */
const STEP = 0.5;

/** An evaluation that takes longer than this is timed once. */
const LONG_SECONDS = 1;

const EXTRAPOLATED_SIZE = 128;
const MEGABYTE = 2 ** 20;
const { table4_1, table4_2 } = PAPER.tables;

/** Of one evaluation, and of f. */
type Cost = Record<"seconds" | "megabytes", number>;

/** `column` is that of the paper's tables. */
type Form = { id: string; label: string; method: Choice; steps: number; column: number };

const FULL: Form = { id: "full", label: "Full arrays", method: DENSE, steps: 0, column: 0 };

function tuckerForms(tolerance: number, index: number): Form[] {
  return ["initial", "evolved"].map((state, j) => {
    const [id, label] = [`${state}-${nameOf(tolerance)}`, `Tucker form to ${nameOf(tolerance)} of the ${state} state`];
    return { id, label, method: tucker(tolerance, false), steps: 2 * j, column: 1 + index };
  });
}

function costOf({ method, steps }: Form, points: number): Run<Cost> {
  return run.operator(beams(points, method), steps + 3).map(({ operator, state }) => {
    for (let step = 0; step < steps; step++) {
      operator.representation.combine(state, [1, STEP], [state, rateOf(operator, state)]);
    }
    const start = performance.now();
    const rate = rateOf(operator, state);
    const first = (performance.now() - start) / 1000;
    const seconds = first > LONG_SECONDS ? first : timeAction(() => operator.rate(state, rate), 0.05).best;
    return { seconds, megabytes: pack(operator.representation, state).byteLength / MEGABYTE };
  });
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

function comparisons(form: Form, points: number, { seconds, megabytes }: Cost, full: Cost): Findings {
  const id = `${form.id}-${points}`;
  const where = `${form.label}, n = ${points}${points === EXTRAPOLATED_SIZE ? ", extrapolated" : ""}`;
  const gain = is.withinFactor(3, PAPER.seconds[points][0] / PAPER.seconds[points][form.column], PAPER);
  const size = is.withinFactor(3, PAPER.megabytes[points][form.column], PAPER);
  const heldTo = is.withinFactor(2, knownMegabytes(form, points), `the ranks of ${KNOWN.source}`);
  const excuse = is.excused("unstated", "The paper does not say at what time, or in what box, it counts.", heldTo);
  const speed = check.time(`speed-${id}`, `${where}: time on full arrays over its time`, full.seconds / seconds, gain);
  const memory = check.sampled(`memory-${id}`, `${where}: megabytes of f`, megabytes, size, excuse);
  return [published(speed, table4_2), published(memory, table4_1)];
}

function tables(id: string, tier: Tier, sizes: readonly number[], tolerances: readonly number[]): Experiment {
  const [isFull, forms] = [tier === "full", [FULL, ...tolerances.flatMap(tuckerForms)]];
  const shown = isFull ? [...sizes, EXTRAPOLATED_SIZE] : sizes;
  const reach = `to n = ${sizes.at(-1)}${isFull ? ", and extrapolated" : ""}`;
  const time = plot.figure(`${PAPER.source}: time ${reach}`, plot.log("n"), plot.log("Seconds per evaluation"));
  const memory = plot.figure(`${PAPER.source}: memory ${reach}`, plot.log("n"), plot.log("Megabytes of f"));
  return experiment(id, {
    title: `Tables 4.1 and 4.2: n = ${sizes.join(", ")}${isFull ? `, and ${EXTRAPOLATED_SIZE} by extrapolation` : ""}`,
    method: TUCKER,
    tier,
    tables: [table4_1, table4_2],
    isTimed: true,
    runs: forms.map((form) => sizes.map((points) => costOf(form, points))),
    checks(measured) {
      const costs = measured.map((own) => (isFull ? [...own, extrapolated(sizes, own)] : own));
      const column = (i: number, field: keyof Cost): number[] => costs[i].map((cost) => cost[field]);
      return forms.map((form, i) => [
        form !== FULL && shown.map((points, j) => comparisons(form, points, costs[i][j], costs[0][j])),
        time.line(form.label, shown, column(i, "seconds")),
        memory.line(form.label, shown, column(i, "megabytes")),
      ]);
    },
  });
}

export const costExperiments = [
  tables("tables-small", "standard", [16, 32], [1e-6]),
  tables("tables", "full", [16, 32, 64], [1e-6, 1e-8]),
];
