import { createRequire } from "node:module";

/** A value that is computed when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let cached: { value: Value } | undefined;
  return () => {
    cached ??= { value: compute() };
    return cached.value;
  };
}

/** The entry of `cache` under `key`, computed and stored if it is not there yet. */
export function remember<Key, Value>(
  cache: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Value,
): Value {
  if (!cache.has(key)) {
    cache.set(key, compute());
  }
  return cache.get(key) as Value;
}

/** A CommonJS package or JSON file that is loaded on first use, so that commands which do not need it start fast. */
export function lazyModule<Module>(specifier: string): () => Module {
  return lazy(() => createRequire(import.meta.url)(specifier));
}
