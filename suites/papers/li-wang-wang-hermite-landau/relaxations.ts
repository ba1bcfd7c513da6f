/** Sections 5.2 and 5.3: the bi-Gaussian and the Rosenbluth shell relax, for several M0 and two kernels. */
import { moments } from "../../../core/states/diagnostics.ts";
import type { Case, Experiment, Findings, Quantity } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, relativeDifference } from "../vocabulary.ts";
import { BI_GAUSSIAN, caseOf, figure, hybrid, KNOWN, LINE_WIDTH, PAPER, SHELL, STEP, VELOCITIES } from "./cases.ts";
import { coefficient, type History, historyOf, marginalOf } from "./runs.ts";

type Gamma = -3 | -4.9;

interface Relaxation {
  readonly id: string;
  readonly title: string;
  readonly initial: Case["initial"];
  /** M */
  readonly degree: number;
  /** The name of the moment that is followed. */
  readonly moment: string;
  read(history: History, time: number): number;
  /** The moment at the three times, by gamma and M0. */
  readonly known: Readonly<Record<`${Gamma}`, Readonly<Record<number, readonly number[]>>>>;
  readonly tolerance: number;
  /** What is known of this problem alone. The histories go with `QUADRATIC_DEGREES`. */
  further(histories: readonly History[], gamma: Gamma): Findings;
}

const END = 3;
const QUADRATIC_DEGREES = [5, 10, 15];

const biGaussian: Relaxation = {
  id: "bi-gaussian",
  title: "the bi-Gaussian",
  initial: BI_GAUSSIAN,
  degree: 20,
  moment: "sigma_11",
  read: ({ at }, time) => 2 * coefficient(at(time), "200"),
  known: KNOWN.biGaussian.stress,
  tolerance: 1e-6,
  further(histories) {
    const finest = histories[histories.length - 1];
    const gaps = histories.flatMap((history) => finest.times.map((t) => this.read(history, t) - this.read(finest, t)));
    const expected = is.atMost(LINE_WIDTH, `${PAPER.source}: on top of each other`);
    return check.error("overlap", "Widest gap between the sigma_11", maxAbs(gaps), expected);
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
  further(histories, gamma) {
    return (gamma === -3 ? histories.slice(1) : []).map((history, j) => {
      const error = maxAbs(KNOWN.times.map((time, i) => this.read(history, time) - KNOWN.shell.radialFourthMoment[i]));
      const degree = QUADRATIC_DEGREES[j + 1];
      return check.below(`radial-${degree}`, `Distance of M4 from the radial equation's, M0 = ${degree}`, error, 5e-3);
    });
  },
};

function reportOf(relaxation: Relaxation, gamma: Gamma, degree: number, history: History): Findings {
  const { title, moment, read, known, tolerance } = relaxation;
  const rows = known[gamma][degree]?.map((value, i) => {
    const [time, expected] = [KNOWN.times[i], is.within(tolerance, value, KNOWN)];
    return check.value(`m${degree}-t${time}`, `${moment}(${time}), M0 = ${degree}`, read(history, time), expected);
  });
  const label = `M0 = ${degree} at gamma = ${gamma}`;
  const times = history.times.filter((time) => Math.round(100 * time) % 20 === 0);
  const values = times.map((time) => read(history, time));
  const marginals = figure(`marginal of ${title} at t = 1`, "v1", "g");
  const marginal = marginals.line(label, VELOCITIES, marginalOf(history, 1, 1));
  return [rows, figure(`${moment} of ${title}`, "t", moment).line(label, times, values), marginal];
}

/** The paper finds that the marginals approach those of M0 = 15. */
function marginalConvergence([low, middle, high]: readonly History[]): Quantity[] {
  return ([1, 2] as const).map((axes) => {
    const distance = (history: History): number =>
      maxAbs(KNOWN.times.map((t) => relativeDifference(marginalOf(history, t, axes), marginalOf(high, t, axes))));
    const expected = is.atMost(distance(low) / 2, `half that of M0 = 5; ${PAPER.source} find them converging`);
    const title = `Relative distance of ${axes === 1 ? "g" : "h"} between M0 = 10 and 15`;
    return check.error(`marginal-${axes}d`, title, distance(middle), expected);
  });
}

function slower({ moment, read, known }: Relaxation, history: History): Quantity {
  const ratio = (known[-3][10][2] - read(history, 0)) / (read(history, END) - read(history, 0));
  const title = `Change of ${moment} by t = 3 at gamma = -3, over that here`;
  return check.value("slower", title, ratio, is.trend(is.atLeast(1, `${PAPER.source}: gamma = -4.9 is slower`)));
}

/** The experiment of the full tier repeats the lower M0 to compare with them, and reports only its own. */
function experimentOf(relaxation: Relaxation, gamma: Gamma, highest: number): Experiment {
  const { id, title, initial, degree } = relaxation;
  const degrees = QUADRATIC_DEGREES.filter((each) => each <= highest);
  return experiment(`${id}-gamma${gamma}-${highest}`, {
    title: `Relaxation of ${title}, gamma = ${gamma}, M = ${degree}, M0 up to ${highest}`,
    tier: highest === 15 ? "full" : "standard",
    // For M0 = 15, a step at which the tail's rate 2M is stable. The tensor's rates are below 3.5, so it errs by 1e-7.
    runs: degrees.map((each) =>
      historyOf(caseOf(gamma, initial, hybrid(degree, each)), END, each > 10 ? 1 / degree : STEP),
    ),
    checks: (histories) => [
      degrees.map((each, i) => (highest === 10 || each === 15) && reportOf(relaxation, gamma, each, histories[i])),
      relaxation.further(histories, gamma),
      highest === 15 && marginalConvergence(histories),
      gamma !== -3 && slower(relaxation, histories[histories.length - 1]),
    ],
  });
}

export const relaxationExperiments = [biGaussian, shell].map((relaxation) =>
  [10, 15].map((highest) => [experimentOf(relaxation, -3, highest), experimentOf(relaxation, -4.9, highest)]),
);
