/** The fluid equations on the plates and between the cylinders. */
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import { annulusTemperature } from "../../../references/slow-flows.ts";
import { type Closure, HARD_SPHERES, WALL_ORDERS } from "../../../solvers/fluid/slow-flow/equations.ts";
import { type SteadyFlow, steadyFlow } from "../../../solvers/fluid/slow-flow/steady.ts";
import type { Case, Experiment, Quantity, Tier } from "../vocabulary.ts";
import {
  check,
  experiment,
  is,
  maxAbs,
  maxDifference,
  plot,
  problemOf,
  ROUND_OFF,
  range,
  run,
  sum,
} from "../vocabulary.ts";
import { asFluid, CONDUCTION, cylinders, FINE_ELLIPSES, KGF, KNOWN, PAPER, plates, rarefactionOf } from "./cases.ts";
import { FIGURE_7, finalCells, vortices } from "./runs.ts";

const LEADING: Closure = { wallOrder: "leading", creep: HARD_SPHERES.K1, thermalStress: HARD_SPHERES.gamma7 };

/** Along a line of the plates' mesh, at this share of its height. */
function meanAlong({ at }: SteadyFlow, height: number, read: (state: ReturnType<typeof at>) => number): number {
  const { nodes, weights } = gaussLegendre(48, 0, 1);
  return sum(nodes.map((a, i) => weights[i] * read(at(a, height))));
}

/** The integral of v_x / k over half a period. */
function flowAlong(steady: SteadyFlow, height: number, knudsen: number): number {
  return meanAlong(steady, height, ({ velocity }) => velocity[0]) / (2 * rarefactionOf(knudsen));
}

const GHOST = plot.figure("Rogozin: the ghost effect, in the continuum limit (Figure 2)", "x", "T in the mid-plane");

/** It needs the solution between the cells, and so calls the steady solver itself. */
function continuum(name: keyof typeof KNOWN.plates, title: string, closure?: Closure): Experiment {
  const isMain = name === "conduction" || name === "leading";
  return experiment(`plates-${name}`, {
    title: `Figures 2 and 3: the plates. ${title}`,
    method: closure === undefined ? CONDUCTION : KGF,
    tier: isMain ? "quick" : "standard",
    checks() {
      const steady = steadyFlow(problemOf(plates(0.01, [10, 12], 6)), 1, closure);
      const [p0, cold, hot, mean, middle, wall] = KNOWN.plates[name];
      const row = (id: string, words: string, value: number, known: number): Quantity =>
        known === 0
          ? check.noise(id, words, value, 1e-12)
          : check.value(id, words, value, is.within(1e-5, known, KNOWN));
      const flow = (height: number): number => 2 * steady.pressure * flowAlong(steady, height, 0.01);
      const places = range(21).map((i) => i / 20);
      const [x, temperatures] = [places.map((a) => a / 2), places.map((a) => 2 * steady.at(a, 1).temperature)];
      return [
        row("pressure", "p0", 2 * steady.pressure, p0),
        row("cold", "T(0, 1/2)", temperatures[0], cold),
        row("hot", "T(1/2, 1/2)", temperatures[20], hot),
        row("mean", "Mean T at y = 1/2", 2 * meanAlong(steady, 1, ({ temperature }) => temperature), mean),
        row("middle", "Integral of u_x at y = 0.5", flow(1), middle),
        row("wall", "Integral of u_x at y = 0", flow(0), wall),
        isMain && GHOST.line(title, x, temperatures),
      ];
    },
  });
}

const KNUDSENS = [0.001, 0.003, 0.01, 0.02, 0.05, 0.1, 0.2];

const wallOrders = experiment("wall-orders", {
  title: "Figure 7: the plates as the Knudsen number falls, with the three wall conditions",
  method: KGF,
  checks() {
    const problems = KNUDSENS.map((knudsen) => problemOf(plates(knudsen, [6, 8], 6)));
    const flows = WALL_ORDERS.map((wallOrder) =>
      problems.map((problem, i) => flowAlong(steadyFlow(problem, 1, { ...LEADING, wallOrder }), 1, KNUDSENS[i])),
    );
    const gap = (order: number, i: number): number => flows[order][i] - flows[order - 1][i];
    const [exponent, ratio] = [Math.log(gap(1, 1) / gap(1, 0)) / Math.log(3), Math.abs(gap(2, 2) / gap(1, 2))];
    const [p0, , , , middle] = KNOWN.plates.leading;
    const small = is.atMost(0.1, "they have little effect");
    return [
      check.value("limit", "The flow at second order and Kn = 0.001", flows[2][0], is.near(0.02, middle / p0, KNOWN)),
      check.value("first", "Order in Kn of what jump and slip add", exponent, is.within(0.1, 1, "the expansion")),
      check.value("second", "The second-order terms at Kn = 0.01, over the first-order ones", ratio, small),
      WALL_ORDERS.map((order, i) => FIGURE_7.line(`KGF, ${order}-order walls`, KNUDSENS, flows[i])),
    ];
  },
});

