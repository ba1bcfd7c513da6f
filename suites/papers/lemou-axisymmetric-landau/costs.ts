/** Counted work, and the ratios of the times in Tables I and III. */
import { rateOf } from "../../../core/contract/operator.ts";
import { prepare, type StudyOptions, setUp } from "../../../driver/setup.ts";
import { LEMOU } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { timeAction } from "../../../studies/timing.ts";
import { because, within } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { valueHeld, withinShare } from "../quantities.ts";
import { type Algorithm, beams, gridName, MAXWELL, MULTIGRID, MULTIPOLE, QUADRATIC, sublattices } from "./settings.ts";

function countedWork(algorithm: Algorithm, points: number, options: StudyOptions): number {
  const setup = setUp(beams(algorithm, points), options);
  const work = { operations: 0 };
  rateOf(prepare(setup, options, work), setup.state);
  return work.operations;
}

function growth(algorithm: Algorithm, expected: Quantity["expected"]): Experiment {
  return {
    id: `work-${algorithm.id}`,
    title: `Counted work, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "quick",
    seconds: 0.2,
    async run(options) {
      const value = countedWork(algorithm, 65, options) / countedWork(algorithm, 33, options);
      return [valueHeld("growth", "On 65 x 32 over 33 x 16", value, expected)];
    },
  };
}

/**
 * On the whole plane, size a visits 1 / a^2 of the pairs. Folding the plane merges four pairs of the quadratic sum into
 * one, but only two of a sub-lattice, except in the one row out of an odd a that is its own mirror image.
 */
const thinning: Experiment = {
  id: "work-sublattice",
  title: "Counted work of one sub-lattice, on 65 x 32",
  method: sublattices(2).method.id,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const whole = countedWork(QUADRATIC, 65, options);
    return [2, 3, 6, 7].map((size) => {
      const value = (size ** 2 * countedWork(sublattices(size), 65, options)) / whole;
      const expected = because(
        withinShare(0.1, 2 - (size % 2) / size, "1 / a^2 of the pairs, folded onto the half plane"),
        "a size that does not divide the grid leaves a remainder",
      );
      return valueHeld(`size-${size}`, `Share of the quadratic sum's, times a^2, for a = ${size}`, value, expected);
    });
  },
};

const TIMED = [
  sublattices(2, 3),
  sublattices(3, 4),
  sublattices(5, 6),
  sublattices(7, 8),
  sublattices(10, 11),
  MULTIGRID,
  MULTIPOLE,
];

const SECONDS = 0.15;

const OUT_OF_LINE = "The printed 0.005 s is less than the time on the coarser grid, and is probably 0.05 s.";

function gains(kernel: keyof typeof LEMOU.seconds, points: 17 | 33 | 65): Experiment {
  const published: Record<string, number> = LEMOU.seconds[kernel][points];
  const algorithms = TIMED.filter(({ id }) => id in published);
  const [model, table] = kernel === "maxwell" ? [MAXWELL, "Table I"] : [COULOMB, "Table III"];
  return {
    id: `time-${kernel}-${points}`,
    title: `${table}: the quadratic scheme's time over each algorithm's, on ${gridName(points)}`,
    method: QUADRATIC.method.id,
    tier: "standard",
    seconds: 1.7 * SECONDS * (algorithms.length + 1),
    isTimed: true,
    async run(options) {
      const [whole, ...times] = [QUADRATIC, ...algorithms].map((algorithm) => {
        const { operator, state } = setUp(beams(algorithm, points, model), options);
        const rate = operator.representation.create();
        const bothSizes = (): void => {
          operator.rate(state, rate);
          operator.rate(state, rate);
        };
        return timeAction(bothSizes, SECONDS).best;
      });
      return algorithms.flatMap(({ id, label }, i): Quantity[] => {
        const expected = withinShare(0.5, published.quadratic / published[id], `${LEMOU.source}, ${table}`);
        const timeRemark = kernel === "coulomb" && points === 33 && id === MULTIPOLE.id ? OUT_OF_LINE : undefined;
        const gain = {
          id,
          kind: "time",
          title: `Gain of ${label}`,
          value: whole / times[i],
          expected,
          timeRemark,
        } as const;
        const quoted = { ...gain, id: "quoted", expected: withinShare(0.5, LEMOU.quotedGain, `${LEMOU.source}, text`) };
        return id === "sublattice-7-8" && kernel === "coulomb" ? [gain, quoted] : [gain];
      });
    },
  };
}

const NEARLY_LINEAR = within(1.5, 5.5, "at least the 4 of the nodes, and under 7");

export const costExperiments: readonly Experiment[] = [
  growth(QUADRATIC, withinShare(0.1, 16, "the square of the number of nodes")),
  growth(MULTIGRID, NEARLY_LINEAR),
  growth(MULTIPOLE, NEARLY_LINEAR),
  thinning,
  ...(["maxwell", "coulomb"] as const).flatMap((kernel) => [gains(kernel, 17), gains(kernel, 33), gains(kernel, 65)]),
];
