/** Solvers that take their worker down with them, each in its own way. */
import { spoilt } from "./broken.js";

function hoard() {
  const arrays = [];
  while (arrays.length < 200) {
    arrays.push(new Float64Array(2 ** 20).fill(1));
  }
  hang();
}

function hang() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

export const methods = [
  spoilt("throws", () => {
    throw new Error("the solver gave up");
  }),
  spoilt("exits", () => {
    console.error("no licence");
    process.exit(7);
  }),
  spoilt("killed", () => process.kill(process.pid, "SIGKILL")),
  spoilt("hangs", hang),
  spoilt("hoards", hoard),
];
