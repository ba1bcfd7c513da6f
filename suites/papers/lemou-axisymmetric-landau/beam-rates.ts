/** Q of the two beams at t = 0: the cooling along the axis, the series, and how far the fast sums are from the whole. */
import { rateOf } from "../../../core/contract/operator.ts";
import { integrateTable } from "../../../core/states/diagnostics.ts";
import { BEAMS_SOLUTION as TRUE } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { ofAnError } from "../quantities.ts";
import { type Case, check, experiment, is, meanOf, type Quantity, type Run, range, run, sum } from "../vocabulary.ts";
import { distance, reseeded } from "./measures.ts";
import { beams, gridName, KNOWN, MAXWELL, MULTIGRID, MULTIPOLE, QUADRATIC } from "./settings.ts";

/** dT_par/dt, with the density of the data and not the discrete one. */
function coolingRate(input: Case): Run<number> {
  return run.evaluate(input).map(({ q }) => integrateTable(q, (value, v) => value * (v[2] - 3) ** 2) / 5);
}

const cooling = experiment("beams-cooling", {
  title: "dT_par/dt of the two beams",
  tier: "quick",
  runs: {
    coulomb: run.overKnown(KNOWN.coolingRates, (points) => coolingRate(beams(QUADRATIC, points))),
    maxwell: [33, 65].map((points) => coolingRate(beams(QUADRATIC, points, MAXWELL))),
  },
  checks({ coulomb, maxwell }) {
    const [, coarse, fine] = coulomb.map(([, rate]) => rate - TRUE.coolingRate.coulomb);
    const why = "three digits, as nothing independent gives the error of this grid";
    const limit = is.near(1e-3, TRUE.coolingRate.maxwell, "the closed form", why);
    return [
      coulomb.map(([n, rate, known]) =>
        check.value(`grid-${n}`, `On ${gridName(n)}`, rate, is.within(0.01, known, KNOWN)),
      ),
      check.order("order", "Order against the closed form", Math.log2(coarse / fine), is.within(0.3, 2, "even data")),
      check.value("maxwell", "For gamma = 0, extrapolated from two grids", (4 * maxwell[1] - maxwell[0]) / 3, limit),
    ];
  },
});

/** Of Q from that of the quadratic sum on the same grid. */
function distanceOf(input: Case, points = 33): Run<number> {
  return run.all([run.rate(input), run.evaluate(beams(QUADRATIC, points))]).map(([rate, { q }]) => distance(rate, q));
}

/** A distance that is known to one or two digits. */
function distanceHeld(id: string, title: string, value: number, known: number): Quantity {
  return check.error(id, title, value, is.near(0.06, known, KNOWN));
}

const upTo = (degree: number): Case => beams({ ...QUADRATIC, method: { ...QUADRATIC.method, degree } });

const series = experiment("beams-series", {
  title: "The paper's series for the coefficients, on 33 x 16",
  tier: "quick",
  runs: [coolingRate(upTo(2)), run.overKnown(KNOWN.seriesDistances, (degree) => distanceOf(upTo(degree)))],
  checks: ([rate, degrees]) => [
    check.value("cooling", "dT_par/dt with degree 2", rate, is.within(0.01, KNOWN.coolingRateBySeries, KNOWN)),
    degrees.map(([n, found, known]) => distanceHeld(`degree-${n}`, `L2 error of Q with degree ${n}`, found, known)),
  ],
});

const multipole = experiment("beams-multipole-rate", {
  title: "Q of the multipole sum moves away from the quadratic one's as the grid is refined",
  tier: "quick",
  runs: run.overKnown(KNOWN.multipoleDistances, (points) => distanceOf(beams(MULTIPOLE, points), points)),
  checks: (grids) =>
    grids.map(([n, found, known]) => distanceHeld(`grid-${n}`, `L2 distance on ${gridName(n)}`, found, known)),
});

const DRAWS = 100;

const unbiased = experiment("beams-draws", {
  title: "Draws of the Monte Carlo sum against the quadratic one, on 33 x 16",
  tier: "quick",
  runs: [reseeded(4, run.operator(beams(MULTIGRID), DRAWS)), run.evaluate(beams(QUADRATIC))],
  checks([setups, { q: whole }]) {
    const batches = setups.map(({ operator, state }) =>
      range(DRAWS).map(() => operator.representation.tabulate(rateOf(operator, state)).values),
    );
    const means = batches.map((draws) => whole.values.map((_, j) => sum(draws.map((draw) => draw[j])) / DRAWS));
    const [one, mean] = [batches.flat(), means].map((rates) => meanOf(rates.map((rate) => distance(rate, whole))));
    return [
      ofAnError(check.value("one", "L2 distance of one draw", one.value, is.trend(is.atLeast(0.12)), one)),
      check.value("mean", `Of the mean of ${DRAWS}`, mean.value, is.atMost(0.12), mean),
    ];
  },
});

export const beamRateExperiments = [cooling, series, multipole, unbiased];
