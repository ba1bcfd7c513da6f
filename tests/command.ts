import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect } from "vitest";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const schemas = ["case", "results", "documents"].map((name) => readJson(`schemas/${name}.schema.json`));
const ajv = new Ajv({ schemas, discriminator: true, allowUnionTypes: true });

export function kinbench(...words) {
  return spawnSync(process.execPath, [readJson("package.json").bin.kinbench, ...words], { encoding: "utf8" });
}

/** What a command prints with --json, after checking its exit code and the document against its schema. */
export function documentOf([command, ...words], exitCode = 0) {
  const { status, stdout, stderr } = kinbench(command, ...words, "--json");
  expect(status, stderr).toBe(exitCode);
  const document = JSON.parse(stdout);
  const definition = `documents.schema.json#/definitions/${command[0].toUpperCase()}${command.slice(1)}Document`;
  ajv.validate(["run", "verify", "merge"].includes(command) ? "results.schema.json" : definition, document);
  expect(ajv.errors).toBeNull();
  return document;
}

/** All of a run that does not depend on the clock. */
export function untimed({ measurements, series, partial }) {
  return {
    partial,
    measurements: measurements.filter(({ kind }) => kind !== "time"),
    series: series.map(({ id }) => id),
  };
}

/** The command, running on its own. `exited` gives its exit code, or the signal that ended it. */
export function started(...words) {
  const child = spawn(process.execPath, [readJson("package.json").bin.kinbench, ...words], { stdio: "ignore" });
  return { child, exited: once(child, "exit").then(([code, signal]) => code ?? signal) };
}
