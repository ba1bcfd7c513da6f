/** The finite differences in energy: their sums, their order, and the irregular grid of Figure 5. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { COMPUTED, SHELL_SOLUTION } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { because, within } from "../../expectations.ts";
import { SHELL } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { errorBelow, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import {
  byDifferences,
  CONTRACTED,
  DIFFERENCE,
  entropyCurves,
  entropyGap,
  explicitLimit,
  fourth,
  fourthError,
  history,
  MULTIWAVELET,
  withGamma,
} from "./cases.ts";

/** The flux through the outer face of a node is the rate of the mass within it. */
function fluxes(input: Case, options: StudyOptions): Float64Array {
  const { operator, state } = setUp(input, options);
  const { weights, values } = operator.representation.tabulate(rateOf(operator, state));
  let enclosed = 0;
  return values.map((rate, j) => {
    enclosed += weights[j] * rate;
    return enclosed;
  });
}

const TWO_TEMPERATURES: Case["initial"] = {
  kind: "maxwellians",
  components: [{ temperature: 0.02 }, { temperature: 0.06 }],
};

const fastSums: Experiment = {
  id: "fast-sums",
  title: "The O(N) fluxes against the dense ones, N = 200",
  method: DIFFERENCE,
  tier: "quick",
  seconds: 1,
  run: async (options) =>
    Object.entries({ maxwell: 0, coulomb: -3 }).map(([id, gamma]) => {
      const [fast, direct] = ["fast", "direct"].map((summation) =>
        fluxes({ ...withGamma(gamma, byDifferences(200, { summation })), initial: TWO_TEMPERATURES }, options),
      );
      return noiseBelow(id, `Relative difference at gamma = ${gamma}`, relativeDifference(fast, direct), 1e-12);
    }),
};

const gridOrder: Experiment = {
  id: "difference-order",
  title: "The shell to t = 6 on regular grids",
  method: DIFFERENCE,
  tier: "standard",
  seconds: 1.5,
  run: (options) =>
    Promise.all(
      Object.entries(COMPUTED.differenceErrors).map(async ([points, known]): Promise<Quantity> => {
        const time = { stepper: "implicit-theta", step: 0.1, end: 6 };
        const [, last] = await history(byDifferences(Number(points)), time, options);
        const title = `Relative error of <e^2> at N = ${points}`;
        const expected = withinShare(0.2, known, COMPUTED.source);
        return { id: `size-${points}`, kind: "error", title, value: Math.abs(fourthError(last)), expected };
      }),
    ),
};

const irregular: Experiment = {
  id: "irregular-grid",
  title: "The shell on e_i = 2 (i / 100)^3",
  method: DIFFERENCE,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const input = byDifferences(100, { nodes: "cubic" });
    const { explicitLimit: knownLimit, error } = COMPUTED.irregular;
    const contracted = await history(input, { stepper: CONTRACTED, step: 0.3, end: 12 }, options, 20);
    const euler = await history(input, { stepper: "euler", end: 12 }, options, 20);
    const regular = await history(byDifferences(100), { stepper: "euler", end: 12 }, options, 20);
    return {
      quantities: [
        valueHeld(
          "limit",
          "Euler's limit",
          explicitLimit(setUp(input, options)),
          withinShare(0.05, knownLimit, COMPUTED.source),
        ),
        valueHeld(
          "fourth",
          "Relative error of <e^2>(6)",
          fourthError(euler[10]),
          withinShare(0.05, error, COMPUTED.source),
        ),
        errorBelow(
          "implicit",
          "Gap between the entropies of the two steppers, over their fall",
          entropyGap(contracted, euler),
          0.15,
        ),
        errorBelow(
          "regular",
          "Gap to the entropy on the regular grid, over its fall",
          entropyGap(euler, regular),
          0.15,
        ),
      ],
      curves: entropyCurves("Coulomb entropy, irregular grid (Figure 5)", {
        contracted,
        Euler: euler,
        "Euler, regular grid": regular,
      }),
    };
  },
};

const THREE_DIGITS = "three digits, for each method and stepper alike";

/** Three digits of the largest value, with everything left to the method. */
function byDefault(method: string): Experiment {
  const { coulomb, equilibrium, source } = SHELL_SOLUTION;
  return {
    id: `shell-${method}`,
    title: "The shell to t = 30, with the default grid, stepper and step",
    method,
    tier: "standard",
    seconds: 4,
    async run(options) {
      const time = { end: 30, samples: coulomb.map((row) => row.time) };
      const { samples } = await solveToEnd({ ...SHELL, method, time, observe: { points: [[0, 0, 0]] } }, options);
      return coulomb.flatMap((row, i) => {
        const { entropy, values } = samples[i + 1];
        const held = (name: keyof typeof equilibrium, title: string, value: number): Quantity =>
          valueHeld(
            `${name}-${row.time}`,
            `${title} at t = ${row.time}`,
            value,
            because(within(5e-4 * Math.abs(equilibrium[name]), row[name], source), THREE_DIGITS),
          );
        return [
          held("fourth", "<e^2>", fourth(samples[i + 1])),
          held("entropy", "Entropy", entropy),
          held("centre", "f(0)", values[0]),
        ];
      });
    },
  };
}

const atRest: Experiment = {
  id: "shell-equilibrium",
  title: "The shell to equilibrium in 30 steps",
  method: "implicit-equilibrium-log-linear",
  tier: "standard",
  seconds: 1,
  async run(options) {
    const { equilibrium, source } = SHELL_SOLUTION;
    const input = { ...SHELL, method: DIFFERENCE, observe: { points: [[0, 0, 0]] } };
    const [, last] = await history(input, { stepper: "implicit-equilibrium-log-linear", step: 50, end: 1500 }, options);
    return [
      valueHeld("fourth", "<e^2>", fourth(last), because(withinShare(5e-4, equilibrium.fourth, source), THREE_DIGITS)),
      valueHeld("entropy", "Entropy", last.entropy, withinShare(5e-4, equilibrium.entropy, source)),
      valueHeld("centre", "f(0)", last.values[0], withinShare(5e-4, equilibrium.centre, source)),
    ];
  },
};

function softShell(method: string): Experiment {
  const { soft, source } = SHELL_SOLUTION;
  return {
    id: `soft-shell-${method}`,
    title: "The shell with gamma = -1 to t = 100, N = 256",
    method,
    tier: "standard",
    seconds: 3,
    async run(options) {
      const time = { step: 1, end: 100, samples: soft.map((row) => row.time) };
      const { samples } = await solveToEnd({ ...withGamma(-1, SHELL), method, grid: { points: 256 }, time }, options);
      return soft.map((row, i) =>
        valueHeld(
          `fourth-${row.time}`,
          `<e^2> at t = ${row.time}`,
          fourth(samples[i + 1]),
          because(withinShare(5e-4, row.fourth, source), THREE_DIGITS),
        ),
      );
    },
  };
}

export const gridExperiments: readonly Experiment[] = [
  fastSums,
  gridOrder,
  irregular,
  atRest,
  ...[DIFFERENCE, MULTIWAVELET].flatMap((method) => [byDefault(method), softShell(method)]),
];
