/** Compiles each `loops.ts` under solvers/ with AssemblyScript, and writes the module and its C beside it. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import asc from "assemblyscript/asc";
import { BIAS } from "../../core/kernels/compiled.ts";
import { loopsAsC } from "./loops-as-c.ts";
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
const FLAGS = ["--optimizeLevel", "3", "--shrinkLevel", "1", "--runtime", "stub", "--importMemory", "--noExportMemory"];

/** The file with all that it imports, but for portable.ts. Only its own functions stay exported. */
function wholeSource(path: string, included = new Set(["core/kernels/portable.ts"])): string {
  included.add(path);
  return readFileSync(path, "utf8").replace(/^import [^;]* from "(.*)";$/gm, (_, relative: string) => {
    const other = posix.join(posix.dirname(path), relative);
    return included.has(other) ? "" : wholeSource(other, included).replace(/^export /gm, "");
  });
}

const IMUL = "@inline function imul(a: i32, b: i32): i32 { return a * b; }";

async function binaryOf(path: string): Promise<Uint8Array> {
  const body = wholeSource(path).replace(/^function /gm, "@inline function ");
  const source = [body, IMUL, arrayClass("Doubles", "f64", 3), arrayClass("Ints", "i32", 2)].join("\n");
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
    `const WASM = "${Buffer.from(await binaryOf(path)).toString("base64")}";`,
    "",
    `const C = \`${loopsAsC(wholeSource(path))}\`;`,
    "",
    "export const loops = compiledLoops(source, WASM, C);",
  ];
  writeGenerated(path.replace(/ts$/, "generated.ts"), `${lines.join("\n")}\n`);
}
