/** What the lattice operator keeps on any state, and that its three sums are one operator. */
import { rateOf } from "../../../core/contract/operator.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { tableMap } from "../../../core/states/diagnostics.ts";
import { fareyDirections } from "../../../solvers/boltzmann/discrete-velocity/directions.ts";
import type { Case, Experiment, Run, Table } from "../vocabulary.ts";
import { check, dot, experiment, is, maxAbs, relativeDifference, run, sum } from "../vocabulary.ts";
import { bkwCase, DIRECT, FAST, hardSphereCase, KNOWN, PSEUDOSPECTRAL } from "./cases.ts";

type Profile = (velocity: Float64Array, random: () => number) => number;

const NOISE: Profile = (_, random) => 0.1 + random();

/** On the central 9 by 9 nodes of 32, whose spacing is 7/16. */
const CENTRAL_NOISE: Profile = (v, random) => (maxAbs(v) < 4.5 * (7 / 16) ? NOISE(v, random) : 0);

const MAXWELLIAN: Profile = ([x, y]) => Math.exp(-((x - 0.3) ** 2 + y * y) / 1.2);

/** f and Q on the case's grid. The random numbers are the same in every run. */
function collide(input: Case, profile = NOISE): Run<{ f: Float64Array; q: Table }> {
  return run.operator(input).map(({ operator, state }) => {
    const [table, random] = [operator.representation.tabulate(state), seededRandom(1)];
    table.values.set(tableMap(table, (_, v) => profile(v, random)));
    return { f: table.values, q: operator.representation.tabulate(rateOf(operator, state)) };
  });
}

/** The largest |sum Q phi| / sum |Q phi| of the collision invariants. */
function conservationDefect(q: Table): number {
  const invariants: ((v: Float64Array) => number)[] = [() => 1, (v) => v[0], (v) => v[1], (v) => dot(v, v)];
  const terms = invariants.map((phi) => tableMap(q, (value, v) => value * phi(v)));
  return maxAbs(terms.map((each) => sum(each) / sum(each.map(Math.abs))));
}

const GRIDS = { "2d-16": bkwCase(16, DIRECT), "2d-17": bkwCase(17, DIRECT), "3d-9": hardSphereCase(9, 4, DIRECT) };

const SETTINGS = Object.entries(GRIDS).flatMap(([name, input]) => [
  { name, input, directions: "all" },
  { name, input, directions: "shortest", fareyOrder: 1 },
]);

const agreements = [PSEUDOSPECTRAL, FAST].map((method) =>
  experiment(`agreement-${method}`, {
    title: "Against the direct sum, on random values",
    tier: "quick",
    runs: run.each(SETTINGS, ({ input, fareyOrder }) =>
      [method, DIRECT].map((id) => collide({ ...input, method: { id, ...(fareyOrder && { fareyOrder }) } })),
    ),
    checks: (found) =>
      found.map(([{ name, directions }, [own, direct]]) => {
        const title = `Distance on the grid ${name}, ${directions} directions`;
        return check.noise(`${name}-${directions}`, title, relativeDifference(own.q.values, direct.q.values), 1e-12);
      }),
  }),
);

const directionCounts = experiment("direction-counts", {
  title: "The lines of each Farey order",
  method: FAST,
  tier: "quick",
  checks: () =>
    [2, 3].map((dimension) =>
      Object.entries(KNOWN.directions[dimension]).map(([order, count]) => {
        const { length } = fareyDirections(dimension, Number(order));
        const title = `Lines of order ${order} in ${dimension}D`;
        return check.exactly(`${dimension}d-${order}`, title, length, count, KNOWN);
      }),
    ),
});

function guarantees(id: string, fareyOrder: number): Experiment {
  return experiment(`structure-${id}-${fareyOrder}`, {
    title: `Invariants, sign, entropy and equilibrium, N = 32, Farey order ${fareyOrder}`,
    runs: [CENTRAL_NOISE, NOISE, MAXWELLIAN].map((profile) => collide(bkwCase(32, { id, fareyOrder }), profile)),
    checks([central, noisy, steady]) {
      const drain = maxAbs(central.q.values.filter((value, j) => central.f[j] === 0 && value < 0));
      const negative = is.atMost(-1e-6, "negative beyond round-off");
      return [
        check.noise("invariants", "Conservation defect, on central values", conservationDefect(central.q), 1e-12),
        check.noise("sign", "Most negative Q where f = 0, over max |Q|", drain / maxAbs(central.q.values), 1e-14),
        check.value("entropy", "Sum of Q ln f, on random values", dot(noisy.q.values, noisy.f.map(Math.log)), negative),
        check.noise("maxwellian", "Largest Q of a Maxwellian", maxAbs(steady.q.values), 1e-12),
      ];
    },
  });
}

const TRUNCATED = { id: DIRECT, boundary: "truncated", maxOffset: 7 };

const truncated = experiment("truncated-box", {
  title: "The truncated box on random values everywhere, N = 32",
  tier: "quick",
  runs: run.each([1, 3, 7], (fareyOrder) => collide(bkwCase(32, { ...TRUNCATED, fareyOrder }))),
  checks: (found) =>
    found.map(([order, { q }]) =>
      check.noise(`order-${order}`, `Conservation defect, Farey order ${order}`, conservationDefect(q), 1e-12),
    ),
});

const allGuarantees = [DIRECT, FAST].map((id) => [1, 3, 7].map((order) => guarantees(id, order)));

export const structureExperiments = [agreements, directionCounts, allGuarantees, truncated];
