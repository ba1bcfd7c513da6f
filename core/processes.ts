/** Ending processes, and noticing that one has ended, on every platform. */
import { spawnSync } from "node:child_process";
import { attempt } from "./errors.ts";

export const IS_WINDOWS = process.platform === "win32";

/** Ends a process with its descendants: its process group, or on Windows, which has no groups, its tree. */
export function endFamily(pid: number): void {
  if (IS_WINDOWS) {
    spawnSync("taskkill", ["/pid", String(pid), "/T", "/F"], { stdio: "ignore", windowsHide: true });
  } else {
    attempt(() => process.kill(-pid, "SIGKILL"));
    attempt(() => process.kill(pid, "SIGKILL"));
  }
}

/** Whether the process that started this one has ended. On Windows an orphan keeps its parent's id. */
export function isOrphanOf(parent: number): boolean {
  return IS_WINDOWS ? attempt(() => process.kill(parent, 0)) === undefined : process.ppid !== parent;
}
