/**
 * Keeps what is slow to build, such as a table or a compiled library, in the user's cache folder. The cache only ever
 * saves time: whatever goes wrong with it, the caller gets what `build` returns.
 *
 * A file is the SHA-256 of its key and content, and then the content.
 */
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { endianness, homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { attempt } from "../errors.ts";

/** All that the content depends on. */
export interface CacheKey {
  /** The start of the file's name: letters, digits and hyphens. */
  readonly name: string;
  /** Of the algorithm and the layout. Raise it with any change in what is built. */
  readonly version: number;
  readonly parameters: Readonly<Record<string, number | string>>;
}

const CHECKSUM_BYTES = 32;

/** Beyond this, the entries that were used longest ago are removed. None may take more than half of it. */
const CAPACITY = 2 ** 31;

/** Entries, and what a killed writer left of one. Nothing else in the folder is ever removed. */
const OWN_FILE = /-[0-9a-f]{24}\.cache(\.[0-9a-f-]{36}\.tmp)?$/;

/** KINBENCH_CACHE, or else kinbench's folder in XDG_CACHE_HOME or in the platform's usual place. */
export function cacheFolder(environment = process.env, platform = process.platform): string {
  const { KINBENCH_CACHE, XDG_CACHE_HOME = "", LOCALAPPDATA } = environment;
  if (KINBENCH_CACHE) {
    return KINBENCH_CACHE;
  }
  if (isAbsolute(XDG_CACHE_HOME)) {
    return join(XDG_CACHE_HOME, "kinbench");
  }
  if (platform === "win32") {
    return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "kinbench", "Cache");
  }
  return join(homedir(), platform === "darwin" ? "Library/Caches" : ".cache", "kinbench");
}

/** The stored content, or else that of `build`, which is then stored. Any number of processes may call it at once. */
export function cachedBytes(key: CacheKey, build: (isDamaged: boolean) => Uint8Array, capacity = CAPACITY): Uint8Array {
  const identity = JSON.stringify([key.name, key.version, Object.entries(key.parameters).sort(), endianness()]);
  const name = `${key.name}-${createHash("sha256").update(identity).digest("hex").slice(0, 24)}.cache`;
  const stored = attempt(() => read(join(cacheFolder(), name), identity));
  if (stored instanceof Uint8Array) {
    return stored;
  }
  const content = build(stored === "damaged");
  if (content.length <= capacity / 2) {
    attempt(() => write(cacheFolder(), name, [checksum(identity, content), content]));
    attempt(() => prune(cacheFolder(), capacity));
  }
  return content;
}

export function cachedDoubles(key: CacheKey, build: () => Float64Array): Float64Array {
  const bytes = cachedBytes(key, () => {
    const { buffer, byteOffset, byteLength } = build();
    return new Uint8Array(buffer, byteOffset, byteLength);
  });
  return new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / Float64Array.BYTES_PER_ELEMENT);
}

function checksum(identity: string, content: Uint8Array): Buffer {
  return createHash("sha256").update(identity).update(content).digest();
}

/** Node starts a file's buffer at a multiple of 8 bytes, so the content can be viewed as doubles. */
function read(path: string, identity: string): Uint8Array | "damaged" {
  const file = fs.readFileSync(path);
  const content = new Uint8Array(file.buffer, file.byteOffset, file.length).subarray(CHECKSUM_BYTES);
  if (!checksum(identity, content).equals(file.subarray(0, CHECKSUM_BYTES))) {
    return "damaged";
  }
  attempt(() => fs.utimesSync(path, new Date(), new Date()));
  return content;
}

/** Writes under a name that no other process or thread has, and renames: a reader sees a whole file or none. */
function write(folder: string, name: string, parts: readonly Uint8Array[]): void {
  const temporary = join(folder, `${name}.${randomUUID()}.tmp`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    for (const part of parts) {
      fs.appendFileSync(temporary, part);
    }
    fs.renameSync(temporary, join(folder, name));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function prune(folder: string, capacity: number): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => ({ path: join(folder, name), stats: fs.statSync(join(folder, name)) }));
  let total = 0;
  for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > capacity) {
      fs.rmSync(path, { force: true });
    }
  }
}
