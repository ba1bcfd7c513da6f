/** Couette flow, heat transfer, Poiseuille flow and transpiration, with small drivers. */
import type { Expectation, Measurement, Tier } from "../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../core/numerics/arrays.ts";
import type { PlateFigures } from "../../references/plates/figures.ts";
import { HARD_SPHERE_PLATES } from "../../references/plates/hard-spheres.ts";
import { modelPlates } from "../../references/plates/models.ts";
import { because, judge, within } from "../expectations.ts";
import type { Findings, Job } from "../suite.ts";
import { type Driver, deltaOf, FIGURES_OF, plateFigures, plates, TITLES } from "./benchmarks.ts";
import { curve, type Entrant, iterationRows, type Solved } from "./entrant.ts";

type Figure = keyof PlateFigures;

interface Point {
  readonly k: number;
  readonly accommodation?: number;
}

/** The published tables are themselves good to about a quarter of a per cent. The two small figures have absolute bounds. */
const OF_SPHERES: Record<Figure, (value: number, k: number) => number> = {
  stress: (value, k) => (k < 0.1 ? 5e-3 : 2e-3) * value,
  massFlow: () => 4e-4,
  heatFlow: () => 2e-4,
  heatTransfer: (value, k) => (k > 10 ? 2e-3 : 5e-3) * value,
  poiseuille: (value) => 5e-3 * value,
  poiseuilleHeat: (value) => 1e-2 * value,
  creep: (value) => 1e-2 * value,
};

/** What the default grid and cells of a model aim at. A small figure is held to as much as one of 0.05. */
const ofModel = (figure: Figure, value: number): number =>
  figure === "creep" || figure === "poiseuilleHeat"
    ? 1e-3 * value
    : 2e-4 * (figure === "heatFlow" ? Math.max(value, 0.05) : value);

const atDelta = (delta: number, accommodation?: number): Point => ({ k: deltaOf(delta), accommodation });

function expectationsAt({ isModel, problem }: Entrant, { k, accommodation }: Point): [Figure, Expectation][] {
  const known = isModel
    ? [
        {
          figures: modelPlates(problem.model, deltaOf(k), accommodation),
          source: "the modes of the linearised equation",
        },
      ]
    : HARD_SPHERE_PLATES.filter((row) => row.k === k);
  return known.flatMap(({ figures, source }) =>
    (Object.entries(figures) as [Figure, number][]).map(([figure, value]): [Figure, Expectation] => [
      figure,
      isModel
        ? because(within(ofModel(figure, value), value, source), "it is what the default grid aims at, for every delta")
        : because(
            within(OF_SPHERES[figure](value, k), value, source),
            "that value is itself uncertain by about as much",
          ),
    ]),
  );
}

function nameOf({ isModel }: Entrant, { k, accommodation }: Point): { id: string; title: string } {
  const [symbol, value] = isModel ? ["delta", Number(deltaOf(k).toPrecision(6))] : ["k", k];
  return accommodation === undefined
    ? { id: `${symbol}-${value}`, title: `${symbol} = ${value}` }
    : {
        id: `${symbol}-${value}-alpha-${accommodation}`,
        title: `${symbol} = ${value}, accommodation ${accommodation}`,
      };
}

