/** Tables 1 to 10: max |Q| of the limit state. The columns without rescaling are printed pi^(2d) times too large. */
import { type Limit, limitAt, limitDistribution, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { rule } from "../hu-ying-quantum-boltzmann/cases.ts";
import { check, type Evaluated, experiment, is, type Quantity, type Run, range, run } from "../vocabulary.ts";
import { expectedResidual, singularityOf } from "./bounds.ts";
import { FIXED, gas, PAPER, RESCALED, SUPPORT } from "./cases.ts";

type Table = (typeof PAPER.residuals)[number];

const MOVING = {
  2: [1, 1].map((x) => (8 * x) / (3 * Math.SQRT2 + 2)),
  3: [1, 1, Math.SQRT2].map((x) => 2 * SUPPORT * x),
};

const COLUMNS = ["rescaled", "fixed", "rescaled-moving", "fixed-moving"];

const HINTED = "The cut of the initial data, which decides it, is only hinted at.";
const FAST =
  "Ours is by the fast Q1, and the paper's by a sum over the nodes. That this is the whole cause has not been shown.";
const OFF_CENTRE = "The gas is off the centre of the box, and the cause of the miss has not been shown.";
const FLOOR = "The printed residual has stopped falling with N, and is near round-off.";

/** A printed residual below this is the floor of the authors' program. */
const MOST_FLOOR = 1e-11;

/** Section 4.1: the discrete moments of the state, once that is cut at the support about the box's centre. */
function momentsOfCut(
  { dimension, sign, density, temperature }: Table,
  grid: Grid,
  velocity: number[],
): ReturnType<typeof sampleState> {
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const { valueAt, scales } = limitDistribution(statistics, limitAt(statistics, density, temperature), velocity);
  const isInside = (v: ArrayLike<number>): boolean =>
    Math.hypot(...grid.centre.map((u, axis) => v[axis] - u)) <= SUPPORT * grid.halfWidth[0];
  const nodes = new PeriodicGrid(grid);
  const cut = nodes.project({ scales, valueAt: (v) => (isInside(v) ? valueAt(v) : 0) });
  return sampleState(nodes, cut, dimension, []);
}

/** It is listed with the table's density and temperature, which the cut changes a little. */
function entry(table: Table, row: readonly (number | null)[], column: number): Run<Quantity> {
  const { dimension, sign } = table;
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const [halfWidth, points, printed] = [Number(row[0]), Number(row[1]), row[2 + column]];
  const [isRescaled, each] = [column % 2 === 0, (value: number): number[] => Array(dimension).fill(value)];
  const velocity = column < 2 ? each(0) : MOVING[dimension];
  const centre = isRescaled ? velocity : each(0);
  // A rescaled box has the half width L / sqrt(T), and the cut shrinks or grows with it.
  const boxAt = ({ temperature }: Table | Limit): Grid => ({
    points: each(points),
    halfWidth: each(halfWidth / (isRescaled ? Math.sqrt(temperature) : 1)),
    centre,
    centring: "node",
  });
  const isByNodes = dimension === 2 && points <= 32;
  const cubic = isByNodes ? { cubicTerm: "nodes" } : { cubicTerm: "fast", radialPoints: points };
  const method = { id: isRescaled ? RESCALED : FIXED, cutoff: SUPPORT * halfWidth, ...rule(dimension, 8), ...cubic };
  const input = { model: gas(dimension, statistics.quantum), grid: { points, halfWidth }, method };
  const evaluation = ({ density, temperature }: Table | Limit, mean: number[]): Run<Evaluated> =>
    run.evaluate({ ...input, initial: { kind: "equilibrium", density, temperature, velocity: mean } });
  const [id, title] = [`${COLUMNS[column]}-${halfWidth}`, `L = ${halfWidth}, ${COLUMNS[column].replace("-", ", ")}`];
  return evaluation(table, velocity).standingFor(async (options) => {
    const cut = momentsOfCut(table, boxAt(table), velocity);
    const limit = limitOf(statistics, cut.density, cut.temperature);
    // The cut slows a gas that is off the centre. Step 4 says that it keeps its velocity, but the tables have the slower one.
    const isOffCentre = column === 3;
    const mean = isOffCentre ? cut.velocity.slice(0, dimension) : velocity;
    if (limit.kind !== "regular" || printed === null) {
      const [found, known] = [Number(limit.kind !== "regular"), Number(printed === null)];
      const isSingular = check.exactly(id, `${title}: 1 if the limit is singular`, found, known, PAPER);
      return { ...isSingular, ...is.excused("unstated", HINTED, singularityOf(statistics, limit)), revision: 2 };
    }
    const { error } = await evaluation(limit, mean).perform(options);
    const known = isRescaled ? printed : printed / Math.PI ** (2 * dimension);
    const expected = is.withinFactor(5, known, isRescaled ? PAPER : `${PAPER.source}, over pi^${2 * dimension}`);
    const heldTo = expectedResidual(statistics, limit, mean, boxAt(limit));
    const excuse =
      known < MOST_FLOOR && Number(error?.max) < known
        ? is.excused("more-accurate", FLOOR, heldTo)
        : is.excused("unexplained", isOffCentre ? OFF_CENTRE : FAST, heldTo);
    return {
      ...check.residual(id, title, error?.max, expected),
      ...((isOffCentre || !isByNodes) && excuse),
      revision: 2,
    };
  });
}

export const residuals = PAPER.residuals.map((table) =>
  [...new Set(table.rows.map((row) => row[1]))].map((points) =>
    experiment(`table-${table.table}-${points}`, {
      title: `Table ${table.table}: max |Q| of the limit at N = ${points}`,
      tier: table.dimension === 2 && points <= 32 ? "standard" : "full",
      tables: [PAPER.tables[`table${table.table}`]],
      runs: table.rows.filter((row) => row[1] === points).map((row) => range(4).map((k) => entry(table, row, k))),
      checks: (rows) => rows,
    }),
  ),
);
