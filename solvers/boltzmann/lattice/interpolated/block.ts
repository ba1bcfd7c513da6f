import type { i32 } from "../../../../core/kernels/portable.ts";

/** So many outcomes are scattered at a time. Their arrays then fit the first cache. */
export const BLOCK: i32 = 136;
