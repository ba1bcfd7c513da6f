/**
 * Arithmetic that has really been done, in units that are the same for every engine and machine:
 * n log2 n for a transform of n points, and one for each term of a direct sum.
 */
export interface WorkCounter {
  operations: number;
}
