/** Transport along a slab and its splittings: against plain twins, and against exact solutions. */

import { rateOf } from "../../core/contract/operator.ts";
import type { Case, Measurement } from "../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import type { TransportScheme } from "../../core/physics/flow/flow.ts";
import { atMost } from "../expectations.ts";
import type { Scope } from "../suite.ts";
import { nodesOf, runOf, setUpCase, valuesOf } from "./decay.ts";
import { figuresOf, type Gaussian, initialOf, scaled, twoBeams, valueAt } from "./gaussians.ts";
import { PLAIN_SCHEMES, SCHEMES } from "./plain-schemes.ts";
import { agree, agreeByField, distance, hasOrder, type Relation, relationsOf, under } from "./relation.ts";
import { representationRows } from "./representations.ts";

const [LOWER, UPPER, CELLS, CONSTANT] = [-0.4, 1.3, 9, 0.7];
const WIDTH = (UPPER - LOWER) / CELLS;
const POSITIONS = range(CELLS).map((c) => LOWER + (c + 0.5) * WIDTH);

/** The slab lies along y. Its gas has extrema and steep parts, so that every branch of a limiter is taken. */
const gasAt = (y: number): Gaussian[] => [
  { density: 1.5 + Math.sin(5 * y * y + y), velocity: [0.3, 0.6 * y], temperature: [1.2, 0.9 + y * y] },
];
const ROUGH: Case = {
  model: { equation: "boltzmann", dimension: 2, constant: CONSTANT },
  initial: {
    kind: "maxwellians",
    components: [{ density: "1.5 + sin(5 y^2 + y)", velocity: [0.3, "0.6 y"], temperature: [1.2, "0.9 + y^2"] }],
  },
  grid: { points: [4, 6], halfWidth: [2.2, 3], centre: [0.2, 0], centring: "cell" },
};
const SPACE = { kind: "slab", axis: "y", domain: [LOWER, UPPER], cells: CELLS, knudsen: "0.4 + y^2" };
const knudsenAt = (y: number): number => 0.4 + y * y;

const ENTERING = twoBeams(2);

type End = "periodic" | "specular" | "outflow" | "inflow" | "given-inflow";

const ENDS: readonly (readonly End[])[] = [
  ["periodic", "periodic"],
  ["specular", "given-inflow"],
  ["inflow", "outflow"],
  ["outflow", "specular"],
];

/** values[cell][node] */
type Values = readonly (readonly number[])[];

/** The same run, written plainly. */
class PlainSlab {
  readonly start: Values;

  constructor(
    private readonly nodes: readonly number[][],
    private readonly scheme: TransportScheme,
    private readonly ends: readonly End[],
  ) {
    this.start = POSITIONS.map((y) => nodes.map((v) => valueAt(gasAt(y), v)));
  }

  move(values: Values, timeStep: number): Values {
    const { step, courantLimit } = PLAIN_SCHEMES[this.scheme];
    const fastest = maxAbs(this.nodes.map(([, vy]) => vy));
    const pieces = Math.ceil((fastest * timeStep) / (courantLimit * WIDTH));
    const once = (before: Values): Values =>
      before.map((_, c) =>
        this.nodes.map(([, vy], j) =>
          step((k) => this.extended(before, c + k * Math.sign(vy), j), (Math.abs(vy) * timeStep) / (pieces * WIDTH)),
        ),
      );
    return range(pieces).reduce(once, values);
  }

  /** Heun's step on f' = -C f / Kn. */
  collide(values: Values, timeStep: number): Values {
    return values.map((cell, c) => {
      const z = (CONSTANT * timeStep) / knudsenAt(POSITIONS[c]);
      return cell.map((f) => f * (1 - z + (z * z) / 2));
    });
  }

