// Generated from loops.ts by `npm run generate`. Do not edit.
import { compiledLoops } from "../../../../core/kernels/compiled.ts";
import * as source from "./loops.ts";

const WASM = "AGFzbQEAAAABIwRgBn9/f39/fwBgAXwBfGAHf39/f39/fwBgBn9/f39/fwF8Ag8BA2VudgZtZW1vcnkCAAADBgUBAgADAActBAlmaW5kUGVha3MAAwZkaXJlY3QABAZsaW5lYXIAAgtsb2dhcml0aG1pYwABCoUNBYIEAgR8A38gAL1CIIinIgdBH3YhBiAHQf////8HcSIHQavGmIQETwRAIAAgAGIEQCAADwsgAETvOfr+Qi6GQGQEQCAARAAAAAAAAOB/og8LIABEUTAt1RBJh8BjBEBEAAAAAAAAAAAPCwsgB0HC3Nj+A0sEQCAAIABE/oIrZUcV9z+iRAAAAAAAAOA/IACmoPwCQQEgBkEBdGsgB0GyxcL/A08bIgW3RAAA4P5CLuY/oqEiASAFt0R2PHk17znqPaIiA6EhAAUgB0GAgMDxA0sEfCAABSAARAAAAAAAAPA/oA8LIQELIAAgAKIiBCAEoiECIAAgACAERD5VVVVVVcU/oiACIARELN4lr2pWET+iRJO9vhZswWa/oCACIARE0KS+cmk3Zj6iRPFr0sVBvbu+oKKgoqChIgCiRAAAAAAAAABAIAChoyADoSABoEQAAAAAAADwP6AhACAFBHwgBUH/B0oEfCAARAAAAAAAAOB/oiEAIAVB/wdrIgVB/wdKBHxB/wcgBUH/B2siBSAFQf8HThshBSAARAAAAAAAAOB/ogUgAAsFIAVBgnhIBHwgAEQAAAAAAABgA6IhACAFQckHaiIFQYJ4SAR8QYJ4IAVByQdqIgUgBUGCeEwbIQUgAEQAAAAAAABgA6IFIAALBSAACwsgBaxC/wd8QjSGv6IFIAALC9MCAgJ8CH8DQCAAIAlKBEAgASAKQQJ0aiILKAIMIQwgAyAJQQN0Ig1qKwMIIQcgAiANaisDCCAEIAsoAggiDUEDdGorAwggBCAMQQN0IgxqKwMIokQAAAAAAADwPyAHoSAGIAsoAhBBA3QiDmorAwggBiALKAIUQQN0Ig9qKwMIoKIgByAGIAsoAhhBA3QiEGorAwggBiALKAIcQQN0IgtqKwMIoKKgEAChRAAAAAAAAOA/oqIhCCAFIA1BA3RqIg1BCGogDSsDCCAIoTkDACAFIAxqIgxBCGogDCsDCCAIoTkDACAFIA5qIgxBCGogDCsDCCAIIAcgCKIiB6EiCKA5AwAgBSAPaiIMQQhqIAwrAwggCKA5AwAgBSAQaiIMQQhqIAwrAwggB6A5AwAgBSALaiILQQhqIAsrAwggB6A5AwAgCUEBaiEJIApBBmohCgwBCwsL0QICAnwIfwNAIAAgCEoEQCABIAlBAnRqIgooAgwhCyADIAhBA3QiDGorAwghBiACIAxqKwMIIAQgCigCCCIMQQN0aisDCCAEIAtBA3QiC2orAwiiRAAAAAAAAPA/IAahIAQgCigCEEEDdCINaisDCKIgBCAKKAIUQQN0Ig5qKwMIoqEgBiAEIAooAhhBA3QiD2orAwiiIAQgCigCHEEDdCIKaisDCKKhRAAAAAAAAOA/oqIhByAFIAxBA3RqIgxBCGogDCsDCCAHoTkDACAFIAtqIgtBCGogCysDCCAHoTkDACAFIA1qIgtBCGogCysDCCAHIAYgB6IiBqEiB6A5AwAgBSAOaiILQQhqIAsrAwggB6A5AwAgBSAPaiILQQhqIAsrAwggBqA5AwAgBSAKaiIKQQhqIAorAwggBqA5AwAgCEEBaiEIIAlBBmohCQwBCwsLvgECA38EfCAAIQYDQCAGIAAgASACbGpIBEBEAAAAAAAA4D8hCUQAAAAAAAAAACEKIAYhBwNAIAcgAiAGakgEQCAKIAkgBCAHQQN0aisDCJkiC6KgIQogCyAFIAMgB0ECdGooAghBA3RqIghBCGorAwBkBEAgCCALOQMICyAHQQFqIQcgCUQAAAAAAADwP6AhCQwBCwsgDCAKoCEMIAIgBmohBgwBCwsgDCABt0QAAAAAAADgP6IgAreiIAK3oqMLlgICAnwJfwNAIAAgCEoEQCABIAlBAnRqIg4oAgghDyAOKAIQIQogDigCFCELIA4oAhghDCAOKAIcIQ0gAiAIQQN0IhBqKwMIIAQgD0EDdCIPaisDCCAEIA4oAgxBA3QiDmorAwiioiEHIAMgEGorAwggB6IhBiAFIA9qIg9BCGogDysDCCAHoTkDACAFIA5qIg5BCGogDisDCCAHoTkDACAFIApBA3RqIgpBCGogCisDCCAHIAahIgegOQMAIAUgC0EDdGoiCkEIaiAKKwMIIAegOQMAIAUgDEEDdGoiCkEIaiAKKwMIIAagOQMAIAUgDUEDdGoiCkEIaiAKKwMIIAagOQMAIAhBAWohCCAJQQZqIQkMAQsLCw==";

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
static __attribute__((noinline)) f64 own_findPeaks(i32 start, i32 heights, i32 rings, Ints shells, Doubles f, Doubles peaks);
static __attribute__((noinline)) void own_direct(i32 count, Ints nodes, Doubles rates, Doubles shares, Doubles f, Doubles out);
static __attribute__((noinline)) void own_linear(i32 count, Ints nodes, Doubles rates, Doubles shares, Doubles f, Doubles out);
INLINE void own_move(Ints nodes, i32 at, f64 moved, f64 share, Doubles out);
static __attribute__((noinline)) f64 own_findPeaks(i32 start, i32 heights, i32 rings, Ints shells, Doubles f, Doubles peaks) { f64 total = 0; for (i32 row = start; row < start + heights * rings; row += rings) { __auto_type radius = 0.5; f64 inRow = 0; for (i32 n = row; n < row + rings; n++, radius += 1) { __auto_type size = Math_abs(f[n]); inRow += radius * size; if (size > peaks[shells[n]]) { peaks[shells[n]] = size; } } total += inRow; } return total / (0.5 * heights * rings * rings); }
static __attribute__((noinline)) void own_direct(i32 count, Ints nodes, Doubles rates, Doubles shares, Doubles f, Doubles out) { for (i32 c = 0, at = 0; c < count; c++, at += 6) { own_move(nodes, at, rates[c] * (f[nodes[at]] * f[nodes[at + 1]]), shares[c], out); } }
static __attribute__((noinline)) void own_linear(i32 count, Ints nodes, Doubles rates, Doubles shares, Doubles f, Doubles out) { for (i32 c = 0, at = 0; c < count; c++, at += 6) { __auto_type r = shares[c]; __auto_type nearest = (1 - r) * f[nodes[at + 2]] * f[nodes[at + 3]]; __auto_type surplus = f[nodes[at]] * f[nodes[at + 1]] - nearest - r * f[nodes[at + 4]] * f[nodes[at + 5]]; own_move(nodes, at, rates[c] * (0.5 * surplus), r, out); } }
INLINE void own_move(Ints nodes, i32 at, f64 moved, f64 share, Doubles out) { __auto_type n1 = nodes[at]; __auto_type n2 = nodes[at + 1]; __auto_type n3 = nodes[at + 2]; __auto_type n4 = nodes[at + 3]; __auto_type n5 = nodes[at + 4]; __auto_type n6 = nodes[at + 5]; __auto_type second = share * moved; out[n1] -= moved; out[n2] -= moved; out[n3] += moved - second; out[n4] += moved - second; out[n5] += second; out[n6] += second; }
double loop_findPeaks(char *memory, const double *values) { return own_findPeaks(values[0], values[1], values[2], (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4]), (void *)(memory + (long long)values[5])); }
double loop_direct(char *memory, const double *values) { return own_direct(values[0], (void *)(memory + (long long)values[1]), (void *)(memory + (long long)values[2]), (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4]), (void *)(memory + (long long)values[5])), 0; }
double loop_linear(char *memory, const double *values) { return own_linear(values[0], (void *)(memory + (long long)values[1]), (void *)(memory + (long long)values[2]), (void *)(memory + (long long)values[3]), (void *)(memory + (long long)values[4]), (void *)(memory + (long long)values[5])), 0; }`;

export const loops = compiledLoops(source, WASM, C);
