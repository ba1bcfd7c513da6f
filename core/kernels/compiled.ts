/**
 * Loops with gathers and branches, compiled ahead of time. A call runs compiled if all its arrays come from one call of
 * `together`: as C if that was given the native engine, and else as WebAssembly. Any other call runs the source as it is.
 * All three give the same numbers.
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

/** The first array starts on a line of the cache. */
const UNUSED_BYTES = 1024 + 64;

/** It gets the whole memory, and its arguments with each array as its offset in bytes. */
export type NativeLoop = (memory: Uint8Array, values: Float64Array) => number;

export interface LoopLinker {
  /** The loop with this name in a C source. Undefined if it is not there, or cannot be compiled. */
  linkLoop?(source: string, name: string): NativeLoop | undefined;
}

interface Home {
  readonly memory: WebAssembly.Memory;
  readonly linker: LoopLinker;
}

const homes = new WeakMap<ArrayBufferLike, Home>();

type Lengths = Readonly<Record<string, number>>;

/** Arrays of zeros with these names and lengths, on which compiled loops can run. */
export function together<Doubles extends Lengths, Ints extends Lengths = Record<never, number>>(
  doubles: Doubles,
  ints = {} as Ints,
  linker: LoopLinker = {},
): Record<keyof Doubles, Float64Array> & Record<keyof Ints, Int32Array> {
  const bytes = UNUSED_BYTES + 8 * sum(Object.values(doubles)) + 4 * sum(Object.values(ints));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  // A memory reserves 10 GiB of addresses, and holds at most 4 GiB.
  const memory = hasAddressLimit() ? undefined : attempt(() => new WebAssembly.Memory({ initial: pages }));
  if (memory !== undefined) {
    homes.set(memory.buffer, { memory, linker });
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

type Argument = number | Float64Array | Int32Array;
type Loop = (...values: Argument[]) => unknown;

/** `binary` is the module of `source`, in base 64, and `c` is its C. */
export function compiledLoops<Source extends object>(source: Source, binary: string, c: string): Source {
  const module = lazy(() => new WebAssembly.Module(Buffer.from(binary, "base64")));
  const instances = new WeakMap<WebAssembly.Memory, WebAssembly.Exports>();
  const compiledFor = ({ memory, linker }: Home, name: string, count: number): Loop => {
    const native = linker.linkLoop?.(c, name);
    if (native !== undefined) {
      const [bytes, list] = [new Uint8Array(memory.buffer), new Float64Array(count)];
      return (...values) => {
        list.set(values.map((x) => (typeof x === "number" ? x : x.byteOffset)));
        return native(bytes, list);
      };
    }
    const exports = remember(instances, memory, () => new WebAssembly.Instance(module(), { env: { memory } }).exports);
    return (...values) =>
      (exports[name] as Loop)(...values.map((x) => (typeof x === "number" ? x : x.byteOffset - BIAS)));
  };
  const loopOf = (name: string, plain: Loop): Loop => {
    const compiled = new WeakMap<Home, Loop>();
    return (...values) => {
      const home = homeOf(values);
      return (home ? remember(compiled, home, () => compiledFor(home, name, values.length)) : plain)(...values);
    };
  };
  return Object.fromEntries(Object.entries(source).map(([name, plain]) => [name, loopOf(name, plain)])) as Source;
}

/** The one that holds all the arrays. */
function homeOf(values: readonly Argument[]): Home | undefined {
  let buffer: ArrayBufferLike | undefined;
  for (const value of values) {
    if (typeof value !== "number") {
      buffer ??= value.buffer;
      if (value.buffer !== buffer) {
        return undefined;
      }
    }
  }
  return buffer && homes.get(buffer);
}
