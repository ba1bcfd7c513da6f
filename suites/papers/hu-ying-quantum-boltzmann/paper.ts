import { limitAt, limitOf } from "../../../core/physics/quantum/limit.ts";
import { WHOLE_SUM } from "../../../solvers/fourier/symmetric-operator.ts";
import { transformShare } from "../transform-share.ts";
import type { Case, Experiment, Sample, Tier } from "../vocabulary.ts";
import { check, experiment, fitExponent, is, paper, plot, published, range, rise, run } from "../vocabulary.ts";
import { CUTOFF, DIRECT, FAST, gas, KNOWN, PAPER, rule, twoBeams } from "./cases.ts";
import { terms } from "./terms.ts";

const fugacities = experiment("fugacities", {
  title: "The printed fugacities",
  method: FAST,
  tier: "quick",
  tables: [PAPER.tables.fugacities, PAPER.tables.relaxedFugacity],
  checks() {
    const printed = PAPER.fugacities.map(([dimension, quantum, known, digit]) => {
      const z = Math.exp(Number(limitAt({ quantum, dimension }, 1, 1).logFugacity));
      const title = `z in ${dimension}D for theta0 = ${quantum}`;
      return check.value(`z-${dimension}d-${quantum}`, title, z, is.within(digit / 2, known, PAPER));
    });
    const { logFugacity, temperature } = limitOf({ quantum: 9, dimension: 2 }, 1, 1);
    const z = Math.exp(Number(logFugacity));
    const relaxed = check.value(
      "relaxed-printed",
      "z of section 3.3",
      z,
      is.within(5e-5, PAPER.relaxedFugacity, PAPER),
    );
    return [
      published(printed, PAPER.tables.fugacities),
      published(relaxed, PAPER.tables.relaxedFugacity),
      check.value("relaxed", "The same", z, is.within(1e-6, KNOWN.limit.fugacity, KNOWN)),
      check.value("temperature", "Its T", temperature, is.within(1e-6, KNOWN.limit.temperature, KNOWN)),
    ];
  },
});

/** The paper does not state R. This one fits the floors of its tables. */
const TABLE_CUTOFF = 5.03;

function equilibrium(id: string, dimension: 2 | 3, quantum: number, points: number, options = {}): Case {
  const offsets = id === FAST && { radialPoints: points };
  const method = { id, cutoff: TABLE_CUTOFF, ...rule(dimension, 8), ...offsets, ...options };
  return { model: gas(dimension, quantum), initial: { kind: "equilibrium" }, grid: { points, halfWidth: 8 }, method };
}

const UNSTATED = "The paper states neither R nor its grid, and in 3D its tables seem to use the misprinted kernel.";
const STEEP = "so small a residual depends steeply on R";
const COARSE = "On so coarse a grid the mode -N/2 matters. Here it is a cosine, which leaves a smaller residual.";

type ResidualTable = (typeof PAPER.residuals)[number];

/** The entries of one method in one row of a table. */
function residuals(
  { table, dimension, quantum }: ResidualTable,
  row: readonly (number | null)[],
  id: string,
): Experiment[] {
  const [[points, ...known], column] = [row.map(Number), Number(id === DIRECT)];
  const isAcceptance = id === FAST ? points <= (dimension === 2 ? 64 : 32) : dimension === 2 && points <= 32;
  const isFinest = dimension === 3 && points === (id === FAST ? 128 : 32);
  const factor = dimension === 3 ? 10 : id === FAST ? 3 : 6;
  const entries = experiment(`table-${table}-${id}-${points}`, {
    title: `Table ${table}: max |Q(Mq)| at N = ${points}`,
    tier: isAcceptance ? "standard" : "full",
    tables: [PAPER.tables[table]],
    runs: quantum.map((each) => run.evaluate(equilibrium(id, dimension, each, points)).map(({ error }) => error?.max)),
    checks: (found) =>
      ["Bosons", "Fermions"].map((title, i) => {
        const [name, printed] = [title.toLowerCase(), known[2 * i + column]];
        const isCoarse = id === DIRECT && table === "3.2" && points === 16 && title === "Fermions";
        const coarse = is.excused(
          "more-accurate",
          COARSE,
          is.withinFactor(3, known[2 * i], `${PAPER.source}, for the fast method`),
        );
        const excuse = isCoarse
          ? coarse
          : isFinest && is.excused("unstated", UNSTATED, is.withinFactor(100, printed, PAPER, STEEP));
        return [
          published({ ...check.residual(name, title, found[i], is.withinFactor(factor, printed, PAPER)), ...excuse }),
          isAcceptance && dimension === 3 && check.below(`${name}-bound`, title, found[i], 3 * printed),
        ];
      }),
  });
  return row[1 + column] === null ? [] : [entries];
}

