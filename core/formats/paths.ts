/** Which file a path means, however it is spelled. */
import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { attempt, InputError } from "../errors.ts";

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** What has this name. A symbolic link is not followed, so one that leads nowhere counts too. */
export function entryAt(path: string): Stats | undefined {
  return attempt(() => lstatSync(path));
}

/** The absolute path with every symbolic link followed, even to a file that does not exist yet. */
export function realPath(path: string, linksFollowed = 0): string {
  if (linksFollowed > MOST_LINKS) {
    throw new InputError(`${path}: its symbolic links go round in a circle.`);
  }
  const existing = attempt(() => realpathSync.native(path));
  if (existing !== undefined || dirname(path) === path) {
    return existing ?? resolve(path);
  }
  const folder = realPath(dirname(path), linksFollowed);
  const place = join(folder, basename(path));
  const target = attempt(() => readlinkSync(place));
  // Not `join`, which would cancel a ".." in the target against a link before it.
  return target === undefined
    ? place
    : realPath(isAbsolute(target) ? target : folder + sep + target, linksFollowed + 1);
}

/** Through symbolic links, hard links and relative paths. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => attempt(() => statSync(path, { bigint: true })));
  // Some network file systems give every file the number 0.
  return a?.ino && b?.ino ? a.dev === b.dev && a.ino === b.ino : realPath(first) === realPath(second);
}
