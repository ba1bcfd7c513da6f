/** `offers: rate`, for a mixture: Q of each species at some nodes, and the exchange between them, on a ladder of grids. */
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference, product } from "../../../core/numerics/arrays.ts";
import { LAWS } from "../../../core/physics/equations/table.generated.ts";
import { gridCase } from "../../../core/states/grid.ts";
import { boxError, resolutionError } from "../../../core/states/grid-assessment.ts";
import { setUp } from "../../../driver/setup.ts";
import { speciesRate } from "../../../references/mixtures/grid-free.ts";
import { spectralMixture } from "../../../solvers/boltzmann/spectral-mixture/method.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import { finiteRate } from "../../../studies/evaluate.ts";
import { percent } from "../../../studies/ladder.ts";
import { judgeRefinement, type Refinement, refinementSeries } from "../../convergence/verdict.ts";
import { atMost, judge } from "../../expectations.ts";
import { ONE_SIZE_ERROR } from "../../subjects.ts";
import type { Findings, Scope } from "../../suite.ts";
import { leastCaught, remainder } from "../bracket.ts";
import { promiseOf, roundOffAfter, roundOffRow } from "../rows.ts";
import { causeOf, withFactor } from "./causes.ts";
import { limitOf, shareLeft } from "./extrapolation.ts";
import { EQUILIBRIUM, type Trial, UNEQUAL } from "./gases.ts";
import { gridLevel, type Level, nodesOf, type Reading } from "./runs.ts";
import { trueRates } from "./truth.ts";
import { difference, INVARIANTS, largestOf, scalesOf, TITLES, uncheckedRows } from "./verdicts.ts";

/** In thermal speeds. The nodes nearest to them are compared. */
const PROBES = [
  [0.1, 0.2, 0.1],
  [0.5, -0.4, -0.9],
  [-0.3, 0.6, 1.2],
];

/** Of the quadrature, over a typical Q. */
const TOLERANCE = { quick: 1e-4, standard: 1e-5, full: 1e-6 };

/** An error of the exchange fails if it is so many times what finer grids could take away. */
const SETTLED_MARGIN = 4;

const LEAST_FLOOR = 1e-6;

/** A solver may stall at so many times the error of the trusted method. That takes the shortest cutoff in common use. */
const TRUSTED = { margin: 5, cutoff: 0.76 };

/** With a resolution error below this, Q has at least a digit. */
const ONE_DIGIT = 0.02;

/** The error of Q at the probes, of the worst species, as a function of the answers; and that of the reference. */
function valueJudge(
  trial: Trial,
  grid: OwnGrid,
  { tier }: Scope,
): { errorOf(answers: readonly Float64Array[]): number; uncertainty: number } {
  const { turned, densities, speeds, relaxationTime } = trial;
  const ofSpecies = speeds.map((speed, a) => {
    const { velocities } = nodesOf(trial, grid, a);
    const nodes = PROBES.map(([x, y, z]) => {
      const target = {
        none: [x, y, z],
        axisymmetric: [Math.hypot(x, y), 0, z],
        isotropic: [Math.hypot(x, y, z), 0, 0],
      }[grid.symmetry ?? "none"];
      const distance = (v: readonly number[]): number =>
        Math.hypot(v[0] - speed * target[0], v[1] - speed * target[1], v[2] - speed * target[2]);
      return velocities.reduce((best, v, j) => (distance(v) < distance(velocities[best]) ? j : best), 0);
    });
    const typical = (0.1 * densities[a]) / ((2 * Math.PI) ** 1.5 * speed ** 3 * relaxationTime);
    const rates = turned
      .slice(0, EQUILIBRIUM)
      .flatMap(({ problem }) => nodes.map((j) => speciesRate(problem, a, velocities[j], TOLERANCE[tier] * typical)));
    const values = rates.map(({ value }) => value);
    return { nodes, values, size: maxAbs(values), error: maxAbs(rates.map(({ error }) => error)) };
  });
  const errorOf = (answers: readonly Float64Array[]): number =>
    maxAbs(
      ofSpecies.map(({ nodes, values, size }, a) => {
        const found = answers
          .slice(0, EQUILIBRIUM)
          .flatMap((answer) => nodes.map((j) => answer[a * product(grid.shape) + j]));
        return maxDifference(found, values) / size;
      }),
    );
  return { errorOf, uncertainty: maxAbs(ofSpecies.map(({ error, size }) => error / size)) };
}

/** What the box leaves: measured with the trusted method where that takes it, and else from the data at its edge. */
function boxFloor(
  trial: Trial,
  grid: OwnGrid,
  errorOf: (answers: readonly Float64Array[]) => number,
  scope: Scope,
): number {
  const { solver, turned: gases, speeds } = trial;
  const [{ problem }, { box }] = [gases[UNEQUAL], grid];
  if (
    box !== undefined &&
    solver.speciesScales === undefined &&
    spectralMixture.supports(problem) === true &&
    isResolved(trial, grid)
  ) {
    const method = { id: spectralMixture.id, cutoff: TRUSTED.cutoff * Math.min(...box.halfWidth) };
    const setups = gases.map(({ input }) =>
      setUp({ ...input, grid: gridCase(box), method }, { engine: scope.engine, threads: 1 }),
    );
    return TRUSTED.margin * errorOf(setups.map(({ operator, state }) => finiteRate(operator, state) as Float64Array));
  }
  const ends = speeds.map((speed, a) => ((solver.speciesScales?.[a] ?? 1) * maxAbs(grid.axes[0])) / speed);
  const cut = Math.min(...ends) ** 4 * Math.exp(-((Math.min(...ends) - 0.5) ** 2) / 2.6);
  return box !== undefined && LAWS[problem.model.equation].hasScattering
    ? Math.max(cut, boxError(box, problem.initial.scales()))
    : cut;
}

