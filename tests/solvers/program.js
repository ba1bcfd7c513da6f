/** An outside solver: node program.js SETTINGS REQUEST, where the settings are JSON. It logs each start. */
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { decodeNpy, encodeNpy } from "../../dist/core/formats/arrays/npy.js";

const settings = JSON.parse(process.argv[2]);
const request = JSON.parse(readFileSync(process.argv[3], "utf8"));
const { shape, values } = decodeNpy(readFileSync(request.input));
const sleep = (seconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * seconds);
const mishap = (settings.at ?? shape[1]) === shape[1] ? settings.mishap : undefined;

appendFileSync("starts.log", `${process.pid}\n`);
console.error(`working on <b>${shape[1]}</b>`);
if (mishap === "crash") {
  console.error("no licence left");
  process.exit(7);
}
if (mishap === "hang") {
  for (const detached of [false, true]) {
    const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 300000)"], { detached, stdio: "inherit" });
    appendFileSync("starts.log", `${child.pid}\n`);
  }
  sleep(300);
}

const rate = mishap === undefined ? (await import("./faults.js")).solverOf(request, settings) : (f) => f;
const nodes = values.length / shape[0];
for (let i = 0; i < shape[0]; i++) {
  values.set(rate(values.slice(i * nodes, (i + 1) * nodes)), i * nodes);
}
if (mishap !== "nothing") {
  const answer = { shape: mishap === "shape" ? [shape[0], nodes] : shape, values };
  writeFileSync(request.output, encodeNpy(mishap === "nan" ? { shape, values: values.fill(Number.NaN) } : answer));
}
