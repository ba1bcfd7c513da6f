/** Holds the profiles of an outside code against those of the steady solver, which the suite `flows` checks. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Case, Measurement, Quantities, Sample } from "../../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { lagrangeWeights } from "../../../core/numerics/lagrange.ts";
import { LAWS } from "../../../core/physics/equations/table.generated.ts";
import { unitsOf } from "../../../core/states/departure.ts";
import { pressureOf } from "../../../core/states/diagnostics.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { completed, solveToState } from "../../../studies/solve.ts";
import { atMost, judge } from "../../expectations.ts";
import { curve } from "../../flows/entrant.ts";
import type { Findings, Scope } from "../../suite.ts";

export const COLUMNS = ["x", "density", "ux", "uy", "temperature", "pxy", "qx", "qy"] as const;

const NAMES = [
  "density",
  "velocity across the gap",
  "velocity along the walls",
  "temperature",
  "shear stress",
  "heat flux across the gap",
  "heat flux along the walls",
];

/** The reference's own error: of a model, and of a collision integral. */
const UNCERTAINTY = { model: 3e-4, other: 1e-2 };

/** The error from a code's velocity grid, which does not fall with its cells, unless its file states another. */
const USUAL_FLOOR = 2e-3;

/** The finest level may have so many times the error that its promised order implies. */
const MARGIN = 2;

/** A wider allowance shows nothing. */
const WIDEST = 0.05;

/** A profile counts against its own size, but against no less than this share of the largest profile's. */
const LEAST_SHARE = 0.2;

interface Trial {
  readonly id: string;
  readonly title: string;
  readonly input: Case;
}

/** For each column after x: its value in a gas, its value at rest, and its natural size. */
function readingsOf(mean: Sample): [read: (gas: Quantities) => number, rest: number, unit: number][] {
  const { pressure, speed } = unitsOf(mean);
  return [
    [({ density }) => density, mean.density, mean.density],
    [({ velocity }) => velocity[0], 0, speed],
    [({ velocity }) => velocity[1], 0, speed],
    [({ temperature }) => temperature, mean.temperature, mean.temperature],
    [(gas) => pressureOf(gas, 0, 1), 0, pressure],
    [({ heatFlux }) => heatFlux[0], 0, pressure * speed],
    [({ heatFlux }) => heatFlux[1], 0, pressure * speed],
  ];
}

/** Of each profile: its mean distance from the reference over the gap, relative to its size. */
function errorsOf([xs, ...columns]: readonly Float64Array[], reference: Sample): number[] {
  if (xs.length < 3 || !xs.every((x, i) => x >= 0 && x <= 1 && (i === 0 || x > xs[i - 1]))) {
    throw new Error("The column x of an answer must have at least three values, which rise within [0, 1].");
  }
  const { profile = [] } = reference;
  const places = profile.map(({ position }) => position[0]);
  const stencils = [...xs].map((x) => lagrangeWeights(places, x, 4));
  const face = (i: number): number => (i === 0 ? 0 : i === xs.length ? 1 : (xs[i - 1] + xs[i]) / 2);
  const readings = readingsOf(reference);
  const sizes = readings.map(([read, rest, unit]) => maxAbs(profile.map((gas) => read(gas) - rest)) / unit);
  return readings.map(([read, , unit], k) => {
    const known = stencils.map((stencil) => sum(stencil.map(([p, weight]) => weight * read(profile[p]))));
    const distance = sum(known.map((value, i) => (face(i + 1) - face(i)) * Math.abs(columns[k][i] - value)));
    return distance / unit / Math.max(sizes[k], LEAST_SHARE * maxAbs(sizes));
  });
}

/** `answers` are the columns at each of the solver's sizes. */
export function judgeFlow(
  solver: OutsideSolver,
  { id, title, input }: Trial,
  answers: readonly Float64Array[][],
  scope: Scope,
): Findings {
  const [reference] = completed(solveToState(input, { ...scope, registry: builtIn }).document).samples;
  const { sizes, levels, truncationFloor = USUAL_FLOOR } = solver;
  const byLevel = answers.map((columns) => errorsOf(columns, reference));
  const [errors, last] = [byLevel.map(maxAbs), sizes.length - 1];
  const order = typeof levels.accuracy === "object" ? levels.accuracy.order : 2;
  const gain = (sizes[last] / sizes[Math.max(0, last - 1)]) ** order - 1;
  const ofCells = last === 0 ? 0 : (MARGIN * Math.max(0, errors[last - 1] - errors[last])) / gain;
  const uncertainty = UNCERTAINTY[LAWS[input.model.equation].asModel === undefined ? "other" : "model"];
  const allowed = truncationFloor + uncertainty + ofCells;
  const expected = atMost(allowed, "the floor, the reference's own error, and twice what the promised order leaves");
  const worst = NAMES[byLevel[last].indexOf(errors[last])];
  const history = range(sizes.length).map((i) => `${formatNumber(errors[i], 2)} on ${sizes[i]} cells`);
  const row = judge(
    { id, kind: "error", title: `Error of the profiles in ${title}`, value: errors[last], expected },
    () =>
      `The worst is that of the ${worst}. The errors are ${history.join(", ")}. If they come from the velocity grid, refine it, or state promises.truncationFloor.`,
  );
  const shown = {
    bound: errors[last] + uncertainty,
    size: sizes[last],
    sensitivity: allowed + errors[last],
    quantity: "the flow",
    conditions: `on ${sizes[last]} cells`,
  };
  const doubt = `Only errors above ${formatNumber(allowed, 2)} would be seen. Add finer cells, or lower promises.truncationFloor.`;
  const verdict: Measurement =
    row.status === "fail"
      ? row
      : allowed > WIDEST
        ? { ...row, status: "inconclusive", reason: doubt }
        : { ...row, shown };
  const line = curve(
    `${solver.name}: error against cells`,
    title,
    { label: "Cells", values: [...sizes] },
    { label: "Relative error", values: errors },
  );
  return { measurements: [verdict], series: [line] };
}