  private extended(values: Values, cell: number, node: number): number {
    if (cell >= 0 && cell < CELLS) {
      return values[cell][node];
    }
    const [side, [vx, vy]] = [Number(cell > 0), this.nodes[node]];
    switch (this.ends[side]) {
      case "periodic":
        return values[(cell + CELLS) % CELLS][node];
      case "outflow":
        return values[side * (CELLS - 1)][node];
      case "inflow":
        return valueAt(gasAt([LOWER, UPPER][side]), [vx, vy]);
      case "given-inflow":
        return valueAt(ENTERING, [vx, vy]);
      case "specular":
        return values[2 * side * CELLS - 1 - cell][this.nodes.findIndex(([x, y]) => x === vx && y === -vy)];
    }
  }
}

function slabCase(scheme: TransportScheme, ends: readonly End[], space: object = {}): Case {
  const [lower, upper] = ends.map((end) =>
    end === "given-inflow" ? { kind: "inflow", data: initialOf(ENTERING) } : end,
  );
  return { ...ROUGH, space: { ...SPACE, scheme, boundaries: { lower, upper }, ...space } };
}

/** It is over two Courant limits, so the transport must cut it into pieces. */
const STEP = 0.17;

function twinRows(scheme: TransportScheme): Measurement[] {
  return ENDS.flatMap((ends) => {
    const slab = new PlainSlab(nodesOf(setUpCase(slabCase(scheme, ends))), scheme, ends);
    const after = (space: object): Float64Array =>
      valuesOf(runOf({ ...slabCase(scheme, ends, space), time: { step: STEP, end: STEP } }).setup);
    const lie = (values: Values): Values => slab.move(slab.collide(values, STEP), STEP);
    const strang = slab.move(slab.collide(slab.move(slab.start, STEP / 2), STEP), STEP / 2);
    const settled = slab.collide(slab.collide(slab.start, STEP), STEP);
    const title = (name: string): string => `${name} against its plain twin; ${ends.join(" and ")} ends`;
    return under(ends.join("-"), [
      agree("strang", title("Strang's step"), after({}), strang),
      agree("lie", title("Lie's step, after settling,"), after({ splitting: "lie", settle: 2 * STEP }), lie(settled)),
    ]);
  });
}

/** The rate is the limit of short steps. An unsplit run gives it to the stepper. */
function rateRows(scheme: TransportScheme): Measurement[] {
  const [, ends] = ENDS;
  const input = slabCase(scheme, ends, { splitting: "none" });
  const setup = setUpCase(input);
  const slab = new PlainSlab(nodesOf(setup), scheme, ends);
  const [instant, step] = [1e-9, 0.03];
  const stepped = slab.move(slab.collide(slab.start, instant), instant).flat();
  const rate = slab.start.flat().map((f, j) => (stepped[j] - f) / instant);
  const euler = slab.start.flat().map((f, j) => f + step * rate[j]);
  const unsplit = runOf({ ...input, time: { stepper: "euler", step, end: step } }).setup;
  const bound = atMost(1e-6, "round-off over a step of 1e-9");
  const found = valuesOf(setup, rateOf(setup.operator, setup.state));
  return [
    agree("rate", "Q / Kn - v df/dy against a short step of the plain twin", found, rate, bound),
    agree("unsplit", "An unsplit step against the plain twin", valuesOf(unsplit), euler, bound),
  ];
}

/** Without collisions f = f0(x - v t). The error is taken in the middle, which no molecule from the ends reaches. */
function flightRows(scheme: TransportScheme): Measurement[] {
  const end = 0.1;
  const errors = [48, 96].map((cells) => {
    const { setup } = runOf({
      model: { equation: "boltzmann", dimension: 3, constant: 0 },
      initial: { kind: "maxwellians", components: [{ density: "exp(2 z)" }] },
      grid: { points: 4, halfWidth: 2, centre: [0, 0, 0.3] },
      space: { kind: "slab", axis: "z", domain: [-1.5, 1.5], cells, scheme, boundaries: {} },
      time: { step: (end * 12) / cells, end },
    });
    const [nodes, middle] = [nodesOf(setup), cells / 2];
    const exact = nodes.map((v) => {
      const density = Math.exp(2 * (1.5 / cells - v[2] * end));
      return valueAt([{ density, velocity: [0, 0, 0], temperature: [1, 1, 1] }], v);
    });
    return distance((setup.state as Float64Array[])[middle], exact);
  });
  return [hasOrder("order", "Order of free flight against f0(z - v t)", errors, PLAIN_SCHEMES[scheme].order)];
}

