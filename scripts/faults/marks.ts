/**
 * What the probes write to, in the probed copy of the build. A mark is a number that stands for an event, such as "the
 * place of the third fault was run".
 */
import { appendFileSync } from "node:fs";

export const MOST_MARKS = 2 ** 14;

/** A probe calls `mark` only if `isMarked[its mark] !== period[0]`, which keeps hot loops fast. */
export const isMarked = new Int32Array(MOST_MARKS);
export const period = Int32Array.of(1);

let marks = new Set<number>();

/** Tests run in processes and threads of their own, so their marks are gathered in a file. */
const file = process.env.KINBENCH_MARKS;
const written = new Set<number>();

export function mark(event: number): void {
  isMarked[event] = period[0];
  marks.add(event);
  if (file !== undefined && !written.has(event)) {
    written.add(event);
    appendFileSync(file, `${event}\n`);
  }
}

/** The marks since the last call. */
export function takeMarks(): number[] {
  const taken = [...marks];
  marks = new Set();
  period[0]++;
  return taken;
}

function marksOf(action: () => void): number[] {
  const outer = marks;
  marks = new Set();
  period[0]++;
  try {
    action();
    return [...marks];
  } finally {
    for (const event of marks) {
      outer.add(event);
    }
    marks = outer;
  }
}

type Cache<Key, Value> = Pick<Map<Key, Value>, "has" | "get" | "set">;

const marksOfEntries = new WeakMap<object, Map<unknown, number[]>>();

/** Replaces that of core/lazy.ts. Whoever uses a remembered value gets the marks that were made in computing it. */
export function remember<Key, Value>(cache: Cache<Key, Value>, key: Key, compute: () => Value): Value {
  if (cache.has(key)) {
    marksOfEntries.get(cache)?.get(key)?.forEach(mark);
  } else {
    const made = marksOf(() => cache.set(key, compute()));
    marksOfEntries.set(cache, (marksOfEntries.get(cache) ?? new Map()).set(key, made));
  }
  return cache.get(key) as Value;
}

export function lazy<Value>(compute: () => Value): () => Value {
  const cache = new Map<null, Value>();
  return () => remember(cache, null, compute);
}
