/** Tables 1 to 10: max |Q| of the limit state. */

import type { InitialCase } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { type Limit, limitAt, limitDistribution, limitOf } from "../../../core/physics/quantum/limit.ts";
import { sampleState } from "../../../core/states/diagnostics.ts";
import type { Grid } from "../../../core/states/grid.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { MOUTON_REY as PAPER } from "../../../references/published/mouton-rey-boltzmann-nordheim.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { withinFactor } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { rule } from "../hu-ying-quantum-boltzmann/cases.ts";
import { errorNear, exactly } from "../quantities.ts";
import { expectedResidual, singularityOf } from "./bounds.ts";
import { FIXED, gas, RESCALED, SUPPORT } from "./cases.ts";

type Table = (typeof PAPER.residuals)[number];

const MOVING = {
  2: [1, 1].map((x) => (8 * x) / (3 * Math.SQRT2 + 2)),
  3: [1, 1, Math.SQRT2].map((x) => 2 * SUPPORT * x),
};

const COLUMNS = ["rescaled", "fixed", "rescaled-moving", "fixed-moving"];

/** Section 4.1: the limit of the discrete moments of the state, once that is cut at the support about the box's centre. */
function discreteLimit(
  { dimension, sign, density, temperature }: Table,
  grid: Grid,
  velocity: readonly number[],
): Limit {
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const { valueAt, scales } = limitDistribution(statistics, limitAt(statistics, density, temperature), velocity);
  const isInside = (v: ArrayLike<number>): boolean =>
    Math.hypot(...grid.centre.map((u, axis) => v[axis] - u)) <= SUPPORT * grid.halfWidth[0];
  const nodes = new PeriodicGrid(grid);
  const sample = sampleState(
    nodes,
    nodes.project({ scales, valueAt: (v) => (isInside(v) ? valueAt(v) : 0) }),
    dimension,
    [],
  );
  return limitOf(statistics, sample.density, sample.temperature);
}

async function entry(
  table: Table,
  row: readonly (number | null)[],
  column: number,
  options: StudyOptions,
): Promise<Quantity> {
  const { dimension, sign } = table;
  const statistics = { dimension, quantum: sign * 3 ** dimension };
  const [halfWidth, points, printed] = [Number(row[0]), Number(row[1]), row[2 + column]];
  const [isRescaled, rest] = [column % 2 === 0, range(dimension).map(() => 0)];
  const velocity = column < 2 ? rest : MOVING[dimension];
  const box: Grid = {
    points: rest.map(() => points),
    halfWidth: rest.map(() => halfWidth),
    centre: isRescaled ? velocity : rest,
    centring: "node",
  };
  const limit = discreteLimit(table, box, velocity);
  const { kind, density, temperature } = limit;
  const [id, title] = [`${COLUMNS[column]}-${halfWidth}`, `L = ${halfWidth}, ${COLUMNS[column].replace("-", ", ")}`];
  if (kind !== "regular" || printed === null) {
    const isSingular = exactly(
      id,
      `${title}: 1 if the limit is singular`,
      Number(kind !== "regular"),
      Number(printed === null),
      PAPER.source,
    );
    return {
      ...isSingular,
      mayDiffer: {
        reason: "The cut of the initial data, which decides it, is only hinted at.",
        heldTo: singularityOf(statistics, limit),
      },
    };
  }
  const isAcceptance = [2, 4].includes(table.table) && column === 0 && halfWidth <= 8 && points <= 32;
  const cubic = isAcceptance ? { cubicTerm: "nodes" } : { cubicTerm: "fast", radialPoints: points };
  const method = { id: isRescaled ? RESCALED : FIXED, cutoff: SUPPORT * halfWidth, ...rule(dimension, 8), ...cubic };
  const initial: InitialCase = { kind: "equilibrium", density, temperature, velocity: [...velocity] };
  const { error } = await evaluate(
    { model: gas(dimension, sign * 3 ** dimension), initial, grid: { points, halfWidth }, method },
    options,
  );
  const physical = { ...box, halfWidth: rest.map(() => halfWidth / (isRescaled ? Math.sqrt(temperature) : 1)) };
  const reason = isRescaled
    ? "This is the fast Q1, and the paper states neither its kernel's constant nor its directions."
    : "The paper's fixed box seems to have another normalisation: its residuals are 20 to thousands of times the physical ones.";
  return {
    ...errorNear(id, title, Number(error?.max), withinFactor(5, printed, PAPER.source)),
    mayDiffer: isAcceptance ? undefined : { reason, heldTo: expectedResidual(statistics, limit, velocity, physical) },
  };
}

export const residualExperiments: readonly Experiment[] = PAPER.residuals.flatMap((table) =>
  [...new Set(table.rows.map((row) => row[1]))].map((points): Experiment => {
    const rows = table.rows.filter((row) => row[1] === points);
    const each = 8 ** (table.dimension - 1) * points ** table.dimension * (5e-7 + 2e-8 * points);
    return {
      id: `table-${table.table}-${points}`,
      title: `Table ${table.table}: max |Q| of the limit at N = ${points}`,
      method: RESCALED,
      tier: table.dimension === 2 && points <= 32 ? "standard" : "full",
      seconds: 4 * rows.length * (each + 0.02),
      async run(options) {
        const quantities: Quantity[] = [];
        for (const [row, column] of rows.flatMap((each) => range(4).map((k) => [each, k] as const))) {
          quantities.push(await entry(table, row, column, options));
        }
        return quantities;
      },
    };
  }),
);
