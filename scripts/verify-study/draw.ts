/** Random solvers: a scheme, a model, a ladder and a box, with or without a fault. */
import type { ModelCase } from "../../core/formats/types.generated.ts";
import { FAULTS, type Fault, GROSS_FAULTS } from "./faults.ts";
import type { Declared } from "./judge.ts";
import { filtered, landauDifferences, type Scheme, type Spectral, spectral } from "./schemes.ts";

export interface Drawn {
  readonly words: string;
  readonly order: 2 | 4 | "spectral";
  readonly declared: Declared;
  readonly correct: Scheme;
  readonly fault?: Fault & { readonly name: string; readonly scheme: Scheme };
}

const boltzmann = (dimension: 2 | 3, rest: Partial<ModelCase>): ModelCase => ({
  equation: "boltzmann",
  dimension,
  ...rest,
});
const landau = (dimension: 2 | 3, gamma: number): ModelCase => ({ equation: "landau", dimension, gamma, constant: 1 });

/** A model, and the built-in method for it. With none, the scheme is central differences. */
const KINDS: Readonly<Record<number, readonly [ModelCase, string?][]>> = {
  2: [
    [boltzmann(2, { gamma: 0 }), "spectral-carleman"],
    [boltzmann(2, { gamma: 0 }), "spectral-general"],
    [boltzmann(2, { gamma: 1 }), "spectral-general"],
    [boltzmann(2, { gamma: -0.5, angular: "1 + cos(theta)^2" }), "spectral-general"],
    [boltzmann(2, { gamma: 0, restitution: 0.6, heating: 0.05 }), "inelastic-fast-full"],
    [landau(2, -1), "landau-galerkin"],
    [landau(2, 0)],
  ],
  3: [
    [boltzmann(3, { gamma: 1 }), "spectral-carleman"],
    [boltzmann(3, { gamma: 1 }), "spectral-general"],
    [landau(3, -3), "landau-galerkin"],
    [landau(3, 0)],
  ],
};

const LADDERS: Readonly<Record<number, readonly number[][]>> = {
  2: [
    [8, 12, 16],
    [12, 16, 24],
    [16, 24, 32],
    [16, 32],
    [21, 27, 35],
    [24, 32, 40, 48],
    [32, 48, 64],
    [48, 64],
    [40, 64, 96],
  ],
  3: [
    [8, 12, 16],
    [12, 16, 24],
    [16, 20, 24],
    [16, 24, 32],
  ],
};

/** The cutoffs in common use, over the half width: from that with no aliasing to the longest. */
const CUTOFFS = { carleman: [0.76, 0.83], other: [0.88, 1] } as const;

const HALF_WIDTHS = [5.5, 13] as const;

/** Of 3D solvers, which cost ten times as much. */
const SHARE_3D = 0.25;

export function draw(random: () => number, isFaulty: boolean): Drawn {
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const between = ([least, most]: readonly [number, number]): number =>
    Number((least + (most - least) * random()).toFixed(2));
  const dimension = random() < SHARE_3D ? 3 : 2;
  const [model, id] = pick(KINDS[dimension]);
  const method: Spectral | undefined =
    id === undefined
      ? undefined
      : { id, cutoffShare: between(id === "spectral-carleman" ? CUTOFFS.carleman : CUTOFFS.other) };
  const order = pick(method === undefined ? ([2, 4] as const) : ([2, 4, "spectral", "spectral"] as const));
  const strength = between([0.01, 0.06]);
  const schemeOf = (own?: Spectral): Scheme => {
    if (order === "spectral") {
      return spectral(own as Spectral);
    }
    return own === undefined ? landauDifferences(order) : filtered(spectral(own), order, strength);
  };
  const grid = {
    points: pick(LADDERS[dimension]),
    halfWidth: between(HALF_WIDTHS),
    centring: pick(["node", "cell", "closed"] as const),
  };
  // One solver in five promises nothing, and so gets order 1.
  const promises =
    random() < 0.2 ? undefined : { accuracy: order, mass: order, momentum: order, energy: order, steadyState: order };
  const declared = { model, grid, promises };
  const words = JSON.stringify({ ...declared, promises: promises?.accuracy, method, order, strength });
  const drawn = { words, order, declared, correct: schemeOf(method) };
  if (!isFaulty) {
    return drawn;
  }
  const [name, fault] = pick(Object.entries({ ...FAULTS, ...GROSS_FAULTS }).filter(([, each]) => each.fits(method)));
  const amount = pick([1, -1]) * 10 ** between([-5, -0.5]);
  const changed = method && { ...method, ...GROSS_FAULTS[name]?.change };
  const scheme = fault.plant(schemeOf(changed), amount, method as Spectral);
  return { ...drawn, words: `${name} ${amount.toPrecision(2)} in ${words}`, fault: { ...fault, name, scheme } };
}