/** The order at which the cells' values settle, as the spans of the splines are halved twice. */
function refinement(name: string, input: Case, wallOrder?: Closure["wallOrder"]): Experiment {
  const method = wallOrder === undefined ? { id: CONDUCTION } : { id: KGF, wallOrder };
  return experiment(`order-${name}-${wallOrder ?? "conduction"}`, {
    title: `Refinement of the ${name}: ${wallOrder === undefined ? "heat conduction" : `${wallOrder}-order walls`}`,
    runs: [1, 2, 4].map((subdivisions) => run.solve(asFluid(input, { ...method, subdivisions })).map(finalCells)),
    checks(levels) {
      const order = (id: "temperature" | "velocity"): Quantity => {
        const [coarse, middle, fine] = levels.map((cells) => cells.flatMap((cell) => cell[id]));
        const value = Math.log2(maxDifference(coarse, middle) / maxDifference(middle, fine));
        return check.order(id, `Order of the ${id}`, value, is.atLeast(1.8));
      };
      return [order("temperature"), wallOrder && order("velocity")];
    },
  });
}

function circles(wallOrder: Closure["wallOrder"]): Experiment {
  const [knudsen, radii] = [0.02, [0.5, 1]];
  const jump = { leading: {}, first: { d1: PAPER.jump.d1 }, second: PAPER.jump }[wallOrder];
  const input = cylinders(knudsen, 12, 0.3, [radii[0], radii[0]], [radii[1], radii[1]]);
  return experiment(`circles-${wallOrder}`, {
    title: `Concentric cylinders, with ${wallOrder}-order walls`,
    runs: run.solve(asFluid(input, { id: KGF, wallOrder })).map(finalCells),
    checks(cells) {
      const exact = annulusTemperature({ radii, temperatures: [1, 5], rarefaction: rarefactionOf(knudsen) }, jump);
      const errors = cells.map(({ position, temperature }) => 2 * temperature - exact(Math.hypot(...position)));
      const speed = maxAbs(cells.flatMap(({ velocity }) => velocity));
      return [
        check.below("temperature", "Largest error of T, against the closed form", maxAbs(errors), 3e-4),
        check.noise("rest", "Largest speed", speed, 1e-10, `${ROUND_OFF}, times the condition of the linear system`),
      ];
    },
  });
}

const UNSEEN = "a vortex that the paper's figure would not show";
const WEAKER = is.trend(is.atMost(1, `${PAPER.source}: slip and jump weaken the flow`));

function ellipses(name: string, input: Case, tier: Tier): Experiment {
  return experiment(`ellipses-${name}`, {
    title: `Figure 8: the elliptic cylinders at Kn = 0.02, on ${name} cells`,
    tier,
    runs: run.each(["leading", "second"], (wallOrder) => run.solve(asFluid(input, { id: KGF, wallOrder }))),
    checks(runs) {
      const speeds = runs.map(([, solved]) =>
        maxAbs(finalCells(solved).map(({ velocity }) => Math.hypot(...velocity))),
      );
      return [
        runs.map(([order, solved]) => {
          const title = `Clockwise flux over the anticlockwise, at ${order} order`;
          return check.noise(`vortex-${order}`, title, vortices(solved).clockwise, 0.02, UNSEEN);
        }),
        check.value(
          "weaker",
          "Largest speed at second order, over that at leading order",
          speeds[1] / speeds[0],
          WEAKER,
        ),
      ];
    },
  });
}

export const fluids = [
  continuum("conduction", "Heat conduction"),
  continuum("leading", "KGF equations", LEADING),
  continuum("no-stress", "KGF equations without thermal stress", { ...LEADING, thermalStress: 0 }),
  continuum("no-creep", "KGF equations without creep", { ...LEADING, creep: 0 }),
  continuum("first", "KGF equations with first-order walls at Kn = 0.01", { ...LEADING, wallOrder: "first" }),
  wallOrders,
  [undefined, ...WALL_ORDERS].map((wallOrder) => [
    refinement("plates", plates(0.05, [4, 4], 4), wallOrder),
    refinement("ellipses", cylinders(0.02, 6, 0.3), wallOrder),
  ]),
  WALL_ORDERS.map(circles),
  ellipses("16x16", cylinders(0.02, 16, 0.3), "standard"),
  ellipses("49x49", FINE_ELLIPSES, "full"),
];
