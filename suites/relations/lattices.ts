/** The schemes and options of the lattice methods that their default checks do not reach. */

import { rateOf } from "../../core/contract/operator.ts";
import type { Case, Measurement, Moments } from "../../core/formats/types.generated.ts";
import { dot, maxAbs } from "../../core/numerics/arrays.ts";
import { moments } from "../../core/states/diagnostics.ts";
import type { Setup } from "../../driver/configuration.ts";
import { temperatureExchange } from "../../references/flows.ts";
import { secondMomentRate } from "../../references/moment-rates.ts";
import { meanUntil, STANDARD_ERRORS } from "../../studies/ensemble.ts";
import { atMost, judge, within } from "../expectations.ts";
import type { Scope } from "../suite.ts";
import { runOf, setUpCase, valuesOf } from "./decay.ts";
import { figuresOf, initialOf, isotropic, TWO_GASES, valueAt } from "./gaussians.ts";
import { agree, agreeByField, type Relation, relationsOf, small } from "./relation.ts";
import { loadOn } from "./walls.ts";

const MODEL = { equation: "boltzmann", dimension: 3, gamma: 0.38, constant: 0.11 } as const;

/** They are axisymmetric about vz, or even in vz. */
const ALONG_Z = [isotropic(1.3, [0, 0, 1.4], 1.2), isotropic(0.9, [0, 0, -1.3], 1.3)];
const ACROSS_Z = [isotropic(1.3, [1.2, -0.7, 0], 1.2), isotropic(0.9, [-1.1, 0.7, 0], 1.3)];

/** The fewest runs from which a standard error is to be trusted, and the most. */
const RUNS = [16, 64] as const;
const STANDARD_ERROR = 0.01;

function ratesOf({ operator, state }: Setup, run: number): Moments {
  operator.stream?.(run, 0);
  return moments(operator.representation, rateOf(operator, state), 3);
}

/** `share` is a figure of Q over its exact value. */
function meanRows(setup: Setup, title: string, share: (rates: Moments) => number): Measurement[] {
  const { method, problem, discretisation } = setup;
  const { bias = 0 } = method.promises(problem, discretisation.options).sampling ?? {};
  const { value, standardError } = meanUntil(STANDARD_ERROR, ...RUNS, (run) => share(ratesOf(setup, run)));
  const expected = within(
    bias + (STANDARD_ERRORS + 1) * standardError,
    1,
    "the promised bias, and five standard errors",
  );
  const { density, momentum, energy, secondMoment, species = [] } = ratesOf(setup, 0);
  const defects = [density, ...momentum, energy, ...species.map((gas) => gas.density)];
  const scale = maxAbs([...secondMoment.flat(), ...species.map((gas) => gas.energy)]);
  return [
    judge({ id: "mean", kind: "value", title, value, standardError, expected }),
    small("invariants", "Rates of the mass, the momentum and the energy", maxAbs(defects) / scale),
  ];
}

function stressRows(input: Omit<Case, "model">, scope: Scope): Measurement[] {
  const setup = setUpCase({ model: MODEL, ...input }, scope);
  const exact = secondMomentRate(setup.problem);
  const share = ({ secondMoment }: Moments): number => dot(secondMoment.flat(), exact) / dot(exact, exact);
  return meanRows(setup, "Mean rate of the stress over the exact one", share);
}

const SPHERES = TWO_GASES.map((gas, a) => ({ ...gas, diameter: [1.3, 0.9][a] }));

function mixtureCase(temperatures: readonly number[], speed: number, algorithm: string): Case {
  const gases = SPHERES.map((gas, a) => ({ ...isotropic([1.3, 0.55][a], [0, 0, speed], temperatures[a]), gas }));
  return {
    model: { ...MODEL, gamma: 1, species: SPHERES },
    initial: initialOf(gases),
    method: { id: "mixture-projection", algorithm, cubaturePoints: 4000 },
  };
}

function exchangeRows(scope: Scope): Measurement[] {
  const temperatures = [2.4, 0.8];
  const setup = setUpCase(mixtureCase(temperatures, 0, "linear"), scope);
  const [own, other] = SPHERES.map((gas, a) => ({ ...gas, density: [1.3, 0.55][a], temperature: temperatures[a] }));
  const exact = 1.5 * own.density * temperatureExchange(MODEL.constant, own, other);
  const steady = setUpCase(mixtureCase([1.4, 1.4], 0.6, "logarithmic"), scope);
  const change = maxAbs(valuesOf(steady, rateOf(steady.operator, steady.state))) / maxAbs(valuesOf(steady));
  return [
    ...meanRows(
      setup,
      "Mean rate of the light gas's energy over the exact one",
      ({ species = [] }) => species[0].energy / exact,
    ),
    small("equilibrium", "Q of two gases with one velocity and one temperature", change),
  ];
}