/** Only the method that a case gets by default is meant to reach the tolerances with its defaults. */
function rowsOf(entrant: Entrant, driver: Driver, point: Point, { sample }: Solved): Measurement[] {
  const [found, name] = [plateFigures(sample, point.k), nameOf(entrant, point)];
  return expectationsAt(entrant, point)
    .filter(([figure]) => FIGURES_OF[driver].includes(figure))
    .map(([figure, expected]) => {
      const id = `${name.id}/${figure.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
      const row = judge({
        id,
        kind: "value",
        title: `${TITLES[figure]}, ${name.title}`,
        value: found[figure],
        expected,
      });
      return entrant.isAdvised ? row : unheld(row);
    });
}

/** A miss is told, and kept for the gate, but fails nothing. */
export function unheld(row: Measurement): Measurement {
  const { expected, reason, ...rest } = row;
  return row.status === "fail" ? { ...rest, status: "pass", isSnapshot: true, caveat: reason } : row;
}

const MINIMUM = "The Knudsen minimum of Poiseuille flow";

function minimumCurves(
  entrant: Entrant,
  ks: readonly number[],
  flows: readonly number[],
): NonNullable<Findings["series"]> {
  const line = (label: string, x: readonly number[], y: readonly number[]): ReturnType<typeof curve> =>
    curve(MINIMUM, label, { label: "k", values: [...x] }, { label: "Mass flow", scale: "linear", values: [...y] });
  const published = HARD_SPHERE_PLATES.filter(({ isPublished }) => isPublished);
  const dense = range(19).map((i) => 0.05 * 10 ** (i / 8));
  const known = entrant.isModel
    ? line(
        `${entrant.gas}: exact`,
        dense,
        dense.map((k) => modelPlates(entrant.problem.model, deltaOf(k)).poiseuille),
      )
    : line(
        "hard spheres: published",
        published.map(({ k }) => k),
        published.map(({ figures }) => Number(figures.poiseuille)),
      );
  return [line(entrant.method.id, ks, flows), ...(entrant.isAdvised ? [known] : [])];
}

function sweep(
  entrant: Entrant,
  name: string,
  tier: Tier,
  driver: Driver,
  points: readonly Point[],
  isDrawn = false,
): Job[] {
  const cases = points.map(({ k, accommodation }) => plates(entrant.model, driver, k, accommodation));
  // A method that is not advised has one point, and may have to march to it.
  return entrant.job(name, tier, entrant.isAdvised ? cases.length : cases[0], () => {
    const runs = cases.map((input) => entrant.solve(input));
    const flows = runs.map(({ sample }, i) => plateFigures(sample, points[i].k).poiseuille);
    return {
      measurements: [
        ...points.flatMap((point, i) => rowsOf(entrant, driver, point, runs[i])),
        ...(entrant.isAdvised ? iterationRows(runs) : []),
      ],
      series: isDrawn
        ? minimumCurves(
            entrant,
            points.map(({ k }) => k),
            flows,
          )
        : [],
    };
  });
}

/** The largest relative error of the stress and the heat transfer at k = 1, against the time, as grid and cells grow together. */
function efficiency(entrant: Entrant, tier: Tier, sizes: readonly number[]): Job[] {
  const jobs = entrant.job("error-against-time", tier, sizes.length / 2, () => {
    const input = plates(entrant.model, "walls", 1);
    const known = expectationsAt(entrant, { k: 1 }).filter(
      ([figure]) => figure === "stress" || figure === "heatTransfer",
    );
    const runs = sizes.map((points) =>
      entrant.solve({ ...input, grid: { points }, space: { ...input.space, cells: 2 * Math.round(points / 6) } }),
    );
    const errors = runs.map(({ sample }) =>
      maxAbs(known.map(([figure, { value }]) => plateFigures(sample, 1)[figure] / value - 1)),
    );
    const [x, y] = [
      { label: "Seconds", values: runs.map(({ seconds }) => seconds) },
      { label: "Relative error", values: errors },
    ];
    const title = `Error of the stress and the heat transfer at k = 1, on ${sizes.at(-1)} points`;
    return {
      measurements: [
        { id: "finest", kind: "error", title, value: errors[errors.length - 1], status: "pass", isSnapshot: true },
      ],
      series: [
        {
          ...curve("Plates at k = 1: error against time", entrant.method.id, x, y),
          extra: [{ label: "Points", values: [...sizes] }],
        },
      ],
    };
  });
  return jobs.map((job) => ({ ...job, exclusive: true }));
}

export function linearJobs(entrant: Entrant): Job[] {
  const ks = (...values: number[]): Point[] => values.map((k) => ({ k }));
  const deltas = (...values: number[]): Point[] => values.map((delta) => atDelta(delta));
  if (!entrant.isAdvised) {
    const drivers: Driver[] = entrant.iterates ? ["walls", "pressure"] : ["walls"];
    return drivers.flatMap((driver) => sweep(entrant, driver, "full", driver, ks(1)));
  }
  if (!entrant.isModel) {
    return [
      ...sweep(entrant, "walls", "standard", "walls", ks(0.1, 1, 10)),
      ...sweep(entrant, "pressure", "standard", "pressure", ks(0.1, 1, 10), true),
      ...sweep(entrant, "temperature", "full", "temperature", ks(0.1, 1, 10)),
      ...sweep(entrant, "walls-far", "full", "walls", ks(0.01, 100)),
      ...sweep(entrant, "pressure-far", "full", "pressure", ks(0.01)),
      ...efficiency(entrant, "standard", [16, 20, 24]),
    ];
  }
  const isPlainest = entrant.problem.model.equation === "bgk";
  const others = [atDelta(1, 0.8), ...deltas(0.1, 10, 100)];
  return [
    ...sweep(entrant, "walls", isPlainest ? "quick" : "standard", "walls", deltas(1)),
    ...sweep(entrant, "pressure", isPlainest ? "standard" : "full", "pressure", deltas(10, 1, 0.1), true),
    ...sweep(entrant, "temperature", "standard", "temperature", [atDelta(1, 0.8)]),
    ...sweep(entrant, "walls-far", "full", "walls", others),
    ...sweep(entrant, "pressure-far", "full", "pressure", [atDelta(1, 0.8), atDelta(100)]),
    ...sweep(entrant, "temperature-far", "full", "temperature", deltas(0.1, 1, 10, 100)),
    ...efficiency(entrant, isPlainest ? "standard" : "full", [12, 16, 20]),
  ];
}
