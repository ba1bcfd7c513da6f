import { cpus } from "node:os";
import type { Provenance } from "../../core/formats/types.generated.ts";
import { lazyModule } from "../../core/lazy.ts";

const manifest = lazyModule<{ version: string }>("kinbench/package.json");

/** Written by the build, since an installed package has no repository. */
const stamp = lazyModule<{ commit: string | null }>("../stamp.json");

export function version(): string {
  return manifest().version;
}

export function provenance(engine: string, seed: number): Provenance {
  return {
    version: version(),
    commit: stamp().commit,
    node: process.version,
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    platform: `${process.platform} ${process.arch}`,
    engine,
    seed,
    date: new Date().toISOString(),
  };
}
