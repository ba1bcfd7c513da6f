/** Counted work, and the ratios of the times in Tables I and III. */
import { rateOf } from "../../../core/contract/operator.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Bound, Experiment, Run, Setup } from "../vocabulary.ts";
import { check, experiment, is, published, run } from "../vocabulary.ts";
import type { Algorithm } from "./settings.ts";
import { beams, gridName, MAXWELL, MULTIGRID, MULTIPOLE, PAPER, QUADRATIC, sublattices } from "./settings.ts";

function countedWork(algorithm: Algorithm, points: number): Run<number> {
  return run.counted(beams(algorithm, points)).map(({ operator, state, work }) => {
    rateOf(operator, state);
    return work.operations;
  });
}

function growth(algorithm: Algorithm, expected: Bound): Experiment {
  return experiment(`work-${algorithm.id}`, {
    title: `Counted work, ${algorithm.label}`,
    tier: "quick",
    runs: [countedWork(algorithm, 65), countedWork(algorithm, 33)],
    checks: ([fine, coarse]) => check.value("growth", "On 65 x 32 over 33 x 16", fine / coarse, expected),
  });
}

/**
 * On the whole plane, size a visits 1 / a^2 of the pairs. Folding the plane merges four pairs of the quadratic sum into
 * one, but only two of a sub-lattice, except in the one row out of an odd a that is its own mirror image.
 */
const thinning = experiment("work-sublattice", {
  title: "Counted work of one sub-lattice, on 65 x 32",
  tier: "quick",
  runs: [run.each([2, 3, 6, 7], (size) => countedWork(sublattices(size), 65)), countedWork(QUADRATIC, 65)],
  checks: ([sizes, whole]) =>
    sizes.map(([size, work]) => {
      const why = "a size that does not divide the grid leaves a remainder";
      const expected = is.near(0.1, 2 - (size % 2) / size, "1 / a^2 of the pairs, folded onto the half plane", why);
      const title = `Share of the quadratic sum's, times a^2, for a = ${size}`;
      return check.value(`size-${size}`, title, (size ** 2 * work) / whole, expected);
    }),
});

const TIMED = [...[2, 3, 5, 7, 10].map((size) => sublattices(size, size + 1)), MULTIGRID, MULTIPOLE];

const OUT_OF_LINE = "The printed 0.005 s is less than the time on the coarser grid, and is probably 0.05 s.";

function bothSizes({ operator, state }: Setup): () => void {
  const rate = operator.representation.create();
  return () => {
    operator.rate(state, rate);
    operator.rate(state, rate);
  };
}

function gains(kernel: keyof typeof PAPER.seconds, points: 17 | 33 | 65): Experiment {
  const printed: Record<string, number> = PAPER.seconds[kernel][points];
  const algorithms = TIMED.filter(({ id }) => id in printed);
  const { tableI, tableIII, quotedGain } = PAPER.tables;
  const [model, name, table] = kernel === "maxwell" ? [MAXWELL, "Table I", tableI] : [COULOMB, "Table III", tableIII];
  const seconds = (each: Algorithm): Run<number> =>
    run.timed(run.operator(beams(each, points, model)), bothSizes, 0.15);
  const hasQuoted = kernel === "coulomb" && "sublattice-7-8" in printed;
  return experiment(`time-${kernel}-${points}`, {
    title: `${name}: the quadratic scheme's time over each algorithm's, on ${gridName(points)}`,
    tables: hasQuoted ? [table, quotedGain] : [table],
    runs: [seconds(QUADRATIC), run.each(algorithms, seconds)],
    checks: ([whole, times]) =>
      times.map(([{ id, label }, time]) => {
        const expected = is.near(0.5, printed.quadratic / printed[id], `${PAPER.source}, ${name}`);
        const timeRemark = kernel === "coulomb" && points === 33 && id === MULTIPOLE.id ? OUT_OF_LINE : undefined;
        const gain = check.time(id, `Gain of ${label}`, whole / time, expected, { timeRemark });
        const quoted = { ...gain, id: "quoted", expected: is.near(0.5, PAPER.quotedGain, `${PAPER.source}, text`) };
        return [published(gain, table), hasQuoted && id === "sublattice-7-8" && published(quoted, quotedGain)];
      }),
  });
}

const NEARLY_LINEAR = is.within(1.5, 5.5, "at least the 4 of the nodes, and under 7");

export const costExperiments = [
  growth(QUADRATIC, is.near(0.1, 16, "the square of the number of nodes")),
  [MULTIGRID, MULTIPOLE].map((algorithm) => growth(algorithm, NEARLY_LINEAR)),
  thinning,
  (["maxwell", "coulomb"] as const).map((kernel) => [gains(kernel, 17), gains(kernel, 33), gains(kernel, 65)]),
];
