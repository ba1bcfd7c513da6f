/** Ordinary cases, drawn at random: a method, a model that it takes, and Maxwellians. All else is left to the defaults. */
import { createHash } from "node:crypto";
import type { Method } from "../../core/contract/method.ts";
import type { Case, ModelCase } from "../../core/formats/types.generated.ts";
import { range } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { problemOf } from "../../driver/problem.ts";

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

type Units = Readonly<Record<"density" | "speed" | "frequency", number>>;

const UNIT: Units = { density: 1, speed: 1, frequency: 1 };

/** The same run, with its density, its speeds and its collision frequency in other units. */
function inUnits(model: ModelCase, components: Component[], end: number, { density, speed, frequency }: Units): Case {
  const { equation, dimension, gamma = 0, quantum } = model;
  const constant =
    (frequency * LAWS[equation].unitConstant(dimension, Number(gamma))) / (density * speed ** Number(gamma));
  const scaled = components.map((each) => ({
    density: density * each.density,
    velocity: each.velocity.map((u) => speed * u),
    temperature: each.temperature.map((T) => speed * speed * T),
  }));
  const statistics = quantum && { quantum: (Number(quantum) * speed ** dimension) / density };
  return {
    model: { ...model, constant, ...statistics },
    initial: { kind: "maxwellians", components: scaled },
    time: { end: end / frequency },
  };
}

/** A case, and the same physics in units in which every quantity is near 1. */
export interface Drawn {
  readonly input: Case;
  readonly twin: Case;
}

/** Undefined if the method takes no homogeneous gas. Most runs last about a collision time, and one in six ten of them. */
export function drawCase(method: Method, random: Random): Drawn | undefined {
  const units: Units =
    random() < 0.5
      ? UNIT
      : {
          density: between(random, 1e-3, 1e20),
          speed: between(random, 1e-2, 1e5),
          frequency: between(random, 1e-3, 1e6),
        };
  const end = (random() < 1 / 6 ? 10 : 1) * between(random, 0.3, 2);
  for (const models of [...modelsByKind(random), method.models?.filter(({ species }) => species === undefined) ?? []]) {
    const cases = models.flatMap((model) => {
      const pairs = dataBySymmetry(random, model.dimension).map((data) => ({
        input: { ...inUnits(model, data, end, units), method: method.id },
        twin: inUnits(model, data, end, UNIT),
      }));
      return pairs.find(({ input }) => method.supports(problemOf(input)) === true) ?? [];
    });
    if (cases.length > 0) {
      return cases[Math.floor(random() * cases.length)];
    }
  }
  return undefined;
}

/** One case for each method that takes a homogeneous gas, round after round. They do not depend on the other methods. */
export function* drawRounds(methods: readonly Method[], seed: number): Generator<Drawn[], never> {
  const streams = methods.map(({ id }) =>
    seededRandom(createHash("sha256").update(`${seed} ${id}`).digest().readInt32LE()),
  );
  for (;;) {
    yield methods.flatMap((method, i) => drawCase(method, streams[i]) ?? []);
  }
}
