/** Bobylev and Rjasanow's scheme against their formulas (17) and (20), written out. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case, GridCase } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import type { FourierModes } from "../../../solvers/boltzmann/fourier-difference/modes.ts";
import { solve } from "../../../studies/solve.ts";
import { atMost } from "../../expectations.ts";
import { MIXTURE } from "../../standard-problems.ts";
import { agree, type Relation, small } from "../relation.ts";
import { boltzmann, gas, indicesIn, relation, rig } from "./kit.ts";

const ID = "fourier-difference";

function caseOf(grid: GridCase, options: object = {}): Case {
  return { model: boltzmann(3), initial: MIXTURE.initial(3), grid, method: { id: ID, ...options } };
}

const GRIDS: Record<string, GridCase> = {
  even: { points: 6 },
  shifted: { points: 6, centring: "cell", centre: [0.2, 0, -0.1] },
  odd: { points: 5 },
};

const sums = relation(ID, "modes", "The sums (17)", (scope) =>
  Object.entries(GRIDS).flatMap(([name, grid]) => {
    const { operator, state, problem, discretisation } = rig(caseOf(grid), scope);
    const modes = operator.representation as FourierModes;
    const { nodes, weights, values } = modes.tabulate(state);
    const velocities = range(values.length).map((j) => [...nodes.subarray(3 * j, 3 * j + 3)]);
    const wanted = modes.create();
    modes.forEachMode((k, place) => {
      const phases = velocities.map((v) => modes.waveStep * (dot(k, v) - dot(k, discretisation.grid?.centre ?? [])));
      wanted[place] = weights[0] * dot(values, phases.map(Math.cos));
      wanted[place + 1] = weights[0] * dot(values, phases.map(Math.sin));
    });
    return [
      agree(`modes-${name}`, "The modes against their sums", state, wanted),
      agree(`values-${name}`, "The values that the modes give back", values, velocities.map(problem.initial.valueAt)),
    ];
  }),
);

const literal = relation(ID, "literal", "Formula (20), with a one-sided kernel", (scope) =>
  [6, 7].map((points) => {
    const model = boltzmann(3, { angular: "exp(cos(theta))" });
    const { operator, state } = rig({ ...caseOf({ points }, { moments: "none" }), model }, scope);
    const modes = operator.representation as FourierModes;
    const cube = indicesIn(Array(3).fill(2 * modes.highest + 1), () => -modes.highest);
    const phi = (k: readonly number[]): Float64Array => state.subarray(modes.placeOf(k));
    const wanted = modes.create();
    modes.forEachMode((k, place) => {
      const partners = cube.filter((m) => dot(m, m) === dot(k, k) && m.every((part, i) => (part + k[i]) % 2 === 0));
      const terms = partners.map((m) => {
        const [[a, b], [c, d]] = [1, -1].map((sign) => phi(m.map((part, i) => (k[i] + sign * part) / 2)));
        const weight = Math.exp(dot(k, m) / (dot(k, k) || 1)) / partners.length;
        return [a * c - b * d, a * d + b * c].map((gain, i) => weight * (gain - phi([0, 0, 0])[0] * phi(k)[i]));
      });
      wanted.set([sum(terms.map(([re]) => re)), sum(terms.map(([, im]) => im))], place);
    });
    const nearPoles = atMost(1e-8, "the kernel is taken just beside 0 and pi");
    return agree(`points-${points}`, "Q against the literal sum", rateOf(operator, state), wanted, nearPoles);
  }),
);

const options = relation(ID, "options", "Exact moments, both faces, and a growing box", async (scope) => {
  const f = "exp(-(vx - 0.5)^2 / 2 - vy^2 - vz^2 / 2) / (2 pi^1.5)";
  const [fromFormula, fromMaxwellian] = [
    { kind: "expression", f } as const,
    gas({ velocity: [0.5, 0, 0], temperature: [1, 0.5, 1] }),
  ].map((initial) => rig({ ...caseOf({ points: 6, halfWidth: 4 }, { moments: "exact" }), initial }, scope).state);
  const initial = gas({ velocity: [2, 0, 0] }, { velocity: [-2, 0, 0] });
  const { samples } = await solve({ ...caseOf({ points: 8 }, { face: "both" }), initial, time: { end: 1 } }, scope);
  const { grid } = rig(caseOf({ points: 16 }, { boxScale: 3, boxExponent: 0.75 }), scope).discretisation;
  return [
    agree("exact-moments", "The state of a formula against that of the same Maxwellian", fromFormula, fromMaxwellian),
    small("faces", "The momentum of symmetric data, if both faces count", maxAbs(samples[1].velocity)),
    agree("box", "The half width against L n^(1 - alpha)", grid?.halfWidth, [6, 6, 6]),
  ];
});

export const fourierDifferenceRelations: readonly Relation[] = [sums, literal, options];
