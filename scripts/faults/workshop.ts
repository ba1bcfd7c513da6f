/** Temporary copies of the project: one that is clean, one with probes, and one for each fault. The checkout is only read. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { COMPUTING_FOLDERS, digestOf } from "../../driver/fingerprint.ts";
import { probed } from "./probes.ts";
import type { Fault } from "./sample.ts";
import { edited } from "./syntax.ts";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

const NOT_SOURCES = /^(\.git|node_modules|dist|kinbench-out)$/;

/** Relative to the folder, in order, and with forward slashes. */
function filesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.map((file) => file.replaceAll(sep, "/")).sort();
}

export class Workshop {
  private readonly root = mkdtempSync(join(tmpdir(), "kinbench-faults-"));
  readonly clean = join(this.root, "clean");
  /** The compiled modules that jobs run, relative to the build. */
  readonly files: readonly string[];
  /** The test files, but for those of this tool. */
  readonly tests: readonly string[];
  /** Changes whenever one of `files` does. */
  readonly digest: string;
  private readonly idleCopies: string[] = [];

  /** Everything is removed when the process exits. */
  constructor() {
    process.once("exit", () => rmSync(this.root, { recursive: true, force: true }));
    for (const name of [...readdirSync(CHECKOUT).filter((name) => !NOT_SOURCES.test(name)), "dist/stamp.json"]) {
      cpSync(join(CHECKOUT, name), join(this.clean, name), { recursive: true });
    }
    const sources = filesIn(this.clean);
    symlinkSync(join(CHECKOUT, "node_modules"), join(this.clean, "node_modules"), "junction");
    const compiler = join(CHECKOUT, "node_modules/typescript/bin/tsc");
    execFileSync(process.execPath, [compiler, "--sourceMap", "--noCheck"], { cwd: this.clean });
    this.files = filesIn(join(this.clean, "dist")).filter(
      (file) => file.endsWith(".js") && COMPUTING_FOLDERS.includes(file.split("/")[0]),
    );
    this.tests = sources.filter((file) => file.endsWith(".test.ts") && !file.startsWith("scripts/faults/"));
    this.digest = digestOf(...this.files.map((file) => this.read(file)));
  }

  /** A new, empty folder. */
  folder(): string {
    return mkdtempSync(join(this.root, "scratch-"));
  }

  /** The modules that a module or a test imports from the project, relative to the build. */
  importsOf(file: string): string[] {
    const code = file.endsWith(".ts") ? readFileSync(join(this.clean, file), "utf8") : this.read(file);
    return [...code.matchAll(/from "(\.[^"]*)\.[jt]s"/g)].map(([, path]) =>
      posix.join(posix.dirname(file), `${path}.js`).replace(/^dist\//, ""),
    );
  }

  /** A copy that marks the files and the places of faults which it runs. */
  probedCopy(faults: readonly Fault[]): string {
    const copy = this.copy();
    const runtime = pathToFileURL(join(copy, "dist/scripts/faults/marks.js")).href;
    for (const [mark, file] of this.files.entries()) {
      const places = faults.filter((fault) => fault.file === file);
      writeFileSync(join(copy, "dist", file), probed(this.read(file), places, mark, runtime));
    }
    writeFileSync(join(copy, "dist/core/plain-lazy.js"), this.read("core/lazy.js"));
    const lazy = `export * from "./plain-lazy.js"; export { lazy, remember } from ${JSON.stringify(runtime)};`;
    writeFileSync(join(copy, "dist/core/lazy.js"), lazy);
    return copy;
  }

  /** Lends a copy that has this one fault. */
  async withFault<Result>(fault: Fault, action: (copy: string) => Promise<Result>): Promise<Result> {
    const copy = this.idleCopies.pop() ?? this.copy();
    const path = join(copy, "dist", fault.file);
    writeFileSync(path, edited(this.read(fault.file), [{ ...fault, text: ` ${fault.text} ` }]));
    try {
      return await action(copy);
    } finally {
      writeFileSync(path, this.read(fault.file));
      this.idleCopies.push(copy);
    }
  }

  private read(file: string): string {
    return readFileSync(join(this.clean, "dist", file), "utf8");
  }

  private copy(): string {
    const copy = this.folder();
    cpSync(this.clean, copy, { recursive: true, filter: (path) => !/\.(map|d\.ts)$/.test(path) });
    return copy;
  }
}
