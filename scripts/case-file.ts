import type * as Yaml from "yaml";
import type { Case } from "../core/formats/types.generated.ts";
import { lazyModule } from "../core/lazy.ts";

const yaml = lazyModule<typeof Yaml>("yaml");

/** A case as YAML, with a line for each field. */
export function caseFile(input: Case): string {
  const lines = Object.entries(JSON.parse(JSON.stringify(input))).map(
    ([field, value]) => `${field}: ${yaml().stringify(value, { collectionStyle: "flow", lineWidth: 0 })}`,
  );
  return lines.join("");
}
