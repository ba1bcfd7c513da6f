/**
 * The time of a steady flow of hard spheres over that of its transforms, which are timed as the solver makes them.
 * The set-up and the final sample are left out. Arguments name the values of k. Times are those of the processor.
 */
import { cellOf, type Operator } from "../../core/contract/operator.ts";
import { formatSeconds } from "../../core/formats/numbers.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { setUp } from "../../driver/setup.ts";
import { toText } from "../../reports/table.ts";
import { builtIn } from "../../solvers/registry.ts";
import { SteadyIteration } from "../../solvers/steady/iteration.ts";
import { steadyCase } from "../../studies/steady.ts";
import { plates, spheres } from "../../suites/flows/benchmarks.ts";

const TARGET = { ratio: 3, mebibytes: 1024 };
const TOLERANCE = 1e-6;

let transformSeconds = 0;

function secondsOf(action: () => void): number {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The uniform operator does nothing but transforms, and their products. */
function timed(operator: Operator): Operator {
  const counted =
    (action: Operator["rate"] = () => undefined): Operator["rate"] =>
    (state, out) => {
      transformSeconds += secondsOf(() => action(state, out));
    };
  return { ...operator, rate: counted(operator.rate), lossFrequency: counted(operator.lossFrequency) };
}

const methods = builtIn.methods.map((method): typeof method => ({
  ...method,
  prepare: (...given) => timed(method.prepare(...given)),
}));

const ks = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0.01, 0.1, 1, 10, 100];
const rows = ks.map((k) => {
  const input = steadyCase(plates(spheres("boltzmann"), "walls", k), {});
  const { operator, problem, state } = setUp(input, { engine: "wasm", registry: { ...builtIn, methods } });
  const cell = cellOf(operator) as Operator<Float64Array>;
  const iteration = new SteadyIteration(cell, problem.flow as Flow, operator.rate, state as Float64Array[]);
  let evaluations = 1;
  transformSeconds = 0;
  const seconds = secondsOf(() => {
    while (iteration.advance() > TOLERANCE) {
      evaluations++;
    }
  });
  const [ratio, mebibytes] = [seconds / transformSeconds, process.resourceUsage().maxRSS / 1024];
  const isMet = ratio <= TARGET.ratio && mebibytes < TARGET.mebibytes;
  return [k, evaluations, formatSeconds(seconds), ratio, Math.round(mebibytes), isMet ? "yes" : "no"];
});
const columns = ["k", "Evaluations", "Time", "Over the transforms", "Peak MiB", "Met"];
console.log(toText({ title: "Couette flow and heat transfer of hard spheres", columns, rows }));
