/** One step of each explicit, implicit and penalised scheme against the equation that defines it. */

import { rateOf } from "../../../core/contract/operator.ts";
import { choose } from "../../../core/errors.ts";
import type { Case, Choice } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range, sum } from "../../../core/numerics/arrays.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import { discreteEquilibrium } from "../../../core/states/equilibrium.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { FokkerPlanck } from "../../../solvers/steppers/penalised/fokker-planck.ts";
import { atMost, judge, within } from "../../expectations.ts";
import type { Scope } from "../../suite.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { gas, landau, noise, type Product, productOf, type Rig, relation, rig } from "./kit.ts";

function stepped(
  scope: Scope,
  id: string,
  options: object,
  setup: Pick<Rig, "operator" | "state">,
  step: number,
): Float64Array {
  const next = setup.state.slice();
  choose("stepper", id, scope.registry.steppers).prepare(setup.operator, options)(next, step);
  return next;
}

/** The textbook Butcher tableaus: the rows of A, then b. */
const TABLEAUS: Record<string, number[][]> = {
  euler: [[1]],
  heun: [[1], [1 / 2, 1 / 2]],
  "ssp-rk3": [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]],
  "kutta-rk3": [[1 / 2], [-1, 2], [1 / 6, 2 / 3, 1 / 6]],
  rk4: [[1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]],
};

const explicit = Object.entries(TABLEAUS).map(([id, tableau]) =>
  relation(id, "tableau", "One unknown", (scope) => {
    const representation = new PeriodicGrid({ points: [1], halfWidth: [1], centre: [0], centring: "node" });
    const once = (slope: (y: number) => number, step: number): number => {
      const rate = (y: Float64Array, out: Float64Array): void => out.set(y.map(slope));
      return stepped(scope, id, {}, { operator: { representation, rate }, state: Float64Array.of(1) }, step)[0];
    };
    const slopes: number[] = [];
    const wanted = tableau.reduce((y, row) => {
      slopes.push(-y * y);
      return 1 + 0.4 * dot(row, slopes);
    }, 1);
    const value = Math.abs(once((y) => -y, choose("stepper", id, scope.registry.steppers).stabilityLimit));
    const expected = within(2e-3, 1, "the limit, to four digits; a whole number is met exactly");
    return [
      agree(
        "step",
        "A step of y' = -y^2 against the Butcher tableau",
        once((y) => -y * y, 0.4),
        wanted,
      ),
      judge({ id: "limit", kind: "value", title: "The growth of y' = -y at the stability limit", value, expected }),
    ];
  }),
);

const HOSTS: Record<string, Choice> = {
  differences: { id: "isotropic-difference", nodes: "energy", mean: "left" },
  wavelets: { id: "isotropic-multiwavelet", nodes: "energy", degree: 3 },
};

function hostCase(method: Choice): Case {
  return {
    model: landau(3, -3, 1),
    initial: gas({ temperature: 0.6 }, { temperature: 1.3 }),
    grid: { points: 32 },
    method,
  };
}

const STEP = 0.7;

const SOLVED = atMost(1e-6, "the solver's tolerance of 1e-8, in a weighted norm");

/** The increment d solves d = step (Q + factor P d), with the product P taken at f or at its equilibrium. */
interface LinearScheme {
  readonly id: string;
  readonly options?: Record<string, number>;
  readonly product: Product;
  readonly factor: number;
  readonly isAtEquilibrium?: boolean;
  /** Q is in its logarithmic form. */
  readonly isLogarithmic?: boolean;
}

const LINEAR_SCHEMES: readonly LinearScheme[] = [
  { id: "implicit-contracted", product: "contractedProduct", factor: 1 },
  { id: "implicit-theta", options: { theta: 0.8 }, product: "jacobianProduct", factor: 0.8 },
  { id: "implicit-log-linear", options: { factor: 2 }, product: "logarithmicProduct", factor: 2, isLogarithmic: true },
  { id: "implicit-equilibrium-theta", product: "jacobianProduct", factor: 1, isAtEquilibrium: true },
  { id: "implicit-equilibrium-log-linear", product: "logarithmicProduct", factor: 1, isAtEquilibrium: true },
];

/** The logarithmic form of Q, with f in its coefficients and g under the logarithm. */
function diffusionOfLog({ operator, state: f }: Rig, g: Float64Array): Float64Array {
  return productOf(
    operator,
    "logarithmicProduct",
    f,
    f.map((value, j) => value * Math.log(g[j])),
  );
}

