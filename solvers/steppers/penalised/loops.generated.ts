// Generated from loops.ts by `npm run generate`. Do not edit.
import { compiledLoops } from "../../../core/kernels/compiled.ts";
import * as source from "./loops.ts";

const WASM = "AGFzbQEAAAABKARgCn9/f39/f398fH8AYAJ/fwF8YAV/fH9/fwBgCX9/f39/f3x/fwACDwEDZW52Bm1lbW9yeQIAAAMFBAABAgMHMQQKYWRkUGVuYWx0eQADCnNvbHZlTGluZXMAAAdjb3JyZWN0AAIJbWFnbml0dWRlAAEK+AUEswMCBX8CfCAGRAAAAAAAAPA/IAcgCCAEKwMIIAUrAwigoqCjOQMIQQEhCwNAIAEgC0oEQCAGIAtBA3QiCmpEAAAAAAAA8D8gByAIIAQgCmorAwggBSAKaisDCCIQoCAIIAQgC0EBa0EDdCIKaisDCKIgBiAKaisDCKIiDyAQoqGioKM5AwhBACEKA0AgACAKSgRAIAkgAyAKQQJ0aigCCCACIAtsaiINQQN0aiIOQQhqIA4rAwggDyAJIA0gAmtBA3RqKwMIoqA5AwAgCkEBaiEKDAELCyALQQFqIQsMAQsLA0AgACAMSgRAIAkgAyAMQQJ0aigCCCABQQFrIgQgAmxqQQN0aiIKQQhqIAorAwggBiAEQQN0aisDCKI5AwAgDEEBaiEMDAELCyABQQJrIQEDQCABQQBOBEAgBiABQQN0IgRqKwMIIQcgCCAEIAVqKwMQoiEPQQAhBANAIAAgBEoEQCAJIAMgBEECdGooAgggASACbGoiCkEDdGoiC0EIaiAHIAsrAwggDyAJIAIgCmpBA3RqKwMIoqCiOQMAIARBAWohBAwBCwsgAUEBayEBDAELCwstAgF/AXwDQCAAIAJKBEAgAyABIAJBA3RqKwMImaAhAyACQQFqIQIMAQsLIAMLVgIEfwF8A0AgACAFSgRAIAMgBUEDdCIGaiIHQQhqKwMAIAEgBCAGaiIIQQhqKwMAoqAhCSAHIAk5AwggCCACIAZqKwMIIAmhOQMIIAVBAWohBQwBCwsLuwECA3wEfwNAIAxBAWoiDSABSARAIAYgBCAMQQN0aisDCKIhCiAGIAUgDUEDdGorAwiiIQlBACENA0AgACANSgRAIAogByADIA1BAnRqKAIIIAIgDGxqIg5BA3QiD2orAwiiIAkgByACIA5qIg5BA3RqKwMIoqEhCyAIIA9qIg9BCGogDysDCCALoTkDACAIIA5BA3RqIg5BCGogDisDCCALoDkDACANQQFqIQ0MAQsLIAxBAWohDAwBCwsL";

const C = `typedef int i32;
typedef int boolean;
typedef double f64;
typedef double *restrict Doubles;
typedef int *restrict Ints;
enum { false, true };
#define INLINE static inline __attribute__((always_inline))
#define Math_abs __builtin_fabs
#define Math_floor __builtin_floor
#define Math_sqrt __builtin_sqrt
INLINE f64 Math_min(f64 a, f64 b) { return a < b || a != a ? a : b; }
INLINE f64 Math_max(f64 a, f64 b) { return a > b || a != a ? a : b; }
INLINE i32 truncated(f64 x) { return Math_abs(x) < 2147483648.0 ? x : 0; }
INLINE i32 imul(i32 a, i32 b) { return (unsigned)a * (unsigned)b; }
static __attribute__((noinline)) void own_addPenalty(i32 lines, i32 count, i32 stride, Ints starts, Doubles up, Doubles down, f64 factor, Doubles f, Doubles out);
static __attribute__((noinline)) void own_solveLines(i32 lines, i32 count, i32 stride, Ints starts, Doubles up, Doubles down, Doubles pivots, f64 shift, f64 strength, Doubles f);
static __attribute__((noinline)) void own_correct(i32 size, f64 factor, Doubles given, Doubles f, Doubles residual);
static __attribute__((noinline)) f64 own_magnitude(i32 size, Doubles values);
static __attribute__((noinline)) void own_addPenalty(i32 lines, i32 count, i32 stride, Ints starts, Doubles up, Doubles down, f64 factor, Doubles f, Doubles out) { for (i32 j = 0; j + 1 < count; j++) { __auto_type rising = factor * up[j]; __auto_type falling = factor * down[j + 1]; for (i32 line = 0; line < lines; line++) { __auto_type at = starts[line] + j * stride; __auto_type flux = rising * f[at] - falling * f[at + stride]; out[at] -= flux; out[at + stride] += flux; } } }
static __attribute__((noinline)) void own_solveLines(i32 lines, i32 count, i32 stride, Ints starts, Doubles up, Doubles down, Doubles pivots, f64 shift, f64 strength, Doubles f) { pivots[0] = 1 / (shift + strength * (up[0] + down[0])); for (i32 j = 1; j < count; j++) { __auto_type below = strength * up[j - 1] * pivots[j - 1]; pivots[j] = 1 / (shift + strength * (up[j] + down[j] - below * down[j])); for (i32 line = 0; line < lines; line++) { __auto_type at = starts[line] + j * stride; f[at] += below * f[at - stride]; } } for (i32 line = 0; line < lines; line++) { f[starts[line] + (count - 1) * stride] *= pivots[count - 1]; } for (i32 j = count - 2; j >= 0; j--) { __auto_type pivot = pivots[j]; __auto_type above = strength * down[j + 1]; for (i32 line = 0; line < lines; line++) { __auto_type at = starts[line] + j * stride; f[at] = pivot * (f[at] + above * f[at + stride]); } } }
static __attribute__((noinline)) void own_correct(i32 size, f64 factor, Doubles given, Doubles f, Doubles residual) { for (i32 j = 0; j < size; j++) { __auto_type value = f[j] + factor * residual[j]; f[j] = value; residual[j] = given[j] - value; } }
static __attribute__((noinline)) f64 own_magnitude(i32 size, Doubles values) { f64 total = 0; for (i32 j = 0; j < size; j++) { total += Math_abs(values[j]); } return total; }
double loop_addPenalty(char *memory, const double *values) { return own_addPenalty(values[0], values[1], values[2], (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4]), (void *)(memory + (long long)values[5]), values[6], (void *)(memory + (long long)values[7]), (void *)(memory + (long long)values[8])), 0; }
double loop_solveLines(char *memory, const double *values) { return own_solveLines(values[0], values[1], values[2], (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4]), (void *)(memory + (long long)values[5]), (void *)(memory + (long long)values[6]), values[7], values[8], (void *)(memory + (long long)values[9])), 0; }
double loop_correct(char *memory, const double *values) { return own_correct(values[0], values[1], (void *)(memory + (long long)values[2]), (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4])), 0; }
double loop_magnitude(char *memory, const double *values) { return own_magnitude(values[0], (void *)(memory + (long long)values[1])); }`;

export const loops = compiledLoops(source, WASM, C);
