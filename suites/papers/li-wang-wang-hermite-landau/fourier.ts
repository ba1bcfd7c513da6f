/** Figures 10 and 16: the comparison with the Fourier method of Pareschi, Russo and Toscani, at gamma = -3. */
import { rateOf } from "../../../core/contract/operator.ts";
import { axisNodes } from "../../../core/states/grid.ts";
import { marginal } from "../../../core/states/marginal.ts";
import type { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { MIXTURE } from "../../standard-problems.ts";
import type { Case, Experiment, Tier } from "../vocabulary.ts";
import { check, experiment, is, range, relativeDifference, run } from "../vocabulary.ts";
import { BI_GAUSSIAN, caseOf, figure, hybrid, KNOWN, LINE_WIDTH, MAXWELLIAN, PAPER, SHELL } from "./cases.ts";
import { hermite, historyOf } from "./runs.ts";

/** The modes -20 to 20. */
const PAPER_POINTS = 41;

/** The paper gives no box. The default one holds the relative speeds of both problems. */
function fourierCase(initial: Case["initial"], points: number, halfWidth = 7.5): Case {
  return { ...caseOf(-3, initial, {}), grid: { points, halfWidth }, method: "landau-galerkin" };
}

const unknowns = experiment("unknowns", {
  title: "Numbers of unknowns",
  tables: [PAPER.tables.unknowns],
  runs: run.each([15, 20, "fourier"] as const, (name) =>
    run.operator(name === "fourier" ? fourierCase(MAXWELLIAN, PAPER_POINTS) : caseOf(-3, MAXWELLIAN, hybrid(name, 5))),
  ),
  checks: (found) =>
    found.map(([name, { state }]) => {
      const title = name === "fourier" ? "Fourier, modes -20 to 20" : `Hermite, M = ${name}`;
      return check.exactly(String(name), title, (state as Float64Array).length, PAPER.unknowns[name], PAPER);
    }),
});

/** Above the round-off of the Fourier method's Q, which polynomials of degree 12 raise 1e10 times in the corners. */
const FOURIER_NOISE = 1e-14;

const MIXED = MIXTURE.initial(3);

/**
 * On a state that the basis holds, a Galerkin method gives the projection of the true Q. That checks the whole tensor,
 * and shows that the basis alone is why the values of Q converge slowly.
 */
const projectedRate = experiment("fourier-rate", {
  title: "Coulomb Q of two Maxwellians, M = 12, against the projection of the Fourier method's",
  runs: [hermite(caseOf(-3, MIXED, { degree: 12 })), run.operator(fourierCase(MIXED, 72, 10))],
  checks([{ operator, expansion, state }, fourier]) {
    const { grid } = fourier.operator.representation as PeriodicGrid;
    const nodes = range(3).map((axis) => [...axisNodes(grid, axis)]);
    const values = rateOf(fourier.operator, expansion.marginal(state, nodes)) as Float64Array;
    const sampled = { grid, values: values.map((value) => (Math.abs(value) < FOURIER_NOISE ? 0 : value)) };
    const projected = expansion.project({ ...fourier.problem.initial, maxwellians: undefined, sampled });
    const [own, other] = [rateOf(operator, state), projected].map((rate) => expansion.tabulate(rate).values);
    const [distance, lost] = [relativeDifference(own, other), "what is lost with the values below the noise"];
    return check.error("distance", "Relative distance of the values", distance, is.atMost(1e-5, lost), {
      boundOnly: true,
    });
  },
});

const ON_TOP = is.atMost(LINE_WIDTH, `${PAPER.source}: on top of each other`);

/** Of h, on the Fourier method's nodes. */
function comparison(id: string, title: string, initial: Case["initial"], tier: Tier): Experiment {
  const isFull = tier === "full";
  const [points, quadraticDegree, times] = isFull ? [PAPER_POINTS, 15, KNOWN.times] : [31, 10, KNOWN.times.slice(0, 1)];
  const end = Math.max(...times);
  const history = historyOf(caseOf(-3, initial, hybrid(20, quadraticDegree)), end, 0.05);
  const fourier = run.attempt(fourierCase(initial, points), { stepper: "rk4", end, samples: [...times] });
  const both = figure(`${title.toLowerCase()} by both methods`, "v1", "h(v1, 0)");
  return experiment(`fourier-${id}-${points}`, {
    title: `${title} to t = ${end}: M = 20, M0 = ${quadraticDegree} against ${points}^3 Fourier modes`,
    tier,
    runs: [history, run.watch(fourier, (_, f) => marginal(f))],
    checks([{ expansion, at }, { seen, setup }]) {
      const nodes = [...axisNodes((setup.operator.representation as PeriodicGrid).grid, 2)];
      const isShown = (_: number, j: number): boolean => Math.abs(nodes[j]) < 4.2;
      const cut = (h: Float64Array): number[] =>
        nodes.map((_, j) => h[j * nodes.length + nodes.indexOf(0)]).filter(isShown);
      return times.map((time, i) => {
        const [own, other] = [expansion.marginal(at(time), [nodes, nodes]), seen[i + 1].values];
        const cuts = { [`Hermite at t = ${time}`]: cut(own), [`Fourier at t = ${time}`]: cut(other) };
        const title = `Relative distance of h at t = ${time}`;
        const row = check.error(`t${time}`, title, relativeDifference(own, other), ON_TOP);
        return [row, isFull && both.lines(nodes.filter(isShown), cuts)];
      });
    },
  });
}

const comparisons = (["standard", "full"] as const).map((tier) => [
  comparison("bi-gaussian", "Bi-Gaussian", BI_GAUSSIAN, tier),
  comparison("shell", "Shell", SHELL, tier),
]);

export const fourierExperiments = [unknowns, projectedRate, comparisons];
