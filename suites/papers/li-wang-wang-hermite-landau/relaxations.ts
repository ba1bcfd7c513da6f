/** Sections 5.2 and 5.3: the bi-Gaussian and the Rosenbluth shell relax, for several M0 and two kernels. */

import type { InitialCase } from "../../../core/formats/types.generated.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { moments } from "../../../core/states/diagnostics.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import {
  LI_WANG_WANG_INDEPENDENT as KNOWN,
  LI_WANG_WANG as PAPER,
} from "../../../references/published/li-wang-wang-hermite-landau.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Curve, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, trend, valueHeld } from "../quantities.ts";
import {
  BI_GAUSSIAN,
  caseOf,
  coefficient,
  type History,
  historyOf,
  hybrid,
  LINE_WIDTH,
  METHOD,
  marginalOf,
  SHELL,
  STEP,
  VELOCITIES,
} from "./runs.ts";

type Gamma = -3 | -4.9;

interface Relaxation {
  readonly id: string;
  readonly title: string;
  readonly initial: InitialCase;
  /** M */
  readonly degree: number;
  /** The name of the moment that is followed. */
  readonly moment: string;
  read(history: History, time: number): number;
  /** The moment at the three times, by gamma and M0. */
  readonly known: Readonly<Record<`${Gamma}`, Readonly<Record<number, readonly number[]>>>>;
  readonly tolerance: number;
  /** What is known of this problem alone. */
  further(runs: readonly Run[], gamma: Gamma): Quantity[];
}

interface Run {
  readonly quadraticDegree: number;
  readonly history: History;
}

const END = 3;

const biGaussian: Relaxation = {
  id: "bi-gaussian",
  title: "the bi-Gaussian",
  initial: BI_GAUSSIAN,
  degree: 20,
  moment: "sigma_11",
  read: ({ at }, time) => 2 * coefficient(at(time), "200"),
  known: KNOWN.biGaussian.stress,
  tolerance: 1e-6,
  further(runs) {
    const { history: finest } = runs[runs.length - 1];
    const gaps = runs.flatMap(({ history }) => finest.times.map((t) => this.read(history, t) - this.read(finest, t)));
    const expected = atMost(LINE_WIDTH, `${PAPER.source}: on top of each other`);
    return [{ id: "overlap", kind: "error", title: "Widest gap between the sigma_11", value: maxAbs(gaps), expected }];
  },
};

const shell: Relaxation = {
  id: "shell",
  title: "the Rosenbluth shell",
  initial: SHELL,
  degree: 40,
  moment: "M4",
  read: ({ expansion, at }, time) => moments(expansion, at(time), 3).fourthMoment,
  known: KNOWN.shell.fourthMoment,
  tolerance: 1e-4,
  further(runs, gamma) {
    return (gamma === -3 ? runs.slice(1) : []).map(({ history, quadraticDegree }) => {
      const error = maxAbs(KNOWN.times.map((time, i) => this.read(history, time) - KNOWN.shell.radialFourthMoment[i]));
      const title = `Distance of M4 from the radial equation's, M0 = ${quadraticDegree}`;
      return errorBelow(`radial-${quadraticDegree}`, title, error, 5e-3);
    });
  },
};

function runOf({ initial, degree }: Relaxation, gamma: Gamma, quadraticDegree: number, options: StudyOptions): Run {
  // For M0 = 15, a step at which the tail's rate 2M is stable. The tensor's rates are below 3.5, so it errs by 1e-7.
  const step = quadraticDegree > 10 ? 1 / degree : STEP;
  const history = historyOf(caseOf(gamma, initial, hybrid(degree, quadraticDegree)), END, step, options);
  return { quadraticDegree, history };
}

