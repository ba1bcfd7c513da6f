/** What a solver on grids keeps over time: the invariants, positivity, the H-theorem, and the Maxwellian. */
import type { Property } from "../../../core/contract/promises.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, range, sum, typedDot } from "../../../core/numerics/arrays.ts";
import { promiseOf, roundOffAfter, roundOffRow } from "../rows.ts";
import { ladderRow, obstacleOf } from "./accuracy.ts";
import type { History } from "./bench.ts";
import type { Evidence } from "./evidence.ts";
import type { Mesh } from "./mesh.ts";

/** One gas, as the solver gave it. */
export interface Passage {
  readonly mesh: Mesh;
  readonly history: History;
  readonly steps: number;
  /** Which run it is. */
  readonly where: string;
}

interface Measure {
  readonly title: string;
  /** At each time of the history, under one rule of the mesh. The shapes have a density and a temperature near 1. */
  defects(mesh: Mesh, weights: Float64Array, history: History): number[];
}

/** The functions take velocities from the grid's centre: a solver may keep the energy there, and yet lose momentum. */
function drift(name: string, functions: (mesh: Mesh) => ((velocity: Float64Array) => number)[]): Measure {
  return {
    title: `Largest change of the ${name}`,
    defects(mesh, weights, history) {
      const moving = (velocity: Float64Array): Float64Array => velocity.map((w, i) => w + mesh.gas.shape.drift[i]);
      const tables = functions(mesh).map((each) =>
        mesh.sample((velocity) => each(moving(velocity))).map((value, j) => value * weights[j]),
      );
      const changes = history.map((state) => state.map((value, j) => value - mesh.initial()[j]));
      return changes.map((change) => maxAbs(tables.map((table) => typedDot(table, change))));
    },
  };
}

/** The components of the momentum that the symmetry does not fix. */
function freeAxes({ grid, axes }: Mesh): number[] {
  return grid.symmetry === undefined ? range(axes.length) : { axisymmetric: [2], isotropic: [] }[grid.symmetry];
}

export const MEASURES = {
  mass: drift("mass", () => [() => 1]),
  momentum: drift("momentum", (mesh) => freeAxes(mesh).map((axis) => (v) => v[axis])),
  energy: drift("energy", () => [(v) => typedDot(v, v) / v.length]),
  positivity: {
    title: "Negative mass",
    defects: (_, weights, history) =>
      history.map((state) => sum(state.map((value, j) => Math.max(0, -value) * weights[j]))),
  },
  entropy: {
    title: "Largest rise of the integral of f ln f",
    defects(mesh, weights, history) {
      const terms = [mesh.initial(), ...history].map((state) =>
        state.map((f, j) => (f > 0 ? weights[j] * f * Math.log(f) : 0)),
      );
      return history.map((_, i) => Math.max(0, sum(terms[i + 1].map((term, j) => term - terms[i][j]))));
    },
  },
  steadyState: {
    title: "Largest change of a Maxwellian, over its peak",
    defects: (mesh, _, history) =>
      history.map((state) => maxDifference(state, mesh.initial()) / maxAbs(mesh.initial())),
  },
} satisfies Partial<Record<Property, Measure>>;

export type Kept = keyof typeof MEASURES;

/** The tails, which a box cuts off, weigh about this much more in the energy than in the largest error. */
const TAILS = 10;

function defectOf(property: Kept, mesh: Mesh, history: History): number {
  return Math.min(...mesh.rules.map((weights) => Math.max(...MEASURES[property].defects(mesh, weights, history))));
}

/** Round-off is asked of every passage. An order is asked of the grids, with the error of the step taken out. */
export function structureRows(
  evidence: Evidence,
  passages: readonly Passage[],
  properties: readonly Kept[],
): Measurement[] {
  const { bench, answers } = evidence;
  const { levels, grids, sizes } = bench.solver;
  return properties
    .filter((property) => property !== "momentum" || bench.finest.symmetry !== "isotropic")
    .map((property) => {
      const [level, { title }] = [levels[property], MEASURES[property]];
      const gases = property === "steadyState" ? [bench.maxwellian] : bench.pair;
      const defects = passages
        .filter(({ mesh }) => gases.includes(mesh.gas))
        .map(({ mesh, history, steps, where }) => ({
          value: defectOf(property, mesh, history),
          allowed: roundOffAfter(steps),
          where,
        }));
      if (level === "round-off") {
        return roundOffRow(property, title, defects);
      }
      const errors = grids.map((grid) =>
        Math.max(...gases.map((gas) => defectOf(property, bench.mesh(grid, gas), answers.limit(grid, gas)))),
      );
      if (level === "not-held") {
        const value = errors[errors.length - 1];
        return {
          id: property,
          kind: "error",
          title,
          value,
          status: "skip",
          reason: "Not promised.",
          promise: promiseOf(property, level),
        };
      }
      const floor = Math.min(TAILS * evidence.floorFor(bench.pair), Math.max(0.01, evidence.floorFor(bench.pair)));
      const ladder = { sizes, errors, floor, resolvedFrom: evidence.resolvedFrom(bench.pair) };
      const row = ladderRow(ladder, level, property, obstacleOf(evidence, bench.pair));
      return { ...row, id: property, reason: row.reason && `${title}: ${row.reason}` };
    });
}
