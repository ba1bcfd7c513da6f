/** Rewrites a module so that it gives the same results, and marks which places it runs. */
import type { AnyNode } from "acorn";
import type { Place } from "./places.ts";
import { type Edit, edited, nodesOf, treeOf } from "./syntax.ts";

/** A place, with its marks: it was run; it was run on values for which its change matters. */
export interface Watched extends Place {
  readonly runMark: number;
  readonly touchMark: number;
}

function marking(mark: number, condition = "true"): string {
  return `$isMarked[${mark}] !== $period[0] && ${condition} && $mark(${mark})`;
}

function isFunction(node: AnyNode): node is Extract<AnyNode, { params: unknown }> {
  return "params" in node;
}

/** Short callbacks within a function are left out: they are hot, and say nothing new. */
function entryEdits(code: string, mark: number): Edit[] {
  const functions = nodesOf(treeOf(code)).filter(isFunction);
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  return functions.flatMap((node) => {
    if (node.body.type === "BlockStatement") {
      return [insert(node.body.start + 1, `${marking(mark)};`)];
    }
    const isNested = functions.some((outer) => outer.start < node.start && outer.end >= node.end);
    return isNested ? [] : [insert(node.body.start, `(${marking(mark)}, `), insert(node.body.end, ")")];
  });
}

function callEdits({ start, end, probe, runMark }: Watched): Edit[] {
  return [
    { start: probe.start, end: probe.start, text: `$probe${runMark}(` },
    ...(probe.parameters === "a" ? [] : [{ start, end, text: "," }]),
    { start: probe.end, end: probe.end, text: ")" },
  ];
}

function declaration({ probe, runMark, touchMark }: Watched): string {
  const body = `${marking(runMark)}; ${marking(touchMark, probe.differs)}; return ${probe.value};`;
  return `function $probe${runMark}(${probe.parameters}) { ${body} }`;
}

/** `fileMark` is made when a function of the module is called. `runtime` is the URL of marks.js. */
export function probed(code: string, places: readonly Watched[], fileMark: number, runtime: string): string {
  const length = ({ probe }: Watched): number => probe.end - probe.start;
  const outerFirst = places.toSorted((a, b) => length(b) - length(a) || a.start - b.start);
  return [
    edited(code, [...entryEdits(code, fileMark), ...outerFirst.flatMap(callEdits)]),
    `import { isMarked as $isMarked, mark as $mark, period as $period } from ${JSON.stringify(runtime)};`,
    ...places.map(declaration),
  ].join("\n");
}
