/** Each term of the operator out of equilibrium, where a wrong kernel shows. */

import type { Discretisation } from "../../../core/contract/method.ts";
import { rateOf } from "../../../core/contract/operator.ts";
import { engineNamed } from "../../../core/fft/engines.ts";
import type { Case, Tier } from "../../../core/formats/types.generated.ts";
import { maxAbs, maxDifference } from "../../../core/numerics/arrays.ts";
import { problemOf, type StudyOptions, setUp } from "../../../driver/setup.ts";
import type { QuantumTerm } from "../../../references/collision-sphere.ts";
import { gridFreeTerm } from "../../../references/grid-free.ts";
import { HU_YING_INDEPENDENT as KNOWN } from "../../../references/published/hu-ying-quantum-boltzmann.ts";
import { type QuantumOptions, quantumCollisions } from "../../../solvers/quantum/boltzmann/options.ts";
import { evaluate } from "../../../studies/evaluate.ts";
import { atLeast, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import { beams, CUTOFF, DIRECT, FAST, gas, rule } from "./cases.ts";

type Named = Exclude<Case["method"], string | undefined>;

const POINT = [1, 0.5, 0];

/** At the nodes, with what gives their values elsewhere. */
export function termsOf(
  input: Case,
  options: StudyOptions,
): Record<QuantumTerm, Float64Array> & { at(values: Float64Array): number } {
  const { problem, discretisation, operator, state } = setUp(input, options);
  const f = state as Float64Array;
  const { collisions } = quantumCollisions(
    problem,
    discretisation as Discretisation<QuantumOptions>,
    engineNamed(options.engine),
  );
  const { gain, frequency, crowding, cubic } = collisions.partsOf(f);
  return {
    classical: gain.map((value, j) => value - f[j] * frequency[j]),
    Q1: cubic,
    Q2: gain.map((value, j) => value * f[j]),
    Q3: crowding.map((value, j) => (value * f[j]) / 2),
    at: (values) => operator.representation.valueAt(values, POINT.slice(0, problem.model.dimension)),
  };
}

function knownTerms(dimension: 2 | 3): [QuantumTerm, number][] {
  return Object.entries(KNOWN.terms[dimension]) as [QuantumTerm, number][];
}

export function planeTerms(method: Named, seconds: number): Experiment {
  return {
    id: "terms-2d",
    title: "Each term at v = (1, 0.5), on 64^2 points",
    method: method.id,
    tier: "quick",
    seconds,
    async run(options) {
      const grid = { points: 64, halfWidth: 8 };
      const terms = termsOf(
        { model: gas(2, 9), initial: beams(2), grid, method: { cutoff: CUTOFF, ...method } },
        options,
      );
      const [classical, first, second, third] = knownTerms(2).map(([name]) => terms.at(terms[name]));
      return [
        ...knownTerms(2).map(([name, known]) =>
          valueHeld(name, name, terms.at(terms[name]), within(2e-7, known, KNOWN.source)),
        ),
        ...KNOWN.totals.map(([quantum, known]) =>
          valueHeld(
            `total-${quantum}`,
            `Q for theta0 = ${quantum}`,
            classical + quantum * (first + second - 2 * third),
            within(2e-6, known, KNOWN.source),
          ),
        ),
      ];
    },
  };
}

export function spaceTerms(name: string, method: Named, tolerance: number, tier: Tier, seconds: number): Experiment {
  return {
    id: `terms-3d-${name}`,
    title: `Each term at v = (1, 0.5, 0), on 32^3 points, by the ${name} rule`,
    method: method.id,
    tier,
    seconds,
    async run(options) {
      const input = {
        model: gas(3, 1),
        initial: beams(3, 0.8),
        grid: { points: 32, halfWidth: 8 },
        method: { cutoff: 6, polarPoints: 8, ...method },
      };
      const terms = termsOf(input, options);
      return knownTerms(3).map(([term, known]) =>
        valueHeld(term, term, terms.at(terms[term]), withinShare(tolerance, known, KNOWN.source)),
      );
    },
  };
}

const gridFree: Experiment = {
  id: "terms-grid-free",
  title: "Each term in 2D, by the quadrature without a grid",
  method: FAST,
  tier: "standard",
  seconds: 1,
  async run() {
    const problem = problemOf({ model: gas(2, 9), initial: beams(2) });
    return knownTerms(2).map(([name, known]) =>
      valueHeld(
        name,
        name,
        gridFreeTerm(problem, name, POINT.slice(0, 2), 1e-10).value,
        within(1e-8, known, KNOWN.source),
      ),
    );
  },
};

const totals: Experiment = {
  id: "totals",
  title: "Q at v = (1, 0.5), for bosons and for fermions",
  method: FAST,
  tier: "quick",
  seconds: 0.3,
  run: (options) =>
    Promise.all(
      KNOWN.totals.map(async ([quantum, known]) => {
        const [grid, method] = [
          { points: 64, halfWidth: 8 },
          { id: FAST, cutoff: CUTOFF, directions: 32, radialPoints: 64 },
        ];
        const { values } = await evaluate(
          { model: gas(2, quantum), initial: beams(2), grid, method, observe: { points: [[1, 0.5]] } },
          options,
        );
        return valueHeld(`total-${quantum}`, `Q for theta0 = ${quantum}`, values[0], within(2e-6, known, KNOWN.source));
      }),
    ),
};

const offsets: Experiment = {
  id: "fast-against-direct",
  title: "The fast Q1 against the direct one, on 32^2 points",
  method: DIRECT,
  tier: "quick",
  seconds: 1,
  async run(options) {
    const [direct, coarse, fine] = [{ id: DIRECT }, { id: FAST, radialPoints: 8 }, { id: FAST, radialPoints: 32 }].map(
      (own) => {
        const method = { cutoff: CUTOFF, ...rule(2, 8), ...own };
        return termsOf(
          { model: gas(2, 9), initial: beams(2, 0.8), grid: { points: 32, halfWidth: 8 }, method },
          options,
        ).Q1;
      },
    );
    return [
      errorBelow("fine", "Their distance at J = 32", maxDifference(fine, direct), 1e-7),
      valueHeld("coarse", "That at J = 8", maxDifference(coarse, direct), atLeast(1e-4, ACCEPTANCE)),
    ];
  },
};

/** With `quantum: 0`, and the same rule and aliasing. */
export function classicalLimit(own: Named, classical: Case["method"], model: Case["model"]): Experiment {
  const { dimension } = model;
  return {
    id: `classical-limit-${own.id}-${dimension}d`,
    title: "A classical gas, against the classical method",
    method: own.id,
    tier: "standard",
    seconds: 0.5,
    async run(options) {
      const [quantum, plain] = [own, classical].map((method) => {
        const { operator, state } = setUp(
          { model, initial: beams(dimension), grid: { points: 12, halfWidth: 5 }, method },
          options,
        );
        return operator.representation.tabulate(rateOf(operator, state)).values;
      });
      return [noiseBelow("distance", "Relative distance", maxDifference(quantum, plain) / maxAbs(plain), 1e-13)];
    },
  };
}

export function carlemanLimits(own: Named): Experiment[] {
  return ([2, 3] as const).map((d) =>
    classicalLimit({ ...own, directions: 12 }, { id: "spectral-carleman", directions: 12 }, gas(d, 0)),
  );
}

export const termExperiments: readonly Experiment[] = [
  planeTerms({ id: FAST, ...rule(2, 16), radialPoints: 64 }, 0.5),
  spaceTerms("equal", { id: FAST, radialPoints: 32, polarRule: "equal" }, 0.02, "standard", 4),
  spaceTerms("Gauss", { id: FAST, radialPoints: 32 }, 1e-4, "standard", 4),
  gridFree,
  totals,
  offsets,
  ...[FAST, DIRECT].flatMap((id) => carlemanLimits({ id })),
];