const linear = LINEAR_SCHEMES.map(({ id, options, product, factor, isAtEquilibrium, isLogarithmic }) =>
  relation(id, "system", "One step with each linear solver", (scope) =>
    Object.entries(HOSTS).flatMap(([host, method]) => {
      const setup = rig(hostCase(method), scope);
      const { operator, state: f } = setup;
      const base = isAtEquilibrium ? discreteEquilibrium(operator.representation, f, 3) : f;
      const rate = isLogarithmic ? diffusionOfLog(setup, f) : rateOf(operator, f);
      const solvers = ["default", "gmres", "lu", ...(product === "logarithmicProduct" ? ["cg"] : [])];
      const rows = solvers.map((name) => {
        const solver = name === "default" ? undefined : name;
        const increment = stepped(scope, id, { ...options, solver }, setup, STEP).map((value, j) => value - f[j]);
        const wanted = productOf(operator, product, base, increment).map((P, j) => STEP * (rate[j] + factor * P));
        return agree(`${host}/${name}`, "The increment against its equation", increment, wanted, SOLVED);
      });
      const rough = stepped(scope, id, { ...options, iterations: 1 }, setup, 5);
      const [before, after] = [f, rough].map((state) => Object.values(invariants(operator.representation, state, 3)));
      return [...rows, agree(`${host}/stopped`, "The invariants when the solver is stopped early", after, before)];
    }),
  ),
);

const logarithmic = relation("implicit-log", "system", "One short step and one long", (scope) =>
  Object.entries(HOSTS).flatMap(([host, method]) =>
    [STEP, 1e3].map((step) => {
      const setup = rig(hostCase(method), scope);
      const g = stepped(scope, "implicit-log", {}, setup, step);
      const misses = diffusionOfLog(setup, g).map((rate, j) => (setup.state[j] + step * rate) / g[j] - 1);
      return small(`${host}/step-${step}`, "The residual of its equation, over f", maxAbs(misses), SOLVED);
    }),
  ),
);

/** A Maxwellian is in the kernel of the penalty, and its flux is that of the formula. */
const penalty = relation("penalised-1st", "penalty", "The Fokker-Planck penalty", () =>
  [2, 3].flatMap((dimension) => {
    const cut = (values: number[]): number[] => values.slice(0, dimension);
    const [points, halfWidth, velocity, T] = [cut([7, 6, 5]), cut([4, 3, 3.5]), cut([0.4, -0.3, 0.2]), 0.8];
    const grid = new PeriodicGrid({ points, halfWidth, centre: cut([0, 0, 0]), centring: "cell" });
    const conserved = [2, dot(velocity, velocity) + dimension * T, ...velocity.map((u) => 2 * u)];
    const M = grid.project({
      valueAt: (v) => Math.exp(-sum(velocity.map((u, axis) => (v[axis] - u) ** 2)) / (2 * T)),
      scales: () => ({ density: 2, velocity, temperature: T, finest: 1, bumps: [] }),
    });
    const f = noise(M.length, 1, 0.5).map((factor, j) => factor * M[j]);
    const wanted = f.map((_, j) => {
      const terms = range(dimension).flatMap((axis) => {
        const stride = points.slice(axis + 1).reduce((a, b) => a * b, 1);
        const index = Math.floor(j / stride) % points[axis];
        const neighbours = [-1, 1].filter((side) => index + side >= 0 && index + side < points[axis]);
        const flux = (k: number): number => Math.sqrt(M[j] * M[k]) * (f[k] / M[k] - f[j] / M[j]);
        return neighbours.map((side) => flux(j + side * stride) / ((2 * halfWidth[axis]) / points[axis]) ** 2);
      });
      return sum(terms);
    });
    const [operator, found, solved] = [new FokkerPlanck(grid), grid.create(), M.slice()];
    operator.apply(conserved, f, found);
    operator.solve(
      conserved,
      3,
      f.map((value, j) => value - 3 * wanted[j]),
      solved,
    );
    return [
      agree(`apply-${dimension}d`, "P f against its formula", found, wanted),
      agree(`solve-${dimension}d`, "The solution of (1 - 3 P) f = g", solved, f, AMPLIFIED_ROUND_OFF),
    ];
  }),
);

export const stepperRelations: readonly Relation[] = [...explicit, ...linear, logarithmic, penalty];
