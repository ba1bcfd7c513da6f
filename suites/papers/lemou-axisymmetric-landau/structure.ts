/** Propositions 3.1 and 4.1: conservation, the entropy inequality and the steady Maxwellian, for every algorithm. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { atMost } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { noiseBelow, ROUND_OFF, valueHeld } from "../quantities.ts";
import { type Algorithm, MULTIGRID, MULTIPOLE, paperGrid, QUADRATIC, sublattices, withOptions } from "./settings.ts";

const INVARIANTS = [(): number => 1, (v: Float64Array): number => v[2], (v: Float64Array): number => dot(v, v)];

function checks({ method }: Algorithm, gamma: number, options: StudyOptions): Quantity[] {
  const input: Case = {
    model: { ...COULOMB, gamma },
    initial: { kind: "maxwellians", components: [{ density: 5, velocity: [0, 0, 3.1], temperature: 0.4 }] },
    grid: paperGrid(33),
    method,
  };
  const { operator, state: maxwellian } = setUp(input, options);
  const { representation } = operator;
  const random = seededRandom(options.seed ?? 1);
  const rough = (maxwellian as Float64Array).map(() => 0.01 + random());
  // Two evaluations meet both sizes of sub-lattice, or two draws.
  const twice = (state: unknown): Float64Array[] =>
    [0, 1].map(() => representation.tabulate(rateOf(operator, state)).values);
  const table = representation.tabulate(rough);
  const shares = (weight: Float64Array): number[] =>
    twice(rough).map((rate) => {
      const terms = rate.map((value, j) => table.weights[j] * value * weight[j]);
      return sum(terms) / sum(terms.map(Math.abs));
    });
  const defect = maxAbs(INVARIANTS.flatMap((invariant) => shares(tableMap(table, (_, v) => invariant(v)))));
  const production = Math.max(...shares(rough.map(Math.log)));
  const [id, setting] = [`gamma-${-gamma}`, `gamma = ${gamma}`];
  const negative = atMost(-1e-12, "negative beyond round-off");
  return [
    noiseBelow(`conservation-${id}`, `Largest defect of an invariant on a random f, ${setting}`, defect, 1e-12),
    { ...valueHeld(`entropy-${id}`, `int Q ln f / int |Q ln f|, ${setting}`, production, negative), boundOnly: true },
    noiseBelow(
      `maxwellian-${id}`,
      `max |Q| of a Maxwellian, ${setting}`,
      Math.max(...twice(maxwellian).map(maxAbs)),
      1e-11,
      ROUND_OFF,
    ),
  ];
}

function structure(algorithm: Algorithm): Experiment {
  return {
    id: `structure-${algorithm.id}`,
    title: `Invariants, entropy and equilibrium on 33 x 16, ${algorithm.label}`,
    method: algorithm.method.id,
    tier: "quick",
    seconds: 0.3,
    run: async (options) => [0, -1, -3].flatMap((gamma) => checks(algorithm, gamma, options)),
  };
}

export const structureExperiments: readonly Experiment[] = [
  QUADRATIC,
  sublattices(6),
  sublattices(2, 3),
  { ...withOptions(sublattices(6, 7), { combination: "mean" }), id: "sublattice-mean", label: "mean of (6, 7)" },
  MULTIGRID,
  MULTIPOLE,
].map(structure);
