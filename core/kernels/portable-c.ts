/**
 * What portable.ts is to the TypeScript of a `loops.ts`, this is to its C. The minimum and the maximum treat NaN as
 * JavaScript does. A number that does not fit an integer gives 0, and no wild index.
 */
export const PORTABLE_C = `typedef int i32;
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
INLINE i32 imul(i32 a, i32 b) { return (unsigned)a * (unsigned)b; }`;
