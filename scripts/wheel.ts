/** `npm run wheel [FOLDER]`: the Python client as a wheel that holds the built package and its dependencies. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import AdmZip from "adm-zip";
import spawn from "cross-spawn";

/** What a dependency ships that Node never loads. Licences are kept, whatever their ending. */
const UNUSED = /\.(map|[cm]?ts|md|c|cc|h|hh|gypi?)$|^@stdlib\/.*\/(docs|dist)\//;
const LICENCE = /(^|\/)(licen[cs]e|notice|copying)[^/]*$/i;

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const stem = `${manifest.name}-${manifest.version}`;

/** Those that `npm pack` would take. */
function packageFiles(): string[] {
  const { stdout, stderr, status } = spawn.sync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) {
    throw new Error(`npm pack failed: ${stderr}`);
  }
  const [{ files }] = Object.values<{ files: { path: string }[] }>(JSON.parse(stdout));
  return files.map(({ path }) => path);
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !["node_modules", "__pycache__"].includes(name))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`));
}

/** Of the optional dependencies, those for this platform are installed. On another one, kinbench does without them. */
function dependencyFiles(): string[] {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  return Object.entries<{ dev?: boolean; optional?: boolean }>(packages)
    .filter(([folder, { dev, optional }]) => folder !== "" && !dev && (!optional || existsSync(folder)))
    .flatMap(([folder]) => filesIn(folder))
    .filter((path) => LICENCE.test(path) || !UNUSED.test(path.replace(/.*node_modules\//, "")));
}

function lines(...all: string[]): Buffer {
  return Buffer.from(all.map((line) => `${line}\n`).join(""));
}

/** As "Binary distribution format", in the Python Packaging User Guide, asks for it. */
function description(): Record<string, Buffer> {
  return {
    METADATA: lines(
      "Metadata-Version: 2.1",
      `Name: ${manifest.name}`,
      `Version: ${manifest.version}`,
      `Summary: ${manifest.description}`,
      `License: ${manifest.license}`,
      "Requires-Python: >=3.10",
      "Requires-Dist: numpy>=1.22",
      `Requires-External: node (${manifest.engines.node})`,
    ),
    WHEEL: lines("Wheel-Version: 1.0", "Generator: kinbench", "Root-Is-Purelib: true", "Tag: py3-none-any"),
    "entry_points.txt": lines("[console_scripts]", "kinbench = kinbench.__main__:main"),
    LICENSE: readFileSync("LICENSE"),
  };
}

const contents = new Map<string, Buffer>();
for (const path of filesIn("python/kinbench")) {
  contents.set(path.replace("python/", ""), readFileSync(path));
}
for (const path of [...packageFiles(), ...dependencyFiles()]) {
  contents.set(`kinbench/package/${path}`, readFileSync(path));
}
for (const [name, content] of Object.entries(description())) {
  contents.set(`${stem}.dist-info/${name}`, content);
}
const record = [...contents].map(
  ([path, content]) => `"${path}",sha256=${createHash("sha256").update(content).digest("base64url")},${content.length}`,
);
contents.set(`${stem}.dist-info/RECORD`, lines(...record, `${stem}.dist-info/RECORD,,`));

const zip = new AdmZip(undefined, { noSort: true });
for (const [path, content] of contents) {
  zip.addFile(path, content);
}
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? ".");
const wheel = join(folder, `${stem}-py3-none-any.whl`);
mkdirSync(folder, { recursive: true });
zip.writeZip(wheel);
console.log(wheel);
