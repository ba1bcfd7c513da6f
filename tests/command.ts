import { spawnSync } from "node:child_process";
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
