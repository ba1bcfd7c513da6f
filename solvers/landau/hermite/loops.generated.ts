// Generated from loops.ts by `npm run generate`. Do not edit.
import { compiledLoops } from "../../../core/kernels/compiled.ts";
import * as source from "./loops.ts";

const WASM = "AGFzbQEAAAABCQFgBX9/f39/AAIPAQNlbnYGbWVtb3J5AgAAAwIBAAcOAQpzdW1Ud29Sb3dzAAAKrgIBqwICD3wEfwNAIAIgFUoEQCAGIAAgFUEDdCIXaisDCCISIAMgFkEDdGoiFCsDCCIToqAhBiAHIAEgF2orAwgiBSAToqAhByAIIBIgFCsDECIToqAhCCAJIAUgE6KgIQkgCiASIBQrAxgiE6KgIQogCyAFIBOioCELIAwgEiAUKwMgIhOioCEMIA0gBSAToqAhDSAOIBIgFCsDKCIToqAhDiAPIAUgE6KgIQ8gECASIBQrAzAiEqKgIRAgESAFIBKioCERIBVBAWohFSAWQQZqIRYMAQsLIAQgBjkDCCAEIAg5AxAgBCAKOQMYIAQgDDkDICAEIA45AyggBCAQOQMwIAQgBzkDOCAEQUBrIAk5AwAgBCALOQNIIAQgDTkDUCAEIA85A1ggBCAROQNgCw==";

const C = `static __attribute__((noinline)) void own_sumTwoRows(Doubles upperRow, Doubles lowerRow, i32 width, Doubles products, Doubles sums);
static __attribute__((noinline)) void own_sumTwoRows(Doubles upperRow, Doubles lowerRow, i32 width, Doubles products, Doubles sums) { f64 u0 = 0; f64 u1 = 0; f64 u2 = 0; f64 u3 = 0; f64 u4 = 0; f64 u5 = 0; f64 l0 = 0; f64 l1 = 0; f64 l2 = 0; f64 l3 = 0; f64 l4 = 0; f64 l5 = 0; for (i32 pair = 0, j = 0; pair < width; pair++, j += 6) { __auto_type upper = upperRow[pair]; __auto_type lower = lowerRow[pair]; u0 += upper * products[j]; l0 += lower * products[j]; u1 += upper * products[j + 1]; l1 += lower * products[j + 1]; u2 += upper * products[j + 2]; l2 += lower * products[j + 2]; u3 += upper * products[j + 3]; l3 += lower * products[j + 3]; u4 += upper * products[j + 4]; l4 += lower * products[j + 4]; u5 += upper * products[j + 5]; l5 += lower * products[j + 5]; } sums[0] = u0; sums[1] = u1; sums[2] = u2; sums[3] = u3; sums[4] = u4; sums[5] = u5; sums[6] = l0; sums[7] = l1; sums[8] = l2; sums[9] = l3; sums[10] = l4; sums[11] = l5; }
double loop_sumTwoRows(char *memory, const double *values) { return own_sumTwoRows((void *)(memory + (long long)values[0]), (void *)(memory + (long long)values[1]), values[2], (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4])), 0; }`;

export const loops = compiledLoops(source, WASM, C);
