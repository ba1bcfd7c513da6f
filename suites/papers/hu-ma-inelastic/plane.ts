/** Section 4.1: heated Maxwell molecules in 2D, with Figure 1 and Tables 1 and 2. */
import { circleRule } from "../../../core/numerics/quadrature/sphere.ts";
import { granularFourthMoment, granularStressRate, granularTemperature } from "../../../references/granular.ts";
import { mixtureMoments } from "../../../references/maxwell-molecules.ts";
import type { Case, Experiment, Solved } from "../vocabulary.ts";
import { check, experiment, is, plot, published, range, run } from "../vocabulary.ts";
import {
  BKW_2D,
  BUMPS_2D,
  bumps,
  caseOf,
  cool,
  DIRECT,
  FULL,
  type Gas,
  PAPER,
  SEPARATE,
  STRONG,
  unrounded,
} from "./cases.ts";
import { energyTemperature, errorOfLiteral, errorOfRun, steppingError, temperatureError } from "./temperature.ts";

const END = 2;
const STEP = 0.2;

const COSINE = "the mode -N/2 is a cosine here, which moves the error";
const LONGER_STEPS = "our steps are 20 times as long, which moves an error by up to 0.4%";

/**
 * Up to this N the mode -N/2 decides the error. The registered methods keep f real, and read that mode as a cosine. So
 * the paper's entry is compared with its scheme as it stands, and theirs is only recorded. At N = 32 the mode still moves
 * the error by up to 6%, and most for e = 0.8, so that scheme is run there too.
 */
const COARSE = 16;

function table(name: "table1" | "table2", rounded: Gas): Experiment[] {
  const [gas, title] = [unrounded(rounded), "|T - Tref| at t = 2"];
  return PAPER[name].flatMap(([restitution, points, ...printed]) => {
    const granular = { ...STRONG, restitution };
    const isQuick = points === 32 && restitution === 0.2 && rounded === BKW_2D;
    return [FULL, SEPARATE].map((method, i) =>
      experiment(`table-${name.at(-1)}-${method}-${restitution}-${points}`, {
        title: `Table ${name.at(-1)}: e = ${restitution}, N = ${points}`,
        tier: points === 128 ? "full" : isQuick ? "quick" : "standard",
        tables: [PAPER.tables[name]],
        runs: cool(caseOf(gas, granular, points, method), STEP, END),
        checks(solved) {
          const error = errorOfRun(granular, solved, STEP);
          if (points > (restitution === 0.8 ? 2 * COARSE : COARSE)) {
            return check.error("error", title, error, is.near(0.05, printed[i], PAPER, COSINE), { revision: 2 });
          }
          const scheme = { gas, granular, points, sphere: circleRule(30), isFull: method === FULL };
          const [literal, expected] = [
            errorOfLiteral(scheme, STEP, END),
            is.near(5e-3, printed[i], PAPER, LONGER_STEPS),
          ];
          return [
            points > COARSE
              ? check.error("error", title, error, is.near(0.1, printed[i], PAPER, COSINE), { revision: 2 })
              : check.snapshot("error", title, error, { kind: "error", revision: 2 }),
            published(check.error("complex", `${title}, with a complex f`, literal, expected)),
          ];
        },
      }),
    );
  });
}

function figure1(restitution: number): Experiment {
  const granular = { ...STRONG, restitution };
  const figure = plot.figure("Hu and Ma: error of T against the step", plot.log("Step"), plot.log("|T - Tref|"));
  const errorOf = ({ last }: Solved): number =>
    Math.abs(energyTemperature(last) - granularTemperature(granular, 1, END));
  const known = Math.abs(steppingError(granular, 1, 0.25, END));
  return experiment(`figure-1-${restitution}`, {
    title: `Figure 1: the error of T against the step, e = ${restitution}, N = 64`,
    runs: run.ladder([1, 0.5, 0.25], (step) => cool(caseOf(BKW_2D, granular, 64, SEPARATE), step, END).map(errorOf)),
    checks: ({ over, values, exponent }) => [
      check.order("order", "Order in time", exponent, is.within(0.15, 3, PAPER)),
      check.error(
        "error",
        "Error with the shortest step",
        values[2],
        is.near(0.01, known, "RK3 on the temperature law"),
      ),
      figure.line(`e = ${restitution}`, over, values),
    ],
  });
}

