/** Every field of a sample, of `rates` and of `error`, against its closed form. */

import type { Case, GridCase, Measurement } from "../../core/formats/types.generated.ts";
import { range, sum } from "../../core/numerics/arrays.ts";
import { errorNorms, pressureOf, temperatureAlong } from "../../core/states/diagnostics.ts";
import type { Centring } from "../../core/states/grid.ts";
import { latticeMarginal, marginal } from "../../core/states/marginal.ts";
import { evaluate } from "../../studies/evaluate.ts";
import { solve } from "../../studies/solve.ts";
import { atMost } from "../expectations.ts";
import { nodesOf, runOf, setUpCase, withDecay } from "./decay.ts";
import {
  entropyOf,
  figuresOf,
  type Gaussian,
  initialOf,
  massDensityOf,
  momentsOf,
  scaled,
  TWO_GASES,
  twoBeams,
  valueAt,
} from "./gaussians.ts";
import { agree, agreeByField, type Relation, relationsOf, under } from "./relation.ts";

const RESOLVED = atMost(1e-8, "the grid cuts the Gaussians and their spectra at 6.5 deviations or more");

const CONSTANT = 0.7;

const POINTS = [
  [0.37, -0.81, 0.23],
  [-1.21, 0.44, -0.67],
];

const closedForm = (field: string): string => `Error of ${field} against its closed form`;

/** The axes differ in every way, and have odd and even counts. */
function gridOf(dimension: number, centring: Centring = "cell"): Required<GridCase> {
  const cut = (values: number[]): number[] => values.slice(0, dimension);
  return { points: cut([54, 55, 52]), halfWidth: cut([10.2, 9.1, 9.3]), centre: cut([0.6, -0.2, 0.3]), centring };
}

function caseOf(gaussians: readonly Gaussian[], centring?: Centring): Case {
  const dimension = gaussians[0].velocity.length as 2 | 3;
  const species = gaussians[0].gas && TWO_GASES;
  return {
    model: { equation: "boltzmann", dimension, constant: CONSTANT, species },
    initial: initialOf(gaussians),
    grid: gridOf(dimension, centring),
    observe: { points: POINTS.map((point) => point.slice(0, dimension)) },
  };
}

/** The table of docs/conventions.md. */
function nodeRows(input: Case, { points, halfWidth, centre, centring }: Required<GridCase>): Measurement {
  const axes = (points as number[]).map((count, axis) => {
    const [L, middle] = [(halfWidth as number[])[axis], (centre as number[])[axis]];
    const place = (j: number): number =>
      ({
        node: ((j - Math.floor(count / 2)) * 2 * L) / count,
        cell: -L + ((j + 0.5) * 2 * L) / count,
        closed: -L + (j * 2 * L) / (count - 1),
      })[centring];
    return [middle + place(0), middle + place(count - 1)];
  });
  const nodes = nodesOf(setUpCase(input));
  const corners = [0, 1].map((end) => axes.map((ends) => ends[end]));
  return agree("nodes", "Error of the first and the last node", [nodes[0], nodes.at(-1)], corners);
}

async function momentRows(dimension: number, centring: Centring): Promise<Measurement[]> {
  const beams = twoBeams(dimension);
  const input = caseOf(beams, centring);
  const valuesOf = (data: Gaussian[]): number[] => POINTS.map((point) => valueAt(data, point));
  const { rates, values } = await evaluate(...withDecay(input));
  const rate = scaled(beams, -CONSTANT);
  const { species, profile, ...moments } = momentsOf(rate);
  return [
    nodeRows(input, gridOf(dimension, centring)),
    ...agreeByField(closedForm, runOf(input).first, { ...figuresOf(beams), values: valuesOf(beams) }, RESOLVED),
    ...under("rates", [
      ...agreeByField((field) => closedForm(`the rate of ${field}`), rates, moments, RESOLVED),
      agree("values", closedForm("Q at the observed points"), values, valuesOf(rate), RESOLVED),
    ]),
  ];
}

/** Of one Gaussian. Its relative entropy is rho/2 times the sum of ln(T / T_i). */
function entropyRows(dimension: number): Measurement[] {
  const [beam] = twoBeams(dimension);
  const mean = sum(beam.temperature) / dimension;
  const relativeEntropy = (beam.density / 2) * sum(beam.temperature.map((T) => Math.log(mean / T)));
  const wanted = { entropy: entropyOf(beam), relativeEntropy };
  return agreeByField(closedForm, runOf(caseOf([beam])).first, wanted, RESOLVED);
}

/** A peak and a trough that are so far apart that each is alone. Both are at nodes. */
function signedRows(): Measurement[] {
  const [peak, trough] = [
    { density: 1.7, velocity: [4.5, 0.5], temperature: [0.36, 0.64] },
    { density: -0.3, velocity: [-4.5, -1], temperature: [0.36, 0.49] },
  ];
  const term = ({ velocity: [ux, uy], temperature: [Tx, Ty] }: Gaussian): string =>
    `exp(-(vx - (${ux}))^2 / ${2 * Tx} - (vy - (${uy}))^2 / ${2 * Ty})`;
  const f = [peak, trough].map((each) => `(${valueAt([each], each.velocity)}) * ${term(each)}`).join(" + ");
  const { first } = runOf({
    model: { equation: "boltzmann", dimension: 2 },
    initial: { kind: "expression", f },
    grid: { points: [80, 64], halfWidth: [10, 8], centring: "node" },
  });
  const wanted = {
    density: peak.density + trough.density,
    negativeMass: -trough.density,
    minimum: valueAt([trough], trough.velocity),
    entropy: entropyOf(peak),
  };
  return agreeByField(closedForm, first, wanted, RESOLVED);
}

