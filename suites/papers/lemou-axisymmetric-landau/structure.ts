/** Propositions 3.1 and 4.1: conservation, the entropy inequality and the steady Maxwellian, for every algorithm. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Case, Experiment, Quantity, Setup } from "../vocabulary.ts";
import { check, dot, experiment, is, maxAbs, ROUND_OFF, run, sum } from "../vocabulary.ts";
import { type Algorithm, MULTIGRID, MULTIPOLE, paperGrid, QUADRATIC, sublattices } from "./settings.ts";

const INVARIANTS = [(): number => 1, (v: Float64Array): number => v[2], (v: Float64Array): number => dot(v, v)];

function properties(gamma: number, { operator, state: maxwellian }: Setup, seed = 1): Quantity[] {
  const { representation } = operator;
  const random = seededRandom(seed);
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
  const [negative, residual] = [is.atMost(-1e-12, "negative beyond round-off"), maxAbs(twice(maxwellian).map(maxAbs))];
  return [
    check.noise(`conservation-${id}`, `Largest defect of an invariant on a random f, ${setting}`, defect, 1e-12),
    check.sampled(`entropy-${id}`, `int Q ln f / int |Q ln f|, ${setting}`, production, negative),
    check.noise(`maxwellian-${id}`, `max |Q| of a Maxwellian, ${setting}`, residual, 1e-11, ROUND_OFF),
  ];
}

const GAS: Case["initial"] = {
  kind: "maxwellians",
  components: [{ density: 5, velocity: [0, 0, 3.1], temperature: 0.4 }],
};

function structure({ id, label, method }: Algorithm): Experiment {
  const input = (gamma: number): Case => ({ model: { ...COULOMB, gamma }, initial: GAS, grid: paperGrid(33), method });
  return experiment(`structure-${id}`, {
    title: `Invariants, entropy and equilibrium on 33 x 16, ${label}`,
    tier: "quick",
    runs: run.each([0, -1, -3], (gamma) => run.operator(input(gamma), 10)),
    checks: (kernels, { seed }) => kernels.map(([gamma, setup]) => properties(gamma, setup, seed)),
  });
}

export const structureExperiments = [
  QUADRATIC,
  sublattices(6),
  sublattices(2, 3),
  { id: "sublattice-mean", label: "mean of (6, 7)", method: { ...sublattices(6, 7).method, combination: "mean" } },
  MULTIGRID,
  MULTIPOLE,
].map(structure);
