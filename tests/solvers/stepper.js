/** An outside solver that stays alive: node stepper.js SETTINGS. It gives Q, or advances f by RK4, and logs each start. */
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createInterface } from "node:readline";
import { decodeNpy, encodeNpy } from "../../dist/core/formats/arrays/npy.js";

const { factor = 1, isEuler = false, ownStep, after = "nothing", mishap, ...settings } = JSON.parse(process.argv[2]);
appendFileSync("starts.log", `${process.pid}\n`);
console.log("A banner, which is no answer.");
const { solverOf } = mishap ? {} : await import("./faults.js");

function stepped(f, h, rate) {
  const moved = (share, slope) => f.map((value, j) => value + share * h * slope[j]);
  const k1 = rate(f);
  if (isEuler) {
    return moved(1, k1);
  }
  const k2 = rate(moved(0.5, k1));
  const k3 = rate(moved(0.5, k2));
  return moved(
    1 / 6,
    rate(moved(1, k3)).map((k4, j) => k1[j] + 2 * k2[j] + 2 * k3[j] + k4),
  );
}

/** Faults that follow each step, on n by n nodes. */
const AFTER = {
  nothing: (f) => f,
  single: (f) => f.map(Math.fround),
  transposed: (f, n) => f.map((_, j) => f[(j % n) * n + Math.floor(j / n)]),
  /** A multiple of vy f takes the momentum along y away. The node n / 2 is at rest. */
  stopped(f, n) {
    const moment = (power) => f.reduce((total, value, j) => total + value * ((j % n) - n / 2) ** power, 0);
    const share = moment(1) / moment(2);
    return f.map((value, j) => value * (1 - share * ((j % n) - n / 2)));
  },
};

function historyOf(first, { grid, step: asked, times }, rate) {
  const step = ownStep ?? asked;
  let [f, done] = [first, 0];
  return times.map((time) => {
    for (; done < Math.round(time / step); done++) {
      f = AFTER[after](stepped(f, factor * step, rate), grid.points);
    }
    return f;
  });
}

for await (const path of createInterface(process.stdin)) {
  const request = JSON.parse(readFileSync(path, "utf8"));
  if (mishap === "crash") {
    console.error("no licence left");
    process.exit(7);
  }
  if (mishap === "hang") {
    const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 300000)"], { detached: true, stdio: "inherit" });
    appendFileSync("starts.log", `${child.pid}\n`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300_000);
  }
  const {
    shape: [count, ...shape],
    values,
  } = decodeNpy(readFileSync(resolve(dirname(path), request.input)));
  const rate = mishap === "nan" ? (f) => f.map(() => Number.NaN) : solverOf(request, settings);
  const nodes = values.length / count;
  const entries = Array.from({ length: count }, (_, i) => values.slice(i * nodes, (i + 1) * nodes));
  const states = entries.flatMap((f) => (request.times ? historyOf(f, request, rate) : [rate(f)]));
  const answer = new Float64Array(states.length * nodes);
  for (const [i, state] of states.entries()) {
    answer.set(state, i * nodes);
  }
  const whole = [count, ...(request.times ? [request.times.length] : []), ...shape];
  writeFileSync(resolve(dirname(path), request.output), encodeNpy({ shape: whole, values: answer }));
  console.log("done");
}
