/** Transport on a mesh: against a slab, against itself with other parameters, and against exact solutions. */

import { type FlowOperator, type FlowParts, rateOf } from "../../core/contract/operator.ts";
import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import type { Mesh } from "../../core/physics/flow/mesh.ts";
import type { Setup } from "../../driver/configuration.ts";
import type { MeshScheme } from "../../solvers/transport/mesh-line.ts";
import { atLeast, atMost, judge } from "../expectations.ts";
import { nodesOf, runOf, setUpCase, valuesOf } from "./decay.ts";
import { initialOf, twoBeams } from "./gaussians.ts";
import { agree, type Relation, relationsOf, small, under } from "./relation.ts";
import { budgetRows, loadOn } from "./walls.ts";

const SCHEMES: readonly MeshScheme[] = ["upwind", "van-leer", "fourth-order"];

const FREE = {
  model: { equation: "boltzmann", dimension: 2, constant: 0 },
  grid: { points: 8, halfWidth: 4 },
} as const;

const SIDES = ["left", "right", "lower", "upper"];

const wall = (temperature: number | string, velocity?: number[]): object => ({ kind: "wall", temperature, velocity });

const cellsOf = ({ state }: Setup): Float64Array[] => state as Float64Array[];
const rateIn = ({ operator, state }: Setup): Float64Array[] => rateOf(operator, state) as Float64Array[];
const meshOf = ({ problem }: Setup): Mesh => problem.flow?.geometry as Mesh;
const transportOf = ({ operator }: Setup): FlowParts["transport"] => (operator as FlowOperator).flow.transport;

/**
 * A rectangle whose gas varies along one axis is a slab. The half sweeps run along the longer side of the cells, so there a
 * step is two of the slab's.
 */
function slabRows(scheme: MeshScheme, axis: number, ends: readonly (string | object)[], depth: number): Measurement[] {
  const [name, cells, step] = ["xy"[axis], 7, 0.004];
  const components = [
    { density: `1.5 + sin(5 ${name}^2 + ${name})`, velocity: [0.3, `0.6 ${name}`], temperature: 1.2 },
  ];
  const common = { ...FREE, initial: { kind: "maxwellians", components } } satisfies Case;
  const pair = <Item>(along: Item, across: Item): Item[] => (axis === 0 ? [along, across] : [across, along]);
  const kinds = pair(ends, ["periodic", "periodic"]).flat();
  const boundaries = Object.fromEntries(SIDES.map((side, i) => [side, kinds[i]]));
  const [lower, upper] = ends;
  const [slab, mesh] = [
    { kind: "slab", axis: name, domain: [-0.4, 1.3], cells, boundaries: { lower, upper } },
    { kind: "mesh", domain: pair([-0.4, 1.3], [0, depth]), cells: pair(cells, 3), boundaries },
  ].map((space) => setUpCase({ ...common, space: { ...space, scheme } }));
  const spread = (line: Float64Array[]): Float64Array[] =>
    range(3 * cells).map((c) => line[axis === 0 ? c % cells : Math.floor(c / 3)]);
  const rows = [agree("rate", "The rate on a rectangle against that in a slab", rateIn(mesh), spread(rateIn(slab)))];
  if (typeof lower === "object") {
    const [perArea, whole] = [slab, mesh].map(({ operator, state }) => operator.diagnostics?.(state));
    const wanted = ["lower", "upper"].flatMap((side) => loadOn(side, perArea, 2)).map((load) => depth * load);
    const found = SIDES.slice(2 * axis, 2 * axis + 2).map((side) => loadOn(side, whole, 2));
    rows.push(agree("loads", "The loads on a rectangle against those in a slab", found, wanted));
  }
  transportOf(mesh).move(cellsOf(mesh), step);
  for (const piece of depth / 3 < 1.7 / cells ? [step / 2, step / 2] : [step]) {
    transportOf(slab).move(cellsOf(slab), piece);
  }
  return [...rows, agree("step", "A step on a rectangle against one in a slab", cellsOf(mesh), spread(cellsOf(slab)))];
}