function timings(dimension: 2 | 3, sizes: readonly number[], tier: Tier): Experiment {
  const [table, last] = [dimension === 2 ? "3.3" : "3.6", sizes.length - 1] as const;
  const [, printedFast, printedDirect] = PAPER.seconds[dimension].find(([points]) => points === sizes[last]) ?? [];
  const printed = is.withinFactor(4, Number(printedDirect) / Number(printedFast), PAPER);
  const [fastLaw, directLaw] = [is.within(0.5, dimension + 1, "N^(d+1)"), is.within(0.5, 2 * dimension, "N^(2d)")];
  const caption = `Hu and Ying: time in ${dimension}D, to N = ${sizes[last]} (Table ${table})`;
  return experiment(`table-${table}-to-${sizes[last]}`, {
    title: `Table ${table}: the time of an evaluation, nearly all of which is Q1's`,
    method: DIRECT,
    tier,
    tables: [PAPER.tables[table]],
    runs: [FAST, DIRECT].map((id) =>
      sizes.map((points) => run.seconds(equilibrium(id, dimension, 1, points, WHOLE_SUM))),
    ),
    checks([fast, direct]) {
      const overLog = [fast, direct].map((seconds) => seconds.map((time, i) => time / Math.log(sizes[i])));
      const ratios = direct.map((time, i) => time / fast[i]);
      return [
        check.time("fast-exponent", "Exponent of the fast time over log N", fitExponent(sizes, overLog[0]), fastLaw),
        check.time("direct-exponent", "That of the direct time", fitExponent(sizes, overLog[1]), directLaw),
        check.time("growth", "Growth of direct over fast", ratios[last] / ratios[last - 1], is.atLeast(1.5)),
        published(check.time("ratio", "Direct over fast", ratios[last], printed)),
        plot.figure(caption, plot.log("N"), plot.log("Seconds")).lines(sizes, { fast, direct }),
      ];
    },
  });
}

/** The columns of the independent relaxation. */
const READINGS: Record<string, (sample: Sample) => number | undefined> = {
  distance: ({ quantum }) => quantum?.distance,
  entropy: ({ relativeEntropy }) => relativeEntropy,
  stress: ({ secondMoment }) => secondMoment[0][1],
  centre: ({ values }) => values[0],
};

function relaxation(end: number, tier: Tier): Experiment {
  const input = twoBeams(2, 9, 64, { id: FAST, cutoff: CUTOFF, radialPoints: 64, ...rule(2, 8) });
  const time = { step: 0.05, end, samples: range(20 * end).map((step) => step / 20) };
  const caption = `Hu and Ying: bosons relax, to t = ${end} (Figure 3.2)`;
  const figure = plot.figure(caption, "t", plot.log("Distance from the limit"));
  return experiment(`relaxation-to-${end}`, {
    title: `Figures 3.2 and 3.3: two beams of bosons, to t = ${end}`,
    tier,
    runs: run.solve({ ...input, observe: { points: [[0, 0]] } }, time),
    checks({ samples, first, last, times, history }) {
      const rows = KNOWN.relaxation.filter(([t]) => t <= end);
      const [distances, entropies] = [READINGS.distance, READINGS.entropy].map(history);
      return [
        rows.map(([t, ...known]) =>
          Object.entries(READINGS).map(([name, read], i) => {
            const rounded = is.toItsDigits(2e-3, known[i], KNOWN, "to about the digits that are given");
            // The last row has two digits.
            const expected = t < 3 ? rounded : is.near(0.03, known[i], KNOWN);
            return check.value(`${name}-${t}`, `The ${name} at t = ${t}`, read(samples[20 * t]), expected);
          }),
        ),
        check.value("falls", "Largest rise of the entropy in a step", rise(entropies), is.atMost(0, "the H-theorem")),
        tier === "standard" && check.noise("mass", "Drift of the mass", last.density - first.density, 1e-12),
        tier === "standard" && check.noise("energy", "Drift of the energy", last.temperature - first.temperature, 1e-9),
        figure.lines(times, { "L1(f - Mq)": distances, "relative entropy": entropies }),
      ];
    },
  });
}

export const quantumBoltzmann = paper("hu-ying-quantum-boltzmann", PAPER, [
  fugacities,
  terms,
  PAPER.residuals.map((table) => table.rows.map((row) => [FAST, DIRECT].map((id) => residuals(table, row, id)))),
  [timings(2, [32, 64], "standard"), timings(2, [32, 64, 128], "full"), timings(3, [8, 16], "full")],
  [relaxation(1, "standard"), relaxation(3, "full")],
  transformShare(FAST, equilibrium(FAST, 2, 9, 64, WHOLE_SUM)),
  transformShare(FAST, { ...equilibrium(FAST, 3, 9, 32), method: { id: FAST, directions: 12, ...WHOLE_SUM } }),
]);