function isResolved({ solver, turned: gases }: Trial, { box }: OwnGrid): boolean {
  const parts = gases.flatMap(
    ({ problem }) => problem.initial.species?.map((gas, a) => [gas.scales(), a] as const) ?? [],
  );
  return parts.every(
    ([scales, a]) =>
      !box || resolutionError(box, { ...scales, finest: scales.finest / (solver.speciesScales?.[a] ?? 1) }) < ONE_DIGIT,
  );
}

/** One size shows no order, and is held to a bound. */
function ruling(refinement: Refinement, property: string): Measurement {
  const { sizes, errors, level } = refinement;
  const expected = atMost(ONE_SIZE_ERROR, "the bound for a solver with one size");
  return sizes.length > 1 || level === "not-held"
    ? judgeRefinement(refinement, property)
    : judge({
        id: "order",
        kind: "error",
        title: "The error",
        value: errors[0],
        expected,
        promise: promiseOf(property, level),
      });
}

export function judgeRate(
  trial: Trial,
  levels: readonly Level[],
  answers: readonly Float64Array[][],
  scope: Scope,
): Findings {
  const { solver } = trial;
  const { grids, sizes } = solver;
  const [truth, last] = [trueRates(trial).changes, grids.length - 1];
  const readings = levels.map((level, i) => level.read(answers[i]));
  const judges = grids.map((grid) => valueJudge(trial, grid, scope));
  const valueErrors = judges.map(({ errorOf }, i) => errorOf(answers[i]));
  const errorsAt = (factor: number): number[] =>
    readings.map(({ changes }, i) =>
      Math.max(valueErrors[i], largestOf(difference(withFactor(trial, changes, factor), truth), truth)),
    );
  const wholeError = (trusted: readonly Float64Array[]): number =>
    Math.max(
      judges[last].errorOf(trusted),
      largestOf(difference(gridLevel(trial, grids[last]).read(trusted).changes, truth), truth),
    );
  const measured = (): number => Math.min(ONE_SIZE_ERROR, boxFloor(trial, grids[last], wholeError, scope));
  const floor = Math.max(LEAST_FLOOR, judges[last].uncertainty, solver.truncationFloor ?? measured());
  const resolvedFrom = grids.find((grid) => isResolved(trial, grid))?.size ?? Number.POSITIVE_INFINITY;
  const ladder = { sizes, errors: errorsAt(1), floor, resolvedFrom, level: solver.levels.accuracy };
  const change = last === 0 ? 1 : largestOf(difference(readings[last].changes, readings[last - 1].changes), truth);
  const rungs = readings.map(({ changes }, i) => ({ size: sizes[i], changes }));
  const share = shareLeft(rungs, solver.levels.accuracy);
  const limit = limitOf(rungs, share);
  // Where no order is seen, it is taken to be the first.
  const ofFirstOrder = remainder(sizes[last] / (sizes[last - 1] ?? sizes[last]), 1);
  const allowed = SETTLED_MARGIN * floor + (share ?? SETTLED_MARGIN * ofFirstOrder) * change;
  const verdictAt = (factor: number): Measurement => {
    const ruled = ruling({ ...ladder, errors: errorsAt(factor) }, "accuracy");
    const error = largestOf(difference(withFactor(trial, limit, factor), truth), truth);
    const reason = `As the grid is refined, the exchange between the species stays off by ${percent(error)}.`;
    const hasSettled = sizes[last - 1] >= resolvedFrom && error > allowed;
    return ruled.status !== "fail" && hasSettled ? { ...ruled, status: "fail", reason } : ruled;
  };
  const verdict = verdictAt(1);
  const shown = {
    bound: ladder.errors[last] + judges[last].uncertainty,
    size: sizes[last],
    quantity: "Q of each species",
    sensitivity: leastCaught((factor) => verdictAt(factor).status === "fail"),
  };
  const cause = (): string => {
    const [errors, ifReversed] = [limit, levels[last].read(answers[last], true).changes].map((changes) =>
      difference(changes, truth),
    );
    const ratio = sizes[last] / (sizes[last - 1] ?? 0);
    return causeOf(trial, {
      errors,
      ifReversed,
      slack: maxAbs(scalesOf(truth)) * (last === 0 ? ONE_SIZE_ERROR : floor + change / (ratio ** 2 - 1)),
    });
  };
  const accuracy =
    verdict.status === "fail" ? { ...verdict, reason: `${verdict.reason} ${cause()}` } : { ...verdict, shown };
  const x = { label: "Size N", values: [...sizes] };
  return {
    measurements: [
      { ...accuracy, id: "accuracy" },
      ...invariantRows(trial, readings, ladder),
      ...uncheckedRows(solver),
    ],
    series: [refinementSeries(ladder, "Grid: a mixture", solver.name, x, "Relative error of Q, of the worst species")],
  };
}

function invariantRows({ solver }: Trial, readings: readonly Reading[], ladder: Refinement): Measurement[] {
  const promised = INVARIANTS.filter((id) => solver.levels[id] !== "not-held");
  return promised.map((id) => {
    const [level, errors] = [solver.levels[id], readings.map(({ defects }) => Number(defects[id]))];
    if (level !== "round-off") {
      return { ...ruling({ ...ladder, errors, level }, id), id, title: TITLES[id] };
    }
    // A diffusion multiplies round-off by the rate of its fastest mode, which is about the square of the size.
    const defects = ladder.sizes.map((size, i) => ({
      value: errors[i],
      allowed: roundOffAfter(size ** 2),
      where: `at size ${size}`,
    }));
    return roundOffRow(id, TITLES[id], defects);
  });
}