function rectangleRows(scheme: MeshScheme): Measurement[] {
  return [
    ...under("walls-x", slabRows(scheme, 0, [wall(1.6, [0, 0.4]), wall(0.9, [0, -0.2])], 0.3)),
    ...under("walls-y", slabRows(scheme, 1, [wall(1.6, [0.4, 0]), wall(0.9, [-0.2, 0])], 2.1)),
    ...under("mirror-x", slabRows(scheme, 0, ["specular", "outflow"], 2.1)),
    ...under("mirror-y", slabRows(scheme, 1, ["outflow", "specular"], 0.3)),
    ...under("periodic", slabRows(scheme, 1, ["periodic", "periodic"], 0.3)),
  ];
}

const WALLS = [wall(1.4), wall("1 + x / 5"), wall("1.1 + y / 4"), wall(0.9)];

/** A piece of a ring, bent and graded along both parameters. `isSwapped` exchanges s and t, which reverses its orientation. */
function curvedCase(scheme: MeshScheme, kinds: readonly (string | object)[], isSwapped = false): Case {
  const order = <Item>(first: Item, second: Item): Item[] => (isSwapped ? [second, first] : [first, second]);
  const [angle, radius] = order("s", "t");
  const sides = order(kinds.slice(0, 2), kinds.slice(2)).flat();
  const space = {
    kind: "mesh",
    x: `${radius} * cos(${angle})`,
    y: `${radius} * (sin(${angle}) + ${radius} / 7)`,
    domain: order([0.2, 1.5], [0.8, 1.7]),
    cells: order(5, 6),
    grading: order(0.7, 2.5),
    scheme,
    boundaries: Object.fromEntries(SIDES.map((side, i) => [side, sides[i]])),
  };
  const components = [
    { density: "1.5 + sin(5 x y + x)", velocity: ["0.4 y", -0.3], temperature: [1.2, "0.9 + x / 4"] },
  ];
  return { ...FREE, initial: { kind: "maxwellians", components }, space, time: { step: 0.15, end: 0.15 } };
}

function curvedRows(scheme: MeshScheme): Measurement[] {
  const setup = setUpCase(curvedCase(scheme, WALLS));
  const area = sum(meshOf(setup).cells.map(({ volume }) => volume));
  const budget = budgetRows(setup, SIDES, area);
  const [start, rate, instant] = [valuesOf(setup), rateIn(setup), 1e-9];
  transportOf(setup).move(cellsOf(setup), instant);
  const slope = valuesOf(setup).map((f, j) => (f - start[j]) / instant);
  const [run, swapped] = [false, true].map((isSwapped) => runOf(curvedCase(scheme, WALLS, isSwapped)));
  const transposed = range(30).map((c) => cellsOf(swapped.setup)[(c % 5) * 6 + Math.floor(c / 5)]);
  const uniform = { ...curvedCase(scheme, ["inflow", "outflow", "inflow", "inflow"]), initial: initialOf(twoBeams(2)) };
  return [
    ...budget,
    agree("short-step", "A short step against the rate", slope, rate, atMost(1e-6, "round-off over a step of 1e-9")),
    agree("kept-mass", "Change of the mass over a run between walls", run.last.density, run.first.density),
    agree("swapped", "A run against the same one with s and t exchanged", transposed, cellsOf(run.setup)),
    agree("uniform", "Change of a uniform gas over a run", cellsOf(runOf(uniform).setup), cellsOf(setUpCase(uniform))),
  ];
}

/** Sets each cell to f(x, y) at the mean of its corners, and gives those points. */
function fill(setup: Setup, f: (x: number, y: number) => number): number[][] {
  const { shape, vertices } = meshOf(setup);
  return cellsOf(setup).map((cell, c) => {
    const first = c + Math.floor(c / shape[0]);
    const corners = [0, 1, shape[0] + 1, shape[0] + 2].map((k) => vertices[first + k]);
    const [x, y] = range(2).map((axis) => sum(corners.map((corner) => corner[axis])) / 4);
    cell.fill(f(x, y));
    return [x, y];
  });
}

