import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, it, vi } from "vitest";
import { scratchFile, scratchFolder } from "../../tests/scratch.ts";
import { cachedBytes, cachedDoubles, cacheFolder } from "./disk-cache.ts";

const KEY = { name: "table", version: 1, parameters: { gamma: -3, degree: 4 } };
const TABLE = Float64Array.of(1, -2.5, Math.PI);

let folder;
let build;
beforeEach(() => {
  folder = join(scratchFolder(), "not yet made");
  build = vi.fn(() => TABLE.slice());
  vi.stubEnv("KINBENCH_CACHE", folder);
});
afterAll(() => vi.unstubAllEnvs());

it("builds once, whatever the order of the parameters", () => {
  expect(cachedDoubles(KEY, build)).toEqual(TABLE);
  expect(cachedDoubles({ ...KEY, parameters: { degree: 4, gamma: -3 } }, build)).toEqual(TABLE);
  expect(build).toHaveBeenCalledTimes(1);
});

it.each([{ version: 2 }, { name: "other" }, { parameters: { gamma: -3 + 1e-15, degree: 4 } }])(
  "builds again for %j",
  (change) => {
    cachedDoubles(KEY, build);
    expect(cachedDoubles({ ...KEY, ...change }, () => Float64Array.of(7))).toEqual(Float64Array.of(7));
  },
);

it.each([
  ["damaged", (bytes) => bytes.with(40, bytes[40] ^ 1)],
  ["truncated", (bytes) => bytes.subarray(0, -8)],
  ["empty", () => ""],
])("replaces a file that is %s", (_, spoil) => {
  cachedDoubles(KEY, build);
  const path = join(folder, readdirSync(folder)[0]);
  writeFileSync(path, spoil(readFileSync(path)));
  expect([cachedDoubles(KEY, build), cachedDoubles(KEY, build)]).toEqual([TABLE, TABLE]);
  expect(build).toHaveBeenCalledTimes(2);
});

it("leaves one whole file when another writer finishes first", () => {
  cachedDoubles(KEY, () => cachedDoubles(KEY, build));
  expect(readdirSync(folder)).toHaveLength(1);
  expect(cachedDoubles(KEY, build)).toEqual(TABLE);
  expect(build).toHaveBeenCalledTimes(1);
});

it("does without a folder that cannot be made", () => {
  vi.stubEnv("KINBENCH_CACHE", join(scratchFile("a file", ""), "cache"));
  expect(cachedDoubles(KEY, build)).toEqual(TABLE);
});

it("does not hide an error of the build", () => {
  expect(() => cachedDoubles(KEY, () => new Float64Array(-1))).toThrow(RangeError);
});

it("makes room by removing its own entry that was used longest ago", () => {
  const store = (name, size = 400) => cachedBytes({ ...KEY, name }, () => new Uint8Array(size), 1000);
  store("used");
  store("unused");
  writeFileSync(join(folder, "notes-of-the-user"), new Uint8Array(2000));
  for (const name of readdirSync(folder)) {
    utimesSync(join(folder, name), 0, name.startsWith("unused") ? 2 : 1);
  }
  store("used");
  store("new");
  store("oversized", 600);
  expect(readdirSync(folder).map((name) => name.split("-")[0])).toEqual(["new", "notes", "used"]);
});

it.each([
  [{ KINBENCH_CACHE: "mine", XDG_CACHE_HOME: "/xdg" }, "linux", "mine"],
  [{ KINBENCH_CACHE: "", XDG_CACHE_HOME: "/xdg" }, "darwin", join("/xdg", "kinbench")],
  [{ XDG_CACHE_HOME: "relative" }, "linux", join(homedir(), ".cache", "kinbench")],
  [{}, "darwin", join(homedir(), "Library", "Caches", "kinbench")],
  [{ LOCALAPPDATA: "local" }, "win32", join("local", "kinbench", "Cache")],
])("finds its folder from %j on %s", (environment, platform, expected) => {
  expect(cacheFolder(environment, platform)).toBe(expected);
});
