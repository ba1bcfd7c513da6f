/** Compiles each `loops.ts` under solvers/ with AssemblyScript, and writes the module beside it. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import asc from "assemblyscript/asc";
import { BIAS } from "../../core/kernels/compiled.ts";
import { writeGenerated } from "./target.ts";

/** What takes the place of core/kernels/portable.ts. An array is its address, less the bias. */
function arrayClass(name: string, item: string, shift: number): string {
  const address = `changetype<usize>(this) + (<usize>index << ${shift}) + ${BIAS}`;
  return `@unmanaged class ${name} {
    @inline @operator("[]") get(index: i32): ${item} { return load<${item}>(${address}); }
    @inline @operator("[]=") set(index: i32, value: ${item}): void { store<${item}>(${address}, value); }
  }`;
}

/** The first level of shrinking takes exp and log without tables. They are then fdlibm's, as V8's are, and need no memory. */
const FLAGS = [
  "--optimizeLevel",
  "3",
  "--shrinkLevel",
  "1",
  "--runtime",
  "stub",
  "--importMemory",
  "--noExportMemory",
  "--lowMemoryUnused",
];

async function binaryOf(path: string): Promise<Uint8Array> {
  const body = readFileSync(path, "utf8")
    .replace(/^import .*portable\.ts";$/m, "")
    .replace(/^function /gm, "@inline function ");
  const source = [body, arrayClass("Doubles", "f64", 3), arrayClass("Ints", "i32", 2)].join("\n");
  const files = new Map<string, Uint8Array | string>();
  const { error, stderr } = await asc.main(["loops.ts", "-o", "binary", "-t", "text", "--use", "abort=", ...FLAGS], {
    readFile: (name) => (name === "loops.ts" ? source : null),
    writeFile: (name, contents) => void files.set(name, contents),
    listFiles: () => [],
  });
  if (error !== null || String(files.get("text")).includes("(data ")) {
    throw new Error(`${path}: ${error === null ? "it has data of its own, which would overwrite its arrays" : stderr}`);
  }
  return files.get("binary") as Uint8Array;
}

const paths = readdirSync("solvers", { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
for (const path of paths.filter((each) => each.endsWith("/loops.ts")).map((each) => `solvers/${each}`)) {
  const lines = [
    "// Generated from loops.ts by `npm run generate`. Do not edit.",
    `import { compiledLoops } from "${posix.relative(posix.dirname(path), "core/kernels/compiled.ts")}";`,
    'import * as source from "./loops.ts";',
    "",
    `export const loops = compiledLoops(source, "${Buffer.from(await binaryOf(path)).toString("base64")}");`,
  ];
  writeGenerated(path.replace(/ts$/, "generated.ts"), `${lines.join("\n")}\n`);
}