/** A solver that gets only the cooling rate right fails the last two. */
const momentLaws = experiment("moment-laws", {
  title: "Two bumps to t = 2, e = 0.2, N = 64",
  runs: [SEPARATE, FULL].map((id) => cool(caseOf(BUMPS_2D, STRONG, 64, id), STEP, END)),
  checks([{ last }, full]) {
    const initial = mixtureMoments(bumps(2));
    const shear = initial.stress[0][1] * Math.exp(-granularStressRate(STRONG) * END);
    const fourth = granularFourthMoment(STRONG, initial, END);
    const [separate, stalled] = [last, full.last].map((each) =>
      temperatureError(STRONG, BUMPS_2D.temperature, energyTemperature(each), STEP, END),
    );
    return [
      check.error("full", "|T - Tref| of the full method", stalled, is.near(0.02, 5.75e-5, PAPER)),
      check.noise("mass", "Its mass drift", full.drift("density"), 1e-13),
      check.below("separate", "|T - Tref| of the separate method", separate, 1.2e-7),
      check.value("stress", "<vx vy>", last.secondMoment[0][1], is.within(2e-5, shear, "the stress law")),
      check.value("fourth", "<|v|^4>", last.fourthMoment, is.within(1e-3, fourth, "the fourth-moment law")),
    ];
  },
});

function heated(restitution: number, heating: number): Experiment {
  const granular = { restitution, heating };
  const times = range(11).map((i) => i / 5);
  const exact = times.map((time) => granularTemperature(granular, 1, time));
  const figure = plot.figure("Hu and Ma: the granular temperature and its exact law", "t", "T");
  return experiment(`heating-${restitution}-${heating}`, {
    title: `The temperature with e = ${restitution} and heating ${heating}, N = 48`,
    runs: cool(caseOf(BKW_2D, granular, 48, SEPARATE), heating > 0.05 ? 0.05 : 0.1, END, times),
    checks: ({ last, history }) => [
      check.value("temperature", "T(2)", last.temperature, is.within(2e-6, exact[10], "equation (28)")),
      figure.line(`computed for e = ${restitution} and heating ${heating}`, times, history("temperature")),
      figure.line(`exact law for e = ${restitution} and heating ${heating}`, times, exact),
    ],
  });
}

const FINE = { radialPoints: 64, directions: 64, nyquist: "zero" };

const againstDirect = experiment("fast-against-direct", {
  title: "Both fast methods with 64 radial points and directions, against the direct sum, N = 16",
  method: DIRECT,
  tier: "quick",
  runs: [FULL, SEPARATE].map((id) =>
    run.agreement(caseOf(BUMPS_2D, STRONG, 16, id, FINE), caseOf(BUMPS_2D, STRONG, 16, DIRECT)),
  ),
  checks: (gaps) => [FULL, SEPARATE].map((id, i) => check.noise(id, `Relative difference of ${id}`, gaps[i], 1e-12)),
});

function elasticLimit(method: string): Experiment {
  const model: Case["model"] = { equation: "boltzmann", dimension: 2 };
  const why = "one for the direct sum and for the fast ones, which add a quadrature";
  return experiment(`elastic-${method}`, {
    title: "Q of BKW with e = 1, N = 48",
    runs: run.evaluate({ model, initial: BKW_2D.initial, grid: { points: 48 }, method }),
    checks: ({ error }) => check.below("error", "Relative error", error?.relativeMax, 1e-6, why),
  });
}

export const planeExperiments = [
  table("table1", BKW_2D),
  table("table2", BUMPS_2D),
  [0.2, 0.5, 0.8].map(figure1),
  momentLaws,
  heated(0.5, 0.05),
  heated(0.9, 0.1),
  againstDirect,
  [DIRECT, FULL, SEPARATE].map(elasticLimit),
];
