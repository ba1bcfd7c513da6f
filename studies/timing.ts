import { Bench } from "tinybench";
import type { Timing } from "../core/formats/types.generated.ts";

/** Times an action for about `seconds`, after a warm-up in which V8 optimises it. A slow action runs at least twice. */
export function timeAction(action: () => void, seconds: number): Timing {
  const bench = new Bench({
    time: 1000 * seconds,
    iterations: 1,
    warmupTime: 500 * seconds,
    warmupIterations: 1,
    throws: true,
  });
  const [{ result }] = bench.add("action", action, { async: false }).runSync();
  if (result.state !== "completed") {
    throw new Error(`The timing did not complete: ${result.state}.`);
  }
  const { min, p50, mean, sd, samplesCount } = result.latency;
  return {
    best: min / 1000,
    median: p50 / 1000,
    mean: mean / 1000,
    standardDeviation: sd / 1000,
    samples: samplesCount,
  };
}
