/** What the lattice operator keeps on any state, and that its three sums are one operator. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../../core/numerics/arrays.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { MOUHOT_PARESCHI_REY_INDEPENDENT as KNOWN } from "../../../references/published/mouhot-pareschi-rey-fast-dvm.ts";
import { fareyDirections } from "../../../solvers/boltzmann/discrete-velocity/directions.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atMost, within } from "../../expectations.ts";
import type { Experiment } from "../experiment.ts";
import { noiseBelow, valueHeld } from "../quantities.ts";
import { bkwCase, DIRECT, entriesOf, FAST, hardSphereCase, PSEUDOSPECTRAL } from "./cases.ts";

type Profile = (velocity: Float64Array, random: () => number) => number;

const NOISE: Profile = (_, random) => 0.1 + random();

/** On the central 9 by 9 nodes of 32, whose spacing is 7/16. */
const CENTRAL_NOISE: Profile = (v, random) => (maxAbs(v) < 4.5 * (7 / 16) ? NOISE(v, random) : 0);

const MAXWELLIAN: Profile = ([x, y]) => Math.exp(-((x - 0.3) ** 2 + y * y) / 1.2);

/** f and Q on the case's grid. The random numbers are the same in every call. */
function collide(input: Case, profile: Profile, options: StudyOptions): { f: Float64Array; q: Table } {
  const { operator, state } = setUp(input, options);
  const table = operator.representation.tabulate(state);
  const random = seededRandom(1);
  table.values.set(tableMap(table, (_, v) => profile(v, random)));
  return { f: table.values, q: operator.representation.tabulate(rateOf(operator, state)) };
}

/** The largest |sum Q phi| / sum |Q phi| of the collision invariants. */
function conservationDefect(q: Table): number {
  const invariants: ((v: Float64Array) => number)[] = [() => 1, (v) => v[0], (v) => v[1], (v) => dot(v, v)];
  const terms = invariants.map((phi) => tableMap(q, (value, v) => value * phi(v)));
  return maxAbs(terms.map((each) => sum(each) / sum(each.map(Math.abs))));
}

function agreement(id: string): Experiment {
  const grids = [
    ["2d-16", bkwCase(16, id)],
    ["2d-17", bkwCase(17, id)],
    ["3d-9", hardSphereCase(9, 4, id)],
  ] as const;
  return {
    id: `agreement-${id}`,
    title: "Against the direct sum, on random values",
    method: id,
    tier: "quick",
    seconds: 0.2,
    run: async (options) =>
      grids.flatMap(([name, input]) =>
        Object.entries({ all: {}, shortest: { fareyOrder: 1 } }).map(([directions, chosen]) => {
          const [own, direct] = [id, DIRECT].map(
            (method) => collide({ ...input, method: { id: method, ...chosen } }, NOISE, options).q.values,
          );
          const title = `Distance on the grid ${name}, ${directions} directions`;
          return noiseBelow(`${name}-${directions}`, title, relativeDifference(own, direct), 1e-12);
        }),
      ),
  };
}

const directionCounts: Experiment = {
  id: "direction-counts",
  title: "The lines of each Farey order",
  method: FAST,
  tier: "quick",
  seconds: 0.05,
  run: async () =>
    [2, 3].flatMap((dimension) =>
      entriesOf(KNOWN.directions[dimension]).map(([order, count]) =>
        valueHeld(
          `${dimension}d-${order}`,
          `Lines of order ${order} in ${dimension}D`,
          fareyDirections(dimension, order).length,
          within(0, count, KNOWN.source),
        ),
      ),
    ),
};

function guarantees(id: string, fareyOrder: number): Experiment {
  const input = bkwCase(32, { id, fareyOrder });
  return {
    id: `structure-${id}-${fareyOrder}`,
    title: `Invariants, sign, entropy and equilibrium, N = 32, Farey order ${fareyOrder}`,
    method: id,
    tier: "standard",
    seconds: 0.1,
    async run(options) {
      const [central, noisy, steady] = [CENTRAL_NOISE, NOISE, MAXWELLIAN].map((f) => collide(input, f, options));
      const drain = maxAbs(central.q.values.filter((value, j) => central.f[j] === 0 && value < 0));
      const production = dot(noisy.q.values, noisy.f.map(Math.log));
      return [
        noiseBelow("invariants", "Conservation defect, on central values", conservationDefect(central.q), 1e-12),
        noiseBelow("sign", "Most negative Q where f = 0, over max |Q|", drain / maxAbs(central.q.values), 1e-14),
        valueHeld("entropy", "Sum of Q ln f, on random values", production, atMost(-1e-6, "negative beyond round-off")),
        noiseBelow("maxwellian", "Largest Q of a Maxwellian", maxAbs(steady.q.values), 1e-12),
      ];
    },
  };
}

const truncated: Experiment = {
  id: "truncated-box",
  title: "The truncated box on random values everywhere, N = 32",
  method: DIRECT,
  tier: "quick",
  seconds: 0.2,
  run: async (options) =>
    [1, 3, 7].map((fareyOrder) => {
      const { q } = collide(
        bkwCase(32, { id: DIRECT, boundary: "truncated", maxOffset: 7, fareyOrder }),
        NOISE,
        options,
      );
      return noiseBelow(
        `order-${fareyOrder}`,
        `Conservation defect, Farey order ${fareyOrder}`,
        conservationDefect(q),
        1e-12,
      );
    }),
};

export const structureExperiments: readonly Experiment[] = [
  ...[PSEUDOSPECTRAL, FAST].map(agreement),
  directionCounts,
  ...[DIRECT, FAST].flatMap((id) => [1, 3, 7].map((order) => guarantees(id, order))),
  truncated,
];
