/** The order in space of the steady solver. */
import { cellOf, type Operator, rateOf } from "../../core/contract/operator.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import { addMultiple, maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { setUp } from "../../driver/setup.ts";
import { modelPlates } from "../../references/plates/models.ts";
import { SteadyIteration } from "../../solvers/steady/iteration.ts";
import { nodesOf } from "../../solvers/transport/nodes.ts";
import { atLeast, judge } from "../expectations.ts";
import type { Findings, Job } from "../suite.ts";
import { deltaOf, plateFigures, plates } from "./benchmarks.ts";
import { curve, type Entrant } from "./entrant.ts";

const CELLS = [4, 8, 16];
const KNUDSEN = 0.2;
const ITERATION = { tolerance: 1e-9, most: 40 };

/** The manufactured f is a Maxwellian at rest, plus sin^2(pi x) exp(x) times a beam. Both ends hold the Maxwellian. */
const BEAM = maxwellianMixture([{ density: 0.2, velocity: [0.4, 0.3], temperature: [0.7, 1.1] }]);
const amplitudeAt = (x: number): number => Math.sin(Math.PI * x) ** 2 * Math.exp(x);
const slopeAt = (x: number): number => amplitudeAt(x) + Math.PI * Math.sin(2 * Math.PI * x) * Math.exp(x);

/** Its source is vx f' - Q(f) / Kn with the method's own Q, so the only error that is left is that of the cells. */
function manufacturedError({ method, model, scope }: Entrant, cells: number): number {
  const input: Case = {
    model: { equation: model.equation, dimension: 2 },
    initial: { kind: "maxwellians", components: [{}] },
    grid: { points: 16, halfWidth: 6, centring: "cell" },
    method: method.id,
    space: { kind: "slab", cells, scheme: "galerkin", knudsen: KNUDSEN, boundaries: {} },
    steady: true,
  };
  const { operator, problem, state } = setUp(input, scope);
  const [cell, flow, values] = [
    cellOf(operator) as Operator<Float64Array>,
    problem.flow as Flow,
    state as Float64Array[],
  ];
  const [beam, [speeds]] = [cell.representation.project(BEAM), nodesOf(cell.representation).components];
  const exact = flow.cells.map(({ position: [x] }, p) => values[p].map((f, j) => f + amplitudeAt(x) * beam[j]));
  const sources = flow.cells.map(({ position: [x] }, p) =>
    rateOf(cell, exact[p]).map((rate, j) => speeds[j] * slopeAt(x) * beam[j] - rate / KNUDSEN),
  );
  const rate = (f: Float64Array[], out: Float64Array[]): void => {
    operator.rate(f, out);
    for (const [p, source] of sources.entries()) {
      addMultiple(out[p], 1, source);
    }
  };
  const iteration = new SteadyIteration(cell, flow, rate, values);
  let left = ITERATION.most;
  while (iteration.advance() > ITERATION.tolerance && left > 0) {
    left--;
  }
  return maxAbs(exact.map((f, p) => maxDifference(f, values[p]))) / maxAbs(beam);
}

function findings(
  label: string,
  cells: readonly number[],
  errors: readonly number[],
  least: number,
  why: string,
): Findings {
  const last = cells.length - 1;
  const order = Math.log(errors[last - 1] / errors[last]) / Math.log(cells[last] / cells[last - 1]);
  const line = curve(
    "The steady solver: error against cells",
    label,
    { label: "Cells", values: [...cells] },
    { label: "Relative error", values: [...errors] },
  );
  return {
    measurements: [
      judge({
        id: "order",
        kind: "order",
        title: `Order in space, ${label}`,
        value: order,
        expected: atLeast(least, why),
      }),
    ],
    series: [{ ...line, order }],
  };
}

export function orderJobs(entrant: Entrant): Job[] {
  const manufactured = entrant.job("manufactured", "quick", 0.3, () => {
    const errors = CELLS.map((cells) => manufacturedError(entrant, cells));
    return findings(`${entrant.method.id} on a manufactured solution`, CELLS, errors, 2.7, "order 3, less a tenth");
  });
  const physical = entrant.job("order", "standard", 1, () => {
    const [k, levels] = [deltaOf(10), CELLS.slice(0, 2)];
    const [input, exact] = [plates(entrant.model, "pressure", k), modelPlates(entrant.problem.model, 10).poiseuille];
    const flows = levels.map(
      (cells) => plateFigures(entrant.solve({ ...input, space: { ...input.space, cells } }).sample, k).poiseuille,
    );
    const errors = flows.map((flow) => Math.abs(flow / exact - 1));
    return findings(
      `${entrant.method.id} on Poiseuille flow`,
      levels,
      errors,
      2,
      "the least that the layers at the walls may leave",
    );
  });
  return [...manufactured, ...(entrant.isModel ? physical : [])];
}
