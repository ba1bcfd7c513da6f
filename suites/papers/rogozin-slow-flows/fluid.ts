/** The fluid equations on the plates and between the cylinders. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { problemOf } from "../../../driver/setup.ts";
import { ROGOZIN_INDEPENDENT as KNOWN, ROGOZIN as PAPER } from "../../../references/published/rogozin-slow-flows.ts";
import { annulusTemperature } from "../../../references/slow-flows.ts";
import { type Closure, HARD_SPHERES, WALL_ORDERS } from "../../../solvers/fluid/slow-flow/equations.ts";
import { type SteadyFlow, steadyFlow } from "../../../solvers/fluid/slow-flow/steady.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, linear, noiseBelow, ROUND_OFF, trend, valueHeld, withinShare } from "../quantities.ts";
import {
  asFluid,
  CONDUCTION,
  cylinders,
  finalCells,
  fineEllipses,
  flowCurve,
  KGF,
  plates,
  rarefactionOf,
  vortices,
} from "./cases.ts";

const LEADING: Closure = { wallOrder: "leading", creep: HARD_SPHERES.K1, thermalStress: HARD_SPHERES.gamma7 };

type Row = keyof typeof KNOWN.plates;

const ROWS: Record<Row, { title: string; closure?: Closure }> = {
  conduction: { title: "Heat conduction" },
  leading: { title: "KGF equations", closure: LEADING },
  "no-stress": { title: "KGF equations without thermal stress", closure: { ...LEADING, thermalStress: 0 } },
  "no-creep": { title: "KGF equations without creep", closure: { ...LEADING, creep: 0 } },
  first: { title: "KGF equations with first-order walls at Kn = 0.01", closure: { ...LEADING, wallOrder: "first" } },
};

/** Along a line of the plates' mesh, at this share of its height. */
function meanAlong({ at }: SteadyFlow, height: number, read: (state: ReturnType<typeof at>) => number): number {
  const { nodes, weights } = gaussLegendre(48, 0, 1);
  return sum(nodes.map((a, i) => weights[i] * read(at(a, height))));
}

/** The integral of v_x / k over half a period. */
function flowAlong(steady: SteadyFlow, height: number, knudsen: number): number {
  return meanAlong(steady, height, ({ velocity }) => velocity[0]) / (2 * rarefactionOf(knudsen));
}

function ghostCurve(row: Row, { at }: SteadyFlow): Curve {
  const places = range(21).map((i) => i / 20);
  const [x, y] = [places.map((a) => a / 2), places.map((a) => 2 * at(a, 1).temperature)];
  const figure = "Rogozin: the ghost effect, in the continuum limit (Figure 2)";
  return { id: "ghost", figure, label: ROWS[row].title, x: linear("x", x), y: linear("T in the mid-plane", y) };
}

function continuum(row: Row): Experiment {
  const { title, closure } = ROWS[row];
  return {
    id: `plates-${row}`,
    title: `Figures 2 and 3: the plates. ${title}`,
    method: closure === undefined ? CONDUCTION : KGF,
    tier: row === "conduction" || row === "leading" ? "quick" : "standard",
    seconds: 0.4,
    async run() {
      const steady = steadyFlow(problemOf(plates(0.01, [10, 12], 6)), 1, closure);
      const [p0, cold, hot, mean, middle, wall] = KNOWN.plates[row];
      const scalar = (id: string, name: string, value: number, known: number): Quantity =>
        valueHeld(id, name, 2 * value, within(1e-5, known, KNOWN.source));
      const flow = (id: string, height: number, known: number): Quantity => {
        const [name, value] = [
          `Integral of u_x at y = ${height / 2}`,
          2 * steady.pressure * flowAlong(steady, height, 0.01),
        ];
        return known === 0
          ? noiseBelow(id, name, value, 1e-12)
          : valueHeld(id, name, value, within(1e-5, known, KNOWN.source));
      };
      const quantities = [
        scalar("pressure", "p0", steady.pressure, p0),
        scalar("cold", "T(0, 1/2)", steady.at(0, 1).temperature, cold),
        scalar("hot", "T(1/2, 1/2)", steady.at(1, 1).temperature, hot),
        scalar(
          "mean",
          "Mean T at y = 1/2",
          meanAlong(steady, 1, ({ temperature }) => temperature),
          mean,
        ),
        flow("middle", 1, middle),
        flow("wall", 0, wall),
      ];
      return { quantities, curves: this.tier === "quick" ? [ghostCurve(row, steady)] : [] };
    },
  };
}

const KNUDSENS = [0.001, 0.003, 0.01, 0.02, 0.05, 0.1, 0.2];

