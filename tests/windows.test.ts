/** What kinbench does on Windows, as far as Linux shows: Node is told that it is Windows, and given its two programs. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { attempt } from "../core/errors.ts";
import { scratchFolder } from "./scratch.ts";

const FILES = {
  // As on Windows, a batch file cannot be started directly, and there are no process groups.
  "windows.cjs": `
    Object.defineProperty(process, "platform", { value: "win32" });
    const processes = require("node:child_process");
    const { spawn } = processes;
    processes.spawn = (file, ...rest) => {
      if (/\\.(cmd|bat)$/.test(file)) throw Object.assign(new Error("spawn EINVAL"), { code: "EINVAL" });
      return spawn(file, ...rest);
    };
    const { kill } = process;
    process.kill = (pid, signal) => {
      if (pid < 0) throw new Error("ESRCH");
      return kill(pid, signal);
    };
    require("node:module").syncBuiltinESMExports();`,
  "cmd.exe": '#!/bin/sh\nprintf "%s\\n" "$@" >"$HERE/told"',
  taskkill: `#!/bin/sh
    [ "$1 $3 $4" = "/pid /T /F" ] || exit 1
    end() { set -- "$1" $(ps -o pid= --ppid "$1"); kill -9 "$1"; shift; for child; do end "$child"; done; }
    end "$2"`,
  "solver.cmd": "@echo off",
  "parent.sh": 'sleep 300 &\necho $! >"$HERE/pid.new"\nmv "$HERE/pid.new" "$HERE/pid"\nwait',
};

/** Starts a process that launches the command, and prints the outcome. A line on its standard input interrupts it. */
function launched(command, timeLimit = 200) {
  const here = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) {
    writeFileSync(join(here, name), content, { mode: 0o755 });
  }
  symlinkSync("/bin/sh", join(here, "sh.exe"));
  const what = { command: [join(here, command[0]), ...command.slice(1)], folder: here, timeLimit };
  const program = `
    const interruption = new AbortController();
    process.stdin.on("data", () => interruption.abort());
    import("./dist/solvers/external/launch.js")
      .then(({ launch }) => launch(${JSON.stringify(what)}, interruption.signal))
      .then((outcome) => process.stdout.write(JSON.stringify(outcome), () => process.exit()));`;
  const env = {
    ...process.env,
    HERE: here,
    PATH: `${here}:${process.env.PATH}`,
    comspec: join(here, "cmd.exe"),
    NODE_OPTIONS: `--require "${join(here, "windows.cjs")}"`,
  };
  return { here, child: spawn(process.execPath, ["-e", program], { env }) };
}

describe.runIf(process.platform === "linux")("on Windows", () => {
  it("a .cmd solver goes through cmd.exe, with its words quoted", async () => {
    const { here, child } = launched(["solver.cmd", "a & b"]);
    expect(JSON.parse(await text(child.stdout)).failure).toBeUndefined();
    expect(readFileSync(join(here, "told"), "utf8")).toContain(`/c\n""${join(here, "solver.cmd")}" "a & b""\n`);
  });

  it.each([
    ["a time-out", 3, () => undefined],
    ["an interruption", 200, (child) => child.stdin.write("\n")],
    ["the death of kinbench", 200, (child) => child.kill("SIGKILL")],
  ])("a solver's own children do not outlive %s", async (_, timeLimit, end) => {
    const { here, child } = launched(["sh.exe", "parent.sh"], timeLimit);
    const exited = once(child, "exit");
    await expect.poll(() => existsSync(join(here, "pid")), { timeout: 60_000 }).toBe(true);
    end(child);
    await exited;
    const status = `/proc/${readFileSync(join(here, "pid"), "utf8").trim()}/stat`;
    const isAlive = () => /\) [^Z]/.test(attempt(() => readFileSync(status, "utf8")) ?? "");
    await expect.poll(isAlive, { timeout: 30_000 }).toBe(false);
  });
});
