/**
 * The one way into an output folder. The folder keeps a record of each file that kinbench wrote there, with the digest of
 * its content. Only such a file is ever replaced or removed, and never while it is an input of the command.
 */
import { createHash } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, InputError } from "../../errors.ts";
import { remember } from "../../lazy.ts";
import { writeFile, writing } from "../files.ts";
import { entryAt, isSameFile } from "../paths.ts";
import { type Kind, namesIn, recognisedIn } from "./recognition.ts";

export type Content = string | Uint8Array;

/** By their names in the folder, with "/" after a subfolder. */
export type Files = Readonly<Record<string, Content>>;

type Entry = readonly [name: string, kind: Kind, digest: string];

const RECORD = ".kinbench-files";
const HEADING = "# The files that kinbench wrote here. It replaces and removes no others.\n";

/** What `writeFile` leaves if it is killed. */
const UNFINISHED = /^(.*)\.\d+\.tmp$/;

function digestOf(content: Content): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

/** A link or a folder has no content, since kinbench writes neither in a file's place. */
function contentAt(path: string): Buffer | undefined {
  return entryAt(path)?.isFile() ? attempt(() => readFileSync(path)) : undefined;
}

export class OutputFolder {
  /** A name has two entries while its file is being replaced, so a kill at any moment leaves a file that is known. */
  private readonly entries = new Map<string, Entry[]>();
  private readonly written = new Set<string>();
  private isRecordSaved = false;

  /** `inputs` are the paths of the files that the command reads. */
  constructor(
    readonly path: string,
    private readonly inputs: readonly string[] = [],
  ) {
    const record = contentAt(this.pathOf(RECORD))?.toString();
    if (entryAt(this.pathOf(RECORD)) !== undefined && !record?.startsWith(HEADING)) {
      this.refuse(RECORD, "kinbench did not write it");
    }
    for (const line of record?.split("\n") ?? []) {
      // A kill may have cut the last line short.
      attempt(() => this.note(JSON.parse(line)));
    }
    const read = (name: string): Buffer | undefined => contentAt(this.pathOf(name));
    for (const { name, kind, content } of recognisedIn(path, read, record !== undefined)) {
      this.entries.set(name, [[name, kind, digestOf(content)]]);
    }
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  /** Refuses if any of these files may not be written. Called before the work, it wastes none. */
  reserve(names: readonly string[]): void {
    for (const name of names.filter((each) => entryAt(this.pathOf(each)) !== undefined)) {
      if (this.isInput(name)) {
        this.refuse(name, "it is an input of this command");
      }
      if (!this.isOwn(name)) {
        const isLink = entryAt(this.pathOf(name))?.isSymbolicLink();
        const why = this.entries.has(name) ? "it has changed since kinbench wrote it" : "kinbench did not write it";
        this.refuse(name, isLink ? "it is a link, which kinbench did not make" : why);
      }
    }
  }

  /** If any of the files is refused, none is written. `isPrecious` is that of `writeFile`. */
  write(kind: Kind, files: Files, isPrecious = false): void {
    this.reserve(Object.keys(files));
    if (!this.isRecordSaved) {
      this.saveRecord();
    }
    for (const [name, content] of Object.entries(files)) {
      const entry: Entry = [name, kind, digestOf(content)];
      writing(this.path, () => appendFileSync(this.pathOf(RECORD), `${JSON.stringify(entry)}\n`));
      this.note(entry);
      writeFile(this.pathOf(name), content, isPrecious);
      this.entries.set(name, [entry]);
      this.written.add(name);
    }
  }

  /** Before a file gets other content, saves it as KIND-NAME for the files of another kind that cannot be read without it. */
  setAside(name: string, content: Content, neededBy: Kind): void {
    const isThere = ([other, entries]: [string, Entry[]]): boolean =>
      other !== name && entries.at(-1)?.[1] === neededBy && this.isOwn(other);
    const [present, copy] = [contentAt(this.pathOf(name)), `${neededBy}-${name}`];
    const changes = present !== undefined && this.isOwn(name) && digestOf(present) !== digestOf(content);
    if (changes && !this.isOwn(copy) && [...this.entries].some(isThere)) {
      this.write(neededBy, { [copy]: present });
    }
  }

  /** What this command has written so far counts as stale, unless it is written again. */
  startOver(): void {
    this.written.clear();
  }

  /** Removes the files of this kind that only an earlier command wrote, except those that are `kept`. */
  sweep(kind: Kind, kept: (name: string) => boolean = () => false): void {
    const stale = [...this.entries]
      .filter(([name, entries]) => entries.at(-1)?.[1] === kind && !this.written.has(name) && !kept(name))
      .map(([name]) => name);
    const unfinished = namesIn(this.path).filter((name) => this.entries.has(UNFINISHED.exec(name)?.[1] ?? ""));
    const doomed = [...stale.filter((name) => this.isOwn(name)), ...unfinished].filter((name) => !this.isInput(name));
    for (const name of doomed) {
      writing(this.path, () => rmSync(this.pathOf(name), { force: true }));
      if (name.includes("/")) {
        // It fails unless the subfolder is empty.
        attempt(() => rmdirSync(dirname(this.pathOf(name))));
      }
    }
    for (const name of stale.filter((each) => entryAt(this.pathOf(each)) === undefined)) {
      this.entries.delete(name);
    }
    if (stale.length > 0 || this.isRecordSaved) {
      this.saveRecord();
    }
  }

  /** Writes the last files of their kind, and removes the stale ones. */
  replace(kind: Kind, files: Files, isPrecious = false): void {
    this.write(kind, files, isPrecious);
    this.sweep(kind);
  }

  /** Removes the folder itself, if it holds nothing but its record. */
  removeIfEmpty(): void {
    if (readdirSync(this.path).every((name) => name === RECORD)) {
      rmSync(this.pathOf(RECORD), { force: true });
      attempt(() => rmdirSync(this.path));
    }
  }

  private isInput(name: string): boolean {
    return this.inputs.some((input) => isSameFile(input, this.pathOf(name)));
  }

  private isOwn(name: string): boolean {
    const entries = this.entries.get(name);
    const content = entries && contentAt(this.pathOf(name));
    const digest = content && digestOf(content);
    return entries?.some((entry) => entry[2] === digest) ?? false;
  }

  /** A name that leads out of the folder is never ours, whatever a record says. */
  private note([name, kind, digest]: Entry): void {
    if (!name.split(/[/\\]/).includes("..")) {
      remember(this.entries, name, (): Entry[] => []).push([name, kind, digest]);
    }
  }

  private saveRecord(): void {
    const lines = [...this.entries.keys()]
      .sort()
      .flatMap((name) => this.entries.get(name) ?? [])
      .map((entry) => `${JSON.stringify(entry)}\n`);
    writeFile(this.pathOf(RECORD), HEADING + lines.join(""));
    this.isRecordSaved = true;
  }

  private refuse(name: string, why: string): never {
    throw new InputError(`${this.pathOf(name)} would be replaced, but ${why}. Move it, or give another folder.`);
  }
}