/** A uniform gas does not notice the slab, and its collisions take Kn times as long. */
function knudsenRows(scope: Scope): Measurement[] {
  const [knudsen, step] = [0.37, 0.02];
  const gas: Case = {
    model: ROUGH.model,
    initial: initialOf(ENTERING),
    grid: { points: 12 },
    method: "spectral-direct",
  };
  const alone = runOf({ ...gas, time: { stepper: "heun", step: step / knudsen, end: (2 * step) / knudsen } }, scope);
  return ["strang", "lie", "none"].map((splitting) => {
    const space = { kind: "slab", cells: 3, knudsen, splitting };
    const { setup } = runOf({ ...gas, space, time: { step, end: 2 * step } }, scope);
    const title = `A uniform slab at t against the same gas at t / Kn; splitting ${splitting}`;
    return agree(splitting, title, valuesOf(setup), Array(3).fill(valuesOf(alone.setup)));
  });
}

/** Each cell reports its own gas, and the top level their mean. */
function profileRows(): Measurement[] {
  const { first } = runOf({ ...slabCase("upwind", ENDS[0]), grid: { points: [32, 48], halfWidth: [10, 15] } });
  const profile = first.profile ?? [];
  const cells = POSITIONS.map((y) => figuresOf(gasAt(y)));
  const mean = {
    ...figuresOf(scaled(POSITIONS.flatMap(gasAt), 1 / CELLS)),
    entropy: sum(profile.map((cell) => cell.entropy)) / CELLS,
  };
  return [
    agree(
      "cells",
      "Error of the position, density, velocity and temperature of each cell",
      profile.map(({ position, density, velocity, temperature }) => [position, density, velocity, temperature]),
      cells.map(({ density, velocity, temperature }, c) => [POSITIONS[c], density, velocity, temperature]),
    ),
    ...agreeByField((field) => `Error of ${field} of the mean over the cells`, first, mean),
  ];
}

/** The outermost plane of an even grid with a node at 0 has no mirror image. It must stay where it is. */
function unpairedRows(): Measurement[] {
  const boundaries = { left: "specular", right: "specular", lower: "specular", upper: "specular" };
  const spaces = [slabCase("van-leer", ["specular", "specular"]).space, { kind: "mesh", cells: [3, 4], boundaries }];
  return spaces.map((space) => {
    const grid = { points: 6, halfWidth: 2.4, centring: "node" } as const;
    const { first, last } = runOf({
      ...ROUGH,
      model: { ...ROUGH.model, constant: 0 },
      grid,
      space,
      time: { step: STEP, end: STEP },
    });
    const [before, after] = [first, last].map(({ density, fourthMoment }) => [density, fourthMoment]);
    return agree(
      String(space?.kind),
      `Change of the mass and the fourth moment in a ${space?.kind} between mirrors`,
      after,
      before,
    );
  });
}

export function slabRelations(): Relation[] {
  const relation = relationsOf("slabs", "slabs");
  return [
    ...SCHEMES.flatMap((scheme) => [
      relation(`${scheme}/steps`, scheme, () => twinRows(scheme)),
      relation(`${scheme}/flight`, scheme, () => flightRows(scheme)),
    ]),
    // The antidiffusion of shasta does not vanish with the step.
    ...SCHEMES.filter((scheme) => scheme !== "shasta").map((scheme) =>
      relation(`${scheme}/rate`, scheme, () => rateRows(scheme)),
    ),
    relation("unpaired", "An even grid with a node at 0", unpairedRows),
    relation("states", "The states of a slab", () => representationRows(setUpCase(slabCase("upwind", ENDS[0])))),
    relation("knudsen", "Maxwell molecules at Kn = 0.37", knudsenRows),
    relation("profile", "A gas that varies along the slab", profileRows),
  ];
}
