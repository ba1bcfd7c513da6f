import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

/** A map that is saved as it grows, one line for each entry, so that a run can stop at any time. */
export class Notebook<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly path: string) {
    mkdirSync(dirname(path), { recursive: true });
    for (const line of existsSync(path) ? readFileSync(path, "utf8").split("\n") : []) {
      try {
        this.entries.set(...(JSON.parse(line) as [string, Value]));
      } catch {
        // A line that was cut short is work to do again.
      }
    }
  }

  get(key: string): Value | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: Value): Value {
    const line = JSON.stringify([key, value]);
    appendFileSync(this.path, `\n${line}`);
    // As a later run will read it.
    this.entries.set(key, JSON.parse(line)[1]);
    return value;
  }
}