/** What a representation reports of a Maxwellian, on the method's default grid, in units where T is far from 1. */
function representationRows(method: Case["method"], bound: number, grid?: Case["grid"]): Measurement[] {
  const speed = 1e-4;
  const gas = isotropic(1.3, [0, 0, 0.4 * speed], 1.2 * speed ** 2);
  const points = [
    [0.31, -0.43, 0.57],
    [-0.05, 0.1, -0.73],
  ].map((point) => point.map((v) => speed * v));
  const { first } = runOf({ model: MODEL, initial: initialOf([gas]), method, grid, observe: { points } });
  const { density, velocity, temperature } = figuresOf([gas]);
  const wanted = { density, velocity, temperature, values: points.map((v) => valueAt([gas], v)) };
  const expected = atMost(bound, "the error of second order in the spacing");
  return agreeByField((field) => `Error of ${field} of a Maxwellian`, first, wanted, expected);
}

/** With the same random numbers, a short step moves f by the step times Q. */
function stepRows(scope: Scope): Measurement[] {
  const method = { id: "projection-interpolation", cubaturePoints: 4000 };
  const setup = setUpCase({ model: MODEL, initial: initialOf(ACROSS_Z), grid: { points: 12 }, method }, scope);
  const { operator, state } = setup;
  const [start, step] = [valuesOf(setup).slice(), 1e-9];
  operator.stream?.(0, 0);
  const rate = valuesOf(setup, rateOf(operator, state));
  operator.step?.(state, step);
  const slope = valuesOf(setup).map((f, j) => (f - start[j]) / step);
  const gas = isotropic(1.3, [0.3, -0.2, 0.4], 1.2);
  const steady = { model: MODEL, initial: initialOf([gas]), grid: { points: 12 }, method };
  const [before, after] = [0, 0.2].map((end) => valuesOf(runOf({ ...steady, time: { step: 0.1, end } }, scope).setup));
  const { first, last } = runOf({ ...steady, initial: initialOf(ACROSS_Z), time: { step: 0.5, end: 0.5 } }, scope);
  const [kept, given] = [last, first].map(({ density, velocity, temperature }) => [density, velocity, temperature]);
  return [
    agree("short-step", "A short step against the rate", slope, rate, atMost(1e-5, "round-off over a step of 1e-9")),
    agree("equilibrium", "Change of a Maxwellian over a run", after, before),
    agree("invariants", "Change of the density, velocity and temperature in a long step", kept, given),
    small("positive", "Negative mass after a long step", last.negativeMass),
  ];
}

/** A sparse lattice that drops next to nothing moves a gas as a full grid with its spacing does. */
function sparseRows(): Measurement[] {
  const components = [{ density: "1.5 + sin(4 x)", velocity: ["0.5 + x", -0.2, 0.3], temperature: 1.2 }];
  const boundaries = { lower: { kind: "wall", temperature: 1.6, velocity: [0, 0.4, -0.3] }, upper: "specular" };
  const input: Case = {
    model: { ...MODEL, constant: 0 },
    initial: { kind: "maxwellians", components },
    grid: { points: 15, halfWidth: 10.5, centring: "node" },
    space: { kind: "slab", cells: 4, scheme: "van-leer", boundaries },
    time: { step: 0.02, end: 0.04 },
  };
  const [sparse, full] = [{ ...input, method: { id: "delta-epsilon", threshold: 1e-13 } }, input].map((each) => {
    const { profile = [], diagnostics } = runOf(each).last;
    return [
      profile.map(({ density, velocity, temperature }) => [density, velocity, temperature]),
      loadOn("lower", diagnostics, 3),
    ];
  });
  const bound = atMost(1e-7, "values below 1e-13 are dropped, and the box cuts the gas at 7 deviations");
  return [agree("profile", "The profile and the load on the wall against those on a full grid", sparse, full, bound)];
}

export function latticeRelations(): Relation[] {
  const stress = (id: string, name: string, options: object, grid: Case["grid"], gases = ACROSS_Z): Relation =>
    relationsOf(`lattices/${id}`, id)(
      name,
      `gamma = 0.38, ${name}`,
      (scope) => stressRows({ initial: initialOf(gases), grid, method: { id, ...options } }, scope),
      0.5,
    );
  const of = (id: string): ReturnType<typeof relationsOf> => relationsOf(`lattices/${id}`, id);
  const few = { cubaturePoints: 16_000 };
  return [
    stress("interpolated-monte-carlo", "rejection", { selector: "rejection" }, { points: 11 }),
    ...["direct", "logarithmic"].map((algorithm) =>
      stress("mixture-projection", algorithm, { ...few, algorithm }, {}, ALONG_Z),
    ),
    of("mixture-projection")("exchange", "Two gases of hard spheres", exchangeRows, 0.5),
    of("mixture-projection")("maxwellian", "A very cold gas", () => representationRows("mixture-projection", 0.02)),
    ...[2, 5].map((stencil) =>
      stress("projection-interpolation", `stencil-${stencil}`, { ...few, stencil }, { points: 16 }),
    ),
    stress(
      "projection-interpolation",
      "stretched-and-folded",
      { ...few, leastWidth: 0.55, folded: true },
      { points: 18, centre: 0 },
    ),
    of("projection-interpolation")("steps", "gamma = 0.38", stepRows),
    of("projection-interpolation")("maxwellian", "A very cold gas", () =>
      representationRows({ id: "projection-interpolation", leastWidth: 2e-5 }, 0.02, { points: 32 }),
    ),
    of("delta-epsilon")("slab", "Free flight between a wall and a mirror", sparseRows, 0.5),
  ];
}
