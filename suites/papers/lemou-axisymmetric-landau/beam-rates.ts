/** Q of the two beams at t = 0: the cooling along the axis, the series, and how far the fast sums are from the whole. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { integrateTable } from "../../../core/states/diagnostics.ts";
import { setUp } from "../../../driver/setup.ts";
import { BEAMS_SOLUTION, LEMOU_INDEPENDENT as KNOWN } from "../../../references/published/lemou-axisymmetric-landau.ts";
import { atLeast, atMost, because, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, ofAnError, trend, valueHeld, withinShare } from "../quantities.ts";
import {
  beams,
  distance,
  gridName,
  MAXWELL,
  MULTIGRID,
  MULTIPOLE,
  QUADRATIC,
  rateTable,
  reseeded,
  sampled,
  withOptions,
} from "./settings.ts";

/** dT_par/dt, with the density of the data and not the discrete one. */
function coolingRate(rate: Table): number {
  return integrateTable(rate, (value, v) => value * (v[2] - 3) ** 2) / 5;
}

const cooling: Experiment = {
  id: "beams-cooling",
  title: "dT_par/dt of the two beams",
  method: QUADRATIC.method.id,
  tier: "quick",
  seconds: 0.4,
  async run(options) {
    const known = Object.entries(KNOWN.coolingRates);
    const rates = known.map(([points]) => coolingRate(rateTable(beams(QUADRATIC, Number(points)), options)));
    const [, coarse, fine] = rates.map((rate) => rate - BEAMS_SOLUTION.coolingRate.coulomb);
    const order = valueHeld(
      "order",
      "Order against the closed form",
      Math.log2(coarse / fine),
      within(0.3, 2, "even data"),
    );
    const maxwell = [33, 65].map((points) => coolingRate(rateTable(beams(QUADRATIC, points, MAXWELL), options)));
    return [
      ...known.map(([points, rate], i) =>
        valueHeld(`grid-${points}`, `On ${gridName(Number(points))}`, rates[i], within(0.01, rate, KNOWN.source)),
      ),
      { ...order, kind: "order" },
      valueHeld(
        "maxwell",
        "For gamma = 0, extrapolated from two grids",
        (4 * maxwell[1] - maxwell[0]) / 3,
        because(
          withinShare(1e-3, BEAMS_SOLUTION.coolingRate.maxwell, "the closed form"),
          "three digits, as nothing independent gives the error of this grid",
        ),
      ),
    ];
  },
};

/** A distance that is known to one or two digits. */
function distanceHeld(id: string, title: string, value: number, known: number): Quantity {
  return { id, kind: "error", title, value, expected: withinShare(0.06, known, KNOWN.source) };
}

const series: Experiment = {
  id: "beams-series",
  title: "The paper's series for the coefficients, on 33 x 16",
  method: QUADRATIC.method.id,
  tier: "quick",
  seconds: 0.2,
  async run(options) {
    const exact = rateTable(beams(QUADRATIC), options);
    const upTo = (degree: number): Table => rateTable(beams(withOptions(QUADRATIC, { degree })), options);
    const expected = within(0.01, KNOWN.coolingRateBySeries, KNOWN.source);
    return [
      valueHeld("cooling", "dT_par/dt with degree 2", coolingRate(upTo(2)), expected),
      ...Object.entries(KNOWN.seriesDistances).map(([degree, known]) => {
        const value = distance(upTo(Number(degree)).values, exact);
        return distanceHeld(`degree-${degree}`, `L2 error of Q with degree ${degree}`, value, known);
      }),
    ];
  },
};

const multipole: Experiment = {
  id: "beams-multipole-rate",
  title: "Q of the multipole sum moves away from the quadratic one's as the grid is refined",
  method: MULTIPOLE.method.id,
  tier: "quick",
  seconds: 0.3,
  run: async (options) =>
    Object.entries(KNOWN.multipoleDistances).map(([size, known]) => {
      const points = Number(size);
      const [fast, plain] = [MULTIPOLE, QUADRATIC].map((algorithm) => rateTable(beams(algorithm, points), options));
      return distanceHeld(`grid-${points}`, `L2 distance on ${gridName(points)}`, distance(fast.values, plain), known);
    }),
};

const DRAWS = 100;

const unbiased: Experiment = {
  id: "beams-draws",
  title: "Draws of the Monte Carlo sum against the quadratic one, on 33 x 16",
  method: MULTIGRID.method.id,
  tier: "quick",
  seconds: 0.7,
  async run(options) {
    const whole = rateTable(beams(QUADRATIC), options);
    const batches = reseeded(options, 4).map((own) => {
      const { operator, state } = setUp(beams(MULTIGRID), own);
      return range(DRAWS).map(() => operator.representation.tabulate(rateOf(operator, state)).values);
    });
    const meanOf = (draws: Float64Array[]): Float64Array =>
      whole.values.map((_, j) => draws.reduce((total, draw) => total + draw[j], 0) / draws.length);
    const one = sampled(batches.flat().map((draw) => distance(draw, whole)));
    const mean = sampled(batches.map((draws) => distance(meanOf(draws), whole)));
    return [
      ofAnError<Quantity>({
        id: "one",
        kind: "value",
        title: "L2 distance of one draw",
        ...one,
        expected: trend(atLeast(0.12, ACCEPTANCE)),
      }),
      { id: "mean", kind: "value", title: `Of the mean of ${DRAWS}`, ...mean, expected: atMost(0.12, ACCEPTANCE) },
    ];
  },
};

export const beamRateExperiments: readonly Experiment[] = [cooling, series, multipole, unbiased];
