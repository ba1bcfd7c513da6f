/** Rewrites a `loops.ts` as C, to follow PORTABLE_C. Under the rules of core/kernels/portable.ts, the two differ only in their declarations. */

/** Each C library rounds these in its own way, so a function that needs them stays WebAssembly. */
const NOT_PORTABLE = /Math\.(exp|log)\b/;

const REWRITES: readonly [RegExp, string][] = [
  // A short loop inside another must go before that one can use vectors.
  [/\bfor \(let \w+ = 0; \w+ < \d;/g, '_Pragma("GCC unroll 9") $&'],
  [/\bfor \(let (\w+)(: i32)? =/g, "for (i32 $1 ="],
  [/\b(?:const|let) (\w+): (\w+) =/g, "$2 $1 ="],
  [/\b(?:const|let) /g, "__auto_type "],
  [/\bi32\(/g, "truncated("],
  [/(\w+) >>> (\d+)/g, "(i32)((unsigned)$1 >> $2)"],
  [/([!=]=)=/g, "$1"],
  [/\bMath\./g, "Math_"],
  [/,\s*\)/g, ")"],
];

interface Routine {
  readonly name: string;
  readonly isExported: boolean;
  readonly parameters: readonly { name: string; type: string }[];
  readonly result: string;
  readonly body: string;
}

function routinesOf(source: string): Routine[] {
  const found = source.matchAll(/^(export )?function (\w+)\(([^)]*)\): (\w+) (\{.*?^\})/gms);
  return [...found].map(([, exported, name, list, result, body]) => {
    const parameters = [...list.matchAll(/(\w+): (\w+)/g)].map(([, own, type]) => ({ name: own, type }));
    return { name, isExported: exported !== undefined, parameters, result, body };
  });
}

/** GCC forgets that arrays do not overlap once it has inlined the outermost function. */
function headOf({ name, isExported, parameters, result }: Routine): string {
  const list = parameters.map((each) => `${each.type} ${each.name}`).join(", ");
  return `${isExported ? "static __attribute__((noinline))" : "INLINE"} ${result} own_${name}(${list})`;
}

/** Every entry takes the memory, and a list of its arguments in which an array is its offset. */
function entryOf({ name, parameters, result }: Routine): string {
  const values = parameters.map(({ type }, k) =>
    type === "Doubles" || type === "Ints" ? `(void *)(memory + (long long)values[${k}])` : `values[${k}]`,
  );
  const call = `own_${name}(${values.join(", ")})`;
  return `double loop_${name}(char *memory, const double *values) { return ${result === "void" ? `${call}, 0` : call}; }`;
}

export function loopsAsC(commented: string): string {
  const source = commented.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "");
  const all = routinesOf(source);
  const isPortable = ({ body }: Routine): boolean =>
    !NOT_PORTABLE.test(body) && all.filter(({ name }) => new RegExp(`\\b${name}\\(`).test(body)).every(isPortable);
  const routines = all.filter(isPortable);
  const calls = new RegExp(`(?<![\\w.])(${routines.map(({ name }) => name).join("|")})\\(`, "g");
  const bodyOf = ({ body }: Routine): string =>
    REWRITES.reduce((text, [pattern, by]) => text.replace(pattern, by), body.replace(calls, "own_$1("));
  const constants = [...source.matchAll(/^(?:export )?const (\w+): (\w+) = (.*);$/gm)];
  return [
    ...constants.map(([, name, type, value]) => `#define ${name} ((${type})(${value}))`),
    ...routines.map((routine) => `${headOf(routine)};`),
    ...routines.map((routine) => `${headOf(routine)} ${bodyOf(routine).replace(/\s+/g, " ")}`),
    ...routines.filter(({ isExported }) => isExported).map(entryOf),
  ].join("\n");
}
