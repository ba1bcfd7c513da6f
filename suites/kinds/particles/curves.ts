/** The figures of a particle solver. */
import { STRESS } from "../observables.ts";
import type { Curve } from "../rows.ts";
import type { Evidence } from "./evidence.ts";
import { PAIR, type Run } from "./runs.ts";
import { sampleOf } from "./trial.ts";

export function curvesOf(evidence: Evidence, model: string): Curve[] {
  const { runs, biases, setting, reference, times } = evidence;
  const { name: label } = setting.solver;
  const ladder = (
    id: string,
    figure: string,
    own: readonly Run[],
    by: "step" | "count",
    y: "Bias" | "Noise",
  ): Curve[] => {
    const samples = own.map((run) => sampleOf(evidence.rateError()(run)));
    const errors = samples.map(({ standardError }) => standardError);
    const columns = {
      Bias: { label: "Relative error of the rate", values: samples.map(({ mean }) => Math.abs(mean)) },
      Noise: {
        label: "Standard deviation of the rate in one run",
        values: errors.map((error) => error * Math.sqrt(PAIR.length * setting.replicas)),
      },
    };
    const x = { label: by === "step" ? "Time step" : "Particles", values: own.map((run) => run[by]) };
    const extra = y === "Bias" ? [{ label: "Standard error", values: errors }] : undefined;
    return own.length < 2
      ? []
      : [{ id, topic: "convergence", figure: `${y} against the ${figure}: ${model}`, label, x, y: columns[y], extra }];
  };
  const byStep = runs.filter(({ count }) => count === biases.finest.count);
  const byCount = runs.filter(({ step }) => step === biases.finest.step).sort((a, b) => a.count - b.count);
  const truth = times.map((time) => reference.meanAt(STRESS, time));
  const errors = times.map((_, i) => sampleOf(evidence.errorOf(STRESS, i)(biases.finest)));
  const stress = (id: string, name: string, values: number[]): Curve => ({
    id,
    topic: "convergence",
    figure: `Stress in time: ${model}`,
    label: name,
    x: { label: "Time", scale: "linear", values: [0, ...setting.times] },
    y: { label: "Stress over its initial value", scale: "linear", values: values.map((value) => value / truth[0]) },
  });
  return [
    {
      ...stress(
        "stress",
        label,
        truth.map((value, i) => value + errors[i].mean),
      ),
      extra: [{ label: "Standard error", values: errors.map(({ standardError }) => standardError / truth[0]) }],
    },
    stress("true-stress", "reference", truth),
    ...ladder("step-bias", "step", byStep, "step", "Bias"),
    ...ladder("count-bias", "count", byCount, "count", "Bias"),
    ...ladder("noise", "count", byCount, "count", "Noise"),
  ];
}
