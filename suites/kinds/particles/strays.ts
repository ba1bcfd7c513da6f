/** The runs with longer steps measure the bias that the finest run is allowed. So they must not be wrong themselves. */
import { formatNumber } from "../../../core/formats/numbers.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { range } from "../../../core/numerics/arrays.ts";
import { studentQuantile } from "../../../core/numerics/student.ts";
import { atMost, judge } from "../../expectations.ts";
import { orderOf, stepErrorOf } from "../bracket.ts";
import { MOMENTS, OBSERVABLES } from "../observables.ts";
import { promiseOf } from "../rows.ts";
import { type Evidence, FALSE_ALARMS } from "./evidence.ts";
import { differenceOf, poleOf } from "./trial.ts";

/** The row of a run whose characteristic function is further from the finest run's than a step of the first order explains. */
export function strayRow(evidence: Evidence): Measurement | undefined {
  const { runs, biases, setting, last } = evidence;
  const [{ shape }] = setting.gases;
  const { time } = setting.solver.levels;
  const longer = runs.filter(({ step }) => step > biases.finest.step);
  const waves = range(OBSERVABLES).slice(MOMENTS.length);
  const change = Math.max(...waves.map((wave) => evidence.changeOf(wave)));
  const tests = longer.flatMap((coarser) =>
    waves.flatMap((wave) => range(last).map((i) => ({ coarser, statistic: evidence.errorOf(wave, i + 1) }))),
  );
  const quantile = studentQuantile(FALSE_ALARMS.steps / Math.max(1, tests.length), setting.replicas - 1);
  const rows = tests.map(({ coarser, statistic }) => {
    const { mean, standardError } = differenceOf(biases, { coarser }, statistic);
    const length = (coarser.step * setting.ownPace) / shape.relaxationTime;
    const bias = stepErrorOf(length, Math.min(1, orderOf(time), poleOf(shape)));
    const check = {
      id: "time",
      kind: "error",
      title: "Distance of a run with a longer step from the finest, over the change of the gas",
      value: Math.abs(mean) / change,
      expected: atMost(bias + (quantile * standardError) / change, "the noise, and the most that such a step leaves"),
      promise: promiseOf("time", time),
    } as const;
    return judge(
      check,
      () =>
        `The step ${formatNumber(coarser.step)} is unstable, or the result depends on the number of steps, as when each step swaps or mirrors the axes.`,
    );
  });
  return rows.find(({ status }) => status === "fail");
}
