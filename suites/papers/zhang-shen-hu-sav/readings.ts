/** What is read from a run, and how it is drawn. */
import { type Curve, plot, type Sample, type Solved } from "../vocabulary.ts";
import { BKW_START, bkwEntropy } from "./cases.ts";

export const errorOf = ({ error }: Solved): number => Number(error?.relativeMax);

/** The stepper's diagnostics: r, and the two entropies. */
export const [auxiliary, modified, actual] = ["auxiliary", "modifiedEntropy", "actualEntropy"].map(
  (name) => (sample: Pick<Sample, "diagnostics">) => Number(sample.diagnostics?.[name]),
);

/** The moments of Figures 2 and 8: int f, int f vx and int f |v|^2. */
export const mass = ({ density }: Sample): number => density;
export const momentum = ({ density, velocity }: Sample): number => density * velocity[0];
export const energy = ({ secondMoment }: Sample): number => secondMoment[0][0] + secondMoment[1][1];

export const figure: typeof plot.figure = (title, ...axes) => plot.figure(`Zhang, Shen and Hu: ${title}`, ...axes);

export function entropyCurves(title: string, label: string, { history }: Solved, start = BKW_START): Curve[] {
  const clock = history(({ time }) => start + time);
  const entropies = { [`${label}: modified`]: history(modified), [`${label}: actual`]: history(actual) };
  return figure(title, "t", "H").lines(clock, entropies);
}

export function exactEntropyCurve(title: string, { times }: Solved): Curve {
  const clock = times.map((time) => BKW_START + time);
  return figure(title, "t", "H").line("exact", clock, clock.map(bkwEntropy));
}

/** The energy's drift, with those of the mass and the momentum beside it in the table. */
export function driftCurve(title: string, label: string, { history, first }: Solved, start = BKW_START): Curve {
  const [drawn, ...extra] = Object.entries({ energy, mass, momentum }).map(([name, moment]) => ({
    label: `Drift of the ${name}`,
    values: history((sample) => Math.abs(moment(sample) - moment(first))).slice(1),
  }));
  const clock = history(({ time }) => start + time).slice(1);
  return { ...figure(title, "t", plot.log(drawn.label)).line(label, clock, drawn.values), extra };
}
