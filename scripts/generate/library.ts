/** Writes the manual's reference of the library, from the exports of index.ts and their doc comments. */
import { resolve } from "node:path";
import { API, type Symbol as Named, SignatureKind, SymbolFlags, type Type, TypeFormatFlags } from "typescript/sync";
import { groupBy } from "../../reports/digest.ts";
import { code, table } from "./markdown.ts";
import { writeGenerated } from "./target.ts";

const api = new API({ cwd: resolve() });
const [{ program, checker }] = api.createSnapshot({ openProjects: [resolve("tsconfig.json")] }).getProjects();
const index = program.getSourceFile(resolve("index.ts"));
const exported = checker
  .getExportsOfModule((index && checker.getSymbolAtLocation(index)) as Named)
  .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
  .toSorted((a, b) => a.name.localeCompare(b.name, "en"));

const commentOf = (symbol: Named): string => symbol.getDocumentationComment(checker).replace(/\s+/g, " ").trim();

function requiredComment(symbol: Named, owner = "The library"): string {
  if (commentOf(symbol) === "") {
    console.error(`${owner} has ${symbol.name}, which has no doc comment. Write one: the manual is made from it.`);
    process.exitCode = 1;
  }
  return commentOf(symbol);
}

const textOf = (type: Type): string =>
  checker
    .typeToString(type, undefined, TypeFormatFlags.NoTruncation)
    .replace(/(?<=\?: [^;]*) \| undefined\b|<ArrayBufferLike>/g, "");

const signatureOf = (symbol: Named): ReturnType<typeof checker.getSignaturesOfType>[number] | undefined =>
  checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Call)[0];

/** The members of a call's parameter `options`. */
function optionsOf(call: Named): readonly Named[] {
  const parameter = signatureOf(call)
    ?.getParameters()
    .find((each) => namesOf(each)[0] === "options");
  return parameter ? checker.getPropertiesOfType(checker.getNonNullableType(checker.getTypeOfSymbol(parameter))) : [];
}

/** A parameter that is taken apart is named after its type, and `...rest` after its parts. */
function namesOf(parameter: Named): string[] {
  const type = textOf(checker.getTypeOfSymbol(parameter));
  if (parameter.name === "rest") {
    return type.match(/\w+(?=\??:)/g) ?? [];
  }
  const lastWord = type
    .match(/^\w+/)?.[0]
    .replace(/^.*(?=[A-Z])/, "")
    .toLowerCase();
  return [parameter.name.startsWith("__") ? String(type.includes("Options") ? "options" : lastWord) : parameter.name];
}

function valueRow(symbol: Named): string[] {
  const signature = signatureOf(symbol);
  const parameters = signature?.getParameters().flatMap(namesOf);
  const gives = signature ? signature.getReturnType() : checker.getTypeOfSymbol(symbol);
  const usage = parameters ? `${symbol.name}(${parameters.join(", ")})` : symbol.name;
  return [code(usage), symbol.flags & SymbolFlags.Class ? "a class" : code(textOf(gives)), requiredComment(symbol)];
}

/** An option that several calls share is described once. */
function optionSections(calls: readonly Named[]): string[] {
  const uses = calls.flatMap((call) =>
    optionsOf(call).map((option) => ({
      call: call.name,
      cells: [
        code(option.name),
        code(textOf(checker.getNonNullableType(checker.getTypeOfSymbol(option)))),
        requiredComment(option, call.name),
      ],
    })),
  );
  const options = groupBy(uses, ({ cells }) => String(cells)).map(([, same]) => ({
    calls: same.map(({ call }) => code(call)).join(", "),
    cells: same[0].cells,
  }));
  return groupBy(options, (option) => option.calls)
    .toSorted(([a], [b]) => b.split(",").length - a.split(",").length)
    .map(
      ([names, some]) =>
        `### Of ${names}\n\n${table(
          ["Option", "Type", "Meaning"],
          some.map(({ cells }) => cells),
        )}`,
    );
}

const values = exported.filter(({ flags }) => flags & SymbolFlags.Value);
const types = exported.filter((symbol) => !values.includes(symbol));
const isFormat = ({ declarations }: Named): boolean => String(declarations[0].path).endsWith("types.generated.ts");

const blocks = [
  "# The library",
  "<!-- Generated from index.ts by `npm run generate`. Do not edit. -->",
  'This page lists all that `import { ... } from "kinbench"` offers. `input` is a [case](cases.md). A call that gives a\n`Promise` is asynchronous, so write `await` before it. Bad input throws `InputError`.',
  "## Calls and values",
  table(["Name", "Gives", "Meaning"], values.map(valueRow)),
  "## Options",
  "Every option may be left out.",
  ...optionSections(values),
  "## Types",
  "The types of cases, results and documents come from [`schemas/`](../schemas), which describes each field. These are the\nothers. Your editor shows their members, and [Adding a method](adding-a-method.md) shows how they fit together.",
  `${types
    .filter((symbol) => !isFormat(symbol))
    .map(({ name }) => code(name))
    .join(", ")}.`,
];
api.close();
writeGenerated("docs/library.md", `${blocks.join("\n\n")}\n`);
