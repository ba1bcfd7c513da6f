/** Each term of the operator out of equilibrium, where a wrong kernel shows. */
import type { Discretisation } from "../../../core/contract/method.ts";
import { engineNamed } from "../../../core/fft/engines.ts";
import type { QuantumTerm } from "../../../references/collision-sphere.ts";
import { gridFreeTerm } from "../../../references/grid-free.ts";
import { type QuantumOptions, quantumCollisions } from "../../../solvers/quantum/boltzmann/options.ts";
import type { Case, Experiment, Quantity, Run, Tier } from "../vocabulary.ts";
import { check, experiment, is, maxDifference, problemOf, run } from "../vocabulary.ts";
import { beams, CUTOFF, DIRECT, FAST, gas, KNOWN, rule, twoBeams } from "./cases.ts";

type Named = Exclude<Case["method"], string | undefined>;

const POINT = [1, 0.5, 0];
const TERMS = ["classical", "Q1", "Q2", "Q3"] as const;

/** The terms at the nodes, and their values at the point in the order of `TERMS`. */
function termsOf(input: Case): Run<Record<QuantumTerm, Float64Array> & { atPoint: number[] }> {
  return run.onArrays(input).map(({ problem, discretisation, operator, state: f }, { engine }) => {
    const own = quantumCollisions(problem, discretisation as Discretisation<QuantumOptions>, engineNamed(engine));
    const { gain, frequency, crowding, cubic } = own.collisions.partsOf(f);
    const terms = {
      classical: gain.map((value, j) => value - f[j] * frequency[j]),
      Q1: cubic,
      Q2: gain.map((value, j) => value * f[j]),
      Q3: crowding.map((value, j) => (value * f[j]) / 2),
    };
    const point = POINT.slice(0, problem.model.dimension);
    return { ...terms, atPoint: TERMS.map((term) => operator.representation.valueAt(terms[term], point)) };
  });
}

function planeRows(values: readonly number[], tolerance: number): Quantity[] {
  return TERMS.map((term, i) => check.value(term, term, values[i], is.within(tolerance, KNOWN.terms[2][term], KNOWN)));
}

function totalRow([quantum, known]: readonly number[], value: number): Quantity {
  return check.value(`total-${quantum}`, `Q for theta0 = ${quantum}`, value, is.within(2e-6, known, KNOWN));
}

export function planeTerms(method: Named): Experiment {
  return experiment("terms-2d", {
    title: "Each term at v = (1, 0.5), on 64^2 points",
    tier: "quick",
    runs: termsOf(twoBeams(2, 9, 64, { cutoff: CUTOFF, ...method })),
    checks({ atPoint }) {
      const [classical, Q1, Q2, Q3] = atPoint;
      return [
        planeRows(atPoint, 2e-7),
        KNOWN.totals.map((row) => totalRow(row, classical + row[0] * (Q1 + Q2 - 2 * Q3))),
      ];
    },
  });
}

export function spaceTerms(name: string, method: Named, share: number, tier?: Tier): Experiment {
  return experiment(`terms-3d-${name}`, {
    title: `Each term at v = (1, 0.5, 0), on 32^3 points, by the ${name} rule`,
    tier,
    runs: termsOf(twoBeams(3, 1, 32, { cutoff: 6, polarPoints: 8, ...method }, 0.8)),
    checks: ({ atPoint }) =>
      TERMS.map((term, i) => check.value(term, term, atPoint[i], is.near(share, KNOWN.terms[3][term], KNOWN))),
  });
}

const gridFree = experiment("terms-grid-free", {
  title: "Each term in 2D, by the quadrature without a grid",
  method: FAST,
  checks() {
    const problem = problemOf({ model: gas(2, 9), initial: beams(2) });
    const values = TERMS.map((term) => gridFreeTerm(problem, term, POINT.slice(0, 2), 1e-10).value);
    return planeRows(values, 1e-8);
  },
});

const totals = experiment("totals", {
  title: "Q at v = (1, 0.5), for bosons and for fermions",
  tier: "quick",
  runs: KNOWN.totals.map(([quantum]) => {
    const input = twoBeams(2, quantum, 64, { id: FAST, cutoff: CUTOFF, directions: 32, radialPoints: 64 });
    return run.evaluate({ ...input, observe: { points: [[1, 0.5]] } });
  }),
  checks: (found) => KNOWN.totals.map((row, i) => totalRow(row, found[i].values[0])),
});

const offsets = experiment("fast-against-direct", {
  title: "The fast Q1 against the direct one, on 32^2 points",
  tier: "quick",
  runs: [{ id: DIRECT }, { id: FAST, radialPoints: 8 }, { id: FAST, radialPoints: 32 }].map((own) =>
    termsOf(twoBeams(2, 9, 32, { cutoff: CUTOFF, ...rule(2, 8), ...own }, 0.8)),
  ),
  checks: ([direct, coarse, fine]) => [
    check.below("fine", "Their distance at J = 32", maxDifference(fine.Q1, direct.Q1), 1e-7),
    check.value("coarse", "That at J = 8", maxDifference(coarse.Q1, direct.Q1), is.atLeast(1e-4)),
  ],
});

/** With `quantum: 0`, and the same rule and aliasing. */
export function classicalLimit(own: Named, classical: Case["method"], model: Case["model"]): Experiment {
  const input = { model, initial: beams(model.dimension), grid: { points: 12, halfWidth: 5 } };
  return experiment(`classical-limit-${own.id}-${model.dimension}d`, {
    title: "A classical gas, against the classical method",
    runs: run.agreement({ ...input, method: own }, { ...input, method: classical }),
    checks: (distance) => check.noise("distance", "Relative distance", distance, 1e-13),
  });
}

export const CARLEMAN = { id: "spectral-carleman", directions: 12 };

export function carlemanLimits(id: string): Experiment[] {
  return ([2, 3] as const).map((dimension) => classicalLimit({ ...CARLEMAN, id }, CARLEMAN, gas(dimension, 0)));
}

export const terms = [
  planeTerms({ id: FAST, ...rule(2, 16), radialPoints: 64 }),
  spaceTerms("equal", { id: FAST, radialPoints: 32, polarRule: "equal" }, 0.02),
  spaceTerms("Gauss", { id: FAST, radialPoints: 32 }, 1e-4),
  [gridFree, totals, offsets, [FAST, DIRECT].map(carlemanLimits)],
];
