/**
 * Loops with gathers and branches, compiled ahead of time. A call runs as WebAssembly if all its arrays come from one call
 * of `together`. Any other runs the source as it is, which gives the same numbers in two or three times as long.
 */
import { attempt } from "../errors.ts";
import { lazy, remember } from "../lazy.ts";
import { hasAddressLimit } from "../machine.ts";
import { sum } from "../numerics/arrays.ts";

const PAGE_BYTES = 65536;

/**
 * Compiled code adds this to every address. The optimiser then merges it with the 1 of `x[i + 1]`, and moves both into the
 * load's own offset, which it may do as no array lies in the first kibibyte.
 */
export const BIAS = 8;
const UNUSED_BYTES = 1024 + BIAS;

const memories = new WeakMap<ArrayBufferLike, WebAssembly.Memory>();

type Lengths = Readonly<Record<string, number>>;

/** Arrays of zeros with these names and lengths, on which compiled loops can run. */
export function together<Doubles extends Lengths, Ints extends Lengths = Record<never, number>>(
  doubles: Doubles,
  ints = {} as Ints,
): Record<keyof Doubles, Float64Array> & Record<keyof Ints, Int32Array> {
  const bytes = UNUSED_BYTES + 8 * sum(Object.values(doubles)) + 4 * sum(Object.values(ints));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  // A memory reserves 10 GiB of addresses, and holds at most 4 GiB.
  const memory = hasAddressLimit() ? undefined : attempt(() => new WebAssembly.Memory({ initial: pages }));
  if (memory !== undefined) {
    memories.set(memory.buffer, memory);
  }
  let offset = UNUSED_BYTES;
  const arraysOf = (lengths: Lengths, Kind: Float64ArrayConstructor | Int32ArrayConstructor): [string, unknown][] =>
    Object.entries(lengths).map(([name, length]) => {
      const array = memory === undefined ? new Kind(length) : new Kind(memory.buffer, offset, length);
      offset += array.byteLength;
      return [name, array];
    });
  return Object.fromEntries([...arraysOf(doubles, Float64Array), ...arraysOf(ints, Int32Array)]) as never;
}

type Loop = (...values: (number | Float64Array | Int32Array)[]) => unknown;

/** `binary` is the module of `source`, in base 64. */
export function compiledLoops<Source extends object>(source: Source, binary: string): Source {
  const module = lazy(() => new WebAssembly.Module(Buffer.from(binary, "base64")));
  const instances = new WeakMap<WebAssembly.Memory, WebAssembly.Exports>();
  const exportsOn = (memory: WebAssembly.Memory): WebAssembly.Exports =>
    remember(instances, memory, () => new WebAssembly.Instance(module(), { env: { memory } }).exports);
  const loops = Object.entries(source).map(([name, plain]: [string, Loop]): [string, Loop] => [
    name,
    (...values) => {
      const memory = memoryOf(values);
      if (memory === undefined) {
        return plain(...values);
      }
      return (exportsOn(memory)[name] as Loop)(...values.map((x) => (typeof x === "number" ? x : x.byteOffset - BIAS)));
    },
  ]);
  return Object.fromEntries(loops) as Source;
}

/** The one that holds all the arrays. */
function memoryOf(values: Parameters<Loop>): WebAssembly.Memory | undefined {
  let buffer: ArrayBufferLike | undefined;
  for (const value of values) {
    if (typeof value !== "number") {
      buffer ??= value.buffer;
      if (value.buffer !== buffer) {
        return undefined;
      }
    }
  }
  return buffer && memories.get(buffer);
}
