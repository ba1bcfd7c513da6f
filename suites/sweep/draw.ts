/** Ordinary cases, drawn at random: a method, a model that it takes, and Maxwellians. All else is left to the defaults. */
import type { Method } from "../../core/contract/method.ts";
import type { Case, ModelCase } from "../../core/formats/types.generated.ts";
import { range } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { problemOf } from "../../driver/setup.ts";

type Random = () => number;

const between = (random: Random, low: number, high: number): number =>
  Number((low * (high / low) ** random()).toPrecision(3));

/** A method gets the first kind of which it takes any: the special ones, and then those with laws for their moments. */
function modelsByKind(random: Random): ModelCase[][] {
  const inBoth = (model: Omit<ModelCase, "dimension">): ModelCase[] =>
    [2, 2, 3].map((dimension) => ({ ...model, dimension }) as ModelCase);
  const [boltzmann, landau] = [{ equation: "boltzmann" }, { equation: "landau" }] as const;
  const quantum = (random() < 0.5 ? -1 : 1) * between(random, 0.2, 1);
  return [
    [...inBoth({ ...boltzmann, restitution: between(random, 0.4, 0.95) })],
    [...inBoth({ ...boltzmann, quantum }).slice(0, 1), ...inBoth({ ...landau, gamma: -3, quantum }).slice(0, 1)],
    [...inBoth(boltzmann), ...inBoth({ ...landau, gamma: 0 })],
    [...inBoth({ ...boltzmann, gamma: 1 }), ...inBoth({ ...landau, gamma: -3 })],
  ];
}

type Component = { density: number; velocity: number[]; temperature: number[] };

/** Of unit size: any two Maxwellians, two that share an axis, and two at rest. */
function dataBySymmetry(random: Random, dimension: number): Component[][] {
  const share = between(random, 0.3, 0.7);
  const pair = (
    velocityOf: (axis: number) => number,
    temperatureOf: (axis: number, across: number) => number,
  ): Component[] => {
    const apart = range(dimension).map(velocityOf);
    return [share, 1 - share].map((density, i) => {
      const across = between(random, 0.6, 1.5);
      const velocity = apart.map((u) => (i === 0 ? u * (1 - share) : -u * share));
      return { density, velocity, temperature: range(dimension).map((axis) => temperatureOf(axis, across)) };
    });
  };
  const isLast = (axis: number): boolean => axis === dimension - 1;
  return [
    pair(
      () => 3 * (random() - 0.5),
      () => between(random, 0.6, 1.5),
    ),
    pair(
      (axis) => (isLast(axis) ? 2.5 * random() : 0),
      (axis, across) => (isLast(axis) ? between(random, 0.6, 1.5) : across),
    ),
    pair(
      () => 0,
      (_, across) => across,
    ),
  ];
}

/** The same gas, with its density, its speeds and its collision frequency in other units. */
function inUnits(model: ModelCase, components: Component[], density: number, speed: number, frequency: number): Case {
  const { equation, dimension, gamma = 0, quantum } = model;
  const constant =
    (frequency * LAWS[equation].unitConstant(dimension, Number(gamma))) / (density * speed ** Number(gamma));
  const scaled = components.map((each) => ({
    density: density * each.density,
    velocity: each.velocity.map((u) => speed * u),
    temperature: each.temperature.map((T) => speed * speed * T),
  }));
  const statistics = quantum && { quantum: (Number(quantum) * speed ** dimension) / density };
  return { model: { ...model, constant, ...statistics }, initial: { kind: "maxwellians", components: scaled } };
}

/** Undefined if the method takes no homogeneous gas. Most runs last about a collision time, and one in six ten of them. */
export function drawCase(method: Method, random: Random): Case | undefined {
  const units =
    random() < 0.5 ? [1, 1, 1] : [between(random, 1e-3, 1e20), between(random, 1e-2, 1e5), between(random, 1e-3, 1e6)];
  const end = (random() < 1 / 6 ? 10 : 1) * between(random, 0.3, 2);
  for (const models of modelsByKind(random)) {
    const cases = models.flatMap((model) => {
      const inputs = dataBySymmetry(random, model.dimension).map((data) =>
        inUnits(model, data, units[0], units[1], units[2]),
      );
      return inputs.find((input) => method.supports(problemOf(input)) === true) ?? [];
    });
    if (cases.length > 0) {
      return { ...cases[Math.floor(random() * cases.length)], method: method.id, time: { end: end / units[2] } };
    }
  }
  return undefined;
}

/** For each of the methods that takes a homogeneous gas, in turn. */
export function drawCases(methods: readonly Method[], seed: number, count: number): Case[] {
  const random = seededRandom(seed);
  const able = methods.filter((method) => drawCase(method, seededRandom(0)) !== undefined);
  return range(count).map((i) => drawCase(able[i % able.length], random) as Case);
}