const wallOrders: Experiment = {
  id: "wall-orders",
  title: "Figure 7: the plates as the Knudsen number falls, with the three wall conditions",
  method: KGF,
  tier: "standard",
  seconds: 3,
  async run() {
    const problems = KNUDSENS.map((knudsen) => problemOf(plates(knudsen, [6, 8], 6)));
    const flows = WALL_ORDERS.map((wallOrder) =>
      problems.map((problem, i) => flowAlong(steadyFlow(problem, 1, { ...LEADING, wallOrder }), 1, KNUDSENS[i])),
    );
    const gap = (order: number, i: number): number => flows[order][i] - flows[order - 1][i];
    const exponent = (order: number): number => Math.log(gap(order, 1) / gap(order, 0)) / Math.log(3);
    const [p0, , , , middle] = KNOWN.plates.leading;
    return {
      quantities: [
        valueHeld(
          "limit",
          "The flow at second order and Kn = 0.001",
          flows[2][0],
          withinShare(0.02, middle / p0, KNOWN.source),
        ),
        valueHeld("first", "Order in Kn of what jump and slip add", exponent(1), within(0.1, 1, "the expansion")),
        valueHeld(
          "second",
          "The second-order terms at Kn = 0.01, over the first-order ones",
          Math.abs(gap(2, 2) / gap(1, 2)),
          atMost(0.1, "they have little effect"),
        ),
      ],
      curves: WALL_ORDERS.map((order, i) => flowCurve(order, `KGF, ${order}-order walls`, KNUDSENS, flows[i])),
    };
  },
};

/** The order at which the cells' values settle, as the spans of the splines are halved twice. */
function refinement(name: string, input: Case, wallOrder?: Closure["wallOrder"]): Experiment {
  const method = wallOrder === undefined ? { id: CONDUCTION } : { id: KGF, wallOrder };
  return {
    id: `order-${name}-${wallOrder ?? "conduction"}`,
    title: `Refinement of the ${name}: ${wallOrder === undefined ? "heat conduction" : `${wallOrder}-order walls`}`,
    method: method.id,
    tier: "standard",
    seconds: wallOrder === undefined ? 0.7 : 2,
    async run(options) {
      const runs = [1, 2, 4].map((subdivisions) => solveToEnd(asFluid(input, { ...method, subdivisions }), options));
      const levels = (await Promise.all(runs)).map(finalCells);
      const fields = {
        temperature: levels.map((cells) => cells.map(({ temperature }) => temperature)),
        ...(wallOrder && { velocity: levels.map((cells) => cells.flatMap(({ velocity }) => velocity)) }),
      };
      return Object.entries(fields).map(([id, [coarse, middle, fine]]) => ({
        id,
        kind: "order",
        title: `Order of the ${id}`,
        value: Math.log2(maxDifference(coarse, middle) / maxDifference(middle, fine)),
        expected: atLeast(1.8, ACCEPTANCE),
      }));
    },
  };
}

function circles(wallOrder: Closure["wallOrder"]): Experiment {
  const [knudsen, radii] = [0.02, [0.5, 1]];
  const jump = { leading: {}, first: { d1: PAPER.jump.d1 }, second: PAPER.jump }[wallOrder];
  return {
    id: `circles-${wallOrder}`,
    title: `Concentric cylinders, with ${wallOrder}-order walls`,
    method: KGF,
    tier: "standard",
    seconds: 0.4,
    async run(options) {
      const input = cylinders(knudsen, 12, 0.3, [radii[0], radii[0]], [radii[1], radii[1]]);
      const cells = finalCells(await solveToEnd(asFluid(input, { id: KGF, wallOrder }), options));
      const exact = annulusTemperature({ radii, temperatures: [1, 5], rarefaction: rarefactionOf(knudsen) }, jump);
      const errors = cells.map(({ position, temperature }) => 2 * temperature - exact(Math.hypot(...position)));
      return [
        errorBelow("temperature", "Largest error of T, against the closed form", maxAbs(errors), 3e-4),
        noiseBelow(
          "rest",
          "Largest speed",
          maxAbs(cells.flatMap(({ velocity }) => velocity)),
          1e-10,
          `${ROUND_OFF}, times the condition of the linear system`,
        ),
      ];
    },
  };
}

function ellipses(name: string, input: Case, tier: Experiment["tier"], seconds: number): Experiment {
  return {
    id: `ellipses-${name}`,
    title: `Figure 8: the elliptic cylinders at Kn = 0.02, on ${name} cells`,
    method: KGF,
    tier,
    seconds,
    async run(options) {
      const orders = ["leading", "second"];
      const runs = await Promise.all(
        orders.map((wallOrder) => solveToEnd(asFluid(input, { id: KGF, wallOrder }), options)),
      );
      const speeds = runs.map((run) => maxAbs(finalCells(run).map(({ velocity }) => Math.hypot(...velocity))));
      return [
        ...runs.map((run, i) =>
          noiseBelow(
            `vortex-${orders[i]}`,
            `Clockwise flux over the anticlockwise, at ${orders[i]} order`,
            vortices(run).clockwise,
            0.02,
            "a vortex that the paper's figure would not show",
          ),
        ),
        valueHeld(
          "weaker",
          "Largest speed at second order, over that at leading order",
          speeds[1] / speeds[0],
          trend(atMost(1, `${PAPER.source}: slip and jump weaken the flow`)),
        ),
      ];
    },
  };
}

export const fluidExperiments: readonly Experiment[] = [
  ...(Object.keys(ROWS) as Row[]).map(continuum),
  wallOrders,
  ...[undefined, ...WALL_ORDERS].flatMap((wallOrder) => [
    refinement("plates", plates(0.05, [4, 4], 4), wallOrder),
    refinement("ellipses", cylinders(0.02, 6, 0.3), wallOrder),
  ]),
  ...WALL_ORDERS.map(circles),
  ellipses("16x16", cylinders(0.02, 16, 0.3), "standard", 1),
  ellipses("49x49", fineEllipses(), "full", 30),
];
