import { lazyModule } from "../../lazy.ts";

const library = lazyModule<(x: number) => number>("@stdlib/math-base-special-gamma");

/** Euler's. */
export function gammaFunction(x: number): number {
  return library()(x);
}
