import { Presets, SingleBar } from "cli-progress";

/** On standard error: a bar on a terminal, and plain lines elsewhere. */
export interface ProgressDisplay {
  update(fraction: number, text: string): void;
  stop(): void;
}

/** Nothing is shown more often than every `quietSeconds` in plain lines, or before that in a bar. */
function showProgress(quietSeconds: number): ProgressDisplay {
  const format = "{bar} {percentage}% | {duration_formatted} | {text}";
  const bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  let last = performance.now();
  return {
    update(fraction, text) {
      if (!bar.isActive && performance.now() - last < 1000 * quietSeconds) {
        return;
      }
      last = performance.now();
      if (!process.stderr.isTTY) {
        console.error(`${(100 * fraction).toFixed(0).padStart(3)}% ${text}`);
      } else if (bar.isActive) {
        bar.update(fraction, { text });
      } else {
        bar.start(1, fraction, { text });
      }
    },
    stop: () => bar.stop(),
  };
}

/** Runs an action with a display, and takes the display down however the action ends. */
export async function withProgress<Result>(
  quietSeconds: number,
  action: (display: ProgressDisplay) => Promise<Result>,
): Promise<Result> {
  const display = showProgress(quietSeconds);
  try {
    return await action(display);
  } finally {
    display.stop();
  }
}