/** The largest error of free flight from f, in the cells that no molecule from the sides can reach. */
function flightError(
  space: object,
  f: (x: number, y: number) => number,
  time: number,
  steps: number,
  margin: number,
): number {
  const grid = { points: 4, halfWidth: 2, centre: [0.2, -0.1] };
  const setup = setUpCase({
    ...FREE,
    grid,
    initial: initialOf(twoBeams(2)),
    space: { ...space, kind: "mesh", boundaries: {} },
  });
  const [nodes, centres, [columns, rows]] = [nodesOf(setup), fill(setup, f), meshOf(setup).shape];
  for (let step = 0; step < steps; step++) {
    transportOf(setup).move(cellsOf(setup), time / steps);
  }
  const isInside = (k: number, count: number): boolean => k >= margin && k < count - margin;
  const errors = centres.flatMap(([x, y], c) =>
    isInside(c % columns, columns) && isInside(Math.floor(c / columns), rows)
      ? nodes.map(([vx, vy], j) => cellsOf(setup)[c][j] / f(x - vx * time, y - vy * time) - 1)
      : [],
  );
  return maxAbs(errors);
}

function flightRows(): Measurement[] {
  // The widths along x are log-convex, for which the limited slope is exact, as it is for a geometric progression.
  const graded = { x: "tan(s)", cells: [14, 14], grading: [1, 3] };
  const linear = flightError(graded, (x, y) => 2 + 0.7 * x - 0.4 * y, 0.015, 1, 5);
  const orders = SCHEMES.map((scheme) => {
    const [coarse, fine] = [1, 2].map((level) => {
      const space = {
        x: "t * cos(s)",
        y: "t * sin(s)",
        domain: [
          [0.1, 1.1],
          [1, 2],
        ],
        grading: [1, 1.5],
        scheme,
      };
      const cells = 16 * level;
      return flightError(
        { ...space, cells: [cells, cells] },
        (x, y) => Math.exp(x + y / 2),
        0.04,
        2 * level,
        7 * level,
      );
    });
    const expected = atLeast(scheme === "upwind" ? 0.7 : 1.7, "the order of the scheme on curved cells, less 0.3");
    const title = `Order of free flight on a curved mesh, by ${scheme}`;
    return judge({ id: `order-${scheme}`, kind: "order", title, value: Math.log2(coarse / fine), expected });
  });
  return [small("linear", "Error of the free flight of a linear f on graded cells", linear), ...orders];
}

/** A jump, and the longest step that the transport takes in one piece, or several. */
function positivityRows(): Measurement[] {
  const setup = setUpCase(curvedCase("van-leer", WALLS));
  const lowest = [1, 3.5].map((pieces) => {
    fill(setup, (x, y) => Number(Math.sin(9 * x + 7 * y) > 0));
    transportOf(setup).move(cellsOf(setup), pieces * transportOf(setup).longestStep(cellsOf(setup)));
    return Math.min(...valuesOf(setup));
  });
  return [
    small("positive", "The most by which f falls below 0 at the longest step", Math.max(0, -Math.min(...lowest))),
  ];
}

/** On a graded rectangle, a half sweep crosses the narrowest cell of its axis, and an unsplit step both axes together. */
function limitRows(): Measurement[] {
  const space = { kind: "mesh", x: "2.8 s", cells: [3, 4], grading: [1 / 8, 1] };
  const setup = setUpCase({ ...FREE, initial: initialOf(twoBeams(2)), space });
  const [transport, fastest] = [transportOf(setup), 3.5];
  const found = [transport.longestStep(cellsOf(setup)), transport.longestUnsplitStep?.()];
  return [
    agree("limits", "Error of the longest steps", found, [(2 * 0.4) / fastest, 1 / (fastest / 0.4 + fastest / 0.25)]),
  ];
}

export function meshRelations(): Relation[] {
  const relation = relationsOf("meshes", "meshes");
  return [
    ...SCHEMES.flatMap((scheme) => [
      relation(`${scheme}/rectangle`, `${scheme}, on a rectangle`, () => rectangleRows(scheme)),
      relation(`${scheme}/curved`, `${scheme}, on a curved mesh`, () => curvedRows(scheme)),
    ]),
    relation("flight", "Free flight", flightRows),
    relation("limits", "A graded rectangle", limitRows),
    relation("positivity", "van-leer, on a curved mesh", positivityRows),
  ];
}
