import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "./scratch.ts";

it.each([
  ["exec", "unchanged", false],
  ["exec", "changed", true],
  ["pack", "unchanged", true],
])("npm %s, in a clone that is %s, compiles: %s", (command, state, compiles) => {
  const cwd = scratchFolder();
  const files = {
    "tsconfig.json": '{ "include": ["core"] }',
    "core/deep/part.ts": "",
    "core/deep/part.test.ts": "",
    "dist/core/deep/part.js": "",
    "dist/scripts/cli.js": "",
    "bin/tsc": "#!/bin/sh\ntouch compiled",
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content, { mode: 0o755 });
  }
  utimesSync(join(cwd, state === "changed" ? "dist/core/deep/part.js" : "core/deep/part.ts"), 1, 1);
  const env = { ...process.env, npm_command: command, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const { status } = spawnSync(process.execPath, [resolve("scripts/prepare.js")], { cwd, env });
  expect([status, existsSync(join(cwd, "compiled"))]).toEqual([0, compiles]);
});
