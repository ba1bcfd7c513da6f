import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** Writes a generated file. With --check, fails if the committed one is out of date. */
export function writeGenerated(path: string, content: string): void {
  if (!process.argv.includes("--check")) {
    writeFileSync(path, content);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== content) {
    console.error(`${path} is out of date. Run \`npm run generate\`.`);
    process.exitCode = 1;
  }
}