function momentValues({ moment, read, known, tolerance }: Relaxation, gamma: Gamma, run: Run): Quantity[] {
  const { history, quadraticDegree } = run;
  return (known[gamma][quadraticDegree] ?? []).map((expected, i) => {
    const time = KNOWN.times[i];
    const title = `${moment}(${time}), M0 = ${quadraticDegree}`;
    return valueHeld(
      `m${quadraticDegree}-t${time}`,
      title,
      read(history, time),
      within(tolerance, expected, KNOWN.source),
    );
  });
}

/** The paper finds that the marginals approach those of M0 = 15. */
function marginalConvergence([low, middle, high]: readonly Run[]): Quantity[] {
  return ([1, 2] as const).map((axes) => {
    const distance = ({ history }: Run): number =>
      maxAbs(
        KNOWN.times.map((t) => relativeDifference(marginalOf(history, t, axes), marginalOf(high.history, t, axes))),
      );
    const expected = atMost(distance(low) / 2, `half that of M0 = 5; ${PAPER.source} find them converging`);
    const title = `Relative distance of ${axes === 1 ? "g" : "h"} between M0 = 10 and 15`;
    return { id: `marginal-${axes}d`, kind: "error", title, value: distance(middle), expected };
  });
}

function slower({ moment, read, known }: Relaxation, { history }: Run): Quantity {
  const start = read(history, 0);
  const ratio = (known[-3][10][2] - start) / (read(history, END) - start);
  const title = `Change of ${moment} by t = 3 at gamma = -3, over that here`;
  return valueHeld("slower", title, ratio, trend(atLeast(1, `${PAPER.source}: gamma = -4.9 is slower`)));
}

function curvesOf({ title, moment, read }: Relaxation, gamma: Gamma, { history, quadraticDegree }: Run): Curve[] {
  const times = history.times.filter((time) => Math.round(100 * time) % 20 === 0);
  const label = `M0 = ${quadraticDegree} at gamma = ${gamma}`;
  const moments = {
    id: `moment-${quadraticDegree}`,
    figure: `Li, Wang and Wang: ${moment} of ${title}`,
    label,
    x: linear("t", times),
    y: linear(
      moment,
      times.map((time) => read(history, time)),
    ),
  };
  const marginal = {
    id: `marginal-${quadraticDegree}`,
    figure: `Li, Wang and Wang: marginal of ${title} at t = 1`,
    label,
    x: linear("v1", VELOCITIES),
    y: linear("g", [...marginalOf(history, 1, 1)]),
  };
  return [moments, marginal];
}

/** The experiment of the full tier repeats the lower M0 to compare with them, and reports only its own. */
function experimentOf(relaxation: Relaxation, gamma: Gamma, highest: 10 | 15): Experiment {
  const degrees = [5, 10, 15].filter((degree) => degree <= highest);
  return {
    id: `${relaxation.id}-gamma${gamma}-${highest}`,
    title: `Relaxation of ${relaxation.title}, gamma = ${gamma}, M = ${relaxation.degree}, M0 up to ${highest}`,
    method: METHOD,
    tier: highest === 15 ? "full" : "standard",
    seconds: highest === 15 ? 8 + relaxation.degree : 7,
    async run(options) {
      const runs = degrees.map((degree) => runOf(relaxation, gamma, degree, options));
      const reported = highest === 15 ? runs.slice(-1) : runs;
      return {
        quantities: [
          ...reported.flatMap((run) => momentValues(relaxation, gamma, run)),
          ...relaxation.further(runs, gamma),
          ...(highest === 15 ? marginalConvergence(runs) : []),
          ...(gamma === -3 ? [] : [slower(relaxation, runs[runs.length - 1])]),
        ],
        curves: reported.flatMap((run) => curvesOf(relaxation, gamma, run)),
      };
    },
  };
}

export const relaxationExperiments: readonly Experiment[] = [biGaussian, shell].flatMap((relaxation) =>
  ([10, 15] as const).flatMap((highest) =>
    ([-3, -4.9] as const).map((gamma) => experimentOf(relaxation, gamma, highest)),
  ),
);
