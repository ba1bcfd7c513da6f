/** The finite differences in energy: their sums, their order, and the irregular grid of Figure 5. */
import { SHELL } from "../../landau-problems.ts";
import type { Case, Evaluated, Experiment, Sample } from "../vocabulary.ts";
import { check, experiment, is, relativeDifference, run } from "../vocabulary.ts";
import { byDifferences, COMPUTED, CONTRACTED, DIFFERENCE, MULTIWAVELET, SHELL_SOLUTION, withGamma } from "./cases.ts";
import { entropyCurves, entropyGap, explicitLimit, fourth, fourthError, relax } from "./relaxation.ts";

/** The flux through the outer face of a node is the rate of the mass within it. */
function fluxes({ q: { weights, values } }: Evaluated): Float64Array {
  let enclosed = 0;
  return values.map((rate, j) => {
    enclosed += weights[j] * rate;
    return enclosed;
  });
}

function bothSums(gamma: number): Case[] {
  const initial: Case["initial"] = { kind: "maxwellians", components: [{ temperature: 0.02 }, { temperature: 0.06 }] };
  return ["fast", "direct"].map((summation) => ({ ...withGamma(gamma, byDifferences(200, { summation })), initial }));
}

const fastSums = experiment("fast-sums", {
  title: "The O(N) fluxes against the dense ones, N = 200",
  tier: "quick",
  runs: run.each([0, -3], (gamma) => bothSums(gamma).map((input) => run.evaluate(input).map(fluxes))),
  checks: (kernels) =>
    kernels.map(([gamma, [fast, direct]]) => {
      const title = `Relative difference at gamma = ${gamma}`;
      return check.noise(gamma === 0 ? "maxwell" : "coulomb", title, relativeDifference(fast, direct), 1e-12);
    }),
});

const gridOrder = experiment("difference-order", {
  title: "The shell to t = 6 on regular grids",
  runs: run.overKnown(COMPUTED.differenceErrors, (points) =>
    relax(byDifferences(points), "implicit-theta", 0.1, 6).map((solved) => Math.abs(fourthError(solved))),
  ),
  checks: (errors) =>
    errors.map(([points, error, known]) =>
      check.error(`size-${points}`, `Relative error of <e^2> at N = ${points}`, error, is.near(0.2, known, COMPUTED)),
    ),
});

const IRREGULAR = byDifferences(100, { nodes: "cubic" });

const irregular = experiment("irregular-grid", {
  title: "The shell on e_i = 2 (i / 100)^3",
  runs: {
    contracted: relax(IRREGULAR, CONTRACTED, 0.3, 12, 20),
    euler: relax(IRREGULAR, "euler", undefined, 12, 20),
    regular: relax(byDifferences(100), "euler", undefined, 12, 20),
    limit: run.operator(IRREGULAR).map(explicitLimit),
  },
  checks({ contracted, euler, regular, limit }) {
    const [known, error] = [COMPUTED.irregular, fourthError({ last: euler.samples[10] })];
    const [byStepper, byGrid] = [entropyGap(contracted, euler), entropyGap(euler, regular)];
    const lines = { contracted, Euler: euler, "Euler, regular grid": regular };
    return [
      check.value("limit", "Euler's limit", limit, is.near(0.05, known.explicitLimit, COMPUTED)),
      check.value("fourth", "Relative error of <e^2>(6)", error, is.near(0.05, known.error, COMPUTED)),
      check.below("implicit", "Gap between the entropies of the two steppers, over their fall", byStepper, 0.15),
      check.below("regular", "Gap to the entropy on the regular grid, over its fall", byGrid, 0.15),
      entropyCurves("Coulomb entropy, irregular grid (Figure 5)", lines),
    ];
  },
});

const THREE_DIGITS = "three digits, for each method and stepper alike";
const OBSERVED: Case = { ...SHELL, observe: { points: [[0, 0, 0]] } };
const { coulomb, equilibrium, soft } = SHELL_SOLUTION;

const FIGURES = [
  ["fourth", "<e^2>", fourth],
  ["entropy", "Entropy", ({ entropy }: Sample) => entropy],
  ["centre", "f(0)", ({ values }: Sample) => values[0]],
] as const;

/** Three digits of the largest value, with everything left to the method. */
function byDefault(method: string): Experiment {
  return experiment(`shell-${method}`, {
    title: "The shell to t = 30, with the default grid, stepper and step",
    runs: run.solve({ ...OBSERVED, method }, { end: 30, samples: coulomb.map((row) => row.time) }),
    checks: ({ samples }) =>
      coulomb.map((row, i) =>
        FIGURES.map(([name, title, read]) => {
          const expected = is.within(5e-4 * Math.abs(equilibrium[name]), row[name], SHELL_SOLUTION, THREE_DIGITS);
          return check.value(`${name}-${row.time}`, `${title} at t = ${row.time}`, read(samples[i + 1]), expected);
        }),
      ),
  });
}

const atRest = experiment("shell-equilibrium", {
  title: "The shell to equilibrium in 30 steps",
  method: "implicit-equilibrium-log-linear",
  runs: relax({ ...OBSERVED, method: DIFFERENCE }, "implicit-equilibrium-log-linear", 50, 1500),
  checks: ({ last }) =>
    FIGURES.map(([name, title, read]) => {
      const why = name === "fourth" ? THREE_DIGITS : undefined;
      return check.value(name, title, read(last), is.near(5e-4, equilibrium[name], SHELL_SOLUTION, why));
    }),
});

function softShell(method: string): Experiment {
  const time = { step: 1, end: 100, samples: soft.map((row) => row.time) };
  return experiment(`soft-shell-${method}`, {
    title: "The shell with gamma = -1 to t = 100, N = 256",
    runs: run.solve({ ...withGamma(-1, SHELL), method, grid: { points: 256 }, time }),
    checks: ({ samples }) =>
      soft.map((row, i) => {
        const expected = is.near(5e-4, row.fourth, SHELL_SOLUTION, THREE_DIGITS);
        return check.value(`fourth-${row.time}`, `<e^2> at t = ${row.time}`, fourth(samples[i + 1]), expected);
      }),
  });
}

const shells = [DIFFERENCE, MULTIWAVELET].map((method) => [byDefault(method), softShell(method)]);

export const gridExperiments = [fastSums, gridOrder, irregular, atRest, shells];
