/** Figures 10 and 16: the comparison with the Fourier method of Pareschi, Russo and Toscani, at gamma = -3. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import type { Case, InitialCase, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { axisNodes } from "../../../core/states/grid.ts";
import { marginal } from "../../../core/states/marginal.ts";
import type { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { setUp } from "../../../driver/setup.ts";
import {
  LI_WANG_WANG_INDEPENDENT as KNOWN,
  LI_WANG_WANG as PAPER,
} from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solve } from "../../../studies/solve.ts";
import { atMost, within } from "../../expectations.ts";
import { MIXTURE } from "../../standard-problems.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { linear, valueHeld } from "../quantities.ts";
import {
  BI_GAUSSIAN,
  caseOf,
  type History,
  historyOf,
  hybrid,
  LINE_WIDTH,
  MAXWELLIAN,
  METHOD,
  modelOf,
  SHELL,
  setUpHermite,
} from "./runs.ts";

/** The modes -20 to 20. */
const PAPER_POINTS = 41;

/** The paper gives no box. This one holds the relative speeds of both problems. */
const HALF_WIDTH = 7.5;

function fourierCase(initial: InitialCase, points: number, halfWidth = HALF_WIDTH): Case {
  return { model: modelOf(-3), initial, grid: { points, halfWidth }, method: "landau-galerkin" };
}

const unknowns: Experiment = {
  id: "unknowns",
  title: "Numbers of unknowns",
  method: METHOD,
  tier: "standard",
  seconds: 1,
  async run(options) {
    const inputs = {
      15: caseOf(-3, MAXWELLIAN, hybrid(15, 5)),
      20: caseOf(-3, MAXWELLIAN, hybrid(20, 5)),
      fourier: fourierCase(MAXWELLIAN, PAPER_POINTS),
    };
    return ([15, 20, "fourier"] as const).map((name) => {
      const { length } = setUp(inputs[name], options).state as Float64Array;
      const title = name === "fourier" ? "Fourier, modes -20 to 20" : `Hermite, M = ${name}`;
      return valueHeld(String(name), title, length, within(0, PAPER.unknowns[name], PAPER.source));
    });
  },
};

/** Above the round-off of the Fourier method's Q, which polynomials of degree 12 raise 1e10 times in the corners. */
const FOURIER_NOISE = 1e-14;

/**
 * On a state that the basis holds, a Galerkin method gives the projection of the true Q. That checks the whole tensor,
 * and shows that the basis alone is why the values of Q converge slowly.
 */
const projectedRate: Experiment = {
  id: "fourier-rate",
  title: "Coulomb Q of two Maxwellians, M = 12, against the projection of the Fourier method's",
  method: METHOD,
  tier: "standard",
  seconds: 2.5,
  async run(options) {
    const initial = MIXTURE.initial(3);
    const { operator, expansion, state } = setUpHermite(caseOf(-3, initial, { degree: 12 }), options);
    const fourier = setUp(fourierCase(initial, 72, 10), options);
    const { grid } = fourier.operator.representation as PeriodicGrid;
    const nodes = range(3).map((axis) => [...axisNodes(grid, axis)]);
    const values = rateOf(fourier.operator, expansion.marginal(state, nodes)) as Float64Array;
    const sampled = { grid, values: values.map((value) => (Math.abs(value) < FOURIER_NOISE ? 0 : value)) };
    const projected = expansion.project({ ...fourier.problem.initial, maxwellians: undefined, sampled });
    const [own, other] = [rateOf(operator, state), projected].map((rate) => expansion.tabulate(rate).values);
    const distance = { id: "distance", kind: "error", title: "Relative distance of the values" } as const;
    const expected = atMost(1e-5, "what is lost with the values below the noise");
    return [{ ...distance, value: relativeDifference(own, other), expected, boundOnly: true }];
  },
};

/** h of both methods on the Fourier method's nodes. */
interface Marginals {
  readonly nodes: readonly number[];
  readonly hermite: Float64Array;
  readonly fourier: Float64Array;
}

function marginalsOf({ expansion, at }: History, time: number, table: Table): Marginals {
  const nodes = range(table.shape[2]).map((k) => table.nodes[3 * k + 2]);
  return { nodes, hermite: expansion.marginal(at(time), [nodes, nodes]), fourier: marginal(table).values };
}

function curvesOf(title: string, time: number, { nodes, hermite, fourier }: Marginals): Curve[] {
  const shown = range(nodes.length).filter((j) => Math.abs(nodes[j]) < 4.2);
  return Object.entries({ Hermite: hermite, Fourier: fourier }).map(([name, values]) => ({
    id: `${name.toLowerCase()}-${time}`,
    figure: `Li, Wang and Wang: ${title} by both methods`,
    label: `${name} at t = ${time}`,
    x: linear(
      "v1",
      shown.map((j) => nodes[j]),
    ),
    y: linear(
      "h(v1, 0)",
      shown.map((j) => values[j * nodes.length + nodes.indexOf(0)]),
    ),
  }));
}

function comparison(id: string, title: string, initial: InitialCase, tier: Tier): Experiment {
  const isFull = tier === "full";
  const [points, quadraticDegree, times] = isFull ? [PAPER_POINTS, 15, KNOWN.times] : [31, 10, KNOWN.times.slice(0, 1)];
  const end = maxAbs(times);
  return {
    id: `fourier-${id}-${points}`,
    title: `${title} to t = ${end}: M = 20, M0 = ${quadraticDegree} against ${points}^3 Fourier modes`,
    method: METHOD,
    tier,
    seconds: isFull ? 50 : 3,
    async run(options) {
      const history = historyOf(caseOf(-3, initial, hybrid(20, quadraticDegree)), end, 0.05, options);
      const marginals: Marginals[] = [];
      await solve(
        { ...fourierCase(initial, points), time: { stepper: "rk4", end, samples: [...times] } },
        { ...options, onSample: ({ time }, table) => marginals.push(marginalsOf(history, time, table)) },
      );
      const quantities = times.map(
        (time, i): Quantity => ({
          id: `t${time}`,
          kind: "error",
          title: `Relative distance of h at t = ${time}`,
          value: relativeDifference(marginals[i + 1].hermite, marginals[i + 1].fourier),
          expected: atMost(LINE_WIDTH, `${PAPER.source}: on top of each other`),
        }),
      );
      return {
        quantities,
        curves: isFull ? times.flatMap((time, i) => curvesOf(title.toLowerCase(), time, marginals[i + 1])) : [],
      };
    },
  };
}

export const fourierExperiments: readonly Experiment[] = [
  unknowns,
  projectedRate,
  ...(["standard", "full"] as const).flatMap((tier) => [
    comparison("bi-gaussian", "Bi-Gaussian", BI_GAUSSIAN, tier),
    comparison("shell", "Shell", SHELL, tier),
  ]),
];
