import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";

const codeOf = (path) => readFileSync(path, "utf8").replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");

/**
 * The six types of the contract, with all that they extend, and the types of their claims. Plain records that they pass
 * around, such as `Estimate` and `CostLaw`, are not counted; nor are the released names.
 */
const TYPES = {
  "method.ts": ["Method", "Stepper", "Scheme", "Declaration"],
  "operator.ts": ["Operator", "Reporter", "Capabilities"],
  "representation.ts": ["Representation", "Table"],
  "promises.ts": ["Promises", "Claim", "PropertyClaim"],
};

function optionalMembers(file, name) {
  const declarations = codeOf(join("core/contract", file)).split(/^(?=export |type |const )/m);
  const declaration = declarations.find((text) => new RegExp(`^export \\w+ ${name}\\b`).test(text));
  // An operator may leave out any capability.
  return declaration.match(name === "Capabilities" ? /^ {2}\w+\(/gm : /(?:readonly |^ {2})\w+\?[:(]/gm) ?? [];
}

it("has at most 50 optional members", () => {
  const members = Object.entries(TYPES).flatMap(([file, names]) =>
    names.flatMap((name) => optionalMembers(file, name)),
  );
  expect(members).toContain("readonly evolution?:");
  expect(members.length).toBeLessThanOrEqual(50);
});

it("has its released names read only at the door", () => {
  const RELEASED =
    /\b(hasOnlyOwnStep|isExactInTime|solvesFlow|hasNoMemory|takesFlow|isScattered|isIrregular|isMoving|operator\.flow)\b/;
  const files = ["core", "solvers", "driver", "studies", "suites", "reports"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /(?<!\.test)\.ts$/.test(path) && RELEASED.test(codeOf(path)));
  expect(files.sort()).toEqual(["core/contract/door.ts", "core/contract/released.ts"]);
});