function speciesRows(): Measurement[] {
  const beams = twoBeams(2, TWO_GASES);
  const input = caseOf(beams);
  const wantedOf = (data: Gaussian[]): Parameters<typeof agreeByField>[2] => {
    const { heatFlux, ...figures } = figuresOf(data);
    return {
      ...figures,
      // That of one Gaussian is 0, and has no relative error.
      ...(data.length > 1 && { heatFlux }),
      massDensity: massDensityOf(data),
      entropy: sum(data.map(entropyOf)),
      values: POINTS.map((point) => valueAt(data, point)),
    };
  };
  const { first } = runOf({ ...input, grid: { ...input.grid, points: 72 } });
  const central = momentsOf(beams, figuresOf(beams).velocity).secondMoment;
  const rowsOf = (name: string, found: object | undefined, data: Gaussian[]): Measurement[] =>
    under(
      name,
      agreeByField((field) => closedForm(`${field} (${name})`), found, wantedOf(data), RESOLVED),
    );
  return [
    ...rowsOf("mixture", first, beams),
    agree(
      "pressure",
      closedForm("the shear stress and the temperature along y"),
      [pressureOf(first, 0, 1), temperatureAlong(1, first)],
      [central[0][1], central[1][1] / first.density],
      RESOLVED,
    ),
    ...TWO_GASES.flatMap(({ name }, a) => rowsOf(name, first.species?.[a], [beams[a]])),
  ];
}

/** Where f is 1.25 times the truth, every relative error is 0.25, and each norm is that of a quarter of a Gaussian. */
function errorRows(): Measurement[] {
  const [beam] = twoBeams(2);
  const { operator, state } = setUpCase({
    ...caseOf(scaled([beam], 1.25)),
    grid: { ...gridOf(2, "node"), centre: [...beam.velocity] },
  });
  const table = operator.representation.tabulate(state);
  const norms = errorNorms(table, (v) => valueAt([beam], Array.from(v)));
  const peak = valueAt([beam], beam.velocity);
  const wanted = {
    max: peak / 4,
    l1: beam.density / 4,
    l2: Math.sqrt((peak * beam.density) / 2) / 4,
    relativeMax: 0.25,
    relativeL1: 0.25,
    relativeL2: 0.25,
  };
  const alongX = { ...beam, density: 1.25 * beam.density, temperature: beam.temperature.slice(0, 1) };
  const { x, y } = latticeMarginal(table);
  const profile = x.map((v) => valueAt([alongX], [v]));
  return [
    ...agreeByField((field) => closedForm(`the error norm ${field}`), norms, wanted, RESOLVED),
    agree("marginal", closedForm("the marginal in vx"), [marginal(table).values, y], [profile, profile], RESOLVED),
  ];
}

/** Euler's steps multiply f by 1 - C dt. Between two output times they are equal, and no longer than `time.step`. */
async function timeRows(): Promise<Measurement[]> {
  const time = { stepper: "euler", step: 0.1, end: 0.85, samples: [0.25], averageFrom: 0.55 };
  const { samples, average } = await solve(...withDecay({ ...caseOf(twoBeams(2)), time }));
  const early = samples[0].density * (1 - (CONSTANT * 0.25) / 3) ** 3;
  const after = (steps: number): number => early * (1 - CONSTANT * 0.1) ** steps;
  const found = samples.slice(1).map((sample) => [sample.time, sample.density]);
  const mean = sum(range(4).map((k) => after(3 + k))) / 4;
  return [
    agree("samples", "Error of the time and the density of each sample", found, [0.25, early, 0.85, after(6)]),
    agree(
      "average",
      "Error of the time and the density of the average",
      [average?.time, average?.density],
      [0.7, mean],
    ),
  ];
}

export function quantityRelations(): Relation[] {
  const relation = relationsOf("quantities", "reported quantities");
  const grids: [number, Centring][] = [
    [2, "node"],
    [2, "cell"],
    [2, "closed"],
    [3, "node"],
  ];
  return [
    ...grids.map(([d, centring]) =>
      relation(`moments-${d}d-${centring}`, `Two beams in ${d}D, centring ${centring}`, () => momentRows(d, centring)),
    ),
    ...[2, 3].map((d) => relation(`entropy-${d}d`, `One Gaussian in ${d}D`, () => entropyRows(d))),
    relation("negative-mass", "A peak and a trough", signedRows),
    relation("species", "Two gases in 2D", speciesRows),
    relation("errors", "A Gaussian that is 25% too high", errorRows),
    relation("times", "Euler's steps on Q = -C f", timeRows),
  ];
}
